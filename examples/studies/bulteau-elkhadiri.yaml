# yaml-language-server: $schema=../../docs/study.schema.json
formatVersion: 1
title: Importance and stratified sampling (Bulteau and El Khadiri, 1997)
description: >
  Table 1 of "A Monte Carlo simulation of the flow network reliability using importance and stratified sampling".
  The network's arcs come from a public transcription, with the capacity of arc 1 inferred as 12.

network: ../networks/fishman.csv
question: {source: 1, sink: 10}
method:
  no-reductions: true
sweep:
  demand: [20, 36, 50, 60, 71]

analyses:
  - name: The exact values
    command: estimate
    method: {estimator: exact}
    published:
      reliability: [0.985506, 0.909608, 0.667960, 0.456285, 0.372807]

  - name: Stratified sampling
    description: >
      The variances depend on which feasible flow the decomposition starts from, so expect their size and not
      their digits.
    command: estimate
    method:
      estimator: stratified
      samples: 65536
      options: {decompositions: 1}
    published:
      variance: [9.495e-8, 6.692e-7, 2.452e-7, 3.130e-8, 2.015e-8]

  - name: Recursive importance sampling within the strata
    command: estimate
    method:
      estimator: stratified-recursive
      samples: 65536
      options: {decompositions: 1}
    published:
      reliability: [0.985520, 0.909620, 0.667936, 0.456283, 0.372810]
      variance: [5.069e-10, 2.616e-9, 1.064e-9, 3.210e-11, 5.113e-12]

outputs:
  json: results/bulteau-elkhadiri.json
  html: results/bulteau-elkhadiri.html
