# yaml-language-server: $schema=../../docs/study.schema.json
formatVersion: 1
title: Criticality and component reliability (Alexopoulos and Fishman)
description: >
  The experiment of "Stochastic flow networks: how component criticality changes with component reliability": how
  likely a cut is to be critical, at many reliabilities, from one sample. The paper gives the method but no figures, so
  there are none to print beside these. The network's arcs come from a public transcription, with the capacity of arc 1
  inferred as 12.

network: ../networks/fishman.csv
question: {source: 1, sink: 10}
method: {samples: 65536}

analyses:
  - name: The cuts, when the flow is above 20 and at most 50
    command: criticality
    with: {flow-above: 20, flow-at-most: 50}

  - name: The arcs out of the source, at each availability
    command: criticality
    with:
      flow-above: 20
      flow-at-most: 50
      cut: [1, 2, 3]
      availabilities: 0.80..0.98:0.02

outputs:
  json: results/alexopoulos-fishman-criticality.json
  html: results/alexopoulos-fishman-criticality.html
