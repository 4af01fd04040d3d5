# yaml-language-server: $schema=../../docs/study.schema.json
formatVersion: 1
title: Splitting on the creation process (Cancela, Murray and Rubino, 2018)
description: >
  The two efficiency tables of "The multi-level creation process in flow network reliability estimation". A link that
  works has a capacity uniform between 100 and 200. The published figures have relative errors of 0.3% to 2.7%.

method: {estimator: splitting, rel-error: 5%}
sweep:
  failure-probability: [0.1, 0.01, 0.001, 0.0001]
  demand: [300, 250, 200, 150, 100]

analyses:
  - name: Fishman's network
    description: Its arcs come from a public transcription.
    command: estimate
    network: ../networks/fishman-uniform.csv
    question: {source: 1, sink: 10}
    published:
      unreliability: [
        3.18e-1, 1.39e-1, 6.32e-2, 3.54e-2, 2.58e-3,
        2.99e-2, 8.18e-3, 5.85e-4, 3.02e-4, 1.92e-6,
        3.01e-3, 7.56e-4, 5.88e-6, 3.00e-6, 1.94e-9,
        3.02e-4, 7.39e-5, 5.89e-8, 2.99e-8, 1.94e-12]

  - name: The dodecahedron
    command: estimate
    network: ../networks/dodecahedron-uniform.csv
    question: {source: 1, sink: 20}
    published:
      unreliability: [
        3.52e-1, 1.60e-1, 7.18e-2, 4.13e-2, 2.93e-3,
        2.98e-2, 8.27e-3, 5.96e-4, 3.06e-4, 2.05e-6,
        3.00e-3, 7.57e-4, 6.12e-6, 3.01e-6, 1.97e-9,
        3.02e-4, 7.52e-5, 5.90e-8, 2.98e-8, 1.98e-12]

outputs:
  json: results/cancela-murray-rubino.json
  csv: results/cancela-murray-rubino.csv
  html: results/cancela-murray-rubino.html
