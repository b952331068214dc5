$schema: https://json-schema.org/draft/2020-12/schema
additionalProperties: false
description: The settings in config/config.yaml.
properties:
  seed:
    default: 1
    description: Every random stream derives from this and its own name.
    minimum: 0
    title: Seed
    type: integer
  simulation_replicates:
    default: 10000
    description: The most samples drawn for each simulation.
    maximum: 1000000
    minimum: 200
    title: Simulation Replicates
    type: integer
  bootstrap_replicates:
    default: 9999
    description: The most samples drawn for each goodness-of-fit test.
    maximum: 1000000
    minimum: 99
    title: Bootstrap Replicates
    type: integer
  allow_data:
    default: []
    description: Folders outside the workspace from which paper files may read data.
    items:
      type: string
    title: Allow Data
    type: array
  shards:
    default: 1
    description: The number of jobs that share one paper's simulations. It changes no result.
    maximum: 256
    minimum: 1
    title: Shards
    type: integer
title: Config
type: object
