"""Which paper files join the workflow, and which outputs may be removed."""

import hashlib

import pytest

from lifeaudit.pipeline.config import Config
from lifeaudit.pipeline.layout import Layout
from lifeaudit.pipeline.ledger import publish, withdraw
from lifeaudit.pipeline.workspace import Workspace


def workspace_with(root, *names):
    (root / "config/papers").mkdir(parents=True)
    for name in names:
        (root / "config/papers" / name).touch()
    return Workspace(root, Config())


def test_editors_files_are_not_papers(tmp_path):
    found = workspace_with(tmp_path, "a.yaml", "b c.YML", ".#a.yaml", "a.yaml~", "a.csv")
    assert (list(found.papers), found.refused) == (["a", "b c"], {})


@pytest.mark.parametrize(
    "names", [["index.yaml"], ["{x}.yaml"], ["-n.yaml"], ["$(x).yaml"], ["a.yaml", "A.yml"]]
)
def test_an_unusable_name_is_refused_and_the_others_stay(tmp_path, names):
    found = workspace_with(tmp_path, "good.yaml", *names)
    assert list(found.papers) == ["good"]
    assert all("rename" in found.refused[name] for name in names)


def test_a_stage_removes_what_it_no_longer_makes_unless_someone_changed_it(tmp_path):
    layout = Layout(tmp_path, "p")
    kept, dropped, edited = (layout.figures / name for name in "abc")
    publish(layout, "draw", dict.fromkeys([kept, dropped, edited], "first"))
    edited.write_text("the user's version")
    publish(layout, "draw", {kept: "second"})
    left = {path: path.read_text() for path in layout.figures.iterdir()}
    assert left == {kept: "second", edited: "the user's version"}


def test_a_ledger_speaks_only_for_its_papers_outputs(tmp_path):
    layout = Layout(tmp_path, "p")
    precious = tmp_path / "precious"
    precious.write_bytes(b"mine")
    layout.ledgers.mkdir(parents=True)
    (layout.results / "link").symlink_to(tmp_path)
    names = ["precious", "results/p/../../precious", "results/p/link/precious", str(precious)]
    checksum = hashlib.sha256(b"mine").hexdigest()
    (layout.ledgers / "draw").write_text("".join(f"{checksum}  {name}\n" for name in names))
    withdraw(layout, "draw")
    assert precious.read_bytes() == b"mine"
