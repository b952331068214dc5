"""The sections of a paper file that say what to compute: data, families, fits, simulations."""

from collections.abc import Callable
from math import prod
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, create_model, model_validator

from lifeaudit.base import limits
from lifeaudit.data.vocabulary import ROLES
from lifeaudit.inference.censoring import STOPPING_RULES, StoppingRule
from lifeaudit.inference.estimators import ESTIMATORS, Estimator
from lifeaudit.paper.setup.fields import (
    ONE_OR_MORE,
    Bounds,
    Expression,
    FilePart,
    Grid,
    Real,
    Symbol,
    Text,
)


def _pasted(given: Any) -> Any:
    """A YAML list of times is the same as the pasted list."""
    if isinstance(given, list) and all(isinstance(item, str) for item in given):
        for position, item in enumerate(given):
            if position and len(item) >= 3 and item.startswith("0") and item[:3].isdigit():
                raise ValueError(
                    f"{item} starts with a zero, so the comma before it may split a number; "
                    "write no commas inside numbers, and no zeros before them"
                )
        return "\n".join(given)
    return given


class StandIn(FilePart):
    """A seeded synthetic sample that shows the method where the real data are missing."""

    model: Expression = Field(alias="from")
    """The distribution to draw from, such as weibull(shape=2, scale=10)."""
    n: int = Field(ge=1, le=limits.SAMPLE_SIZE)


class Stoppable(FilePart):
    """A data set or a simulation, which has a key for each censoring scheme's stopping rule."""

    def stopping(self) -> list[tuple[StoppingRule, Any]]:
        return [(rule, value) for rule in STOPPING_RULES if (value := getattr(self, rule.key))]


def _stoppable(kind: Callable[[StoppingRule], Any]) -> type[Stoppable]:
    keys: dict[str, Any] = {
        rule.key: (kind(rule) | None, Field(None, description=rule.description))
        for rule in STOPPING_RULES
    }
    return create_model("Stoppable", __base__=Stoppable, **keys)


class DataSpec(_stoppable(lambda rule: Annotated[rule.kind, Field(gt=0)])):  # type: ignore[misc]
    file: str | None = None
    """A data file, beside the paper file or in data/."""
    values: Annotated[
        str | None, BeforeValidator(_pasted, json_schema_input_type=str | list[float | str])
    ] = None
    """The times themselves, as a pasted list; 35+ is a suspension."""
    of: Symbol | None = None
    """A data set above, of which this is a group or a censored copy."""
    unpublished: bool = False
    """The paper does not give these data. A file or values, once added, take over."""
    stand_in: StandIn | None = None
    group: Text | None = None
    unit: Text | None = None
    columns: dict[Literal[ROLES], Text] = {}  # type: ignore[valid-type]
    states: dict[str, Text] = {}
    decimal: Literal[".", ","] | None = None
    encoding: str | None = None
    sheet: Text | None = None
    hidden: Literal["read", "skip"] | None = None
    """What to do with a workbook's hidden or filtered rows and its hidden columns."""
    label: Text | None = None
    source: Text = ""
    """Where the data come from, for the report's provenance."""

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        if self.file or self.values or self.of or not self.unpublished:
            self.require_one("file", "values", "of")
        if self.stand_in and not self.unpublished:
            raise ValueError("a stand_in is only for data marked unpublished: true")
        return self


class FamilySpec(FilePart):
    cdf: Expression | None = None
    """A distribution function in x."""
    parameters: dict[Symbol, Literal["positive", "real"] | Bounds] = {}
    support: tuple[Expression, Expression] | None = None
    """The first and the last possible time, such as [0, 1] or [mu, .inf], if they are unusual."""
    like: str | None = None
    """A built-in family, which the paper writes in its own notation."""
    notation: dict[Symbol, Expression] = {}
    """The paper's symbols in terms of the family's parameters, such as {rate: 1/scale}."""
    location: bool = False
    zero_inflated: bool = False
    label: Text | None = None

    @model_validator(mode="after")
    def _one_definition(self) -> Self:
        self.require_one("cdf", "like")
        if self.like and self.parameters:
            raise ValueError("parameters go with a cdf; rename a built-in's with notation")
        if self.like and self.support:
            raise ValueError("a support goes with a cdf; a built-in family has its own")
        return self


class FitSpec(FilePart):
    data: str
    family: str
    location: bool = False
    zero_inflated: bool = False
    method: Literal[*ESTIMATORS] = "mle"  # type: ignore[valid-type]
    ranks: Literal["exact", "benard"] = "exact"
    fixed: dict[Symbol, Real] = {}
    """Parameters held at a value, by the family's own names."""
    bounds: dict[Symbol, Bounds] = {}
    """Ranges for parameters, by the family's own names."""
    information: Literal["observed", "expected"] | None = None
    """Which information the paper's standard errors use, if it says; otherwise both are tried."""
    intervals: Literal["wald", "log-wald", "profile"] | None = None
    """How the paper's confidence intervals are made, if it says; otherwise each is tried."""
    label: Text | None = None

    @property
    def estimator(self) -> Estimator:
        return ESTIMATORS[self.method]


class SimulationSpec(_stoppable(lambda rule: Expression)):  # type: ignore[misc]
    """Draw samples from a stated distribution and estimate its parameters from each."""

    model: Expression = Field(alias="from")
    n: Expression
    each: Grid = {}
    """Values of variables in from and n; every combination is simulated."""
    known: Annotated[list[Symbol], ONE_OR_MORE] = []
    """Parameters held at their true values, by the family's own names."""
    repeats: int | None = Field(None, ge=1, le=limits.REPLICATES)
    """How many replicates the paper averaged, if it prints means over them."""
    label: Text | None = None

    @model_validator(mode="after")
    def _few_settings(self) -> Self:
        if prod(map(len, self.each.values())) > limits.SETTINGS:
            raise ValueError(f"each gives more than {limits.SETTINGS} combinations")
        return self


class Computing(FilePart):
    data: dict[Symbol, DataSpec] = {}
    families: dict[Symbol, FamilySpec] = {}
    fits: dict[Symbol, FitSpec] = {}
    simulations: dict[Symbol, SimulationSpec] = {}
