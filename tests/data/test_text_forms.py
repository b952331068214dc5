"""Every way of saving the same data gives the data of the clean file."""

import subprocess
import sys

import numpy as np
import pytest

from lifeaudit.data import read, read_text

CLEAN = "time,state,count\n17.88,F,1\n1250.5,S,2\n33,F,1\n12000,S,1200\n"
ROWS = [(17.88, "F", 1), (1250.5, "S", 2), (33, "F", 1), (12000, "S", 1200)]
BODY = CLEAN.partition("\n")[2]
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


def rows(data):
    return list(zip(data.time.tolist(), data.state.tolist(), data.count.tolist(), strict=True))


def with_states(header, failed, suspended):
    return f"time,{header},count\n" + BODY.replace("F", "@").replace("S", suspended).replace(
        "@", failed
    )


TABLES = {
    "clean": CLEAN,
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";"),
    "spaces": CLEAN.replace(",", "   "),
    "decimal commas": GERMAN,
    "decimal commas and tabs": GERMAN.replace(";", "\t"),
    "decimal commas and spaces": GERMAN.replace(";", " "),
    "quoted decimal commas": '"' + GERMAN.strip().replace(";", '","').replace("\n", '"\n"') + '"',
    "thousands commas": CLEAN.replace("1250.5", '"1,250.5"').replace("12000", '"12,000"'),
    "thousands points": GERMAN.replace("1250", "1.250").replace("12000", "12.000"),
    "thousands spaces": GERMAN.replace("1250", "1\u00a0250").replace("12000", "12\u202f000"),
    "thousands apostrophes": CLEAN.replace("1250", "1'250"),
    "exponents": CLEAN.replace("12000", "1.2E+04").replace("33", "3.3×10^1"),
    "full-width digits": CLEAN.replace("33", "３３"),
    "title": "Pump test, batch 7\n\n" + CLEAN,
    "title with quotes": '"Big" pumps\n' + CLEAN,
    "title that names the time": "Failure times\n" + CLEAN,
    "details above": "Report,,\nDuration,1000,\nExported,2024-01-31,\n,,\n" + CLEAN,
    "comments above": "# 4 rows, 1204 units\n" + CLEAN,
    "sep line": "sep=;\n" + GERMAN,
    "units row": "time,state,count\nh,,\n" + BODY,
    "no header": BODY,
    "no header, tabs": BODY.replace(",", "\t"),
    "no header, spaces": BODY.replace(",", " "),
    "no header, decimal commas": GERMAN.partition("\n")[2],
    "no header, a title": "Pump test\n" + BODY,
    "blank rows": "\n \n" + CLEAN.replace("\n", "\n\n") + ",,\n,,\n",
    "stray spaces": CLEAN.replace(",", " , ").replace("\n", " \n "),
    "spaces round quotes": CLEAN.replace("F", ' "F" '),
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "capitals": CLEAN.upper(),
    "small letters": CLEAN.lower(),
    "code fence": f"```csv\n{CLEAN}```\n",
    "markdown": "| time | state | count |\n|---|---|---|\n| "
    + BODY.strip().replace(",", " | ").replace("\n", " |\n| "),
    "extra columns": "id,age,time,state,count,remark\n"
    + "".join(f'{i},40,{row},"worn,\nbadly"\n' for i, row in enumerate(BODY.split())),
    "pandas index": ",time,state,count\n"
    + "".join(f"{i},{r}\n" for i, r in enumerate(BODY.split())),
    "duration": "Duration,Status,Qty\n" + BODY,
    "hours": "hours,state,n\n" + BODY,
    "loose name": "Bearing life (h),Outcome,Frequency\n" + BODY,
    "camel case": "TimeToFailure,State,Quantity\n" + BODY,
    "weibull++": "Number in State\tState F or S\tTime to F or S\tSubset ID\n"
    + "".join(f"{count}\t{state}\t{time}\t\n" for time, state, count in ROWS),
    "words": with_states("status", "Failed", "Suspended"),
    "operating": with_states("Status", "Failed", "Operating"),
    "right censored": with_states("state", "failure", "Right-Censored"),
    "f and c": with_states("state", "F", "C"),
    "event": with_states("event", "1", "0"),
    "event as floats": with_states("event", "1.0", "0.0"),
    "status 0/1": with_states("status", "1", "0"),
    "censored": with_states("censored", "0", "1"),
    "event TRUE": with_states("Event", "TRUE", "FALSE"),
    "censored TRUE": with_states("Censored", "False", "True"),
    "event T": with_states("event", "T", "F"),
    "censored yes": with_states("Censored?", "no", "yes"),
    "marks": "time,count\n17.88,1\n1250.5+,2\n33,1\n12000*,1200\n",
}


@pytest.mark.parametrize("form", TABLES)
def test_table(form):
    assert rows(read_text(TABLES[form])) == ROWS


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"],
)
def test_encoding(tmp_path, encoding):
    path = tmp_path / "a b.CSV"
    path.write_bytes("Time (µs),group\r\n5,Süd\r\n7,Nord\r\n".encode(encoding))
    data = read(path)
    assert (data.time.tolist(), data.groups(), data.unit) == ([5, 7], ["Süd", "Nord"], "µs")
    assert any("encoding" in note for note in data.notes) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("encoding", "label"), [("cp1251", "Подшипник"), ("cp932", "ベアリング"), ("gbk", "轴承试验")]
)
def test_other_code_pages_keep_their_numbers_and_the_option_settles_labels(
    tmp_path, encoding, label
):
    path = tmp_path / "a.csv"
    path.write_bytes(f"group,time\n{label},5.5\n{label},7\n".encode(encoding))
    assert read(path).time.tolist() == [5.5, 7]
    assert read(path, encoding=encoding).groups() == [label]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("10, 20.5, 35+, 40*", "10 20.5 35+ 40+"),
        ("10,20.5,35+,40", "10 20.5 35+ 40"),
        ("10;20;35 +", "10 20 35+"),
        ("10 20\t35+", "10 20 35+"),
        ("10\n20\n\n35+\n", "10 20 35+"),
        ("[10, 20, 35]", "10 20 35"),
        ("c(10, 20, 35)", "10 20 35"),
        ("times <- c(10, 20,\n35, 40)", "10 20 35 40"),
        ("x = [10, 20, 35]", "10 20 35"),
        ("10, 20, 35.", "10 20 35"),
        ("10, 20,\n30, 40,\n50, 60", "10 20 30 40 50 60"),
        ("1 5 9\n12 20 31\n40", "1 5 9 12 20 31 40"),
        ("12 5 90 3\n7 41 8 66", "12 5 90 3 7 41 8 66"),
        ("100,200,300", "100 200 300"),
        ("100 200 300", "100 200 300"),
        ("100,200,300\n400,500,600\n700,800", "100 200 300 400 500 600 700 800"),
        ("100 200 300\n400 500 600\n700 800", "100 200 300 400 500 600 700 800"),
        ("17,88; 28,92; 33+", "17.88 28.92 33+"),
        ("17,88 28,92 33", "17.88 28.92 33"),
        ("17,88\n33\n28,92", "17.88 33 28.92"),
        ("time\n17,88\n28,92", "17.88 28.92"),
        ("Time, hours\n17,5\n28,25", "17.5 28.25"),
        ('time\n"1,250.5"\n"980"', "1250.5 980"),
        ("time\n1,250,000\n980,000", "1250000 980000"),
        ("1,250.5, 980, 2,300", "1250.5 980 2300"),
        ("time\n1 250\n980\n12 000", "1250 980 12000"),
        ("1 250; 980; 2 300", "1250 980 2300"),
        ("1.250\n2.300", "1.25 2.3"),
        ("Time to failure\n10\n20", "10 20"),
        ("Failure time\n10 20 30", "10 20 30"),
        ("Lebensdauer\n10\n20", "10 20"),
        ("Ball bearings, from 23 tests\n10, 20, 30", "10 20 30"),
        ("# Machines: 1, 2\n10, 20", "10 20"),
        ("Machine 1\n\n10\n20", "10 20"),
        ("Machine 1\ntime\n(h)\n10\n20", "10 20"),
        ("time,\n10,\n20,", "10 20"),
        ("0\n0\n4", "0 0 4"),
        ("42", "42"),
        ("10 F\n20 S", "10 20+"),
        ("F,10\nS,20", "10 20+"),
    ],
)
def test_list(text, expected):
    wanted = [(float(v.rstrip("+")), "S" if "+" in v else "F", 1) for v in expected.split()]
    assert rows(read_text(text)) == wanted


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("Time (hours)", "hours"),
        ("time [10^6 rev]", "10^6 rev"),
        ("time_days", "days"),
        ("Life in km", "km"),
        ("Cycles", "cycles"),
        ("time", None),
    ],
)
def test_unit_from_the_header(header, unit):
    assert read_text(f"{header},state\n5,F").unit == unit
    assert read_text(f"{header}\n5").unit == unit


def test_the_option_unit_relabels_and_says_so():
    data = read_text("Time (days)\n5", unit="h")
    assert (data.unit, data.time[0]) == ("h", 5)
    assert "not converted" in data.notes[0]
    assert read_text("Time (hours)\n5", unit="h").notes == ()


@pytest.mark.parametrize(
    "text",
    [
        "time,state,time_end\n5,F,\n6,S,\n7,L,\n8,I,9",
        "time,state,time_end\n5,F,5\n6,S,inf\n7,L,NA\n8,I,9",
        "5,F,\n6,S,\n7,L,\n8,I,9",
        "lower,upper\n5,5\n6,\n,7\n8,9",
        "left,right\n5,5\n6,Inf\n0,7\n8,9",
        "Last Inspected,State F or S,State End Time\n5,F,5\n6,S,6\n0,F,7\n8,F,9",
    ],
)
def test_intervals(text):
    data = read_text(text)
    assert rows(data) == [(5, "F", 1), (6, "S", 1), (7, "L", 1), (8, "I", 1)]
    np.testing.assert_array_equal(data.time_end, [np.nan, np.nan, np.nan, 9])


def test_what_was_assumed_or_left_out_is_said():
    data = read_text("Pumps\nhours,status,qty,entry,site\n5,1,2,,a\n6,0,0,1,b\n7,0,1,2,c")
    assert rows(data) == [(5, "F", 2), (7, "S", 1)]
    assert data.entry.tolist() == [0, 2]
    said = " ".join(data.notes)
    for part in (
        "row 1 is",
        "'Pumps'",
        "time from column 'hours'",
        "1 as a failure",
        "'site'",
        "row 4",
    ):
        assert part in said
    assert "blank entry" in said
    assert read_text(CLEAN).notes == ()


def test_the_separator_shows_what_a_comma_is_and_a_note_says_so():
    thousands, decimals = read_text('time,state\n"1,250",F'), read_text("time;state\n1,250;F")
    assert (thousands.time[0], decimals.time[0]) == (1250, 1.25)
    assert "thousands" in thousands.notes[0]
    assert "decimal" in decimals.notes[0]


def test_groups_ignore_spacing_case_and_composed_accents():
    data = read_text("time,group\n1,Süd\n2, Su\u0308d \n3,SÜD\n4,Aa\n5,AA")
    assert data.groups() == ["Süd", "Aa", "AA"]


def test_states_under_an_unknown_header_are_found_past_the_first_rows():
    data = read_text("time,Ergebnis\n" + "5,F\n" * 1200 + "9,S\n")
    assert (data.failures, data.suspensions) == (1200, 1)


@pytest.mark.parametrize(
    "column", ["sex F M F", "size S M L", "side left right left", "mode wear crack wear"]
)
def test_a_column_that_only_resembles_states_is_left_out(column):
    name, *cells = column.split()
    data = read_text(f"time,{name}\n" + "".join(f"5,{cell}\n" for cell in cells))
    assert (data.failures, data.notes) == (3, (f"not used: column '{name}'",))


def test_a_short_run_of_counts_after_the_time_is_not_an_index():
    assert read_text("time,n\n10,2\n20,1\n30,3").count.tolist() == [2, 1, 3]


def test_a_clean_file_needs_no_heavy_import(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text(CLEAN)
    code = "import sys, lifeaudit; lifeaudit.read(sys.argv[1]); print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", code, path], capture_output=True, text=True)
    loaded = set(run.stdout.split())
    assert "numpy" in loaded
    assert not loaded & {"pandas", "scipy", "openpyxl", "charset_normalizer"}
