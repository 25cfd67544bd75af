"""Run Typst reproducibly, with access only to the files that it is given."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache, lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, cast

from qbank.errors import Problem, QbankError
from qbank.markup.fonts import font_book, font_families, with_symbol_font
from qbank.markup.maths.typst import typst_string
from qbank.markup.pdf_join import join_pdfs
from qbank.markup.pictures import SVG, media_type
from qbank.messages import Message
from qbank.util.files import write_bytes

if TYPE_CHECKING:
    import typst

__all__ = ["compile_pdf", "compile_png", "join_pdfs", "svg_to_png"]

_TIMESTAMP = 946_684_800
_EMPTY_ROOT = __file__  # A file as the project root leaves Typst nothing to read.
_DRAWING = """
#set page(width: auto, height: auto, margin: 0pt)
#context {
  let size = measure(image("figure.svg"))
  let factor = calc.min(1, 50cm / calc.max(size.width, size.height))
  image("figure.svg", width: size.width * factor)
}
"""
_LARGE_SOURCE = 10_000
_EMPTY_RUNS = 4
_LOCK = Lock()
_PACKAGE = re.compile(r'\b(?:import|include)[\s(]*"@')


def compile_pdf(source: str, files: Mapping[str, bytes] = MappingProxyType({})) -> bytes:
    """The PDF of a Typst document, which can read ``files`` and nothing else."""
    if _PACKAGE.search(source):
        raise QbankError(
            Message(
                "typst-package-refused",
                "Typst packages are never fetched. Pass the code as one of the files.",
            )
        )
    return _compile(source, files, "pdf")


def compile_png(source: str, dpi: float) -> bytes:
    """The picture of a Typst document of one page."""
    return _compile(source, {}, "png", dpi)


@lru_cache(maxsize=256)
def svg_to_png(svg: bytes, dpi: float = 192) -> bytes:
    """Render an SVG at its natural size, up to 50 cm, on a white background."""
    return _compile(_DRAWING, {"figure.svg": svg}, "png", dpi)


@cache
def _compiler(fonts: "typst.Fonts") -> "typst.Compiler":
    import typst

    return typst.Compiler(root=_EMPTY_ROOT, font_paths=fonts, ignore_system_fonts=True)


def _compile(
    source: str, files: Mapping[str, bytes], kind: Literal["pdf", "png"], dpi: float | None = None
) -> bytes:
    # Typst takes text from memory, but other files only from a folder.
    binary = {name: data for name, data in files.items() if not _is_text(data)}
    project: Any = {
        name: with_symbol_font(data) if media_type(data) == SVG else data
        for name, data in files.items()
        if name not in binary
    }
    families = ", ".join(map(typst_string, font_families()))
    project["main.typ"] = f"#set text(font: ({families}))\n{source}".encode(errors="replace")
    with _folder_of(binary) as root, _LOCK:
        try:
            result = _compiler(font_book()).compile(
                project, format=kind, ppi=dpi, root=root, timestamp=_TIMESTAMP, pdf_tags=False
            )
        except (RuntimeError, ValueError) as error:
            cause = re.sub(r"failed to load file \(Not a dir.*", "file not found", str(error))
            cause = cause.replace(root, "")
            raise QbankError(
                Message("typst-failed", f"Typst says: {cause}", cause=cause)
            ) from error
        if len(source) > _LARGE_SOURCE:
            _age_cache()
    return cast(bytes, result)


def _age_cache() -> None:
    """Limit memory: Typst caches a layout for ten runs, so empty runs cut that to two batches."""
    for _ in range(_EMPTY_RUNS):
        _compiler(font_book()).compile(b"", format="svg", root=_EMPTY_ROOT)


def _is_text(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


@contextmanager
def _folder_of(files: Mapping[str, bytes]) -> Iterator[str]:
    if not files:
        yield _EMPTY_ROOT
        return
    with TemporaryDirectory(prefix="qbank-") as folder:
        root = Path(folder).resolve()
        for name, data in files.items():
            path = (root / name.lstrip("/")).resolve()
            if root not in path.parents:
                raise QbankError(
                    Problem(
                        Message(
                            "figure-outside-folder",
                            "a figure's name may not lead to another folder.",
                            name=name,
                        ),
                        name,
                    )
                )
            write_bytes(path, data)
        yield str(root)
