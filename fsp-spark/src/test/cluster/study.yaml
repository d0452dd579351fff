# The study of .ci/spark-cluster. The four runs of the grid pass freely; the others wait at the gate.
model: arrivals.ant
plugin: gate.jar
until: 1
samples: 2
reference: true
vary:
  model: [arrivals.ant, arrivals.xml]
  set.k: [2, 5]
runs:
  - {name: held-1, set.k: 2, pruner: "gate:ticket=1"}
  - {name: held-2, set.k: 5, pruner: "gate:ticket=2"}
  - {name: held-3, set.k: 2, pruner: "gate:ticket=3"}
  - {name: held-4, set.k: 5, pruner: "gate:ticket=4"}
