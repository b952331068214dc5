# snakemake --workflow-profile slurm
# Needs the `slurm` extra. Each rule declares its threads, memory and time. Give your site's account
# or partition with: --default-resources slurm_account=NAME slurm_partition=NAME
executor: slurm
jobs: 50
latency-wait: 30
keep-going: true
rerun-incomplete: true
scheduler: greedy
