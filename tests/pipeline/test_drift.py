"""What counts as drift, and the accounts of it."""

import math
from xml.etree import ElementTree

import pytest

from lifeaudit.base.errors import InputError
from lifeaudit.computing.settings import Settings
from lifeaudit.judging.outcome import Claim, Outcome
from lifeaudit.pipeline.drift import Accepted, accepted_text, changes, read_accepted
from lifeaudit.pipeline.verification import accept, verify


def claim(computed, id="a", verdict="reproduced", noise=0.0):
    words = dict.fromkeys(("where", "label", "published", "explanation"), "")
    return Claim(id=id, kind="number", verdict=verdict, computed=computed, noise=noise, **words)


def outcome(*claims):
    empty = {name: [] for name in ("tables", "findings", "reviews", "outline", "data")}
    words = dict.fromkeys(("id", "title", "citation", "note"), "p")
    return Outcome(
        claims=list(claims),
        conclusion_fits={},
        simulation_notes=[],
        settings=Settings(),
        **empty,
        **words,
    )


def judged(root, paper, *claims):
    path = root / "results" / paper / "stages/outcome.json"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(outcome(*claims).model_dump_json())


@pytest.mark.parametrize(
    ("old", "new", "noise", "moved"),
    [
        (1.0, 1.0 + 1e-13, 0, False),
        (1.0, 1.0 + 1e-9, 0, True),
        (1.0, 1.009, 0.01, False),
        (1.0, 0.989, 0.01, True),
        (1e-30, 2e-30, 0, True),
        (1.0, 2.0, math.inf, True),
        (1.0, 2.0, math.nan, True),
        (None, None, 0, False),
        (None, 0.0, 1, True),
        (1.0, None, 1, True),
        (math.inf, math.inf, 0, False),
        (math.inf, -math.inf, 0, True),
        (math.nan, math.nan, 0, False),
        (1.0, math.nan, 1, True),
    ],
)
def test_a_value_may_move_by_its_noise(old, new, noise, moved):
    found = changes(outcome(claim(new, noise=noise)), {"a": Accepted("reproduced", old)})
    assert [change.what for change in found] == ["value"] * moved


def test_verdicts_and_claims_that_come_or_go_are_drift():
    now = outcome(claim(1, "kept"), claim(1, "turned", "differs"), claim(1, "added"))
    accepted = dict.fromkeys(("kept", "turned", "dropped"), Accepted("reproduced", 1))
    found = {change.claim: change.what for change in changes(now, accepted)}
    assert found == {"turned": "verdict", "added": "new", "dropped": "gone"}


def test_what_was_accepted_verifies(tmp_path):
    values = [math.pi * 10.0**power for power in range(-300, 300, 7)]
    values += [-1 / 3, -1e-7, 0.0, None, math.inf, -math.inf, math.nan]
    now = outcome(*(claim(value, f"c{number}") for number, value in enumerate(values)))
    path = tmp_path / "p.csv"
    path.write_text(accepted_text(now, {}))
    assert changes(now, read_accepted(path)) == []


def test_accepting_again_rewrites_only_the_lines_that_moved():
    before = dict.fromkeys("ab", Accepted("reproduced", 1.5))
    now = outcome(claim(1.5000001, "a", noise=1e-5), claim(1.6, "b", noise=1e-5))
    assert accepted_text(now, before).splitlines()[1:] == ["a,reproduced,1.5", "b,reproduced,1.6"]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("", "line 1: the header"),
        ("id,verdict,computed\na,fine,1\n", "line 2: 'fine' is not a verdict"),
        ("id,verdict,computed\na,differs,one\n", "line 2: 'one' is not a number"),
        ("id,verdict,computed\n<<<<<<< HEAD\n", "line 2: a row has"),
        ("id,verdict,computed\na,differs,1\na,differs,2\n", "line 3: the claim 'a' is listed"),
    ],
)
def test_a_damaged_accepted_file_is_named_with_its_line(tmp_path, rows, cause):
    path = tmp_path / "p.csv"
    path.write_text(rows)
    with pytest.raises(InputError, match=f"p.csv, {cause}"):
        read_accepted(path)


def test_papers_that_come_or_go_are_drift_until_accepted(tmp_path):
    judged(tmp_path, "old", claim(1))
    accept(tmp_path, ["old"])
    (tmp_path / "config/accepted/notes.csv").write_text("the user's own\n")
    judged(tmp_path, "new", claim(1))
    with pytest.raises(InputError, match=r"(?s)new.csv: .*no accepted.*old.csv: .*no paper file"):
        verify(tmp_path, ["new"])
    accept(tmp_path, ["new"])
    verify(tmp_path, ["new"])
    left = {path.name for path in (tmp_path / "config/accepted").iterdir()}
    assert left == {"new.csv", "notes.csv"}


def test_an_empty_workspace_does_not_pass(tmp_path):
    with pytest.raises(InputError, match="nothing can be verified"):
        verify(tmp_path, [])


def test_markup_in_an_accepted_file_stays_text(tmp_path):
    judged(tmp_path, "p")
    accept(tmp_path, ["p"])
    with (tmp_path / "config/accepted/p.csv").open("a") as file:
        file.write("<b>|\x1b,differs,1\n")
    with pytest.raises(InputError) as refusal:
        verify(tmp_path, ["p"])
    assert "\x1b" not in str(refusal.value)
    assert r"| \<b\>\|" in (tmp_path / "reports/verify.md").read_text()
    case = ElementTree.parse(tmp_path / "reports/verify.xml").find(".//testcase[failure]")
    assert case.get("name").startswith("<b>|")
