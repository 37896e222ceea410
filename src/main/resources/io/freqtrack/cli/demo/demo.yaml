# The job that `freqtrack demo` runs, on the receivers of DemoReceivers.java.
name: demo
kafka:
  partitions: 1
flink:
  parallelism.default: 1
channels:
  - match: satellite
    tune: 40000
    decimate: 64
    estimators:
      - {smoother: erl, domain: unwrapped, length: 100, every: 10}
      - {smoother: rec, domain: complex, length: 25, every: 10}
  - match: sensor
    squelchDb: -10
    estimators:
      - {smoother: kay, domain: unwrapped, length: 9, every: 4}
  - match: oscillator
    estimators:
      - {smoother: erl, domain: unwrapped, length: 200, every: 10}
      - {smoother: rec, domain: unwrapped, length: 200, every: 10}
  - match: lossy-link
    estimators:
      - {smoother: but, domain: unwrapped, length: 25, every: 12}
      - {smoother: kay, domain: unwrapped, length: 25, every: 12}
      - {smoother: rec, domain: angle, length: 25, every: 12}
