"""What is wrong or ambiguous is refused, with the place and the remedy."""

import pytest

from lifeaudit.base import limits
from lifeaudit.base.errors import InputError
from lifeaudit.base.limits import DATA_FILE_BYTES
from lifeaudit.data import read, read_text


def refusal(text, **options):
    with pytest.raises(InputError) as caught:
        read_text(text, source="a.csv", **options)
    message = str(caught.value)
    assert message.startswith("a.csv")
    return message


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("1,250", {"decimal": "."}, "1250,F,1"),
        ("1,250", {"decimal": ","}, "1.25,F,1"),
        ("time\n1,250\n980", {"decimal": "."}, "1250,F,1 980,F,1"),
        ('time\n"1,250"\n"2,500"', {"decimal": ","}, "1.25,F,1 2.5,F,1"),
        ("time\tstate\n1,250\tS", {"decimal": "."}, "1250,S,1"),
        ("time;state\n1.250;F", {"decimal": ","}, "1250,F,1"),
        ("time\tstate\n1.234\tF\n17,5\tF", {"decimal": ","}, "1234,F,1 17.5,F,1"),
        ("10,20", {"decimal": "."}, "10,F,1 20,F,1"),
        ("12, 15,18, 20", {"decimal": "."}, "12,F,1 15,F,1 18,F,1 20,F,1"),
        ("10,\n20,30", {"decimal": "."}, "10,F,1 20,F,1 30,F,1"),
        ("Failures\n10\n20", {"columns": {"time": "Failures"}}, "10,F,1 20,F,1"),
        ("17,5, 18,5", {"decimal": ","}, "17.5,F,1 18.5,F,1"),
        ("1 250\n2 300", {"decimal": "."}, "1250,F,1 2300,F,1"),
        ("10,2\n20,3", {"decimal": ","}, "10.2,F,1 20.3,F,1"),
        ("10,2\n20,3", {"columns": {"time": 1, "count": 2}}, "10,F,2 20,F,3"),
        ("10 2\n20 3\n30 1", {"columns": {"time": 1, "count": 2}}, "10,F,2 20,F,3 30,F,1"),
        ("1.5,7\n2.5,8", {"columns": {"time": "2"}}, "7,F,1 8,F,1"),
        ("1,F,100\n2,S,200", {"columns": {"time": 3, "count": 1}}, "100,F,1 200,S,2"),
        ("time,status\n5,2\n6,1", {"states": {1: "S", "2": "failed"}}, "5,F,1 6,S,1"),
        ("time,cens\n5,1\n6,0", {"states": {"1": "F", "0": "S"}}, "5,F,1 6,S,1"),
        ("time,status (1=censored)\n5,1\n6,0", {"states": {1: "S", 0: "F"}}, "5,S,1 6,F,1"),
        ("time,state\n5,D\n6,L", {"states": {"D": "F", "L": "S"}}, "5,F,1 6,S,1"),
        ("time,state\n5,Completed", {"states": {"completed": "F"}}, "5,F,1"),
        ("time,treated\n5,1\n6,0", {"columns": {"state": None}}, "5,F,1 6,F,1"),
        ("time,censoring flag\n5,2\n6,1", {"columns": {"state": "none"}}, "5,F,1 6,F,1"),
        ("time,Test\n5,Fail\n6,Pass", {"columns": {"state": None}}, "5,F,1 6,F,1"),
        ("time,Outcome\n5,broken\n6,OK", {"columns": {"state": None}}, "5,F,1 6,F,1"),
        ("time,cause\n5,1\n6,2\n7,0", {"columns": {"state": None}}, "5,F,1 6,F,1 7,F,1"),
        ("time,remark\n5,\n6,still running at 6", {"columns": {"state": None}}, "5,F,1 6,F,1"),
        ("time,mark\n5,\n6,S", {"columns": {"state": None}}, "5,F,1 6,F,1"),
        ("time,n events\n5,3\n6,2", {"columns": {"count": 2}}, "5,F,3 6,F,2"),
        ("time,failures\n5,1\n6,2\n7,0", {"columns": {"count": 2}}, "5,F,1 6,F,2"),
        ("time,event,censored\n5,1,0", {"columns": {"state": "censored"}}, "5,F,1"),
        ("n,time\n1,5\n2,6\n3,7", {"columns": {"count": None}}, "5,F,1 6,F,1 7,F,1"),
        ("time,Number of pumps\n5,3", {"columns": {"count": 2}}, "5,F,3"),
        ("time,failures\n5,3\n6,2\n7,4", {"columns": {"count": 2}}, "5,F,3 6,F,2 7,F,4"),
        ("hours,cycles\n5,60", {"columns": {"time": "CYCLES"}}, "60,F,1"),
        ("Dauer,Zustand\n5,F\n6,S", {"columns": {"time": "Dauer"}}, "5,F,1 6,S,1"),
        ("A,B,C,D\n1,5,9,13\n20,30,40,50", {"columns": {"time": 2}}, "5,F,1 30,F,1"),
        ("A B C D\n1 5 9 13\n20 30 40 50", {"columns": {"time": "B"}}, "5,F,1 30,F,1"),
        ("start,time,event\n2,5,1", {"columns": {"entry": "start"}}, "5,F,1,2"),
    ],
)
def test_a_refusal_names_the_option_that_settles_it(text, options, expected):
    (option,) = options
    assert f"option {option}" in refusal(text)
    assert read_text(text, **options).to_csv().split()[1:] == expected.split()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("time\n5\n\n-3", "row 4: the time -3 is negative"),
        ("time\n5\n−3", "row 3: the time -3 is negative"),
        ("Title\n\ntime,state\n5,F\n,S", "row 5: the time is missing"),
        ('time\n5\n""\n6', "row 3: the time is missing"),
        ("time\nNaN\n5", "row 2: the time is missing"),
        ("NA\n5\n6", "row 1: the time is missing"),
        (",F\n5,F\n6,S", "row 1: the time is missing"),
        ("5,,6,7", "row 1: the time is missing"),
        ("5; ; 6", "row 1: the time is missing"),
        ("time\n5\ninf", "row 3: the time is infinite"),
        ("time\nabc\n5", "row 2: the time 'abc' is not a number"),
        ("1O\n5\n6", "row 1: the time '1O' is not a number"),
        ("about 4\n5\n6", "row 1: the time 'about 4' is not"),
        ("#VALUE!\n5\n6", "row 1: the time '#VALUE!' is not"),
        ("abc,F\n5,F\n6,S", "row 1: the time 'abc' is not"),
        ("Data set: 1, 2, 3\n4, 5", "row 1: this could be a title or hold times"),
        ("Times: 10, 20,\n30, 40", "row 1: this could be a title or hold times"),
        ("Times: 10\n20\n30", "row 1: the time 'Times: 10' is not"),
        ("hours 10 20\n30 40 50 60", "row 1: the time 'hours 10' is not"),
        ("Failure times (h): 10, 20\n\n30, 40", "row 1: this could be a title or hold times"),
        ("The times are 10, 20 and\n30, 40", "row 1: this could be a title or hold times"),
        ("10, 20, x, 30", "'x' is not a number"),
        ("time\n1_000", "'1_000' is not a number"),
        ("time\n10²", "is not a number"),
        ("time\n1e-999", "is not a number"),
        ("time\n10-20", "is not a number"),
        ("time\n12:30", "is not a number"),
        ("time\n17,5\n1.2.3,4\n18,5\n2,5", "row 3: the time '1.2.3,4' is not"),
        ("time,state\n5,F\n#N/A,F", "row 3: the time is missing"),
        ("time,state\n5,F\nTotal,1", "row 3: the time 'Total' is not"),
        ('time,note\n5,"a\nb"\nx,c', "row 4: the time 'x'"),
        ("time,state\n5,F\n6,", "row 3: the state is missing"),
        ("time,state\n5\n6", "row 2: the state is missing"),
        ("time,state\n5,F\n6,Q", "row 3: the state 'Q' is not known"),
        ("time,event\n5,1\n6,0\n7,2", "row 4: the state '2' is not known"),
        ("time,censored\n5,S\n6,N", "row 3: the state 'N' is not known"),
        ("time,state\n5+,F", "row 2: the time is marked as a suspension"),
        ("time,count\n5,1.5", "row 2: the count 1.5 is not a whole number"),
        ("time,count\n5,", "row 2: the count is missing"),
        ("time,count\n5,0", "every count is 0"),
        ("time,state\n5,I", "row 2: an interval (state I) needs a finite time_end"),
        ("time,state,time_end\n5,I,4", "row 2: the interval ends at 4"),
        ("time,state,time_end\n5,F,9", "row 2: time_end is 9, but the state is F"),
        ("time,time_end\n5,", "row 2: time_end is blank"),
        ("time,entry\n5,6", "row 2: the entry time 6 is after the time 5"),
        ("time (h),entry (days)\n5,1", "use one unit"),
        ("time,state\n0,L", "row 2: failed before 0"),
        ("time,count\n17,5,1", "row 2: 3 cells, in a table of 2"),
        ("time count entry\n5 1 0\n6 2", "row 3: 2 of 3 cells"),
        ("time;state\n17,5;F\n18.5;F", "row 2: '17,5' has a decimal comma, but '18.5' in row 3"),
        ('time,note\n5,"open\n6,b\n7,c', "row 2: a quote is not closed"),
        ('time,note\n4,worn\n5,"\n6,"\n7,c', "row 3: a quote opens here"),
        ("5,F\ntime,state\n6,F", "row 1: this looks like data, above the header"),
        ("5, 6\ntime\n7", "row 1: this looks like data, above the header"),
        ("500,1,000,2,000", "thousands"),
        ("1 5 0\n2 9 1\n3 4 1", "a table without a header"),
        ("7,55.1,3,0\n2,9.5,8,1\n3,41.2,4,1", "a table without a header"),
        ("0 10\n10 20\n20 30", "a table without a header"),
        ("count\n1\n2", "a column of times is needed"),
        ("time,state\n", "no rows of data"),
        ("time\n", "no numbers"),
        ("", "empty"),
    ],
)
def test_mistake(text, expected):
    assert expected in refusal(text)


def test_a_suspension_noted_far_down_an_unused_column_is_not_missed():
    assert "column 'remark' may say" in refusal("time,remark\n" + "5,\n" * 900 + "9,suspended")


def test_all_mistakes_come_at_once_and_in_order():
    lines = refusal("time,state\n" + "5,F\n" * 700 + "1,Q\n" + "x,F\n" * 30).splitlines()
    assert [line.split(":")[0] for line in lines[:2]] == ["a.csv, row 702", "a.csv, row 703"]
    assert lines[-1] == "and 21 more with mistakes"


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"columns": {"tme": 1}}, "did you mean 'time'"),
        ({"columns": {"time": "huors"}}, "did you mean 'hours'"),
        ({"columns": {"time": 3}}, "from 1 to 2"),
        ({"columns": {"time": 1, "count": 1}}, "two roles"),
        ({"columns": ["time"]}, "a mapping"),
        ({"states": {"1": "X"}}, "F, S, L or I"),
        ({"states": {"1": "F"}, "columns": {"state": None}}, "no column is known"),
        ({"decimal": ";"}, "',' or '.'"),
        ({"sheet": "A"}, "only to a file"),
    ],
)
def test_bad_option(options, expected):
    assert expected in refusal("hours,state\n5,F", **options)


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        (b"\xd0\xcf\x11\xe0....", {}, "old Excel"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\x01", {}, "not a text file"),
        (b"PK\x03\x04 cut short", {}, "xlsx"),
        ("time,group\n1,äöü\n".encode() + b"2,\xe4", {}, "row 3.*option encoding"),
        (b"time\n1", {"encoding": "rot13"}, "not a known text encoding"),
        (b"time\n1", {"sheet": 1}, "not an xlsx workbook"),
    ],
)
def test_bad_file(tmp_path, content, options, expected):
    (tmp_path / "a.csv").write_bytes(content)
    with pytest.raises(InputError, match=f"a.csv.*{expected}"):
        read(tmp_path / "a.csv", **options)


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read(tmp_path / "absent.csv")
    with pytest.raises(InputError, match="folder"):
        read(tmp_path)


def test_limits(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(DATA_FILE_BYTES + 1)
    with pytest.raises(InputError, match="limit of 200 MB"):
        read(tmp_path / "huge.csv")
    (tmp_path / "long.csv").write_bytes(b"1\n" * (limits.ROWS + 1))
    with pytest.raises(InputError, match="limit of 10,000,000 rows"):
        read(tmp_path / "long.csv")
    assert "limit" in refusal("1\r" * (limits.ROWS + 1))
    assert "limit" in refusal("1 " * (limits.ROWS + 1))
    assert "columns" in refusal("time" + ",x" * limits.COLUMNS + "\n1,2")
    assert "row 3: longer" in refusal("time,state\n1,F\n" + "," * limits.LINE_LENGTH)
