# The bottleneck with and without flux protection. The exact mean of C at t = 1e4 is 4.98337.
title: Bottleneck, with and without flux protection
model: ../models/bottleneck.ant
until: 1e4
samples: 10
max-seconds: 60
reference: {tol: 1e-10}
base: {preset: flux, expander: "stoichiometric:depth=1"}
vary:
  pruner: ["flux:alpha=0.9,epsilon=1e-12", "quantile:alpha=0.9"]
  stepper: ["fixed:dt=10", "flux:epsilon=1"]
runs:
  - {name: default}
