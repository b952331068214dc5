"""The profile likelihood of one parameter, with its peaks and the published estimate marked."""

import math

import numpy as np

from lifeaudit.auditing.printed import show
from lifeaudit.inference import Fit
from lifeaudit.report.charts.axes import linear_axis, log_axis, signed_log_axis
from lifeaudit.report.charts.chart import (
    BLUE,
    DASHED,
    DOTTED,
    GREY,
    PALE,
    VERMILION,
    Axis,
    Chart,
    Floats,
    Mark,
)

_POINTS = 21
_DROP_95 = 1.9207  # half the 95% point of chi-squared on one degree of freedom


@np.errstate(all="ignore")
def profile_chart(
    fit: Fit, name: str, symbol: str, published: float | None, printed: str, synthetic: bool
) -> Chart:
    assert fit.params is not None and fit.loglik is not None
    estimate, best = fit.params[name], fit.loglik
    others = [p for p in fit.peaks if not math.isclose(p.params[name], estimate, rel_tol=1e-3)]
    marked = [estimate, *(peak.params[name] for peak in others)]
    edge = _edge(fit, name)
    across, values = _grid(fit, name, symbol, marked, published, edge)
    values, heights = map(np.asarray, fit.profile(name, values.tolist()))
    heights = np.where(np.isfinite(heights), heights, np.nan)

    top = float(np.nanmax(np.r_[heights, best]))
    needed = [best - 2 * _DROP_95, *(peak.loglik for peak in others)]
    if published is not None and values[0] <= published <= values[-1]:
        needed.append(float(np.interp(published, values, heights)))
    depth = top - float(np.nanmin(needed))
    lowest = float(np.nanmin(np.r_[heights, best - 1.2 * _DROP_95]))
    bottom = max(lowest, top - 1.4 * depth)
    upward = linear_axis("Profile log-likelihood", bottom, top + (top - bottom) / 12)

    marks = [Mark("line", values, np.maximum(heights, bottom - 9 * depth), "", BLUE)]
    word = {"local": "Local maximum", "boundary": "Maximum, on the edge"}.get(fit.status, "Maximum")
    marks.append(Mark("points", [estimate], [best], f"{word}: {show(estimate)}", BLUE, filled=True))
    for peak in others[:2]:
        label = f"Other peak: {show(peak.params[name])}"
        marks.append(Mark("points", [peak.params[name]], [peak.loglik], label, BLUE, (), "D", True))
    if published is not None:
        marks.append(Mark("rule", [published], (), f"Published: {printed}", VERMILION, DASHED))
    if edge < across.high:
        marks.append(Mark("band", [edge, across.high], (), "Likelihood is zero", PALE))
    if fit.status == "maximum":
        level = [best - _DROP_95] * 2
        marks.append(Mark("line", [across.low, across.high], level, "95% limit", GREY, DOTTED))
    return Chart("", across, upward, marks, synthetic)


def _edge(fit: Fit, name: str) -> float:
    """The largest location under which every failure is still possible."""
    data = fit.data
    if name != "location" or not fit.model.has_location:
        return math.inf
    latest = np.where(data.state == "I", data.time_end, data.time)[data.state != "S"]
    return float(np.min(latest[latest > 0], initial=math.inf))


def _grid(
    fit: Fit, name: str, symbol: str, marked: list[float], published: float | None, edge: float
) -> tuple[Axis, Floats]:
    """An axis that takes in the peaks and the published value, and the few points to compute."""
    parameter = fit.model.parameters[fit.model.names.index(name)]
    floor, ceiling = fit.bounds.get(name, (parameter.low, parameter.high)) if fit.bounds else (
        parameter.low, parameter.high)  # fmt: skip
    estimate = marked[0]
    places = marked + ([] if published is None else [published])
    low, high = min(places), max(places)
    se = (fit.se or {}).get(name)
    if not se or not math.isfinite(se):
        se = (abs(estimate) or 1.0) / 4
        if edge < math.inf:
            se = min(se, float(np.ptp(fit.data.time)) / fit.data.n or se)
    if floor >= 0 and low > 0:
        factor = math.exp(min(3 * se / estimate, 2.5))
        start, end = min(estimate / factor, low / 1.2), max(estimate * factor, high * 1.1)
        if factor < 1.2:
            start, end = _padded(low, high, estimate, 3 * se)
    else:
        start, end = _padded(low, high, estimate, 3 * se)
    if edge < math.inf:
        end = max(high, min(end, edge))
        end += (end - start) / 10

    if start > 0 and floor >= 0 and end / start > 12:
        axis, values = log_axis(symbol, start, end), np.geomspace(start, end, _POINTS)
    elif len(marked) > 1 and max(-low, high) > 30 * max(min(map(abs, marked)), 1):
        start, end = min(8 * low, low / 8), max(8 * high, high / 8)
        axis = signed_log_axis(symbol, start, end)
        values = np.sinh(np.linspace(math.asinh(start), math.asinh(end), 2 * _POINTS))
    else:
        first, last = max(start, floor), min(end, ceiling, edge)
        axis = linear_axis(symbol, min(first, low), max(min(end, ceiling), high))
        values = np.linspace(first, last, _POINTS)
        if last == edge:
            values = np.r_[values[:-1], edge - (edge - first) * np.geomspace(0.02, 1e-9, 5)]
    # Points about the estimate keep its peak round where the axis is many errors wide.
    near = (
        estimate + se * np.array([-2, -1, -0.5, 0.5, 1, 2]) if axis.high - axis.low > 9 * se else []
    )
    values = np.unique(np.r_[values, near, marked])
    inside = (values > floor) & (values < min(ceiling, edge)) | (values == estimate)
    return axis, values[inside & (values >= axis.low) & (values <= axis.high)]


def _padded(low: float, high: float, estimate: float, reach: float) -> tuple[float, float]:
    margin = (high - low) / 8
    return min(estimate - reach, low - margin), max(estimate + reach, high + margin)
