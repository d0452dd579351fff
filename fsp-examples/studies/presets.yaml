# The default beside the two baselines, on the problems of docs/performance.md.
title: Three presets on five problems
samples: 1
max-seconds: 30
warmup: 1
repeats: 3
runs:
  - &toggle {name: toggle auto, model: ../models/toggle.ant, until: 30}
  - {<<: *toggle, name: toggle krylov-fsp-ssa, preset: krylov-fsp-ssa}
  - {<<: *toggle, name: toggle flux, preset: flux}
  - &goutsias {name: goutsias auto, model: ../models/goutsias.ant, until: 100}
  - {<<: *goutsias, name: goutsias krylov-fsp-ssa, preset: krylov-fsp-ssa}
  - {<<: *goutsias, name: goutsias flux, preset: flux}
  - &oregonator {name: oregonator auto, model: ../models/oregonator.ant, until: 0.002, tol: 1e-3}
  - {<<: *oregonator, name: oregonator krylov-fsp-ssa, preset: krylov-fsp-ssa}
  - {<<: *oregonator, name: oregonator flux, preset: flux}
  - &bottleneck {name: bottleneck auto, model: ../models/bottleneck.ant, until: 1e5}
  - {<<: *bottleneck, name: bottleneck krylov-fsp-ssa, preset: krylov-fsp-ssa}
  - {<<: *bottleneck, name: bottleneck flux, preset: flux}
  - &robertson {name: robertson auto, model: ../models/robertson.ant, until: 1e4}
  - {<<: *robertson, name: robertson krylov-fsp-ssa, preset: krylov-fsp-ssa}
  - {<<: *robertson, name: robertson flux, preset: flux}
