"""A paper file as people type, paste and save it."""

import unicodedata

import pytest

from lifeaudit import InputError
from lifeaudit.base.seeds import stream
from lifeaudit.pipeline.config import read_config
from lifeaudit.pipeline.ingest import ingest
from papers import QUICK

PAPER = """\
title: T
data:
  d: {values: [850, 125, 231]}
fits:
  w: {data: d, family: weibull}
claims:
  - where: Table 1
    id: a
    published: 0.25
    compute: w.shape
"""


def plan(folder, old="", new="", encoding="utf-8"):
    (folder / "p.yaml").write_bytes(PAPER.replace(old, new, 1).encode(encoding))
    return ingest(folder / "p.yaml", folder, [], QUICK)


@pytest.mark.parametrize(
    ("values", "decimal", "times"),
    [
        ("[850, 1,250, 2,310]", ".", [850, 1250, 2310]),
        ("[850,\n    1,250,\n    2,310+]", ".", [850, 1250, 2310]),
        ("[8,5, 12,25, 23]", ",", [8.5, 12.25, 23]),
        ("[12, 15,18, 20]", ".", [12, 15, 18, 20]),
    ],
)
def test_a_comma_inside_a_listed_number_is_asked_about(tmp_path, values, decimal, times):
    with pytest.raises(InputError, match=r"line 3: .*option decimal"):
        plan(tmp_path, "[850, 125, 231]", values)
    settled = plan(tmp_path, "[850, 125, 231]", f'{values}, decimal: "{decimal}"')
    assert settled.dataset("d").time.tolist() == times


@pytest.mark.parametrize("values", ["[8,12,230]", "[8.0,12, 230]", "[8,12,230,\n    ]"])
def test_a_list_without_spaces_is_a_list(tmp_path, values):
    assert plan(tmp_path, "[850, 125, 231]", values).dataset("d").time.tolist() == [8, 12, 230]


def test_the_first_of_several_merged_mappings_wins(tmp_path):
    fits = "a: &a {family: gamma, data: d}\n  b: &b {family: weibull, data: d, location: true}\n"
    merged = plan(tmp_path, "w: {data: d, family: weibull}", fits + "  w: {<<: [*a, *b]}").fits["w"]
    assert (merged.family, merged.location) == ("gamma", True)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_encodings_and_form_feeds(tmp_path, encoding):
    assert list(
        plan(tmp_path, "fits:\n  w: {data: d,", "\ffits:\n  w: {data:\fd,", encoding).fits
    ) == ["w"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Table 1", "Table\x021", r"line 7: .*control character \(U\+0002"),
        ("  w:", "\tw:", "line 5: .*indented with a tab"),
        ("    id", "\xa0\xa0\xa0\xa0id", "line 8: .*no-break"),
        ("title: T", "title: “A: b”", "line 1: .*curly quotes"),
        ("0.25", "“0.25”", "line 9: .*curly quotes"),
        ("weibull", "‘weibull’", "line 5: .*curly quotes"),
        ("id: a", "id: null", 'line 8: .*reads null as nothing, so write "null"'),
        ("w.shape", "010 * w.shape", "line 10: .*starts with a zero"),
        ("125", "010", "line 3: .*010 starts with a zero"),
    ],
)
def test_a_message_has_the_line_and_the_cause(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        plan(tmp_path, old, new)


def test_the_config_is_read_alike(tmp_path):
    (tmp_path / "config.yaml").write_bytes("\fseed: 010\r\n".encode("utf-16-le"))
    assert read_config(tmp_path / "config.yaml").seed == 10


@pytest.mark.parametrize(("on_disk", "typed"), [("NFD", "NFC"), ("NFC", "NFD")])
def test_an_accent_is_the_same_however_it_is_stored(tmp_path, on_disk, typed):
    stored, written = (unicodedata.normalize(form, "durées.csv") for form in (on_disk, typed))
    (tmp_path / stored).write_text("time\n5\n7\n")
    assert plan(tmp_path, "values: [850, 125, 231]", f"file: {written}").dataset("d").n == 2
    assert stream(1, stored).random() == stream(1, written).random()
