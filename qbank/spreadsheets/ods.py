"""Reading OpenDocument spreadsheets from their XML, in which each cell gives its type."""

import datetime
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring, iterparse

from qbank.spreadsheets.cells import (
    EXAM_PROPERTY,
    ISSUE_PROPERTY,
    Cell,
    SheetRow,
    Worksheet,
    check_size,
    from_error,
    from_formula,
    from_value,
    make_row,
)

_OFFICE, _TABLE, _TEXT, _STYLE, _META = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style", "meta")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SPACING = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}


def read_ods(archive: ZipFile, origin: str) -> Iterator[Worksheet]:
    """Each worksheet of an ODS file."""
    exam, issue = _property(archive, EXAM_PROPERTY), _property(archive, ISSUE_PROPERTY)
    hidden_styles = set()
    rows: list[SheetRow] = []
    rows_read = width = 0
    with archive.open("content.xml") as xml:
        for _, element in iterparse(xml):
            if element.tag == f"{_TABLE}table-row":
                repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
                if row := make_row(rows_read + 1, _cells(element, origin)):
                    width = max(width, len(row.cells))
                    check_size(rows_read + repeats, width, origin)
                    rows += (row._replace(number=row.number + n) for n in range(repeats))
                rows_read += repeats
                element.clear()
            elif element.tag == f"{_STYLE}style":
                if any(child.get(f"{_TABLE}display") == "false" for child in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
            elif element.tag == f"{_TABLE}table":
                hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                name = element.get(f"{_TABLE}name", "")
                yield Worksheet(name, tuple(rows), hidden, exam=exam, issue_code=issue)
                rows, rows_read, width = [], 0, 0


def _property(archive: ZipFile, name: str) -> str:
    if "meta.xml" in archive.namelist():
        for field in fromstring(archive.read("meta.xml")).iter(f"{_META}user-defined"):
            if field.get(f"{_META}name") == name:
                return field.text or ""
    return ""


def _cells(row: Element, origin: str) -> list[Cell]:
    cells: list[Cell] = []
    column = 0
    for element in row:
        repeats = int(element.get(f"{_TABLE}number-columns-repeated", 1))
        cell = _cell(element)
        if cell.text:
            check_size(1, column + repeats, origin)
            cells += [Cell("")] * (column - len(cells)) + [cell] * repeats
        column += repeats
    return cells


def _cell(element: Element) -> Cell:
    shown = "\n".join(map(_text, element.findall(f"{_TEXT}p")))
    kind = element.get(f"{_OFFICE}value-type")
    if element.get(_CALC_TYPE) == "error":
        cell = from_error(shown or "#VALUE!")
    elif kind in ("float", "currency", "percentage"):
        value = float(element.get(f"{_OFFICE}value", "nan"))
        cell = from_value(value, "0%" if kind == "percentage" else _format(shown))
    elif kind == "boolean":
        cell = from_value(element.get(f"{_OFFICE}boolean-value") == "true")
    elif kind == "date":
        cell = from_value(datetime.datetime.fromisoformat(element.get(f"{_OFFICE}date-value", "")))
    elif kind == "time":
        cell = from_value(datetime.time())._replace(text=shown or "00:00:00")
    else:
        cell = from_value(shown or element.get(f"{_OFFICE}string-value", ""))
    formula = element.get(f"{_TABLE}formula", "").partition("=")[2]
    if kind == "string" and not cell.text:
        return cell
    return from_formula(re.sub(r"\[\.(\w+)]", r"\1", formula), cell)


def _format(shown: str) -> str:
    """The number format that would put these leading zeros, or these words, around a number."""
    affixed = re.fullmatch(r"([A-Za-z]*)(-?[\d.,]+)( ?[A-Za-z%°][^\"+-]*)?", shown)
    if not affixed or (shown == affixed[2] and not shown.startswith("0")):
        return ""
    prefix, digits, suffix = affixed.groups("")
    return f'"{prefix}"{"0" * len(digits) if digits.isdigit() else "#"}"{suffix}"'


def _text(element: Element) -> str:
    inside = (_SPACING.get(child.tag) or _text(child) for child in element)
    tails = (child.tail or "" for child in element)
    return (element.text or "") + "".join(a + b for a, b in zip(inside, tails, strict=True))
