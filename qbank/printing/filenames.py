"""A file name for each paper that is legal, and distinct, on every system."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import chain, count

_RESERVED = re.compile(r"(?i)con|prn|aux|nul|(com|lpt)[0-9¹²³]")
_LONGEST = 50


class FileNames:
    """Names files after roll numbers. Those of ``rolls`` that need no change keep their own."""

    def __init__(self, rolls: Iterable[str] = ()) -> None:
        self._owned = {_folded(roll) for roll in rolls if _legal(roll) == roll}
        self._taken: set[str] = set()

    def stem(self, roll: str) -> str:
        """A name, without its suffix, that has not been given before."""
        legal = _legal(roll)
        names = chain([legal], (f"{legal} ({number})" for number in count(2)))
        name = next(
            name
            for name in names
            if _folded(name) not in self._taken
            and (name == roll or _folded(name) not in self._owned)
        )
        self._taken.add(_folded(name))
        return name


def _legal(roll: str) -> str:
    kept = (c if c in "_-" or unicodedata.category(c)[0] in "LMN" else "-" for c in roll)
    name = "".join(kept)[:_LONGEST].strip("-") or "paper"
    return f"{name}_" if _RESERVED.fullmatch(name) else name


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).upper().casefold()
