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
# The accurate set's encoder is not in the image. It is fetched into /data, so make that a volume.
ENV GMB_HOME=/data
EXPOSE 8000
CMD ["gmb", "serve", "--host", "0.0.0.0", "--port", "8000"]
