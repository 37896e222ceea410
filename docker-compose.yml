# Kafka, the job on a Flink cluster, simulated receivers and Prometheus, on one machine:
#
#   docker compose up
#
# Kafka is at localhost:9092, Flink's web UI at localhost:8081 and Prometheus at localhost:9090.
# Nothing here asks for a password, so the ports are bound to loopback. See docs/deploying.md.

x-image: &image
  context: .
  dockerfile: deploy/Dockerfile

x-flink: &flink
  build: *image
  restart: unless-stopped
  volumes:
    - state:/state
    - ./jobs:/opt/freqtrack/jobs:ro
  environment:
    BOOTSTRAP_SERVERS: kafka:19092
    # The image reads flat "key: value" lines here. Values must hold no spaces.
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      jobmanager.rpc.port: 6123
      rest.port: 8081
      parallelism.default: 4
      taskmanager.numberOfTaskSlots: 2
      taskmanager.memory.managed.size: 0m
      env.java.opts.taskmanager: --add-exports=java.base/jdk.internal.module=ALL-UNNAMED
      execution.checkpointing.dir: file:///state/checkpoints
      execution.checkpointing.savepoint-dir: file:///state/savepoints
      execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
      heartbeat.interval: 2s
      heartbeat.timeout: 15s
      metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
      metrics.reporter.prometheus.port: 9249

x-taskmanager: &taskmanager
  <<: *flink
  command: [taskmanager]
  depends_on:
    - jobmanager
  healthcheck:
    test: [CMD-SHELL, "wget -qO /dev/null http://localhost:9249/metrics"]
    interval: 5s
    retries: 24

services:
  kafka:
    image: apache/kafka:4.2.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:9092:9092
    volumes:
      - kafka:/var/lib/kafka/data
    environment:
      CLUSTER_ID: ZnJlcXRyYWNrLWNvbXBvcw
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: CONTAINERS://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: CONTAINERS://kafka:19092,HOST://localhost:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: CONTAINERS:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: CONTAINERS
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      # Samples would fill the disk: keep about 512 MiB of each partition.
      KAFKA_LOG_RETENTION_BYTES: "536870912"
      KAFKA_LOG_SEGMENT_BYTES: "67108864"
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/localhost/19092"]
      interval: 5s
      retries: 24

  # Flink's application mode: the JobManager runs the job, and resumes it when it is started again.
  jobmanager:
    <<: *flink
    command:
      - /opt/freqtrack/deploy/resume.sh
      - /state
      - --job-classname
      - io.freqtrack.job.FreqtrackJob
      - /opt/freqtrack/jobs/cluster.yaml
    ports:
      - 127.0.0.1:8081:8081
    depends_on:
      kafka:
        condition: service_healthy
    healthcheck:
      test: [CMD-SHELL, "wget -qO- http://localhost:8081/jobs/overview | grep -q RUNNING"]
      interval: 5s
      retries: 36

  taskmanager-1: *taskmanager
  taskmanager-2: *taskmanager

  receivers:
    build: *image
    restart: unless-stopped
    entrypoint: [freqtrack]
    command: [simulate, --bootstrap-servers, "kafka:19092", --channels, "8", --realtime]
    depends_on:
      jobmanager:
        condition: service_healthy

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:9090:9090
    volumes:
      - ./deploy/prometheus:/etc/prometheus:ro

volumes:
  kafka:
  state:
