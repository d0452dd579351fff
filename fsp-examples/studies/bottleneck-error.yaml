# How the error grows with time, for both of the paper's flux tolerances. See samples.csv and the report.
title: Bottleneck, growth of the error
model: ../models/bottleneck.ant
until: 1e5
samples: 10
max-seconds: 120
reference: {tol: 1e-9}
base: {preset: flux, expander: "stoichiometric:depth=1", stepper: "fixed:dt=10"}
vary:
  pruner: ["flux:alpha=0.9,epsilon=1e-6", "flux:alpha=0.9,epsilon=1e-12"]
