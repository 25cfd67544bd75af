"""Marks from papers, responses, amendments and awards. Nothing here reads or writes a file."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from graders import Result, Verdict
from graders.result import is_blank
from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import ExamPlan, Paper, Slot
from qbank.marking.answer_key import ACCEPTED, REJECTED, AnswerKey, active_amendments
from qbank.marking.diagnosis import Diagnosis, diagnose
from qbank.marking.models import (
    Amendment,
    Mark,
    Response,
    Status,
    StudentMarks,
    StudentWork,
    decimal,
)
from qbank.marking.part_responses import PartResponses
from qbank.marking.responses import is_absence, same_response
from qbank.marking.teacher_marks import read_marks
from qbank.marking.totals import NO_RESPONSE, ZERO, Totaller, as_judged
from qbank.templates.template import Template
from qbank.templates.variant import Draw, Entry

# These say only where a part stood among the others, so there is nothing in them to keep.
_UNJUDGED = frozenset({"pending", "not-chosen", "dropped"})
_ABSENT_OR_ANSWER = (
    "This may be the options A and B, or may say that the student was absent. "
    "Award the marks, or write ABSENT in the cell."
)


class Marker:
    """Marks one exam.

    Args:
        plan: The exam.
        templates: One for each of ``plan.items``, as issued.
        amendments: All of the exam's, in the order they were made.
        corrected: The template that each ``latest`` amendment names, by its digest.
    """

    def __init__(
        self,
        plan: ExamPlan,
        templates: Sequence[Template],
        amendments: Sequence[Amendment] = (),
        corrected: Mapping[str, Template] = {},
    ) -> None:
        self._answer_keys = {
            label: AnswerKey(
                plan, slot, templates[slot.item], active_amendments(label, amendments), corrected
            )
            for label, slot in plan.slots.items()
        }
        self._items: dict[int, list[AnswerKey]] = {}
        for answer_key in self._answer_keys.values():
            self._items.setdefault(answer_key.slot.item, []).append(answer_key)
        dropped = {
            label for label, answer_key in self._answer_keys.items() if answer_key.active.dropped
        }
        self._counter = Totaller(plan, dropped)

    @property
    def maximum(self) -> Fraction:
        """The most that a student can score, after drops."""
        return self._counter.maximum

    @property
    def answer_keys(self) -> Mapping[BlueprintLabel, AnswerKey]:
        """Each part under its amendments, by label."""
        return self._answer_keys

    def affected(self, label: BlueprintLabel) -> set[BlueprintLabel]:
        """The parts to judge again when this one changes: itself, and its item's later ones."""
        slot = self._answer_keys[label].slot
        return {
            answer_key.slot.label
            for answer_key in self._items[slot.item]
            if answer_key.slot.part >= slot.part
        }

    def amended(self, paper: Paper, label: BlueprintLabel) -> tuple[Template, Draw]:
        """The template and the draw that are in force for one part of a paper."""
        answer_key = self._answer_keys[label]
        return answer_key.template, answer_key.draws([paper])[0]

    def key(self, paper: Paper, label: BlueprintLabel) -> str:
        """A cell that earns full marks today. Empty if written, or if every key was rejected."""
        return self._answer_keys[label].key(paper)

    def equal(
        self, label: BlueprintLabel, one: tuple[Paper, str], other: tuple[Paper, str]
    ) -> bool:
        """Whether two students gave the same response, each as its paper and text.

        Letters are compared by the options that they stand for, and all else as `same_response`.
        """
        answer_key = self._answer_keys[label]
        contents = [answer_key.content(paper, text) for paper, text in (one, other)]
        if any(contents):
            return contents[0] == contents[1]
        return same_response(one[1], other[1], answer_key.slot.entry)

    def mark(self, scripts: Sequence[StudentWork]) -> list[StudentMarks]:
        """Each student's result, in order. It is fastest on about a thousand at a time."""
        absences = [self._absence(script) for script in scripts]
        present = [s for s, absence in zip(scripts, absences, strict=True) if absence != set()]
        tables: list[dict[BlueprintLabel, Mark]] = [{} for _ in present]
        earlier: dict[int, list[PartResponses]] = {}
        for answer_key in self._answer_keys.values():
            column, before = (
                PartResponses(answer_key, present),
                earlier.setdefault(answer_key.slot.item, []),
            )
            for table, mark in zip(tables, _mark_column(column, before), strict=True):
                table[column.label] = mark
            before.append(column)
        results, remaining = [], iter(tables)
        for script, absence in zip(scripts, absences, strict=True):
            if absence == set():
                results.append(
                    StudentMarks(script.roll, Status.ABSENT, None, {}, paper=script.paper.id)
                )
                continue
            marks = next(remaining)
            for label in absence or ():
                text = script.responses[label].text
                if not self._answer_keys[label].active.dropped:
                    marks[label] = Mark(label, text, "review", None, _ABSENT_OR_ANSWER)
            results.append(self._counter.settle(script, marks))
        return results

    def _absence(self, script: StudentWork) -> set[BlueprintLabel] | None:
        """None if the student was present, else the labels that leave the absence in doubt."""
        if script.awards:
            return None
        noted = {}
        for label, response in script.responses.items():
            if response.doubt or (response.text.strip() and not is_absence(response.text)):
                return None
            if response.text.strip():
                noted[label] = response.text
        answers = {
            label
            for label, text in noted.items()
            if self._answer_keys[label].could_mean(script.paper, text)
        }
        return answers if len(answers) == len(noted) else set()


def _mark_column(column: PartResponses, earlier: Sequence[PartResponses]) -> list[Mark]:
    answer_key, label = column.answer_key, column.label
    slot, active = answer_key.slot, answer_key.active
    written = slot.entry is Entry.WRITTEN
    marks: list[Mark] = []
    missed: dict[int, Result] = {}
    right: dict[str, Mark] = {}
    for index, script in enumerate(column.scripts):
        response = script.responses.get(label)
        text = "" if response is None else response.text
        if active.dropped:
            mark = Mark(label, text, "dropped", None, "This part was dropped.", "amended", False)
        elif script.awards and label in script.awards:
            award = script.awards[label]
            reason = award.reason or "Awarded by the teacher."
            mark = Mark(label, text, _verdict(award.marks, slot), award.marks, reason, "award")
        elif script.kept and (kept := _kept(script.kept.get(label), text)):
            mark = kept
        elif active.full_marks:
            mark = Mark(label, text, "correct", slot.marks, "Full marks for everyone.", "amended")
        elif response is None:
            mark = Mark(label, text, "pending", None, NO_RESPONSE)
        elif written:
            mark = _written(slot, response)
        else:
            result = column.result(index, response)
            if result.verdict is Verdict.CORRECT and result.reason != ACCEPTED:
                mark = right.get(text) or right.setdefault(
                    text, Mark(label, text, "correct", slot.marks)
                )
            else:
                mark = _graded(column, index, text, result)
                if answer_key.numerical and mark.verdict in ("incorrect", "partial"):
                    missed[index] = result
        marks.append(mark)
    for index, finding in diagnose(column, earlier, missed):
        marks[index] = _found(marks[index], finding, slot)
    return marks


def _kept(mark: Mark | None, text: str) -> Mark | None:
    """A stored mark, if it is a judgement of this response that stands whatever the others are."""
    if mark is None or mark.verdict in _UNJUDGED or mark.response != text or not text.strip():
        return None
    if mark.verdict == "review" and is_absence(text):
        return None
    return as_judged(mark)


def _verdict(marks: Fraction, slot: Slot) -> str:
    return "correct" if marks == slot.marks else "partial" if marks > 0 else "incorrect"


def _graded(column: PartResponses, index: int, text: str, result: Result) -> Mark:
    slot = column.answer_key.slot
    cause = "amended" if result.reason in (ACCEPTED, REJECTED) else ""
    reason: str = result.reason
    marks: Fraction | None = ZERO
    if result.verdict is Verdict.REVIEW:
        marks = None
    elif result.verdict is Verdict.INCORRECT:
        marks = column.answer_key.penalty
        if not cause and not column.answer_key.numerical:
            reason = column.answer_key.objection(column.draws[index], result) or reason
    elif result.verdict is not Verdict.BLANK:
        marks = slot.marks * result.credit
    return Mark(slot.label, text, result.verdict.value, marks, reason, cause)


def _found(mark: Mark, finding: Diagnosis, slot: Slot) -> Mark:
    reason = finding.reason or mark.reason
    if finding.credit is None:
        return Mark(mark.label, mark.response, "review", None, reason)
    if not finding.credit:
        return Mark(mark.label, mark.response, mark.verdict, mark.marks, reason, finding.cause)
    if finding.credit == 1:
        return Mark(mark.label, mark.response, "correct", slot.marks, reason, finding.cause)
    marks = slot.marks * finding.credit
    return Mark(mark.label, mark.response, "partial", marks, reason, finding.cause)


def _written(slot: Slot, response: Response) -> Mark:
    label, text = slot.label, response.text
    if response.doubt:
        return Mark(label, text, "review", None, response.doubt)
    if not text.strip():
        return Mark(label, text, "pending", None, "The teacher's marks have not been entered.")
    if is_blank(text):
        return Mark(label, text, "blank", ZERO, "No answer was given.")
    if response.by_student:
        return Mark(label, text, "review", None, "The student's own answer, to be marked.")
    try:
        marks = read_marks(text, slot.marks)
    except ValueError as error:
        return Mark(label, text, "review", None, str(error))
    if not 0 <= marks <= slot.marks:
        reason = f"The marks must be from 0 to {decimal(slot.marks)}."
        return Mark(label, text, "review", None, reason)
    return Mark(label, text, _verdict(marks, slot), marks, "Marked by the teacher.")
