# The rates in the paper's table, with the step that it states and the one that its figures show.
title: Robertson to t = 10, the rates in the paper's table
model: ../models/robertson.ant
until: 10
at: [1e-3, 1e-2, 0.1, 1, 10]
max-seconds: 60
reference: {tol: 1e-8}
base: {preset: flux, expander: "stoichiometric:depth=1", pruner: "flux:alpha=0.4,epsilon=1e-9,by=count"}
vary:
  stepper: ["flux:epsilon=1", "flux:epsilon=0.01"]
runs:
  - {name: default}
