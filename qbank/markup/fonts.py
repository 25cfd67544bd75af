"""The fonts that papers are set in, and warnings for characters that none of them has."""

import os
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from html import unescape
from importlib.metadata import entry_points
from importlib.util import find_spec
from itertools import islice
from pathlib import Path
from tempfile import gettempdir
from typing import TYPE_CHECKING

from qbank.errors import QbankError
from qbank.markup.maths.typst import typst_string
from qbank.messages import Message
from qbank.util.files import write_bytes

if TYPE_CHECKING:
    import typst

BODY = "Libertinus Serif"
MATHS = "New Computer Modern Math"
_BUILT_IN = (BODY, MATHS, "New Computer Modern", "DejaVu Sans Mono")
_MAX_SHOWN = 5
_SCRIPTS = {
    **{
        script.upper(): (script, script)
        for script in (
            "Arabic", "Bengali", "Devanagari", "Gujarati", "Gurmukhi", "Kannada", "Khmer",
            "Malayalam", "Myanmar", "Sinhala", "Tamil", "Telugu", "Thai",
        )
    },
    "ORIYA": ("Odia", "Oriya"),
    "OL": ("Ol Chiki", "Ol Chiki"),
    "MEETEI": ("Meetei Mayek", "Meetei Mayek"),
    "CJK": ("Chinese", "SC"),
    "HIRAGANA": ("Japanese", "JP"),
    "KATAKANA": ("Japanese", "JP"),
    "HANGUL": ("Korean", "KR"),
}  # fmt: skip
_LABEL = re.compile(r"<text[\s>].*?</text>", re.DOTALL)
_SYMBOL = re.compile("[\u2190-\u2bff\U0001d400-\U0001d7ff]")
_LABEL_PIECE = re.compile(rf"<!\[CDATA\[.*?\]\]>|<[^>]*>|&#\w+;|{_SYMBOL.pattern}", re.DOTALL)
_PACKAGED = ("Arabic", "Devanagari", "Khmer", "Tamil", "Telugu", "Thai")


def font_families() -> tuple[str, ...]:
    """The families for Typst's ``text(font: …)``: the body font, then the fallbacks."""
    extra = sorted(set(font_book().families()) - set(_BUILT_IN))
    # The maths font goes last: it has Devanagari letters, but cannot join them.
    return (BODY, *extra, MATHS)


def with_symbol_font(svg: bytes) -> bytes:
    """Set the maths font explicitly on the arrows and mathematical signs in an SVG's labels.

    Typst normally falls back on another font, but fails to in a label that has both a ligature,
    as in "film", and a sign that the body font lacks.
    """

    def named(found: re.Match[str]) -> str:
        if _SYMBOL.fullmatch(unescape(found[0])):
            return f'<tspan font-family="{MATHS}">{found[0]}</tspan>'
        return found[0]

    def label(found: re.Match[str]) -> str:
        return _LABEL_PIECE.sub(named, found[0])

    return _LABEL.sub(label, svg.decode()).encode()


def _script_of(character: str) -> tuple[str, str]:
    """The names of a character's script and of its Noto font, if they are known."""
    return _SCRIPTS.get(unicodedata.name(character, "").partition(" ")[0], ("", ""))


def missing_fonts(texts: Iterable[str]) -> list[Message]:
    """A warning for each script with characters that would print as empty boxes."""
    characters = {character for text in texts if not text.isascii() for character in text}
    by_script: dict[tuple[str, str], str] = {}
    for character in sorted(characters):
        if not character.isascii() and unicodedata.category(character) not in ("Cc", "Cf", "Cs"):
            script = _script_of(character)
            by_script[script] = by_script.get(script, "") + character
    return [
        _warning(*script, missing)
        for script, used in by_script.items()
        if (missing := list(islice(_uncovered(used, font_book()), _MAX_SHOWN)))
    ]


def _warning(script: str, font: str, missing: list[str]) -> Message:
    install = "put its .ttf file in a folder, and set QBANK_FONTS to that folder."
    if not script:
        shown = ", ".join(f"{character} (U+{ord(character):04X})" for character in missing)
        return Message(
            "characters-without-font",
            f"No font has {shown}, so boxes will print instead. Retype them, or get a font that "
            f"has them from https://fonts.google.com/noto, {install}",
            characters=tuple(missing),
        )
    statement = (
        f"{script} letters ({' '.join(missing)}) will print as boxes, because the font "
        f"Noto Sans {font} is missing."
    )
    fields = {"script": script, "font": f"Noto Sans {font}", "characters": tuple(missing)}
    if font in _PACKAGED:
        package = f"fontpkg-noto-sans-{font.lower()}"
        return Message("font-package-missing", statement, package=package, **fields)
    download = f"Download it from https://fonts.google.com/noto, {install}"
    return Message("font-missing", f"{statement} {download}", **fields)


def _uncovered(characters: str, fonts: "typst.Fonts") -> Iterator[str]:
    if _covered(characters, fonts):
        return
    if len(characters) == 1:
        yield characters
        return
    middle = len(characters) // 2
    yield from _uncovered(characters[:middle], fonts)
    yield from _uncovered(characters[middle:], fonts)


@cache
def _covered(characters: str, fonts: "typst.Fonts") -> bool:
    """Test by compiling a PDF/A: only then does Typst report a character that no font has."""
    import typst

    source = "".join(f"#par({typst_string(character)})" for character in characters)
    compiler = typst.Compiler(font_paths=fonts, ignore_system_fonts=True)
    try:
        compiler.compile(source.encode(), pdf_standards="a-2b", timestamp=0)
    except typst.TypstError as error:
        return "could not be displayed" not in error.message
    return True


def font_book() -> "typst.Fonts":
    """Typst's own fonts, installed Noto packages, those in ``QBANK_FONTS`` and Nirmala UI."""
    return _load_fonts(os.environ.get("QBANK_FONTS", ""), os.environ.get("WINDIR", ""))


@cache
def _load_fonts(folders: str, windows: str) -> "typst.Fonts":
    import typst

    own = [Path(folder) for folder in folders.split(os.pathsep) if folder]
    for folder in own:
        if not folder.is_dir():
            raise QbankError(
                Message(
                    "bad-font-folder",
                    f"QBANK_FONTS names {folder}, which is not a folder. Correct it.",
                    folder=str(folder),
                )
            )
    paths = [*_packages(), *own, *_nirmala(windows)]
    return typst.Fonts(include_system_fonts=False, font_paths=paths)


def _nirmala(windows: str) -> list[Path]:
    """A folder with copies of Windows' font for Indian scripts, as Typst takes only folders."""
    fonts = sorted(Path(windows, "Fonts").glob("[Nn]irmala*.tt[fc]")) if windows else []
    folder = Path(gettempdir(), "qbank-fonts")
    for font in fonts:
        copy = folder / font.name
        # Another process may be making the same copy. If none succeeds, there is a warning.
        with suppress(OSError, QbankError):
            if not copy.exists() or copy.stat().st_size != font.stat().st_size:
                write_bytes(copy, font.read_bytes())
    return [folder] if fonts else []


def _packages() -> Iterator[Path]:
    for entry in sorted(entry_points(group="fontpkg.family"), key=lambda entry: entry.name):
        spec = find_spec(entry.module) if entry.name.startswith("noto") else None
        if spec and spec.origin:
            yield Path(spec.origin).parent
