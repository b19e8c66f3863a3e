# A firm's installation; docs/operations.md explains it. Put a proxy that speaks HTTPS in front of the web port.
name: traglast

x-traglast: &traglast
  build: .
  init: true
  restart: unless-stopped
  security_opt: ["no-new-privileges:true"]
  cap_drop: [ALL]
  env_file: .env
  environment:
    TRAGLAST_URL: ${TRAGLAST_URL:?set it in .env to the address people will use}
    TRAGLAST_SECRET_KEY: ${TRAGLAST_SECRET_KEY:?set it in .env to 50 or more random characters}
    DATABASE_URL: postgresql://traglast:${POSTGRES_PASSWORD:?set it in .env to random letters and digits}@postgres/traglast
    REDIS_URL: redis://redis:6379/0
    GUNICORN_CMD_ARGS: --bind=0.0.0.0:8000
    PORT: "8000"
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

services:
  migrate:
    <<: *traglast
    command: [traglast, migrate]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *traglast
    command: [gunicorn, project.wsgi, --workers=2, --threads=16, --graceful-timeout=35]
    stop_grace_period: 40s
    ports: ["${TRAGLAST_BIND:-127.0.0.1:8000}:8000"]
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import os, urllib.request; urllib.request.urlopen(f"http://127.0.0.1:{os.environ['PORT']}/readyz", timeout=8)
      interval: 15s
      timeout: 10s
      start_period: 30s

  worker:
    <<: *traglast
    command: [traglast, worker, --grace=20, --health-file=alive]
    stop_grace_period: 30s
    deploy:
      replicas: ${TRAGLAST_WORKERS:-2}
    healthcheck:
      test: [CMD, python, -c, "import os, sys, time; sys.exit(time.time() - os.path.getmtime('alive') > 30)"]
      interval: 15s
      start_period: 30s

  postgres:
    image: postgres:15
    restart: unless-stopped
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_USER: traglast
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env to random letters and digits}
    volumes: ["archive:/var/lib/postgresql/data"]
    shm_size: 256m
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=traglast]
      interval: 5s

  # It holds only the ids of waiting jobs, which the sweeper can send again, so it saves nothing.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, "", --appendonly, "no"]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  archive:
