# Put SITE_URL and POSTGRES_PASSWORD in a file named .env beside this one. See docs/hosting.md.
x-outrider: &outrider
  build: .
  restart: unless-stopped
  env_file: .env
  environment:
    SITE_URL: ${SITE_URL:?set SITE_URL in .env}
    DATABASE_URL: postgres://outrider:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}@database/outrider
    REDIS_URL: redis://redis/0
  volumes: [data:/data]

services:
  web:
    <<: *outrider
    command: outrider serve --host 0.0.0.0 --workers 2
    ports: ["127.0.0.1:8000:8000"] # for the TLS proxy alone
    depends_on:
      database: { condition: service_healthy }
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/health/')"]
      interval: 15s
      start_period: 60s
  worker:
    <<: *outrider
    command: celery -A config worker --concurrency 2
    depends_on:
      web: { condition: service_healthy } # which has migrated the database
      redis: { condition: service_started }
  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: outrider
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: [database:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, outrider]
      interval: 5s
  redis:
    image: redis:7
    restart: unless-stopped
    command: redis-server --save "" # the database remembers what is owed

volumes:
  data:
  database:
