"""What is computed, and on how many cores."""

from lifeaudit.base import work
from lifeaudit.computing.fitting import run_fits
from lifeaudit.computing.settings import Settings
from lifeaudit.computing.simulating import run_simulations
from lifeaudit.pipeline.ingest import ingest
from papers import CHECKOUT, write_paper

PAPER = {
    "data": {"d": {"values": "12 25 31 47 58 66 79 93 108 131 164 210"}},
    "families": {"ee": {"cdf": "(1 - exp(-r*x))^a"}, "burr": {"cdf": "1 - (1 + (x/s)^c)^(-k)"}},
    "fits": {name: {"data": "d", "family": name} for name in ("weibull", "ee", "burr")},
    "conclusions": [
        {"id": "fits", "where": "Text", "says": "It fits.", "fits": "weibull"},
        {"id": "best", "where": "Text", "says": "It is best.", "best": "ee", "than": "burr"},
    ],
}


def test_a_bootstrap_goes_only_where_it_is_needed_and_stops_once_settled(tmp_path):
    plan = ingest(write_paper(tmp_path, PAPER), CHECKOUT, [], Settings())
    drawn = run_simulations(plan, run_fits(plan))
    assert {name.split(".")[1] for name in drawn} == {"weibull"}
    assert {len(values) for values in drawn.values()} == {299}


def test_more_cores_change_no_result(tmp_path, monkeypatch):
    monkeypatch.setattr(work, "_WORTH_SHARING", -1)
    plan, steps = ingest(write_paper(tmp_path, PAPER), CHECKOUT, [], Settings()), []
    assert run_fits(plan, lambda *step: steps.append(step), cores=2) == run_fits(plan)
    assert steps == [("fitting", done, 3) for done in range(4)]
