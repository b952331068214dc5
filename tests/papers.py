"""Audits of small made-up papers, in this process."""

from pathlib import Path

import yaml

from lifeaudit.computing.fitting import run_fits
from lifeaudit.computing.settings import Settings
from lifeaudit.computing.simulating import run_simulations
from lifeaudit.judging.judge import judge
from lifeaudit.judging.study import Study
from lifeaudit.paper.loading import load_paper
from lifeaudit.pipeline.ingest import ingest

CHECKOUT = Path(__file__).parent.parent
QUICK = Settings(simulation_replicates=2000, bootstrap_replicates=399)


def write_paper(folder, paper):
    path = folder / "paper.yaml"
    if not isinstance(paper, str):
        paper = yaml.safe_dump({"title": "Made up"} | paper, sort_keys=False)
    path.write_text(paper, encoding="utf-8")
    return path


def outcome_of(path, simulate=True, settings=QUICK, workspace=CHECKOUT):
    plan = ingest(path, workspace, [], settings)
    fits = run_fits(plan)
    replicates = run_simulations(plan, fits) if simulate else None
    return judge(Study(load_paper(path), plan, fits, replicates))


def claims_of(folder, paper, simulate=False):
    outcome = outcome_of(write_paper(folder, paper), simulate)
    return {claim.id: claim for claim in outcome.claims}


def ruling(claim):
    """Such as "differs: sign"."""
    causes = ", ".join(cause.name for cause in claim.causes)
    return f"{claim.verdict}: {causes}" if causes else claim.verdict
