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
    def save(edit=None, **sheets):
        book = Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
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
