# yaml-language-server: $schema=job.schema.json
#
# The frequency of the power grid, from real samples of its voltage or its hum. biasHz is the grid's deviation.
#
#   freqtrack run jobs/mains.yaml
#   freqtrack ingest socket.wav --channel mains-kitchen
#   freqtrack tail errors --from-beginning
#
# On a 60 Hz grid, set nominalHz and tune to 60.
name: mains
kafka:
  bootstrapServers: ${KAFKA_SERVERS:-localhost:9092}
channels:
  # A sound card at 48 kS/s.
  - match: "mains-audio-*"
    nominalHz: 50
    window: 10s
    tune: 50
    decimate: 2400 # to 20 S/s: 45 to 55 Hz pass, and the harmonics do not
    estimators:
      - {smoother: kay, domain: unwrapped, length: 20, every: 2} # a second long, ten estimates a second

  # A logger at 400 S/s.
  - match: "mains-*"
    nominalHz: 50
    window: 10s
    tune: 50
    decimate: 20
    estimators:
      - {smoother: kay, domain: unwrapped, length: 20, every: 2}
