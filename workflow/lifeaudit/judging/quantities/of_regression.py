"""The points and the line of a rank regression, as a worked example tabulates them."""

from typing import Any

import numpy as np

from lifeaudit.families import ProbabilityPaper
from lifeaudit.formulas.calculator import Uncomputable
from lifeaudit.inference import plotting_positions
from lifeaudit.judging.quantities.context import Context
from lifeaudit.judging.quantities.of_data import point
from lifeaudit.judging.quantities.subjects import FitName
from lifeaudit.paper.vocabulary import Quantity


def _paper(context: Context, subject: FitName) -> ProbabilityPaper:
    fit = context.fit(subject.name)
    if not fit.estimator.slope or fit.model.base.probability_paper is None:
        raise Uncomputable("only a rank regression on probability paper has points and a line")
    return fit.model.base.probability_paper


def _is_linear_in_time(paper: ProbabilityPaper) -> bool:
    return bool(paper.x(2.0) == 2.0)


def _points(context: Context, subject: FitName) -> Any:
    fit = context.fit(subject.name)
    return plotting_positions(fit.data, fit.ranks)


def _x(context: Context, subject: FitName, i: float) -> float:
    paper, fit = _paper(context, subject), context.fit(subject.name)
    # On linear paper the location is the line's intercept; on log paper it shifts the times.
    shift = 0.0 if _is_linear_in_time(paper) else (fit.params or {}).get("location", 0.0)
    return float(paper.x(point(_points(context, subject).time, i) - shift))


def _line(context: Context, subject: FitName) -> tuple[float, float]:
    """The intercept and the slope of y against x."""
    paper, fit = _paper(context, subject), context.fit(subject.name)
    if fit.fixed or fit.bounds or fit.model.has_zero_mass:
        raise Uncomputable("the line is given only for a regression with every parameter free")
    rows = range(1, len(_points(context, subject).time) + 1)
    x, y = (np.array([context.ask(subject.name, axis, i) for i in rows]) for axis in "xy")
    through_origin = _is_linear_in_time(paper) and not fit.model.has_location
    x_mean, y_mean = (0.0, 0.0) if through_origin else (x.mean(), y.mean())
    assert fit.estimator.slope is not None
    slope = fit.estimator.slope(x - x_mean, y - y_mean)
    if context.is_given(subject.name, "slope"):
        slope = context.ask(subject.name, "slope")
    return float(y_mean - slope * x_mean), float(slope)


def from_given_line(context: Context, subject: FitName) -> dict[str, float] | None:
    """The parameters that follow from a printed line, if one is given."""
    if not any(context.is_given(subject.name, part) for part in ("intercept", "slope")):
        return None
    paper, fit = _paper(context, subject), context.fit(subject.name)
    intercept, slope = (context.ask(subject.name, part) for part in ("intercept", "slope"))
    params = dict(fit.params or {})
    params.update(zip(fit.model.base.names, paper.params(intercept, slope), strict=True))
    if fit.model.has_location and _is_linear_in_time(paper):
        params["location"] = -intercept / slope
    return params


QUANTITIES = {
    "position": Quantity("median rank", lambda e, m, i: point(_points(e, m).probability, i), 1),
    "x": Quantity("abscissa", _x, 1),
    "y": Quantity("ordinate", lambda e, m, i: _paper(e, m).y(e.ask(m.name, "position", i)), 1),
    "intercept": Quantity("intercept", lambda e, m: _line(e, m)[0]),
    "slope": Quantity("slope", lambda e, m: _line(e, m)[1]),
}
