# The paper's run on about 1,000 states, beside Gillespie's method, which shows the true spread.
title: Oregonator to t = 0.11
model: ../models/oregonator.ant
until: 0.11
samples: 22
seed: 1
max-seconds: 60
base: {preset: flux, expander: "ssa:depth=1", stepper: "flux:epsilon=1"}
vary:
  pruner: ["flux:alpha=0.1,epsilon=1,by=count", "flux:alpha=0.1,epsilon=1,by=mass"]
runs:
  - {name: Gillespie, preset: monte-carlo, runs: 5000}
