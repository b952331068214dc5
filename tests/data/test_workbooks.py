import datetime
import zipfile

import pytest
from openpyxl import Workbook

from lifeaudit.base.errors import InputError
from lifeaudit.data import read

TABLE = [["time", "state"], [1.234, "F"], [0.1 + 0.7, "S"]]
SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture
def save(tmp_path):
    def save(edit=None, style=None, **sheets):
        book = Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        if style:
            style(sheet)
        path = tmp_path / "a.xlsx"
        book.save(path)
        if edit:
            with zipfile.ZipFile(path) as archive:
                parts = {name: archive.read(name) for name in archive.namelist()}
            assert edit[0] in parts[SHEET]
            parts[SHEET] = parts[SHEET].replace(*edit)
            with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
                for name, content in parts.items():
                    archive.writestr(name, content)
        return path

    return save


@pytest.mark.parametrize(
    "rows",
    [
        TABLE,
        TABLE[1:],
        [["Pumps"], [], *([None, *row] for row in TABLE)],
        [["Time (h)", "Censored"], [1.234, False], [], [0.1 + 0.7, True, None, "a remark"]],
        [["time", "event"], ["1.234", "1"], [" 0.7999999999999999 ", 0]],
        [[1.234], ["0.7999999999999999+"]],
        [["Lebensdauer"], [1.234], ["0.7999999999999999+"]],
    ],
)
def test_forms(save, rows):
    data = read(save(Data=rows))
    assert (data.time.tolist(), data.state.tolist()) == ([1.234, 0.1 + 0.7], ["F", "S"])


def test_true_numbers_are_untouched_by_a_decimal_comma(save):
    path = save(Data=[["time"], [1.234], ["17,5"]])
    with pytest.raises(InputError, match="option decimal"):
        read(path)
    assert read(path, decimal=",").time.tolist() == [1.234, 17.5]


def test_the_sheet_is_found_or_asked_for(save):
    data = read(save(About=[["Issue", 3]], Data=TABLE, Empty=[]))
    assert (data.n, data.notes) == (2, ("read from sheet 'Data'",))
    path = save(Old=TABLE, New=[["time"], [9]])
    with pytest.raises(InputError, match=r"'Old', 'New'.*option sheet"):
        read(path)
    assert read(path, sheet="new").time.tolist() == read(path, sheet=2).time.tolist() == [9]
    with pytest.raises(InputError, match="did you mean 'New'"):
        read(path, sheet="Neww")


@pytest.mark.parametrize("cell", [datetime.date(2024, 5, 1), "=A2*2", "#DIV/0!", True])
def test_a_cell_that_is_no_number_is_named_by_its_row(save, cell):
    with pytest.raises(InputError, match=r"a.xlsx, row 4: the time .* is not a number"):
        read(save(Data=[["time"], [1], [], [cell]]))


def test_a_formula_gives_its_saved_value(save):
    path = save((b"<v />", b"<v>8</v>"), Data=[["time"], [4], ["=A2*2"]])
    assert read(path).time.tolist() == [4, 8]


def test_rows_outside_the_declared_range_are_kept(save):
    assert read(save((b'ref="A1:B3"', b'ref="A1:A2"'), Data=TABLE)).suspensions == 1


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        ((b"<sheetData>", b"<sheetData>" + b" " * 20_000_000), "unpacks to 20 MB"),
        ((b"<worksheet ", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet '), "entities"),
        ((b'<row r="3"', b'<row r="999999999"'), "limit"),
        ((b'r="B3"', b'r="XFD3"'), "limit"),
        ((b"</sheetData>", b"</broken>"), "cannot read"),
    ],
    ids=["bomb", "entity", "rows", "columns", "damage"],
)
def test_limits_and_damage(save, edit, expected):
    with pytest.raises(InputError, match=expected):
        read(save(edit, Data=TABLE))


FIVE = [["time"], [17], [26], [34], [45], [96]]


@pytest.mark.parametrize(
    "formula",
    [
        "=SUM(A2:A6)",
        "=AVERAGE($A$2:$A$6)",
        "=SUBTOTAL(109,Lives[time])",
        "=A2+A3+A4+A5+A6",
        "=MEDIAN(Life)",
    ],
)
def test_a_formula_that_sums_up_its_column_is_refused(save, formula):
    with pytest.raises(InputError, match=r"row 7: .*a total or other summary"):
        read(save((b"<v />", b"<v>43.6</v>"), Data=[*FIVE, [formula]]))


@pytest.mark.parametrize("formula", ["=SUM(B$2:B7)", "=A6+B7", "=SUM(Log!A2:A9)", "=SUM(AA2:AA6)"])
def test_a_running_total_of_other_cells_is_a_time(save, formula):
    assert read(save((b"<v />", b"<v>99</v>"), Data=[*FIVE, [formula]])).time[-1] == 99


def test_hidden_rows_are_read_or_skipped_as_asked(save):
    path = save(style=lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True), Data=FIVE)
    with pytest.raises(InputError, match=r"row 3: this row is hidden.*option hidden"):
        read(path)
    assert read(path, hidden="read").time.tolist() == [17, 26, 34, 45, 96]
    assert read(path, hidden="skip").time.tolist() == [17, 34, 45, 96]
    assert "left out" in read(path, hidden="skip").notes[0]


def test_a_hidden_column_gets_no_role_unasked(save):
    def hide(letter):
        return lambda sheet: setattr(sheet.column_dimensions[letter], "hidden", True)

    rows = [["time", "Hours", "site"], [1, 60, "a"], [2, 120, "b"]]
    path = save(style=hide("A"), Cover=[["Pumps"]], Data=rows)
    with pytest.raises(InputError, match=r"'time' is hidden.*option hidden"):
        read(path)
    assert read(path, hidden="skip").time.tolist() == [60, 120]
    assert read(path, columns={"time": "time"}).time.tolist() == [1, 2]
    assert read(save(style=hide("C"), Data=rows)).n == 2


def test_a_heading_merged_over_a_block_heads_all_of_it(save):
    rows = [["Failure times (h)"], [12, 40, 33, 7], [18, 95, 21, 60], [5, 77, 49]]
    data = read(save(style=lambda sheet: sheet.merge_cells("A1:D1"), Data=rows))
    assert (data.time.tolist(), data.unit) == ([t for row in rows[1:] for t in row], "h")
    with pytest.raises(InputError, match="column 2 has numbers and no heading"):
        read(save(Data=rows))


def test_a_merged_cell_stands_in_each_of_its_rows(save):
    def merge(sheet):
        sheet.merge_cells("A2:A4")

    path = save(style=merge, Data=[["group", "time"], ["A", 5], [None, 6], [None, 7], [None, 8]])
    assert read(path).select("A").time.tolist() == [5, 6, 7]
    assert read(save(style=merge, Data=[["time"], [5], [], [], [8]])).time.tolist() == [5, 8]
    with pytest.raises(InputError, match="one count for the rows 2 to 4"):
        read(save(style=merge, Data=[["count", "time"], [3, 5], [None, 6], [None, 7]]))


def test_a_summary_sheet_does_not_win_over_data_without_a_header(save):
    summary = [["Statistic", "Hours"], ["Mean", 43.6], ["SD", 31.1]]
    assert read(save(Summary=summary, Data=FIVE[1:])).n == 5
    with pytest.raises(InputError, match=r"'Results', 'Data'.*option sheet"):
        read(save(Results=[["Line", "Life"], ["B10", 15]], Data=FIVE[1:]))


@pytest.mark.parametrize(
    ("number_format", "state"),
    [
        ('0"+"', "S"),
        ("0.0\\+", "S"),
        ("General+", "S"),
        ('0" *"', "S"),
        ('">"0', "S"),
        ('0" (runout)"', "S"),
        ("0.00E+00", "F"),
        ("+0;-0", "F"),
        ('#,##0" h"', "F"),
        ("_(* #,##0_);_(* (#,##0)", "F"),
        ("[>100]0;0.0", "F"),
    ],
)
def test_a_mark_shown_by_the_number_format_counts(save, number_format, state):
    path = save(style=lambda sheet: setattr(sheet["A6"], "number_format", number_format), Data=FIVE)
    assert (read(path).time[-1], read(path).state[-1]) == (96, state)


def test_a_state_is_the_word_that_its_format_shows(save):
    def in_words(sheet):
        for cell in sheet["B"]:
            cell.number_format = '"Suspended";;"Failed"'

    data = read(save(style=in_words, Data=[["time", "status"], [5, 0], [9, 1]]))
    assert data.state.tolist() == ["F", "S"]


def test_a_short_sheet_of_bare_numbers_is_data_too(save):
    with pytest.raises(InputError, match="option sheet"):
        read(save(Failures=FIVE, Suspensions=[[340], [1150]]))
