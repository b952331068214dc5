"""The `verify` and `accept` targets, and the accounts of drift that `verify` writes."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree import ElementTree

from lifeaudit.base.errors import InputError
from lifeaudit.base.files import as_spelt_on_disk, composed, write_atomically
from lifeaudit.pipeline.computing import read_outcome
from lifeaudit.pipeline.drift import Change, accepted_text, changes, read_accepted
from lifeaudit.pipeline.layout import JUNIT, SUMMARY, Layout
from lifeaudit.pipeline.stale import discard_verification
from lifeaudit.pipeline.workspace import ACCEPTED, PAPERS

_ADVICE = "If the new results are right, run `lifeaudit run accept` and commit config/accepted/."
_HEADINGS = ("paper", "claim", "change", "accepted", "now", "may move by")
_ROWS_ON_TERMINAL = 40


@dataclass
class Comparison:
    paper: str
    claims: list[str] = field(default_factory=list)
    changes: list[Change] = field(default_factory=list)
    problem: str = ""  # why there was nothing to compare
    is_broken: bool = False


def verify(root: Path, papers: Sequence[str]) -> None:
    comparisons = write_accounts(root, papers, {})
    headline, rows, problems = _headline(comparisons), _rows(comparisons), _problems(comparisons)
    if rows or problems:
        raise InputError("\n".join([headline, *_terminal_table(rows), *problems, _ADVICE]))
    print(headline)


def write_accounts(
    root: Path, papers: Sequence[str], broken: Mapping[str, str]
) -> list[Comparison]:
    """`broken` has the cause for each paper that could not be built."""
    comparisons = [_compare(root, paper) for paper in papers]
    comparisons += [
        Comparison(paper, problem=cause, is_broken=True) for paper, cause in broken.items()
    ]
    for path in _orphans(root, [*papers, *broken]):
        problem = f"{path}: there are accepted results but no paper file"
        comparisons.append(Comparison(path.stem, problem=problem))
    if not comparisons:
        raise InputError(f"{root / PAPERS}: there is no paper file, so nothing can be verified")
    write_atomically(root / JUNIT, _junit(comparisons))
    write_atomically(root / SUMMARY, _markdown(comparisons))
    return comparisons


def accept(root: Path, papers: Sequence[str]) -> None:
    discard_verification(root)
    for paper in papers:
        path = as_spelt_on_disk(root / ACCEPTED / f"{paper}.csv")
        try:
            before = read_accepted(path)
        except InputError:
            before = None
        outcome = read_outcome(Layout(root, paper))
        write_atomically(path, accepted_text(outcome, before or {}))
        moved = "all new" if before is None else f"{len(changes(outcome, before))} changed"
        print(f"{path}: {len(outcome.claims)} claims accepted, {moved}")
    for path in _orphans(root, papers):
        path.unlink()
        print(f"{path}: removed, as its paper was")


def _compare(root: Path, paper: str) -> Comparison:
    path = as_spelt_on_disk(root / ACCEPTED / f"{paper}.csv")
    if not path.exists():
        return Comparison(paper, problem=f"{path}: this paper has no accepted results yet")
    try:
        accepted = read_accepted(path)
    except InputError as error:
        return Comparison(paper, problem=str(error))
    outcome = read_outcome(Layout(root, paper))
    return Comparison(paper, [claim.id for claim in outcome.claims], changes(outcome, accepted))


def _orphans(root: Path, papers: Sequence[str]) -> list[Path]:
    """Accepted files whose paper is gone. Other files in the folder are not ours."""
    orphans = []
    for path in sorted((root / ACCEPTED).glob("[!.]*.csv")):
        if composed(path.stem) not in map(composed, papers):
            try:
                read_accepted(path)
            except InputError:
                continue
            orphans.append(path)
    return orphans


def _headline(comparisons: Sequence[Comparison]) -> str:
    broken = sum(each.is_broken for each in comparisons)
    drifted = sum(bool(each.changes or each.problem) for each in comparisons) - broken
    faults = [f"{broken} of {len(comparisons)} papers could not be built."] * bool(broken)
    faults += [f"Drift in {drifted} of {len(comparisons)} papers."] * bool(drifted)
    if faults:
        return " ".join(faults)
    claims = sum(len(each.claims) for each in comparisons)
    papers = "1 paper" if len(comparisons) == 1 else f"{len(comparisons)} papers"
    return f"No drift: the {claims} claims of {papers} match the accepted results."


def _rows(comparisons: Sequence[Comparison]) -> list[tuple[str, ...]]:
    return [_row(each.paper, change) for each in comparisons for change in each.changes]


def _problems(comparisons: Sequence[Comparison]) -> list[str]:
    return [line for each in comparisons for line in each.problem.splitlines()]


def _row(paper: str, change: Change) -> tuple[str, ...]:
    allowed = "" if change.allowed is None else f"{change.allowed:.2g}"
    old, now = str(change.accepted or ""), str(change.now or "")
    return (paper, _printable(change.claim), change.what, old, now, allowed)


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else "\ufffd" for letter in text)


def _terminal_table(rows: Sequence[tuple[str, ...]]) -> list[str]:
    if not rows:
        return []
    shown = [_HEADINGS, *rows[:_ROWS_ON_TERMINAL]]
    widths = [max(map(len, column)) for column in zip(*shown, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in shown]
    if len(rows) > _ROWS_ON_TERMINAL:
        lines.append(f"and {len(rows) - _ROWS_ON_TERMINAL} more, in {SUMMARY}")
    return lines


def _markdown(comparisons: Sequence[Comparison]) -> str:
    def plain(text: str) -> str:
        return re.sub(r"[\\`*_<>\[\]|&~$]", r"\\\g<0>", text)

    rows, problems = _rows(comparisons), _problems(comparisons)
    parts = ["# Verification", _headline(comparisons)]
    if rows:
        table = [_HEADINGS, ("---",) * len(_HEADINGS), *rows]
        parts.append("\n".join(f"| {' | '.join(map(plain, row))} |" for row in table))
    if problems:
        parts.append("\n".join(f"- {plain(problem)}" for problem in problems))
    if rows or any(each.problem and not each.is_broken for each in comparisons):
        parts.append(_ADVICE)
    return "\n\n".join(parts) + "\n"


def _junit(comparisons: Sequence[Comparison]) -> bytes:
    """A suite for each paper and a case for each claim."""
    suites = ElementTree.Element("testsuites", name="lifeaudit verify")
    for each in comparisons:
        cases = dict.fromkeys(each.claims, "")
        for change in each.changes:
            old, now = change.accepted or "absent", change.now or "absent"
            cases[change.claim] = f"{change.what}: accepted {old}, now {now}"
        if each.problem:
            cases["build" if each.is_broken else "accepted results"] = each.problem
        paper = _printable(each.paper)
        suite = ElementTree.SubElement(suites, "testsuite", name=paper)
        for name, fault in cases.items():
            case = ElementTree.SubElement(suite, "testcase", classname=paper, name=_printable(name))
            if lines := list(map(_printable, fault.splitlines())):
                tag, kind = ("error", "build") if each.is_broken else ("failure", "drift")
                # Some CI systems show the message, and others only the text.
                found = ElementTree.SubElement(case, tag, message=lines[0], type=kind)
                found.text = "\n".join(lines)
    for part in (suites, *suites):
        for count, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error")):
            part.set(count, str(len(part.findall(f".//{tag}"))))
    ElementTree.indent(suites)
    return ElementTree.tostring(suites, encoding="utf-8", xml_declaration=True) + b"\n"
