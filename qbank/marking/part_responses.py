"""One part's responses from many students, each graded at most once."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from graders import Result, Verdict
from graders.result import BLANK, FULL_CREDIT, NO_CREDIT, NO_REASON
from qbank.marking import reasons
from qbank.marking.answer_key import AnswerKey
from qbank.marking.models import Response, StudentWork
from qbank.marking.responses import is_absence
from qbank.templates.variant import LETTERS, Entry

_NUMBER = r"(?:= ?)?(-?[0-9]{1,30}(?:\.[0-9]{1,30})?)"
_STRAY_ABSENCE = Result(Verdict.REVIEW, reason=reasons.ABSENT_WITH_ANSWERS)


class OwnValue(NamedTuple):
    """A student's own answer to a part, which they may have carried into a later one."""

    value: float | None
    """In SI. None if there is none, or it could not be read."""
    right: bool = False
    unreadable: bool = False
    """Whether the response is waiting for review, so that its value is not known."""


class PartResponses:
    """The responses to one part. Students are identified by their index in ``students``."""

    def __init__(self, answer_key: AnswerKey, students: Sequence[StudentWork]) -> None:
        self.answer_key, self.students = answer_key, students
        self.label = answer_key.slot.label
        self.draws = answer_key.draws([student.paper for student in students])
        self._results: list[Result | None] = [None] * len(students)
        self._own_values: dict[int, OwnValue] = {}
        self._plain = _plain_number(answer_key)

    def result(self, index: int, response: Response) -> Result:
        """A student's response graded against the key, without carry-forward or diagnosis."""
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

    def gives_rejected_key(self, index: int, way: str | None = None) -> bool:
        """Whether the template's steps, or a method or mistake, lead to a key that was rejected."""
        draw = self.draws[index]
        if not self.answer_key.rejects_key(self.students[index].paper, draw):
            return False
        drawn = draw.parts[self.answer_key.slot.part]
        return way not in dict(drawn.methods + drawn.mistakes)

    def own(self, index: int) -> OwnValue:
        """A student's own answer to this numerical part."""
        own = self._own_values.get(index)
        if own is None:
            own = self._own_values[index] = self._own_value(index)
        return own

    def _own_value(self, index: int) -> OwnValue:
        student, part = self.students[index], self.answer_key.numerical
        assert part
        response = student.responses.get(self.label)
        if response is None:
            return OwnValue(None)
        result = self.result(index, response)
        award = student.awards.get(self.label)
        awarded = award is not None and award.marks == self.answer_key.slot.marks
        unreadable = (
            result.verdict is Verdict.REVIEW and not awarded and result is not _STRAY_ABSENCE
        )
        value = self.value(index, result)
        if value is None:
            return OwnValue(None, unreadable=unreadable)
        right = awarded or result.verdict is Verdict.CORRECT
        if not right:  # It may have lost marks for its unit alone, or come by another method.
            drawn = self.draws[index].parts[self.answer_key.slot.part]
            keys = (drawn.value or 0.0, *(other for _, other in self.answer_key.other_keys(drawn)))
            right = any(self.answer_key.tolerance.contains(key, value) for key in keys)
        return OwnValue(part.unit.to_si(value), right, unreadable)

    def _read(self, index: int, response: Response) -> Result:
        text, draw = response.text, self.draws[index]
        if response.doubt:
            return Result(Verdict.REVIEW, NO_CREDIT, text, response.doubt)
        if not text:
            return BLANK
        if self._plain and (match := self._plain.fullmatch(text)):
            value = float(match[1])
            low, high = self.answer_key.tolerance.limits(
                draw.parts[self.answer_key.slot.part].value or 0.0
            )
            if low <= value <= high:
                return Result(Verdict.CORRECT, FULL_CREDIT, text, NO_REASON, value)
        paper = self.students[index].paper
        result = self.answer_key.grade(paper, draw, text)
        if result.verdict is Verdict.CORRECT or len(text) < 2 or not is_absence(text):
            return result
        return result if self.answer_key.could_mean(paper, text) else _STRAY_ABSENCE


def _plain_number(answer_key: AnswerKey) -> re.Pattern[str] | None:
    """The fast path: a number, bare or with the printed unit, needs no grader if it is right."""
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
