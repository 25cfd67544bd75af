"""The result that every grader returns, the reasons that they share, and the test for a blank."""

import unicodedata
from collections.abc import Mapping
from enum import StrEnum
from fractions import Fraction
from typing import Any, NamedTuple, Self

FULL_CREDIT = Fraction(1)
NO_CREDIT = Fraction(0)

# Unicode classes the minus signs as mathematical symbols and not as dashes.
_MINUS_SIGNS = "−⁻₋˗➖"
_INVISIBLE_CATEGORIES = frozenset({"Cc", "Cf", "Zl", "Zp", "Zs"})


class Verdict(StrEnum):
    """Whether a typed answer is right. `REVIEW` asks the teacher to decide."""

    CORRECT = "correct"
    PARTIAL = "partial"
    INCORRECT = "incorrect"
    REVIEW = "review"
    BLANK = "blank"


class Reason(str):
    """Why an answer got its verdict, in words. Programs go by its ``code`` and ``fields``.

    The code names the marking branch. Codes and fields are stored with the marks, so a code is
    never renamed, and fields are small values that JSON can hold. One reason may be shared by
    many results, so its fields must not be changed. It compares and hashes as its text.
    """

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
NO_ANSWER = Reason("no-answer", "No answer was given.")
MATCHES_KEY = Reason("matches-key", "It matches the key.")


class Unreadable(ValueError):
    """The text cannot be read as an answer of this kind. `reason` says why."""

    def __init__(self, reason: Reason) -> None:
        super().__init__(reason)
        self.reason = reason


class Result(NamedTuple):
    """The result of grading one typed answer.

    Attributes:
        verdict: Whether the answer is right.
        credit: The share of the marks earned, from 0 to 1.
        read_as: How the answer was read.
        reason: Why it got this verdict, in words for a student.
        value: What was read, or None. For `Numeric`, a float in the key's unit.
    """

    verdict: Verdict
    credit: Fraction = NO_CREDIT
    read_as: str = ""
    reason: Reason = NO_REASON
    value: object = None


BLANK = Result(Verdict.BLANK, reason=NO_ANSWER)


def needs_review(read_as: str, reason: Reason, value: object = None) -> Result:
    """The result for an answer that the teacher must decide."""
    return Result(Verdict.REVIEW, NO_CREDIT, read_as, reason, value)


def too_long(limit: int) -> Result:
    """The result for an answer that is too long to read."""
    text = f"The answer is longer than {limit} characters."
    return needs_review("", Reason("answer-too-long", text, limit=limit))


def is_blank(text: str) -> bool:
    """Whether the text is empty, only white space of any kind, or a lone dash of any kind."""
    if text[:1].isalnum():
        return False
    dashes = 0
    for character in text:
        category = unicodedata.category(character)
        if category == "Pd" or character in _MINUS_SIGNS:
            dashes += 1
        elif category not in _INVISIBLE_CATEGORIES:
            return False
    return dashes <= 1
