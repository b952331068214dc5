"""Rankings of families, and tests between nested fits."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from scipy import special

from lifeaudit.base.errors import InputError
from lifeaudit.data import LifeData, read
from lifeaudit.families import FAMILIES, Family, get_family
from lifeaudit.inference.fitting import Fit, fit


@dataclass(frozen=True)
class Ranked:
    """A family's place. Without an estimate, `error` says why and `delta_aic` is None."""

    family: str
    fit: Fit | None
    error: str | None
    delta_aic: float | None = None


class LikelihoodRatio(NamedTuple):
    statistic: float
    df: int
    p_value: float


def compare(
    data: Any,
    families: Iterable[str | Family] | None = None,
    *,
    location: bool = False,
    zero_inflated: bool = False,
) -> list[Ranked]:
    """Fit each family (by default every built-in one) and rank them by AIC, best first."""
    data = data if isinstance(data, LifeData) else read(data)
    if isinstance(families, str | Family):
        families = [families]
    scored, failed = [], []
    for family in [get_family(each) for each in (FAMILIES if families is None else families)]:
        try:
            result = fit(data, family, location=location, zero_inflated=zero_inflated)
        except (ValueError, ArithmeticError) as error:
            failed.append(Ranked(family.name, None, str(error)))
            continue
        if result.aic is None:
            failed.append(Ranked(family.name, result, " ".join(result.notes)))
        else:
            scored.append((result.aic, Ranked(family.name, result, None)))
    scored.sort(key=lambda pair: pair[0])
    return [replace(entry, delta_aic=aic - scored[0][0]) for aic, entry in scored] + failed


def likelihood_ratio(smaller: Fit, larger: Fit) -> LikelihoodRatio:
    """The chi-squared test of a model within a larger one. That they nest is the caller's word."""
    if not (smaller.best and larger.best and smaller.by_likelihood and larger.by_likelihood):
        raise InputError("a likelihood-ratio test needs two maximum-likelihood estimates")
    if smaller.n != larger.n or set(smaller.data.time) != set(larger.data.time):
        raise InputError("a likelihood-ratio test needs two fits to the same data")
    df = len(larger.free) - len(smaller.free)
    if df < 1:
        raise InputError("in a likelihood-ratio test the second fit must have more free parameters")
    statistic = 2 * (larger.best.loglik - smaller.best.loglik)
    if statistic < -1e-6:
        raise InputError(
            f"the {larger.model.label} fit has the lower likelihood, so it does not contain the "
            f"{smaller.model.label} fit"
        )
    statistic = max(statistic, 0.0)
    return LikelihoodRatio(statistic, df, float(special.chdtrc(df, statistic)))
