# yaml-language-server: $schema=job.schema.json
#
# Bursts of FSK, from meters, remote controls or digital voice. Each burst begins with a track record whose startsAfter
# is set, and nothing is sent between bursts. The track is the demodulated signal: read it at each symbol's middle.
#
#   freqtrack run jobs/fsk-bursts.yaml
#   rtl_sdr -f 868.3M -s 1.024M - | freqtrack ingest - --channel fsk-dongle-1 \
#       --format cu8 --sample-rate 1.024M --center 868.3M
#   freqtrack tail tracks
name: fsk-bursts
kafka:
  bootstrapServers: ${KAFKA_SERVERS:-localhost:9092}
channels:
  # An RTL-SDR at 1.024 MS/s, for up to 20 kBd within 64 kHz of the centre.
  - match: "fsk-dongle-*"
    removeDc: true # its spike at the centre would pull the estimates, and hold the squelch open
    decimate: 4
    squelchDb: -30 # about 10 dB above the noise; it depends on the gain
    estimators:
      # No longer than a symbol, or the symbols run together. The complex domain bears clicks of noise best.
      - {smoother: kay, domain: complex, length: 11, every: 2}

  # One channel, already filtered, at about ten samples a symbol: DMR at 48 kS/s, for one.
  - match: "fsk-*"
    squelchDb: -20
    estimators:
      - {smoother: kay, domain: complex, length: 7}
