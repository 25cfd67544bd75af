"""What every grader returns, and what counts as no answer at all."""

import unicodedata
from collections.abc import Mapping
from enum import StrEnum
from fractions import Fraction
from typing import Any, NamedTuple, Self

FULL_CREDIT = Fraction(1)
NO_CREDIT = Fraction(0)

# Unicode files the minus signs under mathematics and not under dashes.
_MINUS_SIGNS = "−⁻₋˗➖"
_UNSEEN_CATEGORIES = frozenset({"Cc", "Cf", "Zl", "Zp", "Zs"})


class Verdict(StrEnum):
    """How a typed answer stands. `REVIEW` asks a person to decide."""

    CORRECT = "correct"
    PARTIAL = "partial"
    INCORRECT = "incorrect"
    REVIEW = "review"
    BLANK = "blank"


class Reason(str):
    """Why an answer got its verdict, in words. Programs go by its ``code`` and ``fields``."""

    code: str
    fields: Mapping[str, Any]

    def __new__(cls, code: str, text: str, /, **fields: Any) -> Self:
        self = super().__new__(cls, text)
        self.code, self.fields = code, fields
        return self

    def __getnewargs_ex__(self) -> tuple[tuple[str, str], dict[str, Any]]:
        """Reasons are pickled on their way back from worker processes."""
        return (self.code, str(self)), dict(self.fields)


NO_REASON = Reason("", "")


class Result(NamedTuple):
    """The judgement of one typed answer.

    Attributes:
        verdict: How the answer stands.
        credit: The share of the marks earned, from 0 to 1.
        read_as: How the answer was read.
        reason: Why it got this verdict, in words for a student.
        value: What was read, or None. For `Numeric`, a float in the key's unit.
    """

    verdict: Verdict
    credit: Fraction = NO_CREDIT
    read_as: str = ""
    reason: str = ""
    value: object = None


BLANK = Result(Verdict.BLANK, reason="No answer was given.")


def is_blank(text: str) -> bool:
    """Whether the text is empty, only white space of any kind, or a lone dash of any kind."""
    if text[:1].isalnum():
        return False
    dashes = 0
    for character in text:
        category = unicodedata.category(character)
        if category == "Pd" or character in _MINUS_SIGNS:
            dashes += 1
        elif category not in _UNSEEN_CATEGORIES:
            return False
    return dashes <= 1
