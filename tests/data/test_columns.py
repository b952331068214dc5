"""No column that changes the answer is passed over, and none that is plain needs an option."""

import pandas as pd
import pytest

from lifeaudit.base.errors import InputError
from lifeaudit.data import read, read_text


def rows(source, **options):
    """As in "5F 6S*2 7I9 8F>1": the time, the state, an interval's end, the count, the entry."""
    data = read_text(source, **options) if isinstance(source, str) else read(source, **options)
    columns = zip(data.time, data.state, data.time_end, data.count, data.entry, strict=True)
    return " ".join(
        f"{time:g}{state}"
        + f"{end:g}" * (end > 0)
        + f"*{n:g}" * (n > 1)
        + f">{entry:g}" * (entry > 0)
        for time, state, end, n, entry in ((float(t), s, *map(float, r)) for t, s, *r in columns)
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Year,Km at removal,Failed\n2016,812,1\n2017,640,0", "812F 640S"),
        ("Build year,Age,Failed\n2016,8,1\n2017,6,0", "8F 6S"),
        ("Years,Failed\n16,1\n17,0", "16F 17S"),
        ("start_year,duration\n1946,7\n1953,10", "7F 10F"),
        ("Install date,Failure date,Days\n2019-03-01,2021-07-14,866\n2019-05-12,,170", "866F 170S"),
        ("Date failed;Days\n14.07.2021;866\n-;170", "866F 170S"),
        ("Failure date,Days\n44391,866\n,170", "866F 170S"),
        ("Failure date,Days\n2021-07-14,866\n2022-02-02,744", "866F 744F"),
        ("Install date,Days\n2021-07-14,866\n,744", "866F 744F"),
        ("Hours,Units,State\n100,2,F\n200,3,F\n400,30,S", "100F*2 200F*3 400S*30"),
        ("Time,Units\n100,h\n200,h", "100F 200F"),
        ("Kilocycles,Mode\n275,Wearout\n13,Surge\n300,Suspended", "275F 13F 300S"),
        ("T,E,group\n6,1,a\n13,0,a", "6F 13S"),
        ("time,E\n6,210\n13,195", "6F 13F"),
        ("futime,fustat,age\n59,1,72\n421,0,53", "59F 421S"),
        (
            "fail,time,status\n1,439,1\n2,904,1\n3,1092,0\n1,572,1\n2,572,1",
            "439F 904F 1092S 572F 572F",
        ),
        ("start,stop,event,age\n0,50,1,31\n1,16,0,54", "50F 16S>1"),
        ("time,voltage\n5.8,26\n7.7,30\n0.4,34", "5.8F 7.7F 0.4F"),
        ("time,batch\n5,1\n6,1\n7,4", "5F 6F 7F"),
        ("time,weight\n5,71\n6,80", "5F 6F"),
        ("time\n>35\n≥ 40\n7", "35S 40S 7F"),
        (
            "hours,inspected,failed\n500,40,0\n1000,50,3\n2000,6,6",
            "500S*40 1000L*3 1000S*47 2000L*6",
        ),
        ("time,failures,suspensions\n5,2,0\n6,1,4\n9,0,3", "5F*2 6F 6S*4 9S*3"),
        (
            "Years Lower,Years Upper,Censoring Indicator\n0,2,Left\n2,4,Interval\n6,,Right",
            "2L 2I4 6S",
        ),
        ("Hours from,Hours to,Qty\n2,4,3\n6,,9", "2I4*3 6S*9"),
        ("Hours,Year failed\n120,2019\n340,", "120F 340S"),
        ("Hours,Frequency (Hz)\n120,10\n340,50", "120F 340F"),
        (",Unnamed: 0,duration\n0,3,120\n1,7,340\n2,8,5", "120F 340F 5F"),
        ("Hours,Repair time,Inspection\n120,2,OK\n340,5,OK", "120F 340F"),
        ("Hours,,,\n120,,Mean,230\n340,,n,2", "120F 340F"),
        ("time,n.risk,n.event,n.censor\n5,9,2,0\n6,7,1,6", "5F*2 6F 6S*6"),
        ("Hours at last good check,Hours when found failed\n50,100\n150,", "50I100 150S"),
        ("Start of interval (h),End of interval (h),Number failed\n5,9,2", "5I9*2"),
        ("Start,End,Frequency\n*,5,2\n5,9,1\n9,*,4", "5L*2 5I9 9S*4"),
        ("HoursL HoursU Status\n2 4 Interval\n6 6 Right", "2I4 6S"),
        ("days.L,days.U\n2,4\n6,6", "2I4 6F"),
        ("Lower Upper Event Count\n1 1 Left 2\n1 2 Interval 1\n3 3 Right 95", "1L*2 1I2 3S*95"),
    ],
)
def test_a_plain_table_needs_no_option(text, expected):
    assert rows(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        '"hours"\n"1" 120\n"2" 340\n"3" 41',
        '"x"\n"7" 120\n"12" 340\n"a" 41',
        '"hours"\n"1",120\n"2",340\n"3",41',
        '"hours"\t"status"\n"1"\t120\t1\n"2"\t340\t1\n"3"\t41\t1',
        "hours status\n1 120 1\n2 340 1\n3 41 1",
        "hours\n1 120\n2 340\n3 41",
        "   hours\n4    120\n9    340\n12    41",
        '"","x"\n"1",120\n"2",340\n"3",41',
        '"","V1"\n"1",120\n"2",340\n"3",41',
        "rownames,value\n1,120\n2,340\n3,41",
        ",0\n0,120\n1,340\n2,41",
        ",0\n4,120\n9,340\n2,41",
        ",0,1\n0,120,F\n1,340,F\n2,41,F",
        "\tlength\n0\t120\n1\t340\n2\t41",
        "C1\n120\n340\n41",
        "C1\tC2-T\n120\tF\n340\tF\n41\tF",
        "\tMiles\tMode\t\tEvent\n\t120\tA\t\tFailure\n\t340\tLong\tFailure\n\t41\t\tB\tFailure",
    ],
)
def test_what_r_pandas_and_minitab_write(text):
    assert rows(text) == "120F 340F 41F"


def test_a_series_with_its_index():
    series = pd.Series([120, 340, 41])
    assert rows(series.reset_index()) == rows(series.set_axis([7, 8, 3])) == "120F 340F 41F"


@pytest.mark.parametrize(
    ("text", "named", "options", "expected"),
    [
        ("Year\n2016\n2017", "calendar years", {"time": 1}, "2016F 2017F"),
        ("age,rfstime,status\n49,1838,0\n55,403,1", "'rfstime'", {"time": 2}, "1838S 403F"),
        ("Month,Running hours\n1,700\n2,650", "'Month'", {"time": 2}, "700F 650F"),
        ("time,Units\n5,2\n6,3x\n7,1", "'Units'", {"count": None}, "5F 6F 7F"),
        ("time,Vehicles\n5,120\n6,95", "'Vehicles'", {"count": 2}, "5F*120 6F*95"),
        ("time,Failure date\n5,Mar-21\n6,open", "'Failure date'", {"state": 2}, "5F 6S"),
        ("time,Failure date\n5,2021-03-04\n6,9999-12-31", "date'", {"state": 2}, "5F 6S"),
        ("time,Fracture location\n5,weld\n6,None", "location'", {"state": 2}, "5F 6S"),
        ("time,Comment\n5,cracked\n6,did not break", "'Comment'", {"state": None}, "5F 6F"),
        ("time,Failed,Survived\n5,2,0\n6,1,12", "'Survived'", {"suspended": 3}, "5F*2 6F 6S*12"),
        ("time,Cumulative failures\n5,1\n6,3", "adds up", {"count": None}, "5F 6F"),
        ("time,Weight\n5,1\n6,12", "'Weight'", {"count": 2}, "5F 6F*12"),
        ("time,Pumps,state\n5,2,F\n6,1,F\n7,30,S", "'Pumps'", {"count": 2}, "5F*2 6F 7S*30"),
        ("time,Stück\n5,1\n6,1\n7,3\n8,1", "'Stück'", {"count": None}, "5F 6F 7F 8F"),
        ("time,Units\n5,4011\n6,3877\n9,5020", "'Units'", {"count": None}, "5F 6F 9F"),
        ("time,n,d\n5,20,2\n6,18,1\n7,15,3\n8,9,1", "at risk", {"count": 3}, "5F*2 6F 7F*3 8F"),
        ("time,removed\n5,2\n6,0", "'removed'", {"suspended": 2}, "5F 5S*2 6F"),
        ("time,failures,censored\n5,2,0\n6,3,1", "'failures'", {"count": 2}, "5F*2 6S*3"),
        ("days,tested,failed\n5,9,1\n6,9,4", "'tested'", {"inspected": 2}, "5L 5S*8 6L*4 6S*5"),
        ("days,inspected,failed\n5,9,1\n6,8,8", "same units", {"inspected": 2}, "5L 5S*8 6L*8"),
        ("time,Failure mode\n5,seal\n6,\n7,shaft", "'Failure mode'", {"state": 2}, "5F 6S 7F"),
        ("time,Cause\n5,seal\n6,none", "'Cause'", {"state": 2}, "5F 6S"),
        ("time,mode\n5,2\n6,0\n7,1", "'mode'", {"state": 2}, "5F 6S 7F"),
        ("time,Replaced on\n5,3/4/2020\n6,", "'Replaced on'", {"state": 2}, "5F 6S"),
        ("time,Suspension date\n5,3/4/2020\n6,", "'Suspension date'", {"state": 2}, "5S 6F"),
        ("time,\n5,\n6,+\n7,", "column 2", {"state": 2}, "5F 6S 7F"),
        ("sign,time\n=,5\n>,6\n<,7", "'sign'", {"state": 1}, "5F 6S 7L"),
        ("time,Reason\n5,failure\n6,upgrade\n7,sold", "'Reason'", {"state": None}, "5F 6F 7F"),
        ("time,Zustand\n5,defekt\n9,heil\n9,heil", "'Zustand'", {"state": None}, "5F 9F 9F"),
        ("time,,\n5,6,7\n8,9,12", "no heading", {"time": 1}, "5F 8F"),
    ],
)
def test_a_column_that_may_matter_is_asked_about(text, named, options, expected):
    with pytest.raises(InputError, match=f"{named}.*option columns"):
        rows(text)
    assert rows(text, columns=options) == expected


def test_a_tick_beside_blanks_can_be_given_its_meaning():
    text = "time,broke\n5,x\n6,"
    with pytest.raises(InputError, match="'broke' may say"):
        rows(text)
    assert rows(text, columns={"state": 2}, states={"x": "F", "blank": "S"}) == "5F 6S"


def test_a_suspension_among_many_remarks_is_not_missed():
    remarks = "".join(f"{i + 1},note {i}\n" for i in range(300))
    with pytest.raises(InputError, match="'remark' may say"):
        rows(f"time,remark\n{remarks}400,Still in service")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("hours,inspected,failed\n5,4,6\n7,9,1", "row 2: 6 failed of 4 inspected"),
        ("hours\n1 120\n2 340\n3 410", "row 2: '1 120' could be one number, or a row's name"),
        ("a\t\ttime\tn\n" + "x\t5\t\t2\n" * 300 + "x\t\t\t2", "row 302: 2 of 3 cells"),
    ],
)
def test_mistake(text, expected):
    with pytest.raises(InputError, match=expected):
        rows(text)


def test_a_group_named_on_its_first_row_alone_keeps_all_its_units():
    data = read_text("group,time\nA,5\n,6\n,7\nB,8\n,9")
    assert data.select("A").time.tolist() == [5, 6, 7]
    assert "named above" in data.notes[0]
