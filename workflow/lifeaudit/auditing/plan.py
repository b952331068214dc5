"""All that fitting and simulating may know about a paper. It holds no published result."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

from lifeaudit.auditing.notation import Catalogue, Notation
from lifeaudit.auditing.paper.computing import Computing, SimulationSpec
from lifeaudit.auditing.paper.fields import Part
from lifeaudit.auditing.quantities.calculator import Calculator
from lifeaudit.auditing.settings import Settings
from lifeaudit.base import limits
from lifeaudit.base.errors import InputError, did_you_mean
from lifeaudit.base.syntax import parse
from lifeaudit.data import LifeData
from lifeaudit.families import Distribution


class Dataset(Part):
    record: dict[str, Any]
    origin: str
    checksum: str
    synthetic: bool = False

    @cached_property
    def life_data(self) -> LifeData:
        return LifeData.from_record(self.record)


@dataclass(frozen=True)
class Scenario:
    """One combination of a simulation's settings."""

    variables: dict[str, float]
    notation: Notation
    truth: Distribution
    n: int
    fixed: dict[str, float]
    censor_after: int | None


class Plan(Computing):
    paper: str
    settings: Settings
    tested: list[str]
    datasets: dict[str, Dataset]

    @cached_property
    def catalogue(self) -> Catalogue:
        return Catalogue(self.families)

    def dataset(self, name: str) -> LifeData | None:
        return self.datasets[name].life_data if name in self.datasets else None

    def notation(self, fit: str) -> Notation:
        spec = self.fits[fit]
        return self.catalogue.get(spec.family, spec.location, spec.zero_inflated)

    @cached_property
    def scenarios(self) -> dict[str, list[Scenario]]:
        return {name: scenarios(spec, self.catalogue) for name, spec in self.simulations.items()}


def combinations(grid: dict[str, list[float]]) -> list[dict[str, float]]:
    return [dict(zip(grid, values, strict=True)) for values in product(*grid.values())]


def scenarios(spec: SimulationSpec, catalogue: Catalogue) -> list[Scenario]:
    found = []
    for variables in combinations(spec.each):
        notation, truth = catalogue.stated(spec.model, variables)
        n = _count("n", spec.n, variables, limits.SAMPLE_SIZE)
        last = spec.censor_after and _count("censor_after", spec.censor_after, variables, n)
        for name in spec.known:
            if name not in truth.params:
                hint = did_you_mean(name, truth.params)
                raise InputError(f"known names '{name}', which is not a parameter{hint}")
        fixed = {name: truth.params[name] for name in spec.known}
        if len(fixed) == len(truth.params):
            raise InputError("every parameter is known, so there is nothing to estimate")
        found.append(Scenario(variables, notation, truth, n, fixed, last or None))
    return found


def _count(key: str, text: str, variables: dict[str, float], most: int) -> int:
    value = float(Calculator(variables).number(parse(text)))
    if not (1 <= value <= most and abs(value - round(value)) < 1e-9):
        raise InputError(f"{key} must be a whole number from 1 to {most:,}, not {value:g}")
    return round(value)
