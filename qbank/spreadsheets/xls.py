"""Reading Excel 97-2003 workbooks with xlrd, which identifies error and percentage cells."""

import io
from collections.abc import Iterator

import xlrd

from qbank.spreadsheets.cells import Cell, Worksheet, check_size, from_error, from_value, make_row


def read_xls(content: bytes, origin: str) -> Iterator[Worksheet]:
    """Each worksheet of an XLS file."""
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    codes = {key: known.format_str or "" for key, known in book.format_map.items()}
    formats = [codes.get(style.format_key, "") for style in book.xf_list]

    def read(kind: int, value: float, style: int) -> Cell:
        if kind == xlrd.XL_CELL_ERROR:
            return from_error(xlrd.error_text_from_code.get(value, "#VALUE!"))
        if kind == xlrd.XL_CELL_BOOLEAN:
            return from_value(bool(value))
        if kind == xlrd.XL_CELL_DATE:
            if not 0 <= value < 2_950_000:
                return from_error("####")
            moment = xlrd.xldate_as_datetime(value, book.datemode)
            return from_value(moment if value >= 1 else moment.time())
        return from_value(value, formats[style] if kind == xlrd.XL_CELL_NUMBER else "")

    for sheet in book.sheets():
        filled = [
            index for index in range(sheet.nrows) if any(v != "" for v in sheet.row_values(index))
        ]
        check_size(len(filled), sheet.ncols, origin)
        rows = (
            make_row(
                index + 1,
                (read(cell.ctype, cell.value, cell.xf_index) for cell in sheet.row(index)),
            )
            for index in filled
        )
        yield Worksheet(sheet.name, tuple(filter(None, rows)), hidden=bool(sheet.visibility))
