"""Any input gives sound data or a clear error, and what is accepted is what was written."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lifeaudit.base.errors import InputError
from lifeaudit.data import LifeData, read, read_text

seeded = settings(max_examples=300, derandomize=True, deadline=None, database=None)

PIECES = [
    *("time", "state", "count", "time_end", "entry", "group", "event", "lower", "upper", "n", "h"),
    *("F", "S", "L", "I", "0", "1", "2", "17", "250", "000", "e", "NA", "inf", "sep=", "```"),
    *',,,;;\t\n\n\n\n\r  ..+*-"#|()[]\0\u00a0\ud800',
]
TEXT = st.text() | st.lists(st.sampled_from(PIECES), max_size=30).map("".join)
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "decimal": st.sampled_from(".,"),
        "columns": st.sampled_from([{"time": 1}, {"time": 2, "state": 1}, {"count": "n"}]),
    },
)


def assert_sound_or_refused(load, source):
    try:
        data = load()
    except InputError as error:
        assert str(error).startswith(source)
    else:
        assert LifeData.from_record(data.to_record()).n == data.n > 0


@seeded
@given(st.sampled_from(["", "time\n", "time,state\n", "lower;upper;n\n"]), TEXT, OPTIONS)
def test_any_text(header, text, options):
    assert_sound_or_refused(lambda: read_text(header + text, **options), "pasted list")


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("bytes") / "a.csv"


@seeded
@given(st.sampled_from([b"", b"\xff\xfe", b"PK\x03\x04", b"time,group\n1,"]), st.binary())
def test_any_bytes(path, start, content):
    path.write_bytes(start + content)
    assert_sound_or_refused(lambda: read(path), "a.csv")


@seeded
@given(st.lists(st.floats(0, 1e300), min_size=1, max_size=8), st.sampled_from([", ", "\n"]))
def test_floats_are_read_exactly(times, separator):
    assert read_text(separator.join(map(repr, times))).time.tolist() == times


@seeded
@given(
    st.lists(
        st.tuples(st.integers(0, 2000) | st.integers(0, 10**9), st.sampled_from("FS")),
        min_size=1,
        max_size=6,
    ),
    st.sampled_from([0, 1, 2, 4]),
    st.sampled_from([".", ".,", ". ", ",", ",.", ",\u00a0"]),
    st.sampled_from(",;\t"),
)
def test_a_table_in_any_locale_is_right_or_says_what_it_assumed(rows, places, marks, separator):
    times = [whole / 10**places for whole, _ in rows]
    local = str.maketrans({".": marks[0], ",": marks[1:]})
    lines = [
        f'"{f"{time:,.{places}f}".translate(local)}"{separator}{state}\n'
        for time, (_, state) in zip(times, rows, strict=True)
    ]
    text = f"time{separator}state\n" + "".join(lines)
    np.testing.assert_array_equal(read_text(text, decimal=marks[0]).time, times)
    try:
        data = read_text(text)
    except InputError as error:
        assert "option decimal" in str(error)
    else:
        # Only a whole number such as 1.250 can mislead; between commas it is the clean file.
        is_announced = places == 0 and (data.notes or separator == ",")
        assert data.time.tolist() == times or is_announced
