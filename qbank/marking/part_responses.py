"""One part's responses from many students, each read at most once."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from graders import Result, Verdict
from graders.result import BLANK, FULL_CREDIT, NO_CREDIT, NO_REASON, Reason
from qbank.marking.answer_key import AnswerKey
from qbank.marking.models import Response, StudentWork
from qbank.marking.responses import is_absence
from qbank.templates.variant import LETTERS, Entry

_NUMBER = r"(?:= ?)?(-?[0-9]{1,30}(?:\.[0-9]{1,30})?)"
_STRAY_ABSENCE = Result(
    Verdict.REVIEW,
    reason=Reason(
        "absent-with-answers", "This says that the student was absent, but the row has answers."
    ),
)


class OwnValue(NamedTuple):
    """The value that a student may have taken from one part into the next."""

    value: float | None
    """In SI. None if there is none, or it could not be read."""
    right: bool = False
    unread: bool = False
    """Whether something was written whose value only the teacher can make out."""


class PartResponses:
    """The responses to one part. Students are known by their index in ``scripts``."""

    def __init__(self, answer_key: AnswerKey, scripts: Sequence[StudentWork]) -> None:
        self.answer_key, self.scripts = answer_key, scripts
        self.label = answer_key.slot.label
        self.draws = answer_key.draws([script.paper for script in scripts])
        self._results: list[Result | None] = [None] * len(scripts)
        self._owns: dict[int, OwnValue] = {}
        self._plain = _plain_number(answer_key)

    def result(self, index: int, response: Response) -> Result:
        """How a student's response stands against the key alone."""
        result = self._results[index]
        if result is None:
            result = self._results[index] = self._read(index, response)
        return result

    def value(self, index: int, result: Result) -> float | None:
        """The number that was typed or chosen for a numerical part, in the part's unit."""
        if isinstance(result.value, float):
            return result.value
        if not isinstance(result.value, frozenset):
            return None
        (letter,) = result.value
        return float(
            self.draws[index].parts[self.answer_key.slot.part].layout[LETTERS.index(letter)]
        )

    def own(self, index: int) -> OwnValue:
        """What a student found for this numerical part."""
        own = self._owns.get(index)
        if own is None:
            own = self._owns[index] = self._own(index)
        return own

    def _own(self, index: int) -> OwnValue:
        script, part = self.scripts[index], self.answer_key.numerical
        assert part
        response = script.responses.get(self.label)
        if response is None:
            return OwnValue(None)
        result = self.result(index, response)
        award = script.awards.get(self.label)
        awarded = award is not None and award.marks == self.answer_key.slot.marks
        unread = result.verdict is Verdict.REVIEW and not awarded and result is not _STRAY_ABSENCE
        value = self.value(index, result)
        if value is None:
            return OwnValue(None, unread=unread)
        right = awarded or result.verdict is Verdict.CORRECT
        if not right:  # It may have lost marks for its unit alone, or come by another method.
            drawn = self.draws[index].parts[self.answer_key.slot.part]
            keys = (drawn.value or 0.0, *(other for _, other in self.answer_key.other_keys(drawn)))
            right = any(self.answer_key.tolerance.contains(key, value) for key in keys)
        return OwnValue(part.unit.to_si(value), right, unread)

    def _read(self, index: int, response: Response) -> Result:
        text, draw = response.text, self.draws[index]
        if response.doubt:
            return Result(
                Verdict.REVIEW, NO_CREDIT, text, Reason("doubtful-reading", response.doubt)
            )
        if not text:
            return BLANK
        if self._plain and (match := self._plain.fullmatch(text)):
            value = float(match[1])
            low, high = self.answer_key.tolerance.limits(
                draw.parts[self.answer_key.slot.part].value or 0.0
            )
            if low <= value <= high:
                return Result(Verdict.CORRECT, FULL_CREDIT, text, NO_REASON, value)
        paper = self.scripts[index].paper
        result = self.answer_key.grade(paper, draw, text)
        if result.verdict is Verdict.CORRECT or len(text) < 2 or not is_absence(text):
            return result
        return result if self.answer_key.could_mean(paper, text) else _STRAY_ABSENCE


def _plain_number(answer_key: AnswerKey) -> re.Pattern[str] | None:
    """A number, bare or with the unit as it was printed, which needs no grader if it is right."""
    if (
        answer_key.numerical is None
        or answer_key.slot.entry is not Entry.NUMBER
        or answer_key.active.rejected
    ):
        return None
    unit = answer_key.numerical.unit.pretty
    gap = " " if unit[:1].isdigit() else " ?"
    needed = "" if answer_key.rules.unit_penalty else "?"
    return re.compile(f"{_NUMBER}(?:{gap}{re.escape(unit)}){needed}")
