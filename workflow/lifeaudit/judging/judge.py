"""The judge stage: a verdict for each claim of a paper, and all that its report says."""

import re

import numpy as np

from lifeaudit.judging.assertions.conclusions import judge_conclusion
from lifeaudit.judging.assertions.equations import judge_equation
from lifeaudit.judging.assertions.statements import judge_statement
from lifeaudit.judging.findings import findings
from lifeaudit.judging.numbers.reported import Reported, ReportedNumbers
from lifeaudit.judging.numbers.verdicts import judge_number
from lifeaudit.judging.outcome import Claim, DataRecord, Outcome, Section
from lifeaudit.judging.reviews import review
from lifeaudit.judging.study import Study
from lifeaudit.judging.tables import build_table
from lifeaudit.paper.grid import printed_entries
from lifeaudit.paper.model import Paper


@np.errstate(all="ignore")
def judge(study: Study) -> Outcome:
    paper = study.paper
    numbers = ReportedNumbers(
        study, [Reported(study, entry) for entry in printed_entries(paper)], judge_number
    )
    claims: list[Claim] = [
        *map(numbers.claim, numbers.printings),
        *(judge_equation(study, spec) for spec in paper.equations),
        *(judge_statement(numbers, spec) for spec in paper.statements),
        *(judge_conclusion(numbers, spec) for spec in paper.conclusions),
    ]
    by_id = {claim.id: claim for claim in claims}
    return Outcome(
        id=study.plan.paper,
        title=paper.title,
        citation=paper.citation,
        note=paper.note,
        claims=claims,
        tables=[build_table(study, spec, by_id) for spec in paper.tables],
        findings=findings(study, claims),
        reviews=[review(numbers, name) for name in study.fits],
        conclusion_fits={spec.id: spec.subjects() for spec in paper.conclusions},
        outline=_outline(paper),
        data=[_data_record(study, name) for name in paper.data],
        settings=study.plan.settings,
        simulation_notes=[_simulation_note(study, name) for name in paper.simulations],
    )


def _outline(paper: Paper) -> list[Section]:
    """The paper file's outline, then the labels that it leaves out, in order and figures last."""
    sections = [
        Section(heading=heading, places=places) for heading, places in paper.outline.items()
    ]
    placed = {place for section in sections for place in section.places}
    rest = sorted((place for place in paper.places() if place not in placed), key=_natural)
    rest.sort(key={figure.where for figure in paper.figures}.__contains__)
    return sections + [Section(heading="Elsewhere" * bool(sections), places=rest)] * bool(rest)


def _natural(label: str) -> list[str]:
    return [part.zfill(9) if part.isdigit() else part for part in re.split(r"(\d+)", label)]


def _data_record(study: Study, name: str) -> DataRecord:
    dataset, data = study.plan.datasets.get(name), study.data.get(name)
    return DataRecord(
        name=name,
        label=study.data_label(name),
        origin=dataset.origin if dataset else "not published",
        source=study.paper.data[name].source,
        description=data.describe() if data else "",
        checksum=dataset.checksum if dataset else "",
        notes=list(data.notes) if data else [],
        synthetic=study.is_synthetic(name),
    )


def _simulation_note(study: Study, name: str) -> str:
    spec, count = study.paper.simulations[name], len(study.plan.scenarios[name])
    blocks = [found for i in range(count) if (found := study.estimates(name, i)) is not None]
    failed = sum(int(np.isnan(block).any(axis=1).sum()) for block in blocks)
    outcome = f"{failed:,} had no estimate" if failed else "each had an estimate"
    settings = f" for each of {count} settings" * (count > 1)
    return (
        f"{study.label(name)}: {study.plan.settings.simulation_replicates:,} synthetic samples"
        f"{settings}, of size {spec.n} from {spec.model}; {outcome}."
    )
