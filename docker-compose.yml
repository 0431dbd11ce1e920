# docker compose up --build --scale worker=3
x-millwright: &millwright
  build: .
  init: true
  read_only: true
  cap_drop: [ALL]
  restart: unless-stopped
  stop_grace_period: 15s
  depends_on:
    redis:
      condition: service_healthy

services:
  api:
    <<: *millwright
    ports:
      # Only this machine can reach it. Set API_KEYS before you publish it more widely.
      - "${PUBLISH:-127.0.0.1:3000}:3000"
    environment:
      ROLE: api
      REDIS_URL: redis://redis:6379
      API_KEYS: ${API_KEYS:-}
      RATE_LIMIT_PER_MINUTE: ${RATE_LIMIT_PER_MINUTE:-}
      CORS_ORIGINS: ${CORS_ORIGINS:-}

  worker:
    <<: *millwright
    environment:
      ROLE: worker
      REDIS_URL: redis://redis:6379
      API_KEYS: ${API_KEYS:-}
      RUN_WORKERS: ${RUN_WORKERS:-}

  redis:
    image: redis:7-alpine
    # Every write reaches the disk before a run is accepted, and no key is ever evicted.
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --maxmemory-policy, noeviction]
    restart: unless-stopped
    volumes:
      - runs:/data
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      timeout: 3s
      retries: 20

volumes:
  runs:
