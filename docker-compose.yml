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

# Each comes from your shell or an .env file. An empty one takes the service's default.
x-settings: &settings
  REDIS_URL: ${REDIS_URL:-redis://redis:6379}
  LOG_LEVEL: ${LOG_LEVEL:-}
  WORKERS: ${WORKERS:-}
  RUN_WORKERS: ${RUN_WORKERS:-}
  MAX_QUEUE: ${MAX_QUEUE:-}
  MAX_JOBS: ${MAX_JOBS:-}
  MAX_BODY_BYTES: ${MAX_BODY_BYTES:-}
  MAX_BUFFER_BYTES: ${MAX_BUFFER_BYTES:-}
  MAX_SOLVE_MS: ${MAX_SOLVE_MS:-}
  MAX_RUN_MS: ${MAX_RUN_MS:-}
  SOLVER_MEMORY_MB: ${SOLVER_MEMORY_MB:-}
  REQUEST_TIMEOUT_MS: ${REQUEST_TIMEOUT_MS:-}
  RUN_TTL_SECONDS: ${RUN_TTL_SECONDS:-}
  RUN_LOCK_MS: ${RUN_LOCK_MS:-}
  MAX_RUNS: ${MAX_RUNS:-}
  MAX_RUN_BYTES: ${MAX_RUN_BYTES:-}
  API_KEYS: ${API_KEYS:-}
  RATE_LIMIT_PER_MINUTE: ${RATE_LIMIT_PER_MINUTE:-}
  TRUSTED_PROXIES: ${TRUSTED_PROXIES:-}
  PATH_PREFIX: ${PATH_PREFIX:-}
  CORS_ORIGINS: ${CORS_ORIGINS:-}

services:
  api:
    <<: *millwright
    ports:
      # Only this machine can reach it. Set API_KEYS before you publish it more widely.
      - "${PUBLISH:-127.0.0.1:3000}:3000"
    environment:
      <<: *settings
      ROLE: api

  worker:
    <<: *millwright
    environment:
      <<: *settings
      ROLE: worker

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
