# The rules under which the savepoint beside this file was taken.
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
  - {match: real-tuned, tune: 1000, decimate: 10}
  - {match: real-auto, tune: auto, decimate: 6}
  - match: signals
    readings: true
    signals:
      - {name: wide, nominalHz: 10001000, estimators: [{smoother: kay, length: 50ms, every: 10ms}, {smoother: erl, every: 100}]}
      - {name: lanes, tune: 1000, decimate: 257, reference: none}
      - {name: banded, tune: auto, band: [900, 1100], decimate: 64, squelchDb: -30}
      - {name: empty, tune: auto, band: [-3000, -2000], decimate: 16}
  - {match: skewed, iqSkew: 1, removeDc: true, decimate: 2}
  - {match: psk, tune: 1000, decimate: 8, phaseOrder: 2}
  - {match: psk-auto, tune: auto, decimate: 8, phaseOrder: 4}
  - {match: real-low, tune: auto, band: [20, 100], decimate: 64}
  - {match: find-psk, find: true, band: [800, 1200], phaseOrder: 2}
  - {match: "*find*", find: {most: 4, holdFor: 5s}, band: [800, 1200], removeDc: true, readings: true, spectrum: 1s}
  - {match: "*", nominalHz: 10001000}
