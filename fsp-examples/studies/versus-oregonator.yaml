# No method that keeps its error small gets far here: compare the times reached, and the bounds.
title: Against Krylov-FSP-SSA, Oregonator
model: ../models/oregonator.ant
until: 0.11
samples: 110
max-seconds: 20
max-states: 2000000
seed: 1
runs:
  - name: paper
    preset: flux
    expander: "ssa:depth=1"
    pruner: "flux:alpha=0.1,epsilon=1,by=count"
    stepper: "flux:epsilon=1"
  - {name: Krylov-FSP-SSA at 1e-2, preset: krylov-fsp-ssa, tol: 1e-2, stepper: "mass:initial=1e-6"}
  - {name: default at 1e-2, tol: 1e-2}
