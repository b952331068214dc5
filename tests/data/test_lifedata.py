import json

import numpy as np
import pandas as pd
import pytest

from lifeaudit.base.errors import InputError
from lifeaudit.data import LifeData, read, read_text

MIXED = LifeData.from_arrays(
    [0, 0.1 + 0.2, 5, 7, 9],
    list("FFSLI"),
    [2, 1, 3, 1, 4],
    [None, None, None, None, 11],
    [0, 0, 1, 0, 0],
    ["b", "a", "b", "a", "b"],
    unit="h",
)


def test_counts_and_description():
    assert (MIXED.n, MIXED.failures, MIXED.suspensions, MIXED.zeros) == (11, 8, 3, 2)
    assert MIXED.describe() == (
        "11 units: 8 failures (2 at time zero, 1 left-censored, 4 interval-censored), "
        "3 suspensions; 3 left-truncated; times in h"
    )
    assert read([1, 2]).is_complete
    assert not LifeData.from_arrays([1, 2], entry=[0, 1]).is_complete


def test_groups():
    assert MIXED.groups() == ["b", "a"]
    assert MIXED.select("b").time.tolist() == [0, 5, 9]
    with pytest.raises(InputError, match="choose from a, b"):
        MIXED.select("z")


def test_round_trips():
    record = json.loads(json.dumps(MIXED.to_record(), allow_nan=False))
    for copy in (LifeData.from_record(record), read_text(MIXED.to_csv())):
        for name in ("time", "state", "count", "time_end", "entry", "group"):
            np.testing.assert_array_equal(getattr(copy, name), getattr(MIXED, name))


def test_a_label_is_no_spreadsheet_formula():
    assert LifeData.from_arrays([1], group=["=A1"]).to_csv().endswith(",'=A1\n")


def test_censoring_splits_a_tied_row_and_keeps_earlier_suspensions():
    data = LifeData.from_arrays([9, 5, 1, 2], list("FFFS"), [1, 3, 1, 1])
    assert data.censor_after(3).to_csv().split()[1:] == [
        "1,F,1",
        "2,S,1",
        "5,F,2",
        "5,S,1",
        "5,S,1",
    ]
    assert data.count.tolist() == [1, 3, 1, 1]
    with pytest.raises(InputError, match="there are 5"):
        data.censor_after(6)


@pytest.mark.parametrize(
    "source",
    [
        pd.DataFrame({"Time (h)": [1.234, 7], "event": [True, False]}),
        pd.DataFrame({"duration": [1.234, 7], "censored": pd.array([0, 1], "Int64")}, [5, 3]),
        pd.DataFrame({"time": [1.234, 7], "state": pd.Categorical(["F", "S"])}),
        pd.DataFrame([[1.234, "F"], [7, "S"]]),
        pd.Series(["1.234", "7+"]),
        {"time": np.array([1.234, 7]), "state": ("F", "S")},
        [{"time": 1.234, "state": "F"}, {"time": 7, "state": "S"}],
        [(1.234, "F"), (7, "S")],
        [1.234, "7+"],
        np.array([(1.234, 1), (7, 0)], [("time", float), ("event", int)]),
    ],
)
def test_python_objects(source):
    data = read(source)
    assert (data.time.tolist(), data.state.tolist()) == ([1.234, 7], ["F", "S"])


@pytest.mark.parametrize(
    "source", [np.array([3, 4]), np.array([[3.0], [4.0]]), (3, 4), range(3, 5), pd.Series([3, 4])]
)
def test_plain_times(source):
    assert read(source).to_csv() == "time,state,count\n3,F,1\n4,F,1\n"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ([1.0, -2.0], "row 2: the time -2 is negative"),
        ([1, None], "row 2: the time is missing"),
        (pd.Series([1, np.nan]), "row 2: the time is missing"),
        (pd.DataFrame({"time": pd.array([1, None], "Int64")}), "row 2: the time is missing"),
        (np.array([[1.0], [np.nan]]), "row 2: the time is missing"),
        (np.ma.array([1.0, 2.0], mask=[0, 1]), "row 2: the time is missing"),
        (np.array([1, 2], "timedelta64[ns]"), "row 1: .* not a number"),
        (pd.Series(pd.to_datetime(["2024-01-01"])), "row 1: .* not a number"),
        ([True, False], "not a number"),
        (np.array([[5, 1], [6, 0]]), "option columns"),
        ({"time": [1, 2], "state": ["F"]}, "differ in length"),
        ([], "no times"),
        (pd.DataFrame(), "no rows"),
        (None, "not NoneType"),
        (5, "not int"),
    ],
)
def test_bad_objects(source, expected):
    with pytest.raises(InputError, match=expected):
        read(source)


def test_arrays_are_checked():
    with pytest.raises(InputError, match="row 2: the state 'Suspended'"):
        LifeData.from_arrays([1, 2], ["F", "Suspended"])
    with pytest.raises(InputError, match="2 times, but 3 of count"):
        LifeData.from_arrays([1, 2], count=[1, 1, 1])
