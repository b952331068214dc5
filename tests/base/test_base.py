import csv
import io

from lifeaudit.base.files import csv_text
from lifeaudit.base.seeds import stream


def test_text_stays_text_in_a_spreadsheet():
    (row,) = csv.reader(io.StringIO(csv_text([["=1+1", "@a", "-x", " +b", "-1.5", -2.5, "a=b"]])))
    assert row == ["'=1+1", "'@a", "'-x", "' +b", "-1.5", "-2.5", "a=b"]


def test_a_stream_depends_on_its_seed_and_its_name():
    names = [(1, "a", "b"), (1, "a", "b"), (2, "a", "b"), (1, "ab"), (1, "a", "c")]
    first, again, *others = (stream(*name).random() for name in names)
    assert first == again
    assert len({first, *others}) == 4
