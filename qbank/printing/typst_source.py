"""Building Typst source, with users' text escaped so that it can never run as code."""

from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from hashlib import sha256
from importlib.resources import files as package_files
from types import MappingProxyType
from typing import NamedTuple

from qbank.markup.document import printable
from qbank.markup.typst import to_typst, typst_string

NO_FILES: Mapping[str, bytes] = MappingProxyType({})


class Fragment(NamedTuple):
    """Typst markup, and the files that it reads."""

    source: str
    files: Mapping[str, bytes] = NO_FILES


class TypstWriter:
    """Turns Markdown into Typst, and collects the pictures that it shows.

    Pictures are named by their content, so those of different papers can share a document.
    """

    def __init__(self) -> None:
        self._files: dict[str, bytes] = {}

    def content(self, markdown: str, files: Mapping[str, bytes] = NO_FILES) -> str:
        """A content block, or ``none`` if there is no text."""
        if not markdown:
            return "none"
        return f"[{to_typst(markdown, image=lambda name: self._path(files[name]))}]"

    def picture(self, data: bytes) -> str:
        """An expression for a picture's bytes."""
        return f"read({string(self._path(data))}, encoding: none)"

    def fragment(self, lines: Iterable[str]) -> Fragment:
        """Lines of Typst code, with every picture used so far."""
        return Fragment("#{\n" + "\n".join(lines) + "\n}\n", dict(self._files))

    def _path(self, data: bytes) -> str:
        path = _name_of(data)
        self._files[path] = data
        return path


@lru_cache(maxsize=32)
def _name_of(picture: bytes) -> str:
    return f"picture-{sha256(picture).hexdigest()[:24]}"


def string(text: str) -> str:
    """A string literal."""
    return typst_string(printable(text))


def array(items: Iterable[str]) -> str:
    """An array of expressions."""
    return "(" + "".join(f"{item}, " for item in items) + ")"


def call(function: str, *arguments: str, **named: str | bool) -> str:
    """A call. Named arguments that are empty or false are left to their defaults."""
    given = [f"{name}: {'true' if v is True else v}" for name, v in named.items() if v]
    return f"{function}({', '.join([*arguments, *given])})"


@cache
def library(*names: str) -> str:
    """The definitions in this package's ``.typ`` files, to go at the start of a document."""
    folder = package_files(__package__)
    return "\n".join((folder / f"{name}.typ").read_text(encoding="utf-8") for name in names) + "\n"
