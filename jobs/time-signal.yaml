# yaml-language-server: $schema=job.schema.json
#
# The long-wave time signal DCF77. Atomic clocks hold its carrier, so what a window reports as error is the
# receiver's clock, the path and the noise.
#
#   freqtrack run jobs/time-signal.yaml
#   freqtrack ingest 20250301T101500Z_77500_site_iq.wav --channel dcf77-site
#   freqtrack tail errors --from-beginning
#
# The settings suit IQ at about 12 kS/s that is centred on the carrier, as a KiwiSDR's is.
name: time-signal
kafka:
  bootstrapServers: ${KAFKA_SERVERS:-localhost:9092}
channels:
  - match: "dcf77-*"
    nominalHz: 77500
    window: 10s
    decimate: 120 # to 100 S/s, which shuts out the neighbours and most of the noise
    estimators:
      # A second long, so that it spans the dip that marks each second. Ten estimates a second.
      - {smoother: erl, domain: unwrapped, length: 100, every: 10}
