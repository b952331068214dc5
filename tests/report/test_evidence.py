"""The figures that show a verdict, against closed forms."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import lifeaudit
from lifeaudit.judging.outcome import EstimateRow, Review, Sampling
from lifeaudit.paper.setup.notation import Notation
from lifeaudit.report.evidence import fit_evidence, sampling_evidence
from report.made_up import claim

TIMES = np.array([12.0, 25, 31, 47, 58, 66, 79, 93, 108, 131, 164, 210])


def charts(fit, published, notation=None, estimates=()):
    empty = {"warnings": [], "tests": [], "ranking": [], "loglik": None, "synthetic": False}
    named = {"fit": "m", "label": "m", "data": "d", "status": fit.status}
    review = Review(**named, **empty, estimates=list(estimates), published=published)
    return fit_evidence(fit, review, Notation(fit.model, notation or {}, "m"))[0]


def mark(chart, start):
    return next(mark for mark in chart.marks if mark.label.startswith(start))


def test_the_published_curve_and_the_profile_are_in_the_papers_notation():
    printed = EstimateRow(symbol="θ", value=85.3, se=None, published="200.0")
    fit = lifeaudit.fit(TIMES, "exponential")
    cdf, _, profile = charts(fit, {"rate": 1 / 200}, {"theta": "1/rate"}, [printed])
    curve = mark(cdf, "Published")
    assert_allclose(curve.y, 1 - np.exp(-curve.x / 200))
    theta, height = profile.marks[0].x, profile.marks[0].y
    assert_allclose(height, -12 * np.log(theta) - TIMES.sum() / theta, atol=0.03)
    assert profile.x.label == "θ" and profile.x.low < 85 and profile.x.high > 200
    assert mark(profile, "Maximum").x == pytest.approx([TIMES.mean()])
    assert mark(profile, "Published: 200.0").x == pytest.approx([200])


def test_a_published_location_beyond_the_first_failure_lies_where_the_likelihood_is_zero():
    fit = lifeaudit.fit(TIMES, "exponential", location=True)
    *_, rate, location = charts(fit, {"rate": 0.01, "location": 20})
    start, end = mark(location, "Likelihood is zero").x
    assert start == 12 < mark(location, "Published").x[0] < end
    assert mark(location, "Maximum").label == "Maximum, on the edge: 12"
    assert "edge" not in mark(rate, "Maximum").label


def test_of_many_simulated_results_one_that_differs_is_drawn_and_in_view():
    spread = {"edges": [0, 1, 2], "heights": [0.5, 0.5], "low": 0.01, "high": 1.99}
    claims = [claim(f"c{k}", sampling=Sampling(**spread, published=1)) for k in range(9)]
    claims.append(claim("far", "differs", sampling=Sampling(**spread, published=7)))
    drawn, caption = sampling_evidence(claims)
    assert drawn[-1].x.label == "far" and drawn[-1].x.high > 7
    assert "6 of the 10" in caption and all(chart.synthetic for chart in drawn)
