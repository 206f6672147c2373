# The service alone:       docker compose up
# With Redis and workers:  REDIS_URL=redis://redis:6379 docker compose --profile scale up --scale worker=4
services:
  api:
    build: .
    ports:
      - '127.0.0.1:3000:3000'
    environment:
      API_KEYS: ${API_KEYS:-}
      REDIS_URL: ${REDIS_URL:-}
    read_only: true
    restart: unless-stopped
    stop_grace_period: 90s

  worker:
    profiles: [scale]
    build: .
    command: [worker]
    environment:
      REDIS_URL: redis://redis:6379
    depends_on: [redis]
    healthcheck:
      disable: true
    read_only: true
    restart: unless-stopped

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
