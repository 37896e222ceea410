# yaml-language-server: $schema=job.schema.json
#
# A frequency counter: one reading a second, on the seconds of UTC, for a time signal and for the mains.
#
#   freqtrack run jobs/counter.yaml
#   freqtrack ingest 20250301T101500Z_77500_site_iq.wav --channel dcf77-site
#   freqtrack ingest socket.wav --channel mains-kitchen
#   freqtrack tail readings --from-beginning
#   freqtrack stability --channel dcf77-site
#
# Only blindRmseHz depends on the estimator. The rest comes from the phase, so decimate alone sets the bandwidth.
name: counter
kafka:
  bootstrapServers: ${KAFKA_SERVERS:-localhost:9092}
channels:
  # IQ at about 12 kS/s that is centred on the carrier, as a KiwiSDR's is.
  - match: "dcf77-*"
    nominalHz: 77500
    window: 1s
    readings: true
    decimate: 120 # to 100 S/s: narrow enough to hold the phase through the dip that marks each second
    estimators:
      - {smoother: kay, domain: unwrapped, length: 1s, every: 100ms}

  # A sound card at 48 kS/s. On a 60 Hz grid, set nominalHz and tune to 60.
  - match: "mains-audio-*"
    nominalHz: 50
    window: 1s
    readings: true
    tune: 50
    decimate: 1200 # to 40 S/s: 40 to 60 Hz pass, and the harmonics do not
    estimators:
      - {smoother: kay, domain: unwrapped, length: 1s, every: 100ms}

  # A logger at 400 S/s.
  - match: "mains-*"
    nominalHz: 50
    window: 1s
    readings: true
    tune: 50
    decimate: 10
    estimators:
      - {smoother: kay, domain: unwrapped, length: 1s, every: 100ms}
