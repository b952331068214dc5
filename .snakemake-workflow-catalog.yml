usage:
  mandatory-flags:
    desc: >-
      No flag is needed. Install the lifeaudit package from this repository into the environment
      that runs Snakemake, because the Snakefile and its jobs import it.
    flags: ""
  software-stack-deployment:
    conda: true
    apptainer: false
    apptainer+conda: false
  report: true
