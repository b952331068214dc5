"""The files that the five audits leave, read without a browser."""

import json
from xml.etree import ElementTree

import nbformat
import pytest
import yaml

from report.looking import PAPERS

pytestmark = pytest.mark.parametrize("name", PAPERS)


def test_a_report_can_be_mailed(built, name):
    page = (built / "reports" / f"{name}.html").read_bytes()
    assert len(page) < 3_000_000
    assert str(built).encode() not in page


def test_every_figure_is_drawn_and_saved(built, name):
    paper = yaml.safe_load((built / "config/papers" / f"{name}.yaml").read_text(encoding="utf-8"))
    folder = built / "results" / name / "figures"
    figures = json.loads((folder / "figures.json").read_bytes())
    own = [figure["id"] for figure in figures if figure["role"] == "paper"]
    assert own == [str(figure["id"]) for figure in paper["figures"]]
    for figure in figures:
        assert figure["problem"] is None and figure["caption"]
        assert ElementTree.parse(folder / figure["file"]).getroot().tag.endswith("svg")


def test_the_notebook_was_executed_cleanly(built, name):
    text = (built / "reports" / f"{name}.ipynb").read_text(encoding="utf-8")
    cells = [cell for cell in nbformat.reads(text, 4).cells if cell.cell_type == "code"]
    outputs = [output for cell in cells for output in cell.outputs]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert not [out for out in outputs if out.output_type == "error" or out.get("name") == "stderr"]
    assert str(built) not in text
