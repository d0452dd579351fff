# The rates are those of the authors' example. Krylov-FSP-SSA ends at its time limit.
title: Against Krylov-FSP-SSA, Robertson
model: ../models/robertson.ant
set.k2: 3e6
set.k3: 1
until: 1e4
samples: 1
max-seconds: 600
seed: 1
runs:
  - name: paper
    preset: flux
    expander: "stoichiometric:depth=1"
    pruner: "flux:alpha=0.4,epsilon=1e-9,by=count"
    stepper: "flux:epsilon=1"
  - {name: Krylov-FSP-SSA at 1e-2, preset: krylov-fsp-ssa, tol: 1e-2, stepper: "mass:initial=0.1", max-seconds: 20}
  - {name: default}
