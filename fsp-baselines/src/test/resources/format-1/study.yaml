format: 1
title: Format 1
model: immigration.ant
until: 1
samples: 2
reference: {tol: 1e-9}
warmup: 1
repeats: 2
parallel: 1
base: {preset: auto, tol: 1e-5}
vary:
  set.k: [2, 3]
runs:
  - {name: from a table, from: start.csv, set: {k: 3}}
  - {name: limited, set.k: 3, max-states: 4}
