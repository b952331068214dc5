"""The parameters and the data on which a quantity is computed."""

from dataclasses import dataclass, field
from typing import Any

from lifeaudit.data import LifeData


@dataclass(frozen=True, eq=False)
class Basis:
    """What takes the place of our own, by the name of a fit or of a data set."""

    points: dict[str, dict[str, float]] = field(default_factory=dict)
    data: dict[str, LifeData] = field(default_factory=dict)
    remembered: dict[tuple[Any, ...], Any] = field(default_factory=dict)
