"""One part's responses from many students, each read at most once."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from graders import Result, Verdict
from graders.result import BLANK, FULL_CREDIT, NO_CREDIT
from qbank.marking.answer_key import Judge
from qbank.marking.models import Response, Script
from qbank.marking.teacher_marks import is_absence
from qbank.templates.variant import LETTERS, Entry

_NUMBER = r"(?:= ?)?(-?[0-9]{1,30}(?:\.[0-9]{1,30})?)"
_STRAY_ABSENCE = Result(
    Verdict.REVIEW, reason="This says that the student was absent, but the row has answers."
)


class Own(NamedTuple):
    """The value that a student may have taken from one part into the next."""

    value: float | None
    """In SI. None if there is none, or it could not be read."""
    right: bool = False
    unread: bool = False
    """Whether something was written whose value only the teacher can make out."""


class Column:
    """The responses to one part. Students are known by their index in ``scripts``."""

    def __init__(self, judge: Judge, scripts: Sequence[Script]) -> None:
        self.judge, self.scripts = judge, scripts
        self.label = judge.slot.label
        self.draws = judge.draws([script.paper for script in scripts])
        self._results: list[Result | None] = [None] * len(scripts)
        self._owns: dict[int, Own] = {}
        self._plain = _plain_number(judge)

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
        return float(self.draws[index].parts[self.judge.slot.part].layout[LETTERS.index(letter)])

    def own(self, index: int) -> Own:
        """What a student found for this numerical part."""
        own = self._owns.get(index)
        if own is None:
            own = self._owns[index] = self._own(index)
        return own

    def _own(self, index: int) -> Own:
        script, part = self.scripts[index], self.judge.numerical
        assert part
        response = script.responses.get(self.label)
        if response is None:
            return Own(None)
        result = self.result(index, response)
        award = script.awards.get(self.label)
        awarded = award is not None and award.marks == self.judge.slot.marks
        unread = result.verdict is Verdict.REVIEW and not awarded and result is not _STRAY_ABSENCE
        value = self.value(index, result)
        if value is None:
            return Own(None, unread=unread)
        right = awarded or result.verdict is Verdict.CORRECT
        if not right:  # It may have lost marks for its unit alone, or come by another method.
            drawn = self.draws[index].parts[self.judge.slot.part]
            keys = (drawn.value or 0.0, *(other for _, other in self.judge.other_keys(drawn)))
            right = any(self.judge.tolerance.contains(key, value) for key in keys)
        return Own(part.unit.to_si(value), right, unread)

    def _read(self, index: int, response: Response) -> Result:
        text, draw = response.text, self.draws[index]
        if response.doubt:
            return Result(Verdict.REVIEW, NO_CREDIT, text, response.doubt)
        if not text:
            return BLANK
        if self._plain and (match := self._plain.fullmatch(text)):
            value = float(match[1])
            low, high = self.judge.tolerance.limits(draw.parts[self.judge.slot.part].value or 0.0)
            if low <= value <= high:
                return Result(Verdict.CORRECT, FULL_CREDIT, text, "", value)
        paper = self.scripts[index].paper
        result = self.judge.grade(paper, draw, text)
        if result.verdict is Verdict.CORRECT or len(text) < 2 or not is_absence(text):
            return result
        return result if self.judge.could_mean(paper, text) else _STRAY_ABSENCE


def _plain_number(judge: Judge) -> re.Pattern[str] | None:
    """A number, bare or with the unit as it was printed, which needs no grader if it is right."""
    if judge.numerical is None or judge.slot.entry is not Entry.NUMBER or judge.ruling.rejected:
        return None
    unit = judge.numerical.unit.pretty
    gap = " " if unit[:1].isdigit() else " ?"
    needed = "" if judge.rules.unit_penalty else "?"
    return re.compile(f"{_NUMBER}(?:{gap}{re.escape(unit)}){needed}")
