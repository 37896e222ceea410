# yaml-language-server: $schema=job.schema.json
#
# A job file to start from. Every key but channels has a default; docs/job-file.md lists them all.
#   freqtrack check jobs/example.yaml --channel dcf77-berlin
#   freqtrack run jobs/example.yaml

name: receivers            # also the consumer group and the prefix of the transactions

kafka:
  bootstrapServers: ${KAFKA_SERVERS:-localhost:9092}
  input: iq-blocks         # topics that are missing are created
  tracks: frequency-tracks
  errors: frequency-errors
  deadLetters: iq-dead-letters
  properties: {}           # any client property; secured.yaml shows SASL and TLS

window: 1s                 # errors are summed over windows of each channel's own time
delivery: exactly-once     # or at-least-once, for the lowest latency
reorderBlocks: 4           # this many blocks may wait for a late one
idleAfter: 5s              # then a silent channel's open window is sent as partial
forgetAfter: 7d            # then its state is dropped

channels:                  # a channel gets the first rule that matches its name
  - match: "dcf77-*"
    nominalHz: 77.5k       # errors are taken against this, unless a block brings its true frequency
    decimate: 120          # also: tune (Hz from the centre, or auto), removeDc, squelchDb, swapIq
    window: 10s
    estimators:
      - {name: carrier, smoother: erl, domain: unwrapped, length: 100, every: 10}

  - match: "*"             # without such a rule, other channels' blocks become dead letters
    estimators:            # every: 8 sends one estimate in eight
      - {smoother: kay, domain: complex, length: 25, every: 8}
      - {smoother: but, domain: unwrapped, length: 25, every: 8}

flink: {}                  # any Flink option, such as parallelism.default: 2
