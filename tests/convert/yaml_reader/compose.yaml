# A compose file.
x-defaults: &defaults
  restart: no # never
  logging:
    options: { max-size: 10m, compress: on }
  umask: 0022

services:
  # The front end.
  web:
    <<: *defaults
    ports:
      - "8080:80" # public
      - 22:22
    environment: &environment
      DEBUG: off
      BUILD: 12345678901234567891
      SINCE: 2024-01-01
    command: >
      serve --all
      --quiet

  worker:
    <<: [*defaults]
    environment: *environment
    volumes: [
      data, # kept
      1_000,
    ]
    entrypoint: |
      #!/bin/sh
      exec work
