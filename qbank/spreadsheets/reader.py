"""Any spreadsheet as rows of text. Its format is told from its content, never from its name."""

import io
import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from qbank.errors import Problem, QbankError
from qbank.spreadsheets.cells import SheetRow, Worksheet
from qbank.spreadsheets.delimited import read_delimited
from qbank.util.files import PathLike, decode, read_bytes

__all__ = ["SheetRow", "Worksheet", "parse_tables", "read_tables"]

MAX_UNPACKED_BYTES = 400_000_000

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_RESAVE = "Open it in Excel or LibreOffice, and save it as XLSX or CSV."
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table|head|meta|style|div|body)", re.IGNORECASE)
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19]")


def read_tables(path: PathLike) -> list[Worksheet]:
    """The worksheets of a CSV, TSV, XLSX, XLS or ODS file that hold anything: at least one."""
    return parse_tables(read_bytes(path), Path(path).name)


def parse_tables(content: bytes, origin: str) -> list[Worksheet]:
    """As `read_tables`, for a file's content and the name by which messages should call it."""
    if content.startswith((_ZIP, _COMPOUND_FILE)):
        sheets = _workbook(content, origin)
    else:
        sheets = [_text(content, origin)]
    sheets = [sheet for sheet in sheets if sheet.rows]
    if not sheets:
        raise QbankError(Problem("the file is empty. Check that it was saved.", origin))
    if len(sheets) == 1:
        return [replace(sheets[0], origin=origin, hidden=False)]
    return [replace(sheet, origin=f'{origin}, worksheet "{sheet.name}"') for sheet in sheets]


def _text(content: bytes, origin: str) -> Worksheet:
    text = decode(content).rstrip("\0\x1a")
    if _MARKUP.match(text):
        raise QbankError(
            Problem(f"this is a web page or XML, whatever its name. {_RESAVE}", origin)
        )
    if text.startswith("%PDF") or "\0" in text or len(_CONTROLS.findall(text[:2000])) > 20:
        raise _not_a_spreadsheet(origin)
    return read_delimited(text, origin)


def _not_a_spreadsheet(origin: str) -> QbankError:
    message = "this is not a CSV, TSV, XLSX, XLS or ODS file. Save the table as one of those."
    return QbankError(Problem(message, origin))


def _workbook(content: bytes, origin: str) -> list[Worksheet]:
    try:
        if content.startswith(_ZIP):
            return list(_zipped(content, origin))
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise QbankError(Problem("the file has a password. Save a copy without one.", origin))
        from qbank.spreadsheets.xls import read_xls

        return list(read_xls(content, origin))
    except (QbankError, ImportError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic inside calamine is not an Exception.
        message = f"the file is damaged, has a password, or is not a spreadsheet. {_RESAVE}"
        raise QbankError(Problem(message, origin)) from error


def _zipped(content: bytes, origin: str) -> Iterable[Worksheet]:
    from zipfile import BadZipFile, ZipFile

    archive = ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        message = (
            f"the file unpacks to more than {MAX_UNPACKED_BYTES / 1e6:g} MB. Split it, or save "
            "the table as CSV."
        )
        raise QbankError(Problem(message, origin))
    if damaged := archive.testzip():
        raise BadZipFile(damaged)
    names = archive.namelist()
    if "xl/workbook.xml" in names:
        from qbank.spreadsheets.xlsx import read_xlsx

        return read_xlsx(content, archive, origin)
    if "mimetype" in names and b"opendocument.spreadsheet" in archive.read("mimetype"):
        from qbank.spreadsheets.ods import read_ods

        return read_ods(archive, origin)
    if sheets := [name for name in names if name.lower().endswith((".csv", ".xlsx"))]:
        raise QbankError(Problem(f"this is a zip file. Unpack it, and name {sheets[0]}.", origin))
    raise _not_a_spreadsheet(origin)
