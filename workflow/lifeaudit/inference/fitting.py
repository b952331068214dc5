"""`fit`: check the request, then estimate."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from lifeaudit.base.errors import InputError, did_you_mean, excerpt
from lifeaudit.data import LifeData, read
from lifeaudit.families import Family, get_family
from lifeaudit.inference.estimate import estimate
from lifeaudit.inference.nonparametric import check_ranks
from lifeaudit.inference.regression import regress
from lifeaudit.inference.result import Fit
from lifeaudit.inference.sample import Sample
from lifeaudit.inference.spec import Spec

METHODS = ("mle", "rry", "rrx")


def fit(
    data: Any,
    family: str | Family,
    *,
    location: bool = False,
    zero_inflated: bool = False,
    method: str = "mle",
    ranks: str = "exact",
    fixed: Mapping[str, float] | None = None,
    bounds: Mapping[str, tuple[float, float]] | None = None,
) -> Fit:
    """Fit a family to anything that `read` takes. Check the result's `status` before using it.

    `fixed` holds parameters at given values, and `bounds` keeps them in closed ranges.
    """
    model = get_family(family, location=location, zero_inflated=zero_inflated)
    if method not in METHODS:
        raise InputError(f"unknown method {excerpt(method)}{did_you_mean(str(method), METHODS)}")
    check_ranks(ranks)
    spec = checked_spec(model, fixed, bounds)
    data = data if isinstance(data, LifeData) else read(data)
    sample = Sample.of(data, model.has_zero_mass)
    _check_support(data, sample, spec)
    found = estimate(sample, spec) if method == "mle" else regress(data, spec, method, ranks)
    return Fit.of(found, data, spec, method, ranks)


def checked_spec(
    model: Family,
    fixed: Mapping[str, float] | None,
    bounds: Mapping[str, tuple[float, float]] | None = None,
) -> Spec:
    parameters = dict(zip(model.names, model.parameters, strict=True))
    for name in (*(fixed or ()), *(bounds or ())):
        if name not in parameters:
            hint = did_you_mean(str(name), parameters)
            raise InputError(f"{model.name} has no parameter {excerpt(name)}{hint}")
    try:
        values = {name: float(value) for name, value in (fixed or {}).items()}
        ranges = {name: (float(low), float(high)) for name, (low, high) in (bounds or {}).items()}
    except (TypeError, ValueError):
        raise InputError("a fixed value is a number, and bounds are a pair of numbers") from None
    spec = Spec(model, values, ranges)
    for name, value in values.items():
        low, high = parameters[name].low, parameters[name].high
        is_no_mass = model.has_zero_mass and name == "zero_mass" and value == 0
        if not (low < value < high or is_no_mass):
            raise InputError(
                f"{name} cannot be fixed at {value:g}; its range is {low:g} to {high:g}"
            )
        if name in ranges:
            raise InputError(f"{name} is both fixed and bounded; choose one")
    for name, (low, high) in ranges.items():
        if not (low < high and spec.range(name)[0] < spec.range(name)[1]):
            raise InputError(
                f"the bounds {low:g} to {high:g} leave no room for {name}, whose range is "
                f"{parameters[name].low:g} to {parameters[name].high:g}"
            )
    return spec


def _check_support(data: LifeData, sample: Sample, spec: Spec) -> None:
    """Refuse failures that no allowed parameters could explain."""
    model = spec.model
    if model.has_zero_mass and spec.fixed.get("zero_mass") == 0 and data.zeros:
        raise InputError(f"{data.source}: zero_mass is fixed at 0, but units failed at time zero")
    lowest = spec.fixed.get("location", spec.range("location")[0]) if model.has_location else 0.0
    first = float(sample.earliest("exact", "left", "interval")[0])
    if first > lowest:
        return
    if first == 0 == lowest:
        raise InputError(
            f"{data.source}: {data.zeros} of the {data.n} units failed at time zero, which a "
            f"continuous {model.label} distribution does not allow; fit the zero-inflated model "
            "(--zero-inflated, or zero_inflated: true), or record them as failed before the "
            "first inspection (state L)"
        )
    if first == lowest and "location" in spec.fixed:
        # At the location itself a density is 0 or infinite, unless it starts as an exponential's.
        with np.errstate(all="ignore"):
            at_location = model.base.logpdf(0.0, *(1.37 for _ in model.base.names))
        if np.isfinite(at_location) and sample.earliest("left", "interval")[0] > first:
            return
    raise InputError(
        f"{data.source}: the location must be before the first failure ({first:g}), "
        f"but it is held at {lowest:g}{'' if 'location' in spec.fixed else ' or above'}"
    )
