"""A class's responses as what they mean: numbers and contents, beside the keys in force."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from graders import Result, Verdict
from graders.result import BLANK, FULL_CREDIT
from qbank.analysis.item_analysis import is_settled
from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import ExamPlan, Paper
from qbank.marking.answer_key import AnswerKey, active_amendments
from qbank.marking.models import Amendment, Mark, Response, StudentMarks, StudentWork
from qbank.marking.part_responses import PartResponses
from qbank.templates.template import Template
from qbank.templates.variant import Draw, Entry


class StudentAnswer(NamedTuple):
    """One student's response to a part that they did not leave for another."""

    student: int
    """An index into the results, and so a place on the roster."""
    paper: Paper
    draw: Draw
    """The one in force."""
    mark: Mark
    read: Result
    """How it stands against the key alone, which the mark may overrule."""
    number: float | None
    """What was typed or chosen for a numerical part, in its unit."""
    share: float | None
    """Of the part's marks. None while it waits."""
    standing: float | None
    """The student's share of their other settled marks, if they have any."""


@dataclass(frozen=True)
class PartAnswers:
    """All that the class wrote for one part."""

    answer_key: AnswerKey
    issued: Template
    given: tuple[StudentAnswer, ...]


def answer_keys_of(
    plan: ExamPlan,
    templates: Sequence[Template],
    amendments: Sequence[Amendment],
    corrected: Mapping[str, Template],
) -> dict[BlueprintLabel, AnswerKey]:
    """Each part under its amendments."""
    return {
        label: AnswerKey(
            plan, slot, templates[slot.item], active_amendments(label, amendments), corrected
        )
        for label, slot in plan.slots.items()
    }


def read_class(
    answer_keys: Mapping[BlueprintLabel, AnswerKey],
    templates: Sequence[Template],
    results: Sequence[StudentMarks],
    papers: Mapping[str, Paper],
) -> list[PartAnswers]:
    """The answers to each part, in the blueprint's order. A dropped part has none."""
    worth = {label: float(answer_key.slot.marks) for label, answer_key in answer_keys.items()}
    wholes = [
        (
            float(result.total or 0),
            sum(worth[m.label] for m in result.parts.values() if m.counted and is_settled(m)),
        )
        for result in results
    ]
    found = []
    for label, answer_key in answer_keys.items():
        sat = [
            (student, result.parts[label], papers[result.paper])
            for student, result in enumerate(results)
            if result.parts and result.parts[label].verdict not in ("not-chosen", "dropped")
        ]
        column = PartResponses(
            answer_key, [StudentWork("", paper, {}, {}, {}) for _, _, paper in sat]
        )
        given = []
        for index, (student, mark, paper) in enumerate(sat):
            read, number = _read(column, index, mark), None
            if answer_key.numerical and mark.marks is not None and read.verdict != "review":
                number = column.value(index, read)
            share = None if mark.marks is None else float(mark.marks) / worth[label]
            earned, available = wholes[student]
            if share is not None and mark.counted:
                earned, available = earned - share * worth[label], available - worth[label]
            standing = round(earned / available, 9) if available > 1e-9 else None
            draw = column.draws[index]
            given.append(StudentAnswer(student, paper, draw, mark, read, number, share, standing))
        found.append(PartAnswers(answer_key, templates[answer_key.slot.item], tuple(given)))
    return found


def _read(column: PartResponses, index: int, mark: Mark) -> Result:
    entry = column.answer_key.slot.entry
    if entry is Entry.WRITTEN or mark.verdict in ("blank", "pending"):
        return BLANK
    if entry in (Entry.FORMULA, Entry.PHRASE) and mark.verdict == "correct" and not mark.cause:
        return Result(Verdict.CORRECT, FULL_CREDIT)  # Dear to read again, with nothing to learn.
    return column.result(index, Response(mark.response))
