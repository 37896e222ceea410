# yaml-language-server: $schema=job.schema.json
#
# An unattended ground station: every beacon in the band is found as it rises, followed, and ended as it sets.
#
#   freqtrack run jobs/satellites.yaml
#   freqtrack simulate --signal crowded --seconds 1min --out band.sigmf-meta
#   freqtrack ingest band.sigmf-meta --channel station-1
#   freqtrack tail readings --signals-of station-1 --from-beginning
#
# The settings suit IQ at any rate, with the receiver's own Doppler correction off. docs/finding.md explains them.
name: satellites
kafka:
  bootstrapServers: ${KAFKA_SERVERS:-localhost:9092}
channels:
  - match: "station-bpsk-*"
    find: true
    phaseOrder: 2 # BPSK has no carrier until it is squared
    removeDc: true
    spectrum: 1s
  - match: "station-*"
    find: {most: 32, holdFor: 2min} # a beacon that is silent between frames keeps its name
    removeDc: true # the spike at the centre is the receiver's, and no signal
    spectrum: 1s # for the waterfall in watch
