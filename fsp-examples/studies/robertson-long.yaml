# The paper's method takes about 780 steps for each unit of time here, so its run ends at t = 1e3.
title: Robertson to t = 1e4, the rates in the paper's table
model: ../models/robertson.ant
at: [1e-2, 0.1, 1, 10, 100, 300, 1e3, 3e3, 1e4]
max-seconds: 600
reference: {tol: 1e-8}
runs:
  - {name: default}
  - name: paper
    at: [1e-2, 0.1, 1, 10, 100, 300, 1e3]
    preset: flux
    expander: "stoichiometric:depth=1"
    pruner: "flux:alpha=0.4,epsilon=1e-9,by=count"
    stepper: "flux:epsilon=1"
