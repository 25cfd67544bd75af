"""CSV and its relatives, with any of the usual separators."""

import csv
import io
import re
from contextlib import suppress
from itertools import islice

from qbank.errors import Problem, QbankError
from qbank.spreadsheets.cells import SheetRow, Worksheet, check_size, typed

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
        delimiter = max(_DELIMITERS, key=lambda mark: sum(_fit(one, mark) for one in samples))
    lines, broken = _lines(text, delimiter, origin, strict=True)
    if broken and not _runs_to_end(text, delimiter):
        # Text after a closing quote is harmless, unless the quotes have swallowed other rows.
        lines, still = _lines(text, delimiter, origin, strict=False)
        joined = (line.number for line in lines if any("\n" in cell for cell in line.cells))
        broken = still or next((number for number in joined if number >= broken), 0)
    if broken:
        message = (
            'a quotation mark (") opens a cell here and does not close it, or the cell is too '
            "long. Remove the mark, or check that the file is complete."
        )
        raise QbankError(Problem(message, f"{origin}, row {broken}"))
    return Worksheet("", tuple(lines), delimiter=delimiter)


def _fit(sample: str, delimiter: str) -> int:
    """How many cells a delimiter gives that no other would split."""
    count = 0
    with suppress(csv.Error):
        rows = csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True)
        for row in islice((row for row in rows if len(row) > 1), 200):
            count += sum(1 for cell in row if cell.strip() and not _UNSPLIT.search(cell))
    return count


def _runs_to_end(text: str, delimiter: str) -> bool:
    """Whether a quoted cell is still open at the end of the file."""
    rows = csv.reader(io.StringIO(text + "\n\0"), delimiter=delimiter, skipinitialspace=True)
    with suppress(csv.Error):
        return ["\0"] not in rows
    return True


def _lines(text: str, delimiter: str, origin: str, *, strict: bool) -> tuple[list[SheetRow], int]:
    """The lines, and the number of the row at which reading failed, or 0."""
    rows = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)
    lines: list[SheetRow] = []
    seen: dict[str, str] = {}
    number = width = 0
    try:
        for number, row in enumerate(rows, 1):
            for cell in row:
                if cell not in seen:
                    kept = _KEPT_AS_TEXT.fullmatch(cell)
                    seen[cell] = typed(kept[1] if kept else cell)
            cells = tuple([seen[cell] for cell in row])
            if any(cells):
                lines.append(SheetRow(number, cells))
                width = max(width, len(cells))
                check_size(len(lines), width, origin)
    except csv.Error:
        return lines, number + 1
    return lines, 0
