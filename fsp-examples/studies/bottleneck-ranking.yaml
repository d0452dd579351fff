# The report ranks each run's states by probability and by flux, at these times.
title: Bottleneck, states by probability and by flux
model: ../models/bottleneck.ant
at: [1e3, 1e4, 1e5]
max-seconds: 120
runs:
  - name: paper
    preset: flux
    expander: "stoichiometric:depth=1"
    pruner: "flux:alpha=0.9,epsilon=1e-12"
    stepper: "fixed:dt=10"
  - {name: default, tol: 1e-8}
