"""Run Typst: the same bytes every time, and no reach beyond the files that it is given."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from tempfile import TemporaryDirectory
from threading import Lock
from types import MappingProxyType
from typing import TYPE_CHECKING, Literal

from qbank.errors import QbankError
from qbank.formats.fonts import font_book

if TYPE_CHECKING:
    import typst

_TIMESTAMP = 946_684_800
_LOCK = Lock()
_PACKAGE = re.compile(r'\b(?:import|include)[\s(]*"@')


def compile_pdf(source: str, files: Mapping[str, bytes] = MappingProxyType({})) -> bytes:
    """The PDF of a Typst document, which can read ``files`` and nothing else."""
    if _PACKAGE.search(source):
        raise QbankError("Typst packages are never fetched. Pass the code as one of the files.")
    return _compile(source, files, "pdf")


@lru_cache(maxsize=256)
def svg_to_png(svg: bytes, dpi: float = 192) -> bytes:
    """A drawing at its natural size, on white."""
    source = '#set page(width: auto, height: auto, margin: 0pt)\n#image("figure.svg")'
    return _compile(source, {"figure.svg": svg}, "png", dpi)


@cache
def _compiler(fonts: "typst.Fonts") -> tuple["typst.Compiler", TemporaryDirectory[str]]:
    import typst

    empty = TemporaryDirectory(prefix="qbank-")
    return typst.Compiler(root=empty.name, font_paths=fonts, ignore_system_fonts=True), empty


def _compile(
    source: str, files: Mapping[str, bytes], kind: Literal["pdf", "png"], dpi: float | None = None
) -> bytes:
    import typst

    project = {**files, "main.typ": source.encode()}
    with _LOCK:
        compiler, empty = _compiler(font_book())
        try:
            return compiler.compile(
                project, format=kind, ppi=dpi, root=empty.name, timestamp=_TIMESTAMP, pdf_tags=False
            )
        except typst.TypstError as error:
            raise QbankError(f"Typst says: {error.message}") from error
