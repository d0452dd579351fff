# The paper's long run, of four times the period that it states, beside Gillespie's method.
title: Oregonator, several cycles
model: ../models/oregonator.ant
until: 3.4
samples: 340
seed: 1
max-seconds: 900
runs:
  - name: paper
    preset: flux
    expander: "ssa:depth=1"
    pruner: "flux:alpha=0.1,epsilon=1,by=count"
    stepper: "flux:epsilon=1"
  - {name: Gillespie, preset: monte-carlo, runs: 200}
