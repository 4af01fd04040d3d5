# yaml-language-server: $schema=../../docs/study.schema.json
formatVersion: 1
title: Sampling between bounds (Fishman, 1984)
description: >
  Tables 1 and 2 of "A Monte Carlo sampling plan for estimating network reliability", on the dodecahedron.

network: ../networks/dodecahedron.csv
question: {source: 1, sink: 20}
method: {samples: 262144, no-reductions: true}
sweep:
  failure-probability: [0.5, 0.1, 0.05]

analyses:
  - name: The bounds of Van Slyke and Frank
    command: estimate
    method: {estimator: vsf}
    published:
      unreliability: [0.7104, 2.933e-3, 2.938e-4]
      upperBound: [1.000, 0.5886, 0.1878]
      varianceRatio: [1.00, 1.70, 5.33]

  - name: Two paths and two cuts
    description: The last lower bound is a misprint in the paper, for 2.500e-4.
    command: estimate
    method:
      estimator: kti
      options:
        paths: [[1, 4, 11, 19, 28], [3, 9, 18, 27, 28]]
        cuts: [[1, 2, 3], [28, 29, 30]]
    published:
      unreliability: [0.7094, 2.862e-3, 2.887e-4]
      lowerBound: [0.2344, 1.999e-3, 3.031e-4]
      upperBound: [0.9395, 0.2064, 0.08269]
      varianceRatio: [1.89, 16.67, 95.04]

  - name: Three paths and five cuts
    command: estimate
    method:
      estimator: kti
      options:
        paths: [[3, 9, 18, 27, 28], [1, 5, 12, 21, 29], [2, 7, 15, 24, 30]]
        cuts: [[1, 2, 3], [28, 29, 30], [11, 12, 14, 15, 17, 18], [4, 5, 6, 7, 8, 9], [19, 21, 22, 24, 25, 27]]
    published:
      unreliability: [0.7105, 2.867e-3, 2.940e-4]
      lowerBound: [0.2697, 2.002e-3, 2.500e-4]
      upperBound: [0.9092, 0.06867, 0.01158]
      varianceRatio: [2.35, 50.22, 592.23]

outputs:
  json: results/fishman.json
  html: results/fishman.html
