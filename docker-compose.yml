services:
  api:
    build: .
    ports:
      - '127.0.0.1:3000:3000'
    restart: unless-stopped
