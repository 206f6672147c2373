# The service alone:       docker compose up
# With Redis and workers:  REDIS_URL=redis://redis:6379 docker compose --profile scale up --scale worker=4

# Each setting comes from the shell or from a .env file. An empty one counts as unset. See docs/deployment.md.
x-settings: &settings
  LOG_LEVEL: ${LOG_LEVEL:-}
  API_KEYS: ${API_KEYS:-}
  RATE_LIMIT: ${RATE_LIMIT:-}
  CORS_ORIGINS: ${CORS_ORIGINS:-}
  TRUST_PROXY: ${TRUST_PROXY:-}
  REQUEST_TIMEOUT_MS: ${REQUEST_TIMEOUT_MS:-}
  SHUTDOWN_TIMEOUT_MS: ${SHUTDOWN_TIMEOUT_MS:-}
  THREADS: ${THREADS:-}
  MEMORY_MB: ${MEMORY_MB:-}
  WORKER_HEAP_MB: ${WORKER_HEAP_MB:-}
  MAX_TIME_MS: ${MAX_TIME_MS:-}
  MAX_WAITING: ${MAX_WAITING:-}
  MAX_HELD_BYTES: ${MAX_HELD_BYTES:-}
  MAX_BYTES: ${MAX_BYTES:-}
  MAX_INFLATED_BYTES: ${MAX_INFLATED_BYTES:-}
  MAX_ANSWER_BYTES: ${MAX_ANSWER_BYTES:-}
  MAX_BALLOTS: ${MAX_BALLOTS:-}
  MAX_CANDIDATES: ${MAX_CANDIDATES:-}
  MAX_WEIGHT_DIGITS: ${MAX_WEIGHT_DIGITS:-}
  MAX_NESTING: ${MAX_NESTING:-}
  REDIS_URL: ${REDIS_URL:-}
  JOB_THREADS: ${JOB_THREADS:-}
  MAX_JOB_TIME_MS: ${MAX_JOB_TIME_MS:-}
  MAX_JOBS: ${MAX_JOBS:-}
  JOB_KEEP_MS: ${JOB_KEEP_MS:-}
  JOB_LEASE_MS: ${JOB_LEASE_MS:-}

x-justify: &justify
  build: .
  mem_limit: ${MEMORY_LIMIT:-4g}
  read_only: true
  restart: unless-stopped
  stop_grace_period: ${STOP_GRACE_PERIOD:-90s}

services:
  api:
    <<: *justify
    # Inside its container, the service always listens on 0.0.0.0:3000.
    ports:
      - '${HOST:-127.0.0.1}:${PORT:-3000}:3000'
    environment: *settings

  worker:
    <<: *justify
    profiles: [scale]
    command: [worker]
    environment:
      <<: *settings
      REDIS_URL: ${REDIS_URL:-redis://redis:6379}
      # JOB_THREADS=0 leaves all jobs to the workers, so they cannot share it.
      JOB_THREADS: ${WORKER_JOB_THREADS:-}
    depends_on: [redis]
    healthcheck:
      disable: true

  redis:
    profiles: [scale]
    image: redis:7-alpine
    # A job is on disk before it is accepted, and is never evicted.
    command: [redis-server, --appendonly, 'yes', --appendfsync, always, --maxmemory-policy, noeviction]
    volumes:
      - jobs:/data
    restart: unless-stopped

volumes:
  jobs:
