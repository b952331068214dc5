"""What fitting and simulating are told."""

from lifeaudit.pipeline.ingest import ingest
from papers import QUICK, write_paper


def test_the_plan_does_not_depend_on_what_was_printed(tmp_path):
    def plan(published):
        paper = {
            "data": {"d": {"values": "3 5 9 14", "censor_after": 3}},
            "fits": {"m": {"data": "d", "family": "weibull"}},
            "claims": [{"id": "k", "where": "Text", "published": published, "compute": "m.shape"}],
        }
        return ingest(write_paper(tmp_path, paper), tmp_path, [], QUICK)

    assert plan("1.2345").model_dump_json() == plan("9.8765").model_dump_json()
    assert plan("1.2345").dataset("d").time.tolist() == [3, 5, 9, 9]
