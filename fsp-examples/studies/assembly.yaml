# Forward enumeration against the standard construction. Both give the same matrix; compare the seconds.
title: Forward against backward assembly
samples: 1
seed: 1
max-seconds: 120
preset: flux
stepper: "flux:epsilon=1"
runs:
  - name: oregonator forward
    assembly: forward
    model: ../models/oregonator.ant
    until: 0.11
    expander: "ssa:depth=1"
    pruner: "flux:alpha=0.1,epsilon=1,by=count"
  - name: oregonator backward
    assembly: backward
    model: ../models/oregonator.ant
    until: 0.11
    expander: "ssa:depth=1"
    pruner: "flux:alpha=0.1,epsilon=1,by=count"
  - name: robertson forward
    assembly: forward
    model: ../models/robertson.ant
    until: 20
    set.k2: 3e6
    set.k3: 1
    expander: "stoichiometric:depth=1"
    pruner: "flux:alpha=0.4,epsilon=1e-9,by=count"
  - name: robertson backward
    assembly: backward
    model: ../models/robertson.ant
    until: 20
    set.k2: 3e6
    set.k3: 1
    expander: "stoichiometric:depth=1"
    pruner: "flux:alpha=0.4,epsilon=1e-9,by=count"
  - name: toggle forward
    assembly: forward
    model: ../models/toggle.ant
    until: 30
    expander: "stoichiometric:depth=1"
    pruner: "flux:alpha=0.3,epsilon=1e-7"
  - name: toggle backward
    assembly: backward
    model: ../models/toggle.ant
    until: 30
    expander: "stoichiometric:depth=1"
    pruner: "flux:alpha=0.3,epsilon=1e-7"
