"""A file name for each paper that is valid and unique on every operating system."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import chain, count

_WINDOWS_DEVICES = re.compile(r"(?i)con|prn|aux|nul|(com|lpt)[0-9¹²³]")
_MAX_LENGTH = 50


class FileNames:
    """Names files after roll numbers. Any of ``rolls`` that is a valid name is reserved."""

    def __init__(self, rolls: Iterable[str] = ()) -> None:
        self._reserved = {_folded(roll) for roll in rolls if _sanitized(roll) == roll}
        self._taken: set[str] = set()

    def stem(self, roll: str) -> str:
        """A name, without its suffix, that has not been given before."""
        base = _sanitized(roll)
        names = chain([base], (f"{base} ({number})" for number in count(2)))
        name = next(
            name
            for name in names
            if _folded(name) not in self._taken
            and (name == roll or _folded(name) not in self._reserved)
        )
        self._taken.add(_folded(name))
        return name


def _sanitized(roll: str) -> str:
    kept = (c if c in "_-" or unicodedata.category(c)[0] in "LMN" else "-" for c in roll)
    name = "".join(kept)[:_MAX_LENGTH].strip("-") or "paper"
    return f"{name}_" if _WINDOWS_DEVICES.fullmatch(name) else name


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).upper().casefold()
