# The priorities start the long chains early, and leave the notebooks to fill idle cores.


rule ingest:
    """Validate a paper file and read its data."""
    input:
        # Only its computing part counts, by the digest below: a corrected claim reruns no fit.
        paper=ancient(paper_file),
    output:
        plan="results/{paper}/stages/plan.json",
        data="results/{paper}/data/README.txt",
        # Deleting .snakemake/ loses the digests, and with this file everything is rebuilt.
        known=touch(".snakemake/lifeaudit/papers/{paper}"),
    log:
        "logs/papers/{paper}/ingest.log",
    priority: 2
    conda:
        "../../envs/lifeaudit.yaml"
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        job=job("ingest"),
        code=digests.code_digest("computing"),
        computing=computing_digest,
        settings=WORKSPACE.config.settings.model_dump_json(),
    shell:
        "{params.job} {wildcards.paper:q} --log {log:q}"


rule fit:
    """Fit the paper's models and their standard rivals."""
    input:
        plan="results/{paper}/stages/plan.json",
    output:
        fits="results/{paper}/stages/fits.json",
    log:
        "logs/papers/{paper}/fit.log",
    priority: 2
    conda:
        "../../envs/lifeaudit.yaml"
    threads: paper_threads
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        job=job("fit"),
        code=digests.code_digest("computing"),
    shell:
        "{params.job} {wildcards.paper:q} --cores {threads} --log {log:q}"


rule simulate:
    """Run one shard of the paper's simulations and bootstraps."""
    input:
        plan="results/{paper}/stages/plan.json",
        fits="results/{paper}/stages/fits.json",
    output:
        "results/{paper}/stages/replicates-{shard}.npz",
    log:
        "logs/papers/{paper}/simulate-{shard}.log",
    priority: 2
    conda:
        "../../envs/lifeaudit.yaml"
    threads: 1
    resources:
        mem_mb=1000,
        runtime=120,
    params:
        job=job("simulate"),
        code=digests.code_digest("computing"),
        shards=SHARDS,
    shell:
        "{params.job} {wildcards.paper:q} --shard {wildcards.shard} --log {log:q}"


rule judge:
    """Compare each printed result with its recomputation."""
    input:
        paper=paper_file,
        plan="results/{paper}/stages/plan.json",
        fits="results/{paper}/stages/fits.json",
        replicates=expand("results/{{paper}}/stages/replicates-{shard}.npz", shard=range(SHARDS)),
    output:
        outcome="results/{paper}/stages/outcome.json",
        claims=report(
            "results/{paper}/claims.csv",
            caption="../report/claims.rst",
            category="Claims",
            labels={"paper": "{paper}"},
        ),
    log:
        "logs/papers/{paper}/judge.log",
    priority: 2
    conda:
        "../../envs/lifeaudit.yaml"
    threads: paper_threads
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        job=job("judge"),
        code=digests.code_digest("judging"),
        paper=paper_digest,
    shell:
        "{params.job} {wildcards.paper:q} --cores {threads} --log {log:q}"
