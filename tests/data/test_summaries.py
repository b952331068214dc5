"""A total, a mean or the like is never fitted as a life."""

import statistics

import pytest

from lifeaudit.base.errors import InputError
from lifeaudit.data import read_text

TIMES = [17, 26, 34, 45, 96]
BODY = "".join(f"P{i},{time}\n" for i, time in enumerate(TIMES))


@pytest.mark.parametrize(
    ("label", "value"),
    [
        ("Total", sum(TIMES)),
        ("TOTAL:", 999),
        ("Grand total", sum(TIMES)),
        ("Summe", sum(TIMES)),
        ("Mean", statistics.mean(TIMES)),
        ("Average life (h)", 44),
        ("MTBF", 43.6),
        ("Median", 34),
        ("SD", round(statistics.stdev(TIMES), 2)),
        ("Std. dev.", 31),
        ("Max", 96),
        ("n", 5),
    ],
)
@pytest.mark.parametrize("heading", ["Unit", "group"])
def test_a_summary_is_refused_at_either_end(heading, label, value):
    with pytest.raises(InputError, match=r"row 7: .* labels a summary"):
        read_text(f"{heading},Time\n{BODY}{label},{value}")
    with pytest.raises(InputError, match=r"row 2: .* labels a summary"):
        read_text(f"{heading},Time\n{label},{value}\n{BODY}")


@pytest.mark.parametrize(
    ("text", "row"),
    [
        (f"Unit,Time\n{BODY}A total,218\nQ1,5\nQ2,7", 7),
        (f"Unit,Time\n{BODY}Subtotal,218\nQ1,5\nQ2,7\nSubtotal,12", 7),
        ("Unit,Time\nP1,5\nP2,7\nMean,6\nQ1,8\nQ2,12\nMean,10", 4),
        ("Time,\n17,\n26,\n21.5,mean", 4),
        ("id,Time\n" + "".join(f"{i},{i % 7 + 1}\n" for i in range(900)) + "Total,1", 902),
        (f"Unit,Time\n{BODY},218", 7),
        (f"Unit,Time\n{BODY}平均,43.6", 7),
        ("Lot,Hours\nA,120\nA,340\n,460\nB,560\nB,810\n,1370", 4),
        ("time\n1.7\n2.6\n3.4\n4.5\n9.6\n21.8", 7),
    ],
    ids=[
        "block",
        "blocks",
        "means",
        "label after",
        "far down",
        "no label",
        "any language",
        "unlabelled blocks",
        "one column",
    ],
)
def test_other_summaries(text, row):
    with pytest.raises(InputError, match=f"row {row}: .*(summary|total)"):
        read_text(text)


@pytest.mark.parametrize(
    "text",
    [
        "rating,time\naverage,5\ngood,9\npoor,20\naverage,31",
        "repair,time\ntotal,5\npartial,9\npartial,20\ntotal,31",
        "site,time\nTX,5\nSD,9\nNY,20\nCA,31",
        "load,time\nmin,5\nmid,9\nhigh,20\nmax,31",
        "time,unit\n5,min\n9,min\n20,min\n31,min",
        "time,,,\n5,,,\n9,,,\n20,,,\n31,,Mean,16.25",
    ],
)
def test_a_label_that_only_resembles_one_is_left_alone(text):
    assert read_text(text).time.tolist() == [5, 9, 20, 31]


def test_a_round_time_may_equal_the_sum_of_the_others():
    assert read_text("10, 20, 30, 40, 100").n == 5


def test_a_unit_that_is_called_total_can_be_kept():
    text = "Customer,Hours\nShell,5\nEni,9\nTotal,31"
    with pytest.raises(InputError, match="group=1"):
        read_text(text)
    assert read_text(text, columns={"group": 1}).select("Total").time.tolist() == [31]
