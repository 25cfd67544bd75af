"""Writing tables as CSV or XLSX, so that no text is run as a formula."""

import csv
import io
import math
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import lru_cache
from io import BytesIO
from itertools import chain
from pathlib import Path
from traceback import clear_frames
from typing import Any

from qbank.errors import Problem, QbankError
from qbank.marking.models import decimal
from qbank.messages import Message
from qbank.spreadsheets.cells import FORMULA_START
from qbank.util.files import PathLike, replacing, write_bytes

Value = str | int | float | Fraction | None

HEADER_STYLE = {"bold": True, "bottom": 1, "bg_color": "#E8EEF4", "num_format": "@"}

_HARMLESS = re.compile(r"-|[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?")
_XLSX_ROWS = 1_048_576


def cell_text(value: Value) -> str:
    """A cell as it is printed. None and NaN are empty."""
    if isinstance(value, str):
        return value
    if value is None or isinstance(value, Fraction):
        return decimal(value)
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value + 0:.15g}"
    return str(value)


def csv_text(
    header: Sequence[str], rows: Iterable[Sequence[Value]], *, delimiter: str = ","
) -> Iterator[str]:
    """The lines of a CSV file, each ending in ``\\n``.

    Text that a spreadsheet would run gets an apostrophe before it, which qbank's readers remove.
    """
    buffer = io.StringIO()
    # With any other terminator, a lone carriage return in a cell would go unquoted.
    writer = csv.writer(buffer, delimiter=delimiter, lineterminator="\r\n")
    for row in chain([header], rows):
        writer.writerow([_escape_formula(v if type(v) is str else cell_text(v)) for v in row])
        yield buffer.getvalue()[:-2] + "\n"
        buffer.seek(0)
        buffer.truncate()


@lru_cache(maxsize=4096)
def _escape_formula(text: str) -> str:
    return f"'{text}" if FORMULA_START.match(text) and not _HARMLESS.fullmatch(text) else text


def write_table(
    path: PathLike,
    header: Sequence[str],
    rows: Iterable[Sequence[Value]],
    *,
    text_columns: Collection[int] = (),
) -> Path:
    """Write XLSX, CSV or TSV, by the ending of ``path``.

    In a workbook, what is typed in ``text_columns`` stays text, so that 1/3 is not a date.
    """
    ending = Path(path).suffix.lower()
    if ending == ".xlsx":
        _write_xlsx(path, header, rows, text_columns)
        return Path(path)
    if ending not in (".csv", ".tsv"):
        statement = "a table's name must end in .xlsx, .csv or .tsv."
        message = Message("wrong-file-ending", statement, endings=(".xlsx", ".csv", ".tsv"))
        raise QbankError(Problem(message, str(path)))
    text = "".join(csv_text(header, rows, delimiter="," if ending == ".csv" else "\t"))
    # Excel needs a byte order mark to detect UTF-8; other programs are better off without it.
    return write_bytes(path, text.encode("ascii" if text.isascii() else "utf-8-sig", "replace"))


@contextmanager
def new_workbook(path: PathLike) -> Iterator[Any]:
    """An XlsxWriter workbook, to be filled row by row, which is saved atomically."""
    from tempfile import TemporaryDirectory

    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    content = BytesIO()  # XlsxWriter leaves a file open if the disk fills.
    with replacing(path) as partial, TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        try:
            with Workbook(content, {"constant_memory": True, "tmpdir": scratch}) as workbook:
                yield workbook
        except FileCreateError as error:
            clear_frames(error.args[0].__traceback__)  # This closes its zip file without a warning.
            raise error.args[0] from None
        partial.write_bytes(content.getbuffer())


def write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    """Put text in a cell of an XlsxWriter worksheet, whatever it looks like."""
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would copy this into the file as its own markup.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)


def _write_xlsx(
    path: PathLike,
    header: Sequence[str],
    rows: Iterable[Sequence[Value]],
    text_columns: Collection[int],
) -> None:
    with new_workbook(path) as workbook:
        sheet = workbook.add_worksheet()
        bold, as_text = workbook.add_format(HEADER_STYLE), workbook.add_format({"num_format": "@"})
        two_places = workbook.add_format({"num_format": "0.00"})
        widths = [len(heading) for heading in header]
        for column, heading in enumerate(header):
            write_text(sheet, 0, column, heading, bold)
        for number, row in enumerate(rows, 1):
            if number >= _XLSX_ROWS:
                statement = f"a worksheet holds at most {_XLSX_ROWS:,} rows. Write a .csv file."
                message = Message("too-many-rows-for-xlsx", statement, limit=_XLSX_ROWS)
                raise QbankError(Problem(message, str(path)))
            for column, value in enumerate(row):
                if not (text := cell_text(value)):
                    continue
                if isinstance(value, str) or not math.isfinite(value or 0):
                    write_text(sheet, number, column, text, as_text)
                elif isinstance(value, Fraction) and 100 % value.denominator:
                    sheet.write_number(number, column, float(value), two_places)
                else:
                    sheet.write_number(number, column, float(value or 0))
                if column < len(widths):
                    widths[column] = max(widths[column], len(text))
        for column, width in enumerate(widths):
            style = as_text if column in text_columns else None
            sheet.set_column(column, column, min(max(width + 2, 7), 60), style)
        sheet.freeze_panes(1, 1)
        sheet.repeat_rows(0)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
