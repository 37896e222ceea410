# yaml-language-server: $schema=job.schema.json
# The paper's ALG01 to ALG16, side by side on every channel. They share each channel's conjugate products and angles.
#
#   freqtrack run jobs/paper.yaml
#   freqtrack simulate --signal run2 --sample-rate 1k --channels 4 --seconds 25
#   freqtrack tail errors --from-beginning
#
# The paper's RMSE, in radians per sample, is 2 pi rmseHz over the sample rate.
name: paper
kafka:
  bootstrapServers: ${BOOTSTRAP_SERVERS:-localhost:9092}
window: 1s
channels:
  - match: "*"
    estimators:
      - {name: ALG01, smoother: rec, domain: complex, length: 25}
      - {name: ALG02, smoother: rec, domain: angle, length: 25}
      - {name: ALG03, smoother: kay, domain: complex, length: 25}
      - {name: ALG04, smoother: kay, domain: angle, length: 25}
      - {name: ALG05, smoother: cic, domain: complex, length: 25}
      - {name: ALG06, smoother: cic, domain: angle, length: 25}
      - {name: ALG07, smoother: erl, domain: complex, length: 25}
      - {name: ALG08, smoother: erl, domain: angle, length: 25}
      - {name: ALG09, smoother: lsq, domain: complex, length: 25}
      - {name: ALG10, smoother: lsq, domain: unwrapped, length: 25}
      - {name: ALG11, smoother: but, domain: complex, length: 25}
      - {name: ALG12, smoother: but, domain: angle, length: 25}
      - {name: ALG13, smoother: rec, domain: weighted, length: 25}
      - {name: ALG14, smoother: kay, domain: weighted, length: 25}
      - {name: ALG15, smoother: cic, domain: weighted, length: 25}
      - {name: ALG16, smoother: erl, domain: weighted, length: 25}
