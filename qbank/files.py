"""Reading text as people save it, and writing files whole or not at all."""

import codecs
import errno
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from qbank.errors import Problem, QbankError

PathLike = str | os.PathLike[str]

MAX_INPUT_BYTES = 200_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def packaged(name: str) -> Path:
    """``data`` or ``migrations``: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name


def read_bytes(path: PathLike, limit: int = MAX_INPUT_BYTES) -> bytes:
    """The content of a user's file, or an error that says why it cannot be had."""
    path = Path(path)
    try:
        with path.open("rb") as file:
            if os.fstat(file.fileno()).st_size <= limit:
                content = file.read(limit + 1)
                if len(content) <= limit:
                    return content
        cause = f"the file is larger than {limit / 1e6:g} MB. Split it, or check that it is the "
        cause += "file you meant."
    except FileNotFoundError:
        cause = "there is no such file. Check the name and the folder."
    except OSError as error:
        cause = f"the file cannot be read ({error.strerror}). Close any program that has it open."
        if path.is_dir():
            cause = "this is a folder. Name a file in it."
    raise QbankError(Problem(cause, str(path)))


def decode(content: bytes) -> str:
    """Text in UTF-8, UTF-16 or a Windows code page, with its line ends made ``\\n``."""
    text = content.decode(_encoding(content), errors="replace")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:2000]
    if head.count(0) > len(head) // 5:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """Yield a temporary path that takes the name ``path`` once the block has ended well."""
    path = Path(path)
    partial = path.with_name(f".{path.name}.{secrets.token_hex(4)}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield partial
        with partial.open("rb+") as file:
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        raise QbankError(Problem(_why_not_written(error), str(path))) from error
    finally:
        with suppress(OSError):
            partial.unlink()


def write_bytes(path: PathLike, content: bytes) -> Path:
    """Write a whole file, leaving any earlier one untouched if that fails."""
    with replacing(path) as partial:
        partial.write_bytes(content)
    return Path(path)


def _why_not_written(error: OSError) -> str:
    if isinstance(error, PermissionError):
        return (
            "the file cannot be written. If it is open in Excel or a PDF viewer, close it and "
            "try again; otherwise choose a folder that you may write to."
        )
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "the disk is full. Free some space and try again."
    return f"the file cannot be written ({error.strerror or error}). Choose another name or folder."
