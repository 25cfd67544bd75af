"""Finding a student by a roll number that was retyped, or that a spreadsheet changed."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cached_property

from qbank.util.text import suggest

_INVISIBLE = re.compile(r"[\s\u200b-\u200f\ufeff]+")
_SEPARATOR = re.compile(r"(?<=[a-z])[-/._](?=[a-z\d])|(?<=\d)[-/._](?=[a-z])")
_WHOLE = re.compile(r"(\d+)[.,]0{1,2}")
_GROUPED = re.compile(r"\d{1,3}(?:,\d{2,3})*,\d{3}")
_NUMBER = re.compile(r"\d{1,40}(?:\.\d{1,40})?(?:e[+-]?\d{1,3})?")
_SHORTENED = re.compile(r"\d(?:[.,]\d+)?e\+\d{1,3}", re.IGNORECASE)
_LOOKALIKES = str.maketrans("oilsb", "01158")

SHORTENED_REMEDY = (
    "Excel has shortened it and lost digits. Format the column as text, and enter the roll "
    "numbers again."
)


def tidy_roll(text: str) -> str:
    """A roll number as it should be stored: ``101`` for ``101.0``, and with no stray spaces."""
    text = _INVISIBLE.sub(" ", text).strip().lstrip("'")
    return whole[1] if (whole := _WHOLE.fullmatch(text)) else text


def fold_roll(text: str) -> str:
    """A comparison key for roll numbers that ignores case and spacing."""
    return unicodedata.normalize("NFKC", tidy_roll(text)).replace(" ", "").casefold()


def is_shortened(text: str) -> bool:
    """Whether this is a long number as Excel shows it: ``1.23E+11``."""
    return bool(_SHORTENED.fullmatch(text))


def _unpunctuated(text: str) -> str:
    return _SEPARATOR.sub("", fold_roll(text))


def _as_number(text: str) -> Decimal | None:
    text = fold_roll(text)
    text = text.replace(",", "" if _GROUPED.fullmatch(text) else ".")
    return Decimal(text) if _NUMBER.fullmatch(text) else None


def _lookalike_key(text: str) -> str:
    """A key that ignores punctuation, leading zeros and look-alikes such as O and 0."""
    return re.sub(r"(?<![1-9])0+|\W", "", fold_roll(text).translate(_LOOKALIKES))


class Rolls:
    """The roll numbers of a class. A spelling that fits two students matches neither."""

    def __init__(self, known: Iterable[str]) -> None:
        self._known = dict.fromkeys(known)
        self._indexes: dict[Callable[[str], object], dict[object, list[str]]] = {}

    def find(self, text: str) -> str | None:
        """The roll number as the roster spells it, or None."""
        if text in self._known:
            return text
        found = self._candidates(text)
        return found[0] if len(found) == 1 else None

    def suggest(self, text: str) -> str:
        """A hint, with a leading space, to append to a message that ``text`` was not found."""
        if is_shortened(text):
            return f" {SHORTENED_REMEDY}"
        if near := self._candidates(text) or self._with_same_key(_lookalike_key, text):
            return f" Did you mean {' or '.join(near[:3])}?"
        return suggest(text, self._known)

    def _candidates(self, text: str) -> list[str]:
        found = self._with_same_key(fold_roll, text) or self._with_same_key(_unpunctuated, text)
        if found or (value := _as_number(text)) is None:
            return found
        found = self._with_same_key(_as_number, text)
        if found and is_shortened(text):
            half = Decimal(5).scaleb(int(value.as_tuple().exponent) - 1)
            if sum(abs(other - value) <= half for other in self._values) > 1:
                return []
        return found

    @cached_property
    def _values(self) -> list[Decimal]:
        return [value for value in map(_as_number, self._known) if value is not None]

    def _with_same_key(self, key: Callable[[str], object], text: str) -> list[str]:
        if key not in self._indexes:
            self._indexes[key] = defaultdict(list)
            for roll in self._known:
                self._indexes[key][key(roll)].append(roll)
        return self._indexes[key].get(key(text), [])
