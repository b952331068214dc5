# Several blocks of replicates, so that three shards each have work.
seed: 1
simulation_replicates: 5000
bootstrap_replicates: 199
