"""`lifeaudit init` and `lifeaudit run`: a workspace, and the workflow in it."""

import contextlib
import os
import shlex
import subprocess
import sys
from pathlib import Path
from typing import Annotated

import typer

from lifeaudit.base.errors import InputError
from lifeaudit.cli.terminal import say

# Everything after `run` is Snakemake's.
PASS_THROUGH = {
    "allow_extra_args": True,
    "allow_interspersed_args": False,
    "ignore_unknown_options": True,
    "help_option_names": ["--help"],
}
_NEED_NO_WORKSPACE_HERE = ("-d", "--dir", "-h", "-v", "--version")


def init(folder: Annotated[Path, typer.Argument(metavar="DIR", help="New or existing.")]) -> None:
    """Make a workspace with the bundled papers and a template. No file is overwritten."""
    from lifeaudit.pipeline.bundle import TEMPLATE, create_workspace

    written, kept = create_workspace(folder)
    others = f"; kept the {len(kept)} that were there" if kept else ""
    say(f"{folder}: wrote {len(written)} of {len(written) + len(kept)} files{others}.")
    say(f"To build the reports: cd {shlex.quote(str(folder))} && lifeaudit run --cores 4")
    say(f"To add a paper: copy {TEMPLATE} into config/papers/ and edit it.")


def run(context: typer.Context) -> None:
    """Run the workflow in the current workspace.

    All arguments go to Snakemake: options such as --cores 4 or --dry-run, and targets such as
    verify, accept or reports/ID.html. -h lists Snakemake's options.
    """
    from lifeaudit.pipeline.bundle import SNAKEFILE

    if not any(word.startswith(_NEED_NO_WORKSPACE_HERE) for word in context.args):
        _require_workspace(Path.cwd())
    # -P keeps files in the workspace from being imported.
    command = [sys.executable, "-P", "-m", "snakemake", "--snakefile", str(SNAKEFILE)]
    if sys.platform == "win32":  # where execv ends this process at once, with status 0
        raise typer.Exit(_wait_for(command + context.args))
    # In this process's place, so that signals and the exit status are Snakemake's own.
    os.execv(sys.executable, command + context.args)


def _wait_for(command: list[str]) -> int:
    child = subprocess.Popen(command)
    while True:
        # Ctrl-C reaches Snakemake too, which stops its jobs and unlocks the workspace.
        with contextlib.suppress(KeyboardInterrupt):
            return child.wait()


def _require_workspace(here: Path) -> None:
    found = next((f for f in (here, *here.parents) if (f / "config" / "papers").is_dir()), None)
    if found is None:
        raise InputError(f"{here} has no config/papers/; `lifeaudit init DIR` makes a workspace")
    if found != here:
        raise InputError(f"run this at the top of the workspace: cd {shlex.quote(str(found))}")
