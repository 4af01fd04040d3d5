# A study of format 1. Every later release must read it, and give all that study.json holds, and the columns of study.csv.
formatVersion: 1
title: Every kind of key
description: >
  Its plugins ignore the network, so that no tuning can move the digits.
network:
  links:
    - {id: 007, from: no, to: 1e3, capacity: 2.50, failure_probability: 1e-6, groups: [duct]}
    - {id: 7, from: 1e3, to: "Washington, DC", states: {0: 0.25, 4: 0.75}}
  groups: |
    id,availability
    duct,0.999
  directed: true
question: {source: no, sink: ["Washington, DC"], demand: 2}
method: &method
  estimator: coin
  samples: 4000
  confidence: 0.9
  options: {share: 0.3}
sweep:
  demand: [1, 2.5]
  seed: 2..3
analyses:
  - estimate
  - command: estimate
    name: Options
    description: A sweep of its own, and figures from elsewhere.
    question: {terminals: all}
    method: *method
    sweep:
      options: {coin.share: [0.1, 0.2]}
    published:
      reliability: [0.9, ~]
  - command: echo
    method: {estimator: ~, options: {share: ~}}
    with: {word: [[a, b], c], loud: true}
    sweep: {}
  - command: inspect
    network: {file: bridge.csv}
    question: {source: s, sink: t}
    sweep: {}
