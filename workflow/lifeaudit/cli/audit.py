"""`lifeaudit audit`: one paper file to its report."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lifeaudit.base.work import usable_cores
from lifeaudit.cli.options import option
from lifeaudit.cli.terminal import complain, say

if TYPE_CHECKING:
    from lifeaudit.pipeline.audit import Audit

_FINDINGS_SHOWN = 5
_QUIET = 5.0  # seconds


def command(
    paper: Annotated[Path, typer.Argument(metavar="PAPER.yaml", help="The paper file.")],
    out: Annotated[
        Path, option("--out", "DIR", "Write results/ and reports/ there, not here.")
    ] = Path(),
    allow_data: Annotated[
        list[Path] | None,
        option("--allow-data", "DIR", "Let the paper file read data from this folder too."),
    ] = None,
    seed: Annotated[int | None, option("--seed", "N", "The seed of all random streams.")] = None,
    simulation_replicates: Annotated[
        int | None, option("--simulation-replicates", "N", "Most samples for a simulation.")
    ] = None,
    bootstrap_replicates: Annotated[
        int | None, option("--bootstrap-replicates", "N", "Most samples for a test of fit.")
    ] = None,
    cores: Annotated[
        int | None, option("--cores", "N", "Processes to use; by default, one for each core.")
    ] = None,
) -> None:
    """Recompute what a paper printed, judge it, and write the report.

    Settings that are not given come from the workspace's config, where there is one.
    """
    from lifeaudit.pipeline.audit import audit

    with _progress() as progress:
        result = audit(
            paper,
            out,
            seed=seed,
            simulation_replicates=simulation_replicates,
            bootstrap_replicates=bootstrap_replicates,
            allow_data=allow_data or [],
            progress=progress,
            cores=usable_cores() if cores is None else cores,
        )
    _summarise(result)


@contextmanager
def _progress() -> Iterator[Callable[[str, int, int], None]]:
    """A bar on a terminal, and elsewhere a line for each stage and now and then in a long one."""
    if not sys.stderr.isatty():
        stage, since = "", 0.0

        def line(what: str, done: int, total: int) -> None:
            nonlocal stage, since
            if what != stage or time.monotonic() - since > _QUIET:
                complain(f"{what.capitalize()}{f', {done} of {total} done' * bool(done)}...")
                stage, since = what, time.monotonic()

        yield line
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = TextColumn("{task.description}"), BarColumn(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Reading the paper file")
        yield lambda what, done, total: bar.update(
            task, description=what.capitalize(), completed=done, total=total + 1
        )


def _summarise(result: "Audit") -> None:
    say(result.title)
    for name, description in result.data.items():
        say(f"Data {name}: {description}")
    total = sum(result.counts.values())
    counts = ", ".join(f"{count} {verdict}" for verdict, count in result.counts.items())
    say(f"{total} claim{'s' * (total != 1)}: {counts}")
    for finding in result.findings[:_FINDINGS_SHOWN]:
        say(f"- {finding}")
    if len(result.findings) > _FINDINGS_SHOWN:
        say(f"- and {len(result.findings) - _FINDINGS_SHOWN} more in the report")
    say(f"Report: {result.report}")
