"""One panel of a figure, as data: two axes and the marks between them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Transform = Callable[[Any], Any]

# Okabe and Ito's colours, without their yellow; a dash tells each curve apart in grey too.
BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY = COLOURS = (
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9",
)  # fmt: skip
INK, GREY, PALE = "#1c1c1c", "#6b6b6b", "#dcdfe3"
SOLID, DASHED, DOTTED = (), (4.0, 1.8), (1.0, 1.4)
_DASHES = (SOLID, DASHED, (5.0, 1.4, 1.0, 1.4), DOTTED, (8.0, 2.0), (3.0, 1.2, 1.0, 1.2, 1.0, 1.2))


@dataclass(frozen=True)
class Axis:
    label: str
    low: float
    high: float
    ticks: list[tuple[float, str]]
    scale: Literal["linear", "log"] | tuple[Transform, Transform] = "linear"


@dataclass(frozen=True)
class Mark:
    """For bars `x` holds the edges; for a rule, its one place; for a band, its two ends."""

    shape: Literal["line", "steps", "points", "ticks", "bars", "rule", "band"]
    x: ArrayLike
    y: ArrayLike = ()
    label: str = ""
    colour: str = INK
    dash: tuple[float, ...] = SOLID
    marker: str = "o"
    filled: bool = False


@dataclass(frozen=True)
class Chart:
    title: str
    x: Axis
    y: Axis
    marks: list[Mark]
    synthetic: bool = False
    grid: bool = False
    notes: list[str] = field(default_factory=list)  # what the panel leaves out

    def describe(self) -> str:
        """The panel in words, for a reader who cannot see it."""
        shown = "; ".join(mark.label for mark in self.marks if mark.label)
        parts = [self.title, f"{self.y.label} against {self.x.label}", shown, *self.notes]
        return ". ".join(filter(None, ["Synthetic data" * self.synthetic, *parts]))


def pen(position: int) -> tuple[str, tuple[float, ...]]:
    """The colour and dash of a panel's curve."""
    lap, place = divmod(position, len(COLOURS))
    return COLOURS[place], _DASHES[(place + 3 * lap) % len(_DASHES)]
