# The paper's three configurations, with alpha as a mass (its text) and as a share of the states (its code).
title: Toggle switch, three ways to prune
model: ../models/toggle.ant
at: [2, 15, 30]
max-seconds: 120
max-states: 100000 # a thousandth of the states is next to nothing, so that run ends here
reference: {tol: 1e-8}
base: {preset: flux, expander: "stoichiometric:depth=1", stepper: "flux:epsilon=1"}
vary:
  pruner:
    - "quantile:alpha=0.3"
    - "flux:alpha=0.3,epsilon=1e-7"
    - "quantile:alpha=0.001"
    - "quantile:alpha=0.3,by=count"
    - "flux:alpha=0.3,epsilon=1e-7,by=count"
    - "quantile:alpha=0.001,by=count"
runs:
  - {name: default}
