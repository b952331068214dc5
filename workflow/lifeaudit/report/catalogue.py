"""The list of a paper's figure files, `figures.json`."""

from pathlib import Path
from typing import Literal

from pydantic import TypeAdapter

from lifeaudit.base.files import write_atomically
from lifeaudit.judging.outcome import Record

FILE_NAME = "figures.json"


class PanelBox(Record):
    """Where a panel lies in its file, in points, so that a narrow page can stack the panels."""

    left: float
    top: float
    width: float
    height: float
    description: str


class FigureFile(Record):
    id: str
    role: Literal["paper", "fit", "sampling"]
    where: str  # the paper's label for the place, or the fit's label
    caption: str
    file: str | None = None  # None if it could not be drawn
    problem: str | None = None
    fit: str | None = None
    added: bool = False
    synthetic: bool = False
    width: float = 0
    height: float = 0
    panels: tuple[PanelBox, ...] = ()


def write_catalogue(folder: Path, figures: list[FigureFile]) -> None:
    text = TypeAdapter(list[FigureFile]).dump_json(figures, indent=1)
    write_atomically(folder / FILE_NAME, text + b"\n")


def read_catalogue(folder: Path) -> list[FigureFile]:
    return TypeAdapter(list[FigureFile]).validate_json((folder / FILE_NAME).read_bytes())
