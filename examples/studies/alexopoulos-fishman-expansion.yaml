# yaml-language-server: $schema=../../docs/study.schema.json
formatVersion: 1
title: Capacity expansion (Alexopoulos and Fishman)
description: >
  Table 1 of "Sensitivity analysis with regard to capacity expansion in network flow simulation": arc 3, at a demand
  of 56. The network's arcs come from a public transcription, with the capacity of arc 1 inferred as 12. Its curve has
  eleven steps, as the table has, but lies about 0.003 lower after the first; enumeration confirms that for this
  network. The published figures are set against those steps in order.

network: ../networks/fishman.csv
question: {source: 1, sink: 10, demand: 56}
method: {samples: 65536}

analyses:
  - name: The steps of the curve
    command: expand
    with:
      link: 3
      capacities: [20, 21, 22, 24, 26, 31, 32, 34, 36, 44, 46]
    published:
      reliability: [0.48442, 0.53432, 0.54495, 0.54512, 0.54565, 0.54572, 0.54654, 0.55000, 0.55335, 0.59677, 0.60023]

  - name: Every capacity, from one experiment
    command: expand
    with: {link: 3, capacities: 20..50}

outputs:
  json: results/alexopoulos-fishman-expansion.json
  html: results/alexopoulos-fishman-expansion.html
