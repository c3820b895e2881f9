FROM python:3.11-slim
WORKDIR /app
COPY requirements.txt .
RUN pip install --no-cache-dir -r requirements.txt
COPY . .
RUN pip install --no-cache-dir --no-deps . \
    && useradd --create-home gmb \
    && install -d -o gmb /data
USER gmb
WORKDIR /data
ENV GMB_HOME=/data
EXPOSE 8000
CMD ["gmb", "serve", "--host", "0.0.0.0", "--port", "8000"]
