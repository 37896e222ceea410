# The rules under which the states beside this file were saved.
window: 1s
channels:
  - match: tuned-all-kinds
    estimators:
      - {smoother: rec, domain: complex, length: 25, every: 8}
      - {smoother: rec, domain: angle, length: 26, every: 8}
      - {smoother: rec, domain: unwrapped, length: 27, every: 7}
      - {smoother: rec, domain: weighted, length: 28, every: 8}
      - {smoother: kay, domain: complex, length: 25, every: 64}
      - {smoother: kay, domain: angle, length: 26, every: 7}
      - {smoother: kay, domain: unwrapped, length: 27, every: 8}
      - {smoother: kay, domain: weighted, length: 28, every: 7}
      - {smoother: cic, domain: complex, length: 25, every: 3}
      - {smoother: cic, domain: angle, length: 26, every: 3}
      - {smoother: cic, domain: unwrapped, length: 27, every: 64}
      - {smoother: cic, domain: weighted, length: 28, every: 8}
      - {smoother: erl, domain: complex, length: 25, every: 64}
      - {smoother: erl, domain: angle, length: 26, every: 7}
      - {smoother: erl, domain: unwrapped, length: 27, every: 8}
      - {smoother: erl, domain: weighted, length: 28, every: 7}
      - {smoother: lsq, domain: complex, length: 25, every: 3}
      - {smoother: lsq, domain: angle, length: 26, every: 3}
      - {smoother: lsq, domain: unwrapped, length: 27, every: 64}
      - {smoother: but, domain: complex, length: 25, every: 64}
      - {smoother: but, domain: angle, length: 26, every: 7}
      - {smoother: but, domain: unwrapped, length: 27, every: 8}
      - {smoother: cic, length: 300, stages: 5, every: 16}
      - {smoother: erl, length: 300, shape: 4, every: 16}
      - {smoother: lsq, length: 300, shape: 1, every: 16}
      - {smoother: but, length: 300, order: 7, every: 16}
  - {match: front-end, swapIq: true, removeDc: true, tune: -1000, decimate: 24, squelchDb: -30}
  - {match: narrow, tune: 1000, decimate: 64}
  - {match: "auto-*", tune: auto, decimate: 4, squelchDb: -30}
  - {match: "zoom-*", tune: auto, decimate: 1024}
  - {match: real-tuned, tune: 1000, decimate: 10}
  - {match: real-auto, tune: auto, decimate: 6}
  - {match: "*", nominalHz: 10001000}
