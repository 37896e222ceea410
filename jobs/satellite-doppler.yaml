# yaml-language-server: $schema=job.schema.json
#
# The Doppler curve of a low satellite's beacon: up to 10 kHz either way at 437 MHz, and steepest overhead.
#
#   freqtrack run jobs/satellite-doppler.yaml
#   freqtrack ingest pass.sigmf-meta --channel satellite-1
#   freqtrack tail tracks --from-beginning
#
# The settings suit IQ at 48 kS/s, with the receiver's own Doppler correction off.
name: satellite-doppler
kafka:
  bootstrapServers: ${KAFKA_SERVERS:-localhost:9092}
channels:
  - match: "satellite-*"
    removeDc: true # or the spike at the centre is the strongest narrow signal
    tune: auto # finds the beacon, follows it, and finds it again after a fade
    decimate: 64 # to 750 S/s, which gains 18 dB on the noise
    estimators:
      - {smoother: kay, domain: unwrapped, length: 31, every: 15} # 50 estimates a second
