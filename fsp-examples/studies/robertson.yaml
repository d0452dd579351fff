# The rates in the paper's table, with the step that it states and the one that its figures show.
title: Robertson to t = 10, the rates in the paper's table
model: ../models/robertson.ant
at: [1e-3, 1e-2, 0.1, 1, 10]
max-seconds: 120
reference: {tol: 1e-8}
runs:
  - {name: default}
  - &paper
    name: epsilon = 1
    preset: flux
    expander: "stoichiometric:depth=1"
    pruner: "flux:alpha=0.4,epsilon=1e-9,by=count"
    stepper: "flux:epsilon=1"
  - <<: *paper # a hundred times the steps, so a tenth of the way
    name: epsilon = 0.01
    stepper: "flux:epsilon=0.01"
    at: [1e-3, 1e-2, 0.1, 1]
