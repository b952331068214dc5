"""What the Snakefile needs besides digests: a job's command, and an account of a failed run."""

import os
import shlex
import sys
from pathlib import Path

from lifeaudit.pipeline import reporting, stale
from lifeaudit.pipeline.bundle import IN_CHECKOUT, PACKAGE
from lifeaudit.pipeline.job import FAILURE
from lifeaudit.pipeline.layout import Layout
from lifeaudit.pipeline.workspace import Workspace


def job_command(workspace: Workspace, stage: str) -> str:
    """The start of a job's shell command. The rule adds the papers and the log."""
    # One BLAS thread, whatever --set-threads says: sums then add up in one order.
    words = ["env", "OPENBLAS_NUM_THREADS=1", "MKL_NUM_THREADS=1", "OMP_NUM_THREADS=1"]
    if IN_CHECKOUT:
        # Jobs must run the sources that were digested, even if another copy is installed.
        search = [str(PACKAGE.parent), os.environ.get("PYTHONPATH", "")]
        words.append(f"PYTHONPATH={os.pathsep.join(filter(None, search))}")
    # -P keeps files in the workspace from being imported.
    words += [sys.executable, "-P", "-m", "lifeaudit.pipeline.job"]
    words += [f"--workspace={workspace.root}", f"--config={workspace.config.model_dump_json()}"]
    return shlex.join([*words, stage])


def account_for_failure(workspace: Workspace, since: float) -> str:
    """Bring the index up to date with what was built, and say why the run failed."""
    causes = list(workspace.refused.values())
    failed = dict(workspace.refused)
    built = []
    for paper in workspace.papers:
        layout = Layout(workspace.root, paper)
        cause = "\n".join(_causes(stale.logs(layout), since))
        causes += [cause] if cause else []
        if layout.report.exists() and layout.outcome.exists():
            built.append(paper)
        else:
            failed[paper] = cause or "The run stopped before this report was built."
    if failed:
        reporting.index(workspace.root, built, failed)
    shared = [workspace.root / "logs" / f"{name}.log" for name in ("index", "verify", "accept")]
    return "\n".join(causes + _causes(shared, since))


def _causes(logs: list[Path], since: float) -> list[str]:
    recent = [log for log in logs if log.exists() and log.stat().st_mtime >= since]
    found = [log.read_text("utf-8", "replace").partition(FAILURE)[2].rstrip() for log in recent]
    return list(dict.fromkeys(filter(None, found)))
