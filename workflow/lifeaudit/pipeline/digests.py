"""Fingerprints of all that a job depends on besides its input files.

The rules hold them as params, so Snakemake reruns a job just when one changes. They are taken at
every start of the workflow, and must bear any paper file: a job reports what is wrong with it.
"""

import hashlib
import json
import platform
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

from lifeaudit.base import limits
from lifeaudit.base.errors import InputError
from lifeaudit.paper.computing_part import computing_part, data_files, locate
from lifeaudit.paper.source import load_source
from lifeaudit.pipeline.bundle import PACKAGE
from lifeaudit.pipeline.sources import source_files
from lifeaudit.pipeline.workspace import Workspace

_NUMERICAL = ("numpy", "scipy")
_LIBRARIES = {
    "computing": _NUMERICAL,
    "judging": _NUMERICAL,
    "drawing": (*_NUMERICAL, "matplotlib"),
    "pages": (*_NUMERICAL, "matplotlib", "jinja2", "lifeaudit"),
}


@cache
def code_digest(kind: str) -> str:
    """The package's sources and the libraries behind one kind of work."""
    versions = [platform.python_version(), *map(_version, _LIBRARIES[kind])]
    return _digest([*versions, *map(_source, source_files(kind))])


def computing_digest(paper: Path, workspace: Workspace) -> str:
    """What a paper's fits and simulations depend on: nothing that the paper printed."""
    try:
        tree = load_source(paper).tree
    except InputError:
        return "unreadable"
    data = []
    for file in data_files(tree).values():
        try:
            data.append(file_digest(locate(file, paper, workspace.root, workspace.allowed)))
        except InputError:
            data.append("missing")
    return _digest([json.dumps(computing_part(tree)), *data])


def formula_fits(paper: Path) -> int:
    """How many of a paper's fits are of its own formulas, which are the slow ones."""
    try:
        part = computing_part(load_source(paper).tree)
    except InputError:
        return 0
    formulas = [name for name, family in part["families"].items() if family.get("cdf")]
    return sum(fit.get("family") in formulas for fit in part["fits"].values())


def file_digest(path: Path) -> str:
    try:
        if path.stat().st_size > limits.DATA_FILE_BYTES:
            return "too large"
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()[:16]
    except OSError:
        return "unreadable"


def _digest(parts: Iterable[str]) -> str:
    return hashlib.sha256(json.dumps(list(parts)).encode()).hexdigest()[:16]


@cache
def _version(library: str) -> str:
    try:
        return version(library)
    except ImportError:
        return "not installed"


@cache
def _source(name: str) -> str:
    return f"{name} {file_digest(PACKAGE / name)}"
