# The team deployment. Put POSTGRES_PASSWORD (letters and digits) in a file named .env first.
x-gmb: &gmb
  build: .
  restart: unless-stopped
  init: true
  environment:
    DATABASE_URL: postgres://gmb:${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in .env}@postgres:5432/gmb
    CELERY_BROKER_URL: redis://redis:6379/0
    GMB_URL: ${GMB_URL:-http://127.0.0.1:8000}
    # With accurate, one service fetches the encoder into the volume, and the other waits for it.
    GMB_MODELS: ${GMB_MODELS:-}
    HF_ENDPOINT: ${HF_ENDPOINT:-}
    GMB_MAIL_URL: ${GMB_MAIL_URL:-}
    GMB_API_RATE: ${GMB_API_RATE:-6000}
    FORWARDED_ALLOW_IPS: ${FORWARDED_ALLOW_IPS:-127.0.0.1}
  volumes:
    - home:/data
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_started

services:
  web:
    <<: *gmb
    command: gmb serve --host 0.0.0.0 --port 8000
    ports:
      - 127.0.0.1:8000:8000
  worker:
    <<: *gmb
    command: gmb worker
  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: gmb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username gmb
      interval: 2s
      retries: 30
  redis:
    image: redis:7
    restart: unless-stopped
    # Messages are only wake-ups, so Redis need not keep them.
    command: redis-server --save ""

volumes:
  home:
  postgres:
