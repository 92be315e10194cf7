# Three nodes and two FIX gateways on one host, to try Tontine out. docs/runbook.md says how to use them.
x-tontine: &tontine
  image: tontine:local
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  init: true
  # Aeron keeps its buffers in /dev/shm, where Docker's 64 MB would not last.
  shm_size: 512m

x-node: &node
  <<: *tontine
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    first-run:
      condition: service_completed_successfully
  healthcheck:
    test: [CMD, tontine-ready]
    interval: 5s
    timeout: 5s
    start_period: 60s

services:
  first-run:
    <<: *tontine
    build:
      context: .
      args:
        BASE_IMAGE: ${TONTINE_BASE_IMAGE:-eclipse-temurin:17-jre}
    entrypoint: [tontine-first-run]
    volumes: ["config:/etc/tontine", "client:/var/lib/tontine"]

  node-0:
    <<: *node
    command: [node, /etc/tontine/node-0.conf]
    volumes: ["config:/etc/tontine:ro", "node-0:/var/lib/tontine"]
    ports: ["127.0.0.1:9100:9009"]

  node-1:
    <<: *node
    command: [node, /etc/tontine/node-1.conf]
    volumes: ["config:/etc/tontine:ro", "node-1:/var/lib/tontine"]
    ports: ["127.0.0.1:9101:9009"]

  node-2:
    <<: *node
    command: [node, /etc/tontine/node-2.conf]
    volumes: ["config:/etc/tontine:ro", "node-2:/var/lib/tontine"]
    ports: ["127.0.0.1:9102:9009"]

  gateway-0:
    <<: *node
    command: [gateway, /etc/tontine/gateway-0.conf]
    volumes: ["config:/etc/tontine:ro", "gateway-0:/var/lib/tontine"]
    ports: ["127.0.0.1:9878:9878", "127.0.0.1:9110:9009"]

  gateway-1:
    <<: *node
    command: [gateway, /etc/tontine/gateway-1.conf]
    volumes: ["config:/etc/tontine:ro", "gateway-1:/var/lib/tontine"]
    ports: ["127.0.0.1:9879:9878", "127.0.0.1:9111:9009"]

  # The tontine command, on the nodes' network, in the folder that holds the login files.
  client:
    <<: *tontine
    profiles: [tools]
    command: [--help]
    healthcheck:
      disable: true
    volumes: ["config:/etc/tontine", "client:/var/lib/tontine"]

volumes:
  config:
  client:
  gateway-0:
  gateway-1:
  node-0:
  node-1:
  node-2:
