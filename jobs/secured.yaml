# yaml-language-server: $schema=job.schema.json
#
# Kafka over SASL and TLS, with a schema registry. The secrets come from the environment.
# Other commands take the same settings: freqtrack tail errors --job jobs/secured.yaml

name: receivers

kafka:
  bootstrapServers: ${KAFKA_SERVERS:-localhost:9093}
  properties:
    security.protocol: SASL_SSL
    sasl.mechanism: PLAIN  # for SCRAM-SHA-512, the module below is ...security.scram.ScramLoginModule
    sasl.jaas.config: >-
      org.apache.kafka.common.security.plain.PlainLoginModule required
      username="${KAFKA_USER:-freqtrack}" password="${KAFKA_PASSWORD:-}";
    ssl.truststore.type: PEM  # leave both out where a public authority signed the brokers' certificates
    ssl.truststore.location: ${KAFKA_CA_FILE:-ca.pem}
  framing: ${KAFKA_FRAMING:-confluent}  # plain needs no registry
  registry:
    url: ${REGISTRY_URL:-https://localhost:8081}
    username: ${REGISTRY_USER:-}
    password: ${REGISTRY_PASSWORD:-}

channels:
  - match: "*"
    estimators:
      - {every: 8}
