"""Recognising a part's label as people write it, in a column heading or a command."""

import re
import unicodedata
from collections.abc import Collection
from typing import TypeVar, cast

Label = TypeVar("Label", bound=str)

_NUMBER = re.compile(
    r"(?:(?:question|ques|que|qn|qu|q|answer|ans|part)[\s._:#-]*){0,2}(?:(?:number|no)[\s._:-]*)?"
    r"[(#]?0*(\d{1,3})(?:[.,]0+)?(?!\d|[.,:/-]\d)(.*)",
    re.DOTALL,
)
_PARTS = (
    re.compile(r"[\s._:-]*(?:part\s*)?[(\[]\s*([a-z])\s*[)\]](.*)", re.DOTALL),
    re.compile(r"[._-]?([a-z])(?![^\W_])(.*)", re.DOTALL),
    # In "5. A wire carries…" and "5. E. coli…", what follows shows that the letter is not a part.
    re.compile(r"[\s._:)-]*(?:part\s*)?([a-z])(\s*[.):(\[].*|\s+[-–—]\s.*|)", re.DOTALL),
)
_TITLE = re.compile(r"|\s*[.:)(\[*–—-].*|[\s_]+(?:ans|answer|response)|(?:\s+\S+){3,}", re.DOTALL)
_EXCEL_TIME = re.compile(r"0?(\d\d?):00(?::00)?(?: am)?")


def find_label(text: str, labels: Collection[Label]) -> Label | None:
    """The one of ``labels`` that a text such as ``Q5(a)`` or ``5a. Find the…`` names."""
    if text in labels:
        return cast(Label, text)
    return next((cast(Label, label) for label in _readings(text) if label in labels), None)


def looks_like_label(text: str) -> bool:
    """Whether a heading starts as a label does, whichever exam it may belong to."""
    return bool(
        _NUMBER.fullmatch(_folded(text)) or re.match(r"(?:q|response)?\W*\d", _folded(text))
    )


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().strip().lstrip("'")


def _readings(text: str) -> list[str]:
    """The labels that a text could mean, the likeliest first."""
    text = _folded(text)
    if time := _EXCEL_TIME.fullmatch(text):
        return [f"{time[1]}a"]  # Excel converts "5 a" to the time 5:00 AM.
    numbered = _NUMBER.fullmatch(text)
    if not numbered:
        return []
    number, rest = numbered.groups()
    whole = [number] if _TITLE.fullmatch(rest) else []
    for pattern in _PARTS:
        if (part := pattern.fullmatch(rest)) and _TITLE.fullmatch(part[2]):
            # "3 (W)" gives a unit, but "3 (b)" is never the whole of question 3.
            is_unit = part[1] > "i" or rest.lstrip().startswith("[")
            opens_title = rest.startswith(". ") and len(part[2].split()) > 2
            return [number + part[1], *(whole if is_unit or opens_title else [])]
    return whole
