# All that passes the gate is 1% of the probability, so a tolerance of 1e-2 may lose it.
title: Against Krylov-FSP-SSA, bottleneck
model: ../models/bottleneck.ant
until: 1e4
samples: 1
max-seconds: 60
reference: {tol: 1e-10}
seed: 1
runs:
  - name: paper
    preset: flux
    expander: "stoichiometric:depth=1"
    pruner: "flux:alpha=0.9,epsilon=1e-12"
    stepper: "fixed:dt=10"
  - {name: Krylov-FSP-SSA at 1e-2, preset: krylov-fsp-ssa, tol: 1e-2, stepper: "mass:initial=100"}
  - {name: Krylov-FSP-SSA at 1e-6, preset: krylov-fsp-ssa, tol: 1e-6, stepper: "mass:initial=100"}
  - {name: default}
