# The job that `freqtrack demo` runs, on the receivers of DemoReceivers.java.
name: demo
kafka:
  partitions: 1
flink:
  parallelism.default: 1
channels:
  - match: band
    find: true
    spectrum: 250ms
  - match: satellite
    readings: true
    tune: 40000
    decimate: 64
    estimators:
      - {smoother: erl, domain: unwrapped, length: 100, every: 10}
      - {smoother: rec, domain: complex, length: 25, every: 10}
  - match: sensor
    readings: true
    squelchDb: -10
    estimators:
      - {smoother: kay, domain: unwrapped, length: 9, every: 4}
  - match: oscillator
    readings: true
    estimators:
      - {smoother: erl, domain: unwrapped, length: 200, every: 10}
      - {smoother: rec, domain: unwrapped, length: 200, every: 10}
  - match: lossy-link
    readings: true
    estimators:
      - {smoother: but, domain: unwrapped, length: 25, every: 12}
      - {smoother: kay, domain: unwrapped, length: 25, every: 12}
      - {smoother: rec, domain: angle, length: 25, every: 12}
