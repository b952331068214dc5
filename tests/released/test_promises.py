"""What was written against a release, or stored with it, works in this version."""

import csv
import json
import re
import shutil
from pathlib import Path

import pytest

import lifeaudit
from interface import interface
from lifeaudit.pipeline.config import read_config
from lifeaudit.pipeline.drift import changes, read_accepted
from papers import outcome_of

RELEASES = sorted(Path(__file__).parent.glob("[0-9]*"))


def stored(pattern):
    paths = [path for release in RELEASES for path in sorted(release.glob(pattern))]
    assert paths
    ids = [path.relative_to(Path(__file__).parent).as_posix() for path in paths]
    return pytest.mark.parametrize("path", paths, ids=ids)


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_every_name_argument_flag_target_and_column_is_still_there(tmp_path):
    now = interface(tmp_path)
    for release in RELEASES:
        then = json.loads((release / "interface.json").read_text(encoding="utf-8"))
        gone = {part: set(names) - set(now.get(part, ())) for part, names in then.items()}
        assert {part: names for part, names in gone.items() if names} == {}


@stored("examples.md")
def test_the_python_examples_run(path, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(shutil.copytree(path.parent, tmp_path / "workspace"))
    names = {}
    for example in re.findall(r"^```python\n(.*?)^```", path.read_text("utf-8"), re.M | re.S):
        exec(example, names)
    # Lawless's ball bearings have a Weibull shape of 2.102.
    assert "maximum {'shape': 2.10" in capsys.readouterr().out


@stored("config/papers/*.yaml")
def test_a_paper_file_opens_whole_and_gives_its_accepted_values(path):
    outcome = outcome_of(path, workspace=path.parents[2])
    accepted = read_accepted(path.parents[1] / "accepted" / f"{path.stem}.csv")
    assert accepted.keys() <= {claim.id for claim in outcome.claims}
    # A verdict may be corrected; a value may move only by its noise.
    assert [change for change in changes(outcome, accepted) if change.what == "value"] == []


@stored("config/templates/*.yaml")
def test_the_template_opens(path):
    audit = lifeaudit.audit(path, simulation_replicates=200, bootstrap_replicates=99)
    assert audit.counts["reproduced"] > 0


@stored("config/accepted/*.csv")
def test_accepted_verdicts_open_whole(path):
    assert list(read_accepted(path)) == [row["id"] for row in rows(path)]


@stored("config/config.yaml")
def test_the_config_keeps_its_values(path):
    written = dict(re.findall(r"(?m)^(\w+): (.*)", path.read_text("utf-8")))
    config = read_config(path)
    assert {name: str(getattr(config, name)) for name in written} == written


@stored("data/*.csv")
def test_a_data_file_opens_whole(path):
    data, written = lifeaudit.read(path), rows(path)
    assert data.time.tolist() == [float(row["time"]) for row in written]
    assert data.state.tolist() == [row.get("state", "F") for row in written]
    assert data.count.tolist() == [int(row.get("count", 1)) for row in written]
