"""A workspace: a folder with config/config.yaml, config/papers/ and data/."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from lifeaudit.base.errors import InputError
from lifeaudit.base.files import composed
from lifeaudit.pipeline.config import Config, read_config, validate_config

CONFIG_FILE = Path("config/config.yaml")
PAPERS = Path("config/papers")
ACCEPTED = Path("config/accepted")

# What survives as a wildcard, in a cluster's command line and in a link.
_WORKFLOW_ID = re.compile(r"\w([\w .+-]{0,78}[\w+-])?")


def is_workspace(folder: Path) -> bool:
    return (folder / CONFIG_FILE).is_file() and (folder / PAPERS).is_dir()


def paper_id(path: Path) -> str:
    """A paper file's name without its ending, which names everything written for it."""
    if path.stem.casefold() == "index":
        raise InputError(f"{path}: reports/index.html is the list of papers; rename this file")
    if path.stem.startswith("."):
        raise InputError(f"{path}: a paper file's name may not begin with a dot; rename it")
    return path.stem


@dataclass(frozen=True)
class Workspace:
    root: Path
    config: Config

    @property
    def allowed(self) -> list[Path]:
        return [self.root / Path(folder).expanduser() for folder in self.config.allow_data]

    @property
    def papers(self) -> dict[str, Path]:
        """The paper files by id."""
        return self._listing[0]

    @property
    def refused(self) -> dict[str, str]:
        """By file name, why a paper file cannot join the workflow."""
        return self._listing[1]

    @cached_property
    def _listing(self) -> tuple[dict[str, Path], dict[str, str]]:
        folder = self.root / PAPERS
        if not folder.is_dir():
            raise InputError(f"there is no folder {folder}; `lifeaudit init DIR` makes a workspace")
        # Hidden files are editors' locks and the like.
        files = [path for path in folder.glob("[!.]*") if path.suffix.lower() in (".yaml", ".yml")]
        uses = Counter(composed(path.stem).casefold() for path in files)
        papers, refused = {}, {}
        for path in sorted(files, key=lambda path: (path.stem, path.suffix)):
            try:
                papers[_workflow_id(path, uses[composed(path.stem).casefold()])] = path
            except InputError as error:
                refused[path.name] = str(error)
        return papers, refused


def open_workspace(root: Path, given: Mapping[str, Any]) -> Workspace:
    """Settings that are `given` take the place of those in the config file."""
    path = root / CONFIG_FILE
    values = read_config(path).model_dump() if path.exists() else {}
    return Workspace(root, validate_config(values | dict(given), "the settings given"))


def _workflow_id(path: Path, uses: int) -> str:
    letters = "".join(c for c in path.stem if not unicodedata.category(c).startswith("M"))
    if not _WORKFLOW_ID.fullmatch(letters):
        raise InputError(
            f"{path}: rename this file; a paper's id has at most 80 letters, digits, spaces and "
            "signs from _.+-, begins with a letter or a digit, and does not end in a space or a dot"
        )
    if uses > 1:
        raise InputError(f"{path}: another paper file has the same id; rename or remove one")
    if not path.is_file():
        raise InputError(f"{path}: this is a folder or a broken link, not a paper file")
    return paper_id(path)
