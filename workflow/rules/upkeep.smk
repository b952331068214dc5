rule verify:
    """Build everything, and fail if it differs from the accepted results."""
    input:
        rules.all.input,
    log:
        job="logs/verify.log",
        # Logs, because Snakemake deletes the outputs of a job that fails.
        junit="reports/verify.xml",
        summary="reports/verify.md",
    localrule: True
    conda:
        "../envs/jobs.yaml"
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        job=job("verify"),
        papers=PAPERS,
    shell:
        "{params.job} {params.papers:q} --log {log.job:q}"


rule accept:
    """Record the present results as accepted. Nothing else writes config/accepted/."""
    input:
        VERDICTS,
    log:
        "logs/accept.log",
    localrule: True
    conda:
        "../envs/jobs.yaml"
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        job=job("accept"),
        papers=PAPERS,
    shell:
        "{params.job} {params.papers:q} --log {log:q}"


rule forget:
    """Remove what was built for papers that are gone."""
    output:
        temp(touch(".snakemake/lifeaudit/forgotten")),
    log:
        "logs/forget.log",
    localrule: True
    conda:
        "../envs/jobs.yaml"
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        job=job("forget"),
        papers=REMOVED,
    shell:
        "{params.job} --log {log:q}"


rule refuse:
    """Fail, saying which paper files have names that the workflow cannot use."""
    output:
        ".snakemake/lifeaudit/refused",
    log:
        "logs/refuse.log",
    localrule: True
    conda:
        "../envs/jobs.yaml"
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        job=job("refuse"),
    shell:
        "{params.job} --log {log:q}"
