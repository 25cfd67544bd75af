"""Reading CSV, TSV and other delimited text. The delimiter is detected."""

import csv
import io
import re
from contextlib import suppress
from itertools import islice

from qbank.errors import Problem, QbankError
from qbank.messages import Message
from qbank.spreadsheets.cells import SheetRow, Worksheet, cell_as_typed, check_size

_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_UNSPLIT = re.compile(r'[;\t|"]|(?<!\d),|,(?!\d)')
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')


def read_delimited(text: str, origin: str) -> Worksheet:
    """The rows of a text file, numbered as a spreadsheet would show them."""
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    if declared and declared[1] in _DELIMITERS + ":~^":
        delimiter = declared[1]
    else:
        # A comma before a space counts half: it may be the punctuation of a title.
        sample = text[:50_000]
        samples = sample, sample.replace(", ", " ")
        delimiter = max(
            _DELIMITERS,
            key=lambda candidate: sum(_delimiter_score(one, candidate) for one in samples),
        )
    rows, bad_row = _rows(text, delimiter, origin, strict=True)
    if bad_row and not _has_unclosed_quote(text, delimiter):
        # Text after a closing quote is harmless, unless the quotes have swallowed other rows.
        rows, still_bad = _rows(text, delimiter, origin, strict=False)
        joined = (row.number for row in rows if any("\n" in cell for cell in row.cells))
        bad_row = still_bad or next((number for number in joined if number >= bad_row), 0)
    if bad_row:
        message = Message(
            "quote-not-closed",
            'a quotation mark (") opens a cell here and does not close it, or the cell is too '
            "long. Remove the mark, or check that the file is complete.",
            row=bad_row,
        )
        raise QbankError(Problem(message, f"{origin}, row {bad_row}"))
    return Worksheet("", tuple(rows), delimiter=delimiter)


def _delimiter_score(sample: str, delimiter: str) -> int:
    """The number of cells that a delimiter gives which no other delimiter would split."""
    count = 0
    with suppress(csv.Error):
        records = csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True)
        for record in islice((record for record in records if len(record) > 1), 200):
            count += sum(1 for cell in record if cell.strip() and not _UNSPLIT.search(cell))
    return count


def _has_unclosed_quote(text: str, delimiter: str) -> bool:
    """Whether a quoted cell is still open at the end of the file."""
    records = csv.reader(io.StringIO(text + "\n\0"), delimiter=delimiter, skipinitialspace=True)
    with suppress(csv.Error):
        return ["\0"] not in records
    return True


def _rows(text: str, delimiter: str, origin: str, *, strict: bool) -> tuple[list[SheetRow], int]:
    """The rows, and the number of the row at which reading failed, or 0."""
    records = csv.reader(
        io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict
    )
    rows: list[SheetRow] = []
    seen: dict[str, str] = {}
    number = width = 0
    try:
        for number, record in enumerate(records, 1):
            for cell in record:
                if cell not in seen:
                    kept = _KEPT_AS_TEXT.fullmatch(cell)
                    seen[cell] = cell_as_typed(kept[1] if kept else cell)
            cells = tuple([seen[cell] for cell in record])
            if any(cells):
                rows.append(SheetRow(number, cells))
                width = max(width, len(cells))
                check_size(len(rows), width, origin)
    except csv.Error:
        return rows, number + 1
    return rows, 0
