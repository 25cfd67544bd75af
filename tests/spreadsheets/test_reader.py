"""The files named "changed" were saved by LibreOffice from "uncalculated", which openpyxl wrote."""

import io
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

from qbank.spreadsheets import reader
from qbank.spreadsheets.reader import parse_tables, read_tables
from tests.spreadsheets.exam import refusal, save_workbook

FILES = Path(__file__).parent / "files"


def rows(content):
    content = content if isinstance(content, bytes) else content.encode()
    return [list(line.cells) for line in parse_tables(content, "f")[0].rows]


def rezipped(path, member, change):
    result = io.BytesIO()
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(result, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == member else old.read(name))
    return result.getvalue()


@pytest.mark.parametrize("name", ["changed.xlsx", "changed.xls", "changed.ods"])
def test_changed_cells_are_read_rightly_or_doubted_whatever_the_name(name):
    (sheet,) = parse_tables((FILES / name).read_bytes(), "misnamed.csv")
    assert [line.number for line in sheet.rows] == [1, 3, 4, 5, 6]
    first, second, third = sheet.rows[2:]
    assert [first.at(c) for c in (0, 1, 2, 5, 6)] == ["101", "A", "68%", "15.537", "TRUE"]
    assert [second.at(c) for c in (1, 2, 4, 5, 6)] == ["b", "68.5%", "500", "0.75", "77 °C"]
    assert [third.at(c) for c in (0, 2, 3)] == ["007", "68%", ""]
    assert set(first.doubts) == {3, 4}
    assert "4/3" in first.doubts[3]
    assert set(second.doubts) == {3}
    assert 1 in third.doubts


def test_a_formula_that_was_never_calculated_is_not_an_empty_cell():
    first, second, _ = read_tables(FILES / "uncalculated.xlsx")[0].rows[2:]
    assert (first.at(4), second.at(4)) == ("-kA", "=1500/3")
    assert 4 in first.doubts and 4 in second.doubts


def test_sums_and_lookups_are_trusted_but_an_answer_run_as_a_formula_is_not():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as workbook:
        sheet = workbook.add_worksheet()
        cases = [("=2+3", 5), ("=SUM(A1:A1)", 5), ("=Other!A1", "B"), ("=-T1/R1", -3), ("=4*2", 0)]
        for column, (formula, value) in enumerate(cases):
            sheet.write_formula(0, column, formula, None, value)
        sheet.write_row(1, 0, [0.1 + 0.2, 123456789012, 1e-7])
        sheet.write(1, 3, 1.55, workbook.add_format({"num_format": '0.0 "kW"'}))
    first, second = parse_tables(content.getvalue(), "f")[0].rows
    assert first.cells == ("5", "5", "B", "-3", "=4*2")
    assert set(first.doubts) == {3, 4}
    assert second.cells[:4] == ("0.3", "123456789012", "1e-07", "1.55 kW")


def test_a_worksheet_with_prefixed_tags_is_read_alike():
    def prefixed(xml):
        return re.sub(rb"<(/?)(\w+[ />])", rb"<\1x:\2", xml).replace(b"xmlns=", b"xmlns:x=")

    path = FILES / "uncalculated.xlsx"
    assert rows(rezipped(path, "xl/worksheets/sheet1.xml", prefixed)) == rows(path.read_bytes())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a;b\n1,5;2,5\n", [["a", "b"], ["1,5", "2,5"]]),
        ("One, two, three\nroll;1\nx;A,C\n", [["One, two, three"], ["roll", "1"], ["x", "A,C"]]),
        ("roll,1\nx,A;B;C;D\n", [["roll", "1"], ["x", "A;B;C;D"]]),
        ("a\tb\n\n1,5\t2\n", [["a", "b"], ["1,5", "2"]]),
        ("sep=;\na,b;c\n", [["a,b", "c"]]),
        ('a , "b,c" ,\xa0d\u200b\n', [["a", "b,c", "d"]]),
        ('="007",\'-5 W,"two\nlines",5" pipe', [["007", "-5 W", "two\nlines", '5" pipe']]),
    ],
)
def test_text_files(text, expected):
    assert rows(text) == expected


@pytest.mark.parametrize("last", ["z,C", 'z,"C'])
def test_an_open_quotation_mark_does_not_swallow_the_next_students(last):
    (problem,) = refusal(rows, f'roll,1\nx,"A\ny,B\n{last}\n')
    assert problem.startswith("f, row 2: a quotation mark")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b",,\n \n", "empty"),
        (b"%PDF-1.7\n", "not a CSV"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a CSV"),
        (b"<html><table></table></html>", "web page"),
        ((FILES / "changed.xlsx").read_bytes()[:3000], "damaged"),
        ((FILES / "changed.xls").read_bytes()[:3000], "damaged"),
    ],
    ids=range(7),
)
def test_what_is_no_table_is_refused(content, cause):
    assert cause in refusal(rows, content)[0]


def test_a_stray_far_cell_is_refused_but_far_formatting_is_not(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = "roll"
    workbook.active["XFD1048576"].number_format = "0%"
    workbook.save(tmp_path / "far.xlsx")
    assert rows((tmp_path / "far.xlsx").read_bytes()) == [["roll"]]
    workbook.active["XFD1048576"] = 1
    workbook.save(tmp_path / "far.xlsx")
    assert "row 1048576 and column XFD" in refusal(read_tables, tmp_path / "far.xlsx")[0]


def test_endlessly_repeated_rows_are_refused():
    def repeated(xml):
        row = b"<table:table-row "
        return xml.replace(row, row + b'table:number-rows-repeated="999999999" ', 1)

    assert (
        "cells reach" in refusal(rows, rezipped(FILES / "changed.ods", "content.xml", repeated))[0]
    )


def test_a_file_that_unpacks_too_far_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(reader, "MAX_UNPACKED_BYTES", 20_000)
    path = save_workbook(tmp_path, One=[["x" * 30_000]])
    assert "unpacks to more" in refusal(read_tables, path)[0]
