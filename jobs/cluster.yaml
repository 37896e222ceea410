# yaml-language-server: $schema=job.schema.json
#
# The job that docker-compose.yml runs, and a start for your own cluster. Parallelism, memory and the
# place for checkpoints are the cluster's settings.
name: freqtrack
kafka:
  bootstrapServers: ${BOOTSTRAP_SERVERS:-localhost:9092}
window: 1s
channels:
  - match: "*"
    estimators:
      - {smoother: erl, domain: unwrapped, length: 100, every: 50}
