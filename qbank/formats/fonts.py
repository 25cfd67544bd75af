"""The fonts that papers are set in, and warnings for characters that none of them has."""

import os
from collections.abc import Iterator
from functools import cache
from importlib.metadata import entry_points
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import typst

BODY = "Libertinus Serif"
MATHS = "New Computer Modern Math"
_BUILT_IN = (BODY, MATHS, "New Computer Modern", "DejaVu Sans Mono")


def font_families() -> tuple[str, ...]:
    """The families for Typst's ``text(font: …)``: the body font, then those to fall back on."""
    extra = sorted(set(font_book().families()) - set(_BUILT_IN))
    return (BODY, MATHS, *extra)


def font_book() -> "typst.Fonts":
    """Typst's own fonts, installed Noto packages, those in ``QBANK_FONTS`` and Nirmala UI."""
    return _book(os.environ.get("QBANK_FONTS", ""), os.environ.get("WINDIR", ""))


@cache
def _book(folders: str, windows: str) -> "typst.Fonts":
    import typst

    paths = [*_packages(), *(Path(folder) for folder in folders.split(os.pathsep) if folder)]
    if windows:
        paths += sorted(Path(windows, "Fonts").glob("[Nn]irmala*.tt[fc]"))
    return typst.Fonts(include_system_fonts=False, font_paths=paths)


def _packages() -> Iterator[Path]:
    for entry in sorted(entry_points(group="fontpkg.family"), key=lambda entry: entry.name):
        spec = find_spec(entry.module) if entry.name.startswith("noto") else None
        if spec and spec.origin:
            yield Path(spec.origin).parent
