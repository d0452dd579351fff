# The run to which the paper's A = 507 and C = 9493 belong.
title: Robertson to t = 1e4, the rates in the authors' example
model: ../models/robertson.ant
set.k2: 3e6
set.k3: 1
at: [1e-2, 0.1, 1, 10, 100, 300, 1e3, 3e3, 1e4]
max-seconds: 600
reference: {tol: 1e-8}
runs:
  - {name: default}
  - name: paper
    preset: flux
    expander: "stoichiometric:depth=1"
    pruner: "flux:alpha=0.4,epsilon=1e-9,by=count"
    stepper: "flux:epsilon=1"
