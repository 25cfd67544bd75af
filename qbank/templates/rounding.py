"""How a student is asked to round an answer, in the words that a paper uses."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Literal, NamedTuple

_COUNTS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_COUNT = rf"(?P<count>\d\d?|{'|'.join(_COUNTS)})"
_IN_WORDS = re.compile(
    rf"\b(?:up ?)?to (?:the )?(?:nearest (?:whole number|integer)|{_COUNT} (?:(?P<decimals>"
    r"decimals?|places? of decimals?|d\.? ?p)|sig(?:nificant|\.)? (?:fig|digit)\w*|s\.? ?f))\b",
    re.IGNORECASE,
)
_EXACT_FIGURES = 10
"""The most that a calculator shows."""
_WIDE = Context(prec=700, rounding=ROUND_HALF_UP)

PHRASE = (
    r"to the nearest whole number|without rounding"
    r"|to \w+ (?:decimal places?|significant figures?)"
)
"""A pattern for whatever a `Precision` prints as."""


class Precision(NamedTuple):
    """A number of decimal places or significant figures, or no rounding at all.

    >>> print(Precision("decimals", 1), Precision("decimals", 1).rounded(34.67))
    to one decimal place 34.7
    """

    kind: Literal["decimals", "figures", "exact"]
    digits: int = 0

    @classmethod
    def stated_in(cls, text: str) -> "Precision | None":
        """The rounding that an author's own words ask for, if they ask for just one."""
        found = {_read(match) for match in _IN_WORDS.finditer(" ".join(text.split()))}
        return found.pop() if len(found) == 1 else None

    def __str__(self) -> str:
        if self.kind == "exact":
            return "without rounding"
        if not self.digits:
            return "to the nearest whole number"
        count = _COUNTS[self.digits - 1] if self.digits <= len(_COUNTS) else self.digits
        noun = "decimal place" if self.kind == "decimals" else "significant figure"
        return f"to {count} {noun}{'s' * (self.digits > 1)}"

    def rounded(self, value: float) -> str:
        """``value`` as a student writes it, with halves rounded away from zero."""
        number = Decimal(f"{value:.14g}")
        if self.kind == "decimals":
            return f"{number.quantize(Decimal(1).scaleb(-self.digits), context=_WIDE):f}"
        figures = self.digits if self.kind == "figures" else _EXACT_FIGURES
        return f"{Context(prec=figures, rounding=ROUND_HALF_UP).plus(number):g}"

    def in_units_of(self, power: int) -> "Precision":
        """The same precision, for an answer that is typed in units of ``10 ** power``."""
        return (
            self._replace(digits=max(self.digits + power, 0)) if self.kind == "decimals" else self
        )


def _read(match: re.Match[str]) -> Precision:
    count = (match["count"] or "0").lower()
    digits = int(count) if count.isdecimal() else _COUNTS.index(count) + 1
    return Precision("decimals" if match["decimals"] or not digits else "figures", digits)
