"""A student's total: which marks count under OR choices (``either``), ``answer_any`` and drops."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from operator import attrgetter
from typing import NamedTuple

from graders.result import NO_ANSWER, is_blank
from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import ExamPlan, Question, Slot
from qbank.marking import reasons
from qbank.marking.models import Mark, Status, StudentMarks, StudentWork
from qbank.templates.variant import Entry

ZERO = Fraction(0)


class _OptionalQuestion(NamedTuple):
    """One alternative of a choice: a question that the student may leave out."""

    slots: tuple[Slot, ...]
    """Those that were not dropped."""
    dropped: tuple[Slot, ...]
    lost: Fraction
    """The marks of the dropped parts."""
    written: bool
    """Whether it is wholly descriptive, so that only the teacher can say if it was attempted."""


class _ChoiceGroup(NamedTuple):
    """Choices of which the best ``needed`` are counted, each by its best alternative."""

    choices: tuple[tuple[_OptionalQuestion, ...], ...]
    needed: int
    reduction: Fraction
    """How much drops have lowered the group's maximum."""


class _AlternativeScore(NamedTuple):
    """One student's score on one alternative."""

    attempted: bool
    earned: Fraction
    """On the parts that were not dropped."""
    with_dropped: Fraction
    """The same, with the full marks of the dropped parts if it was attempted."""
    alternative: _OptionalQuestion


_Attempts = list[list[_AlternativeScore]]
"""One student's scores in a group: for each choice, its alternatives."""


def exact_sum(marks: Iterable[Fraction | None]) -> Fraction:
    """The sum of the marks other than None, several times faster than adding fractions in turn."""
    by_denominator: dict[int, int] = {}
    for mark in marks:
        if mark is not None:
            numerator, denominator = mark.as_integer_ratio()
            by_denominator[denominator] = by_denominator.get(denominator, 0) + numerator
    top, bottom = 0, 1
    for denominator, numerator in by_denominator.items():
        top, bottom = top * denominator + numerator * bottom, bottom * denominator
    return Fraction(top, bottom)


def as_counted(mark: Mark) -> Mark:
    """A stored mark as it was graded, before `Totaller` decided whether it counts."""
    if mark.counted:
        return mark
    return mark._replace(counted=True, reason=reasons.own_reason(mark.reason))


class Totaller:
    """Works out totals and statuses for one exam, from the marks of each part."""

    def __init__(self, plan: ExamPlan, dropped: Collection[BlueprintLabel]) -> None:
        self._groups: list[_ChoiceGroup] = []
        self.maximum = plan.maximum
        for choices, count in competing_choices(plan):
            alternatives = tuple(
                tuple(_alternative(q, dropped) for q in questions) for questions in choices
            )
            before = _best((max(q.marks for q in questions) for questions in choices), count)
            after = _best(
                (max(_maximum(alternative) for alternative in choice) for choice in alternatives),
                count,
            )
            self.maximum -= before - after
            if sum(map(len, choices)) > 1:
                self._groups.append(_ChoiceGroup(alternatives, count, before - after))

    def settle(self, student: StudentWork, marks: dict[BlueprintLabel, Mark]) -> StudentMarks:
        """The result of a student who was present. ``marks`` is updated in place and reused."""
        may_change = False
        for group in self._groups:
            may_change |= _choose_best(group, student, marks)
        waiting = may_change or any(
            mark.marks is None
            and (mark.verdict == "pending" or (mark.counted and mark.verdict == "review"))
            for mark in marks.values()
        )
        total = exact_sum([mark.marks for mark in marks.values() if mark.counted])
        status = Status.PENDING if waiting else Status.MARKED
        return StudentMarks(student.roll, status, total, marks, paper=student.paper.id)


def competing_choices(plan: ExamPlan) -> Iterator[tuple[tuple[tuple[Question, ...], ...], int]]:
    """The choices that compete with one another, and how many of them count."""
    for section in plan.sections:
        if section.answer_any is not None and section.answer_any < len(section.choices):
            yield section.choices, section.answer_any
        else:
            yield from (((alternatives,), 1) for alternatives in section.choices)


def _alternative(question: Question, dropped: Collection[BlueprintLabel]) -> _OptionalQuestion:
    gone = tuple(slot for slot in question.slots if slot.label in dropped)
    return _OptionalQuestion(
        tuple(slot for slot in question.slots if slot.label not in dropped),
        gone,
        exact_sum(slot.marks for slot in gone),
        all(slot.entry is Entry.WRITTEN for slot in question.slots),
    )


def _maximum(alternative: _OptionalQuestion) -> Fraction:
    return exact_sum(slot.marks for slot in alternative.slots)


def _best(scores: Iterable[Fraction], count: int) -> Fraction:
    return exact_sum(sorted(scores, reverse=True)[:count])


def _attempted(alternative: _OptionalQuestion, student: StudentWork) -> bool:
    for slot in alternative.slots + alternative.dropped:
        response, award = student.responses.get(slot.label), student.awards.get(slot.label)
        if award is not None:
            if award.is_attempt:
                return True
        elif response is not None and (response.doubt or not is_blank(response.text)):
            return True
    return False


def _score(
    alternative: _OptionalQuestion, student: StudentWork, marks: Mapping[BlueprintLabel, Mark]
) -> _AlternativeScore:
    attempted = _attempted(alternative, student)
    # Unless it was attempted, a part that no file has held stays pending, even under full marks.
    known = [slot for slot in alternative.slots if attempted or slot.label in student.responses]
    earned = exact_sum([marks[slot.label].marks for slot in known])
    with_dropped = earned + alternative.lost if attempted and alternative.dropped else earned
    return _AlternativeScore(attempted, earned, with_dropped, alternative)


def _top(
    attempts: _Attempts, count: int, rank: Callable[[_AlternativeScore], tuple[bool, Fraction]]
) -> list[_AlternativeScore]:
    best_sides = (max(alternatives, key=rank) for alternatives in attempts)
    return sorted(best_sides, key=rank, reverse=True)[:count]


def _total(chosen: Sequence[_AlternativeScore], reduction: Fraction) -> Fraction:
    """What these alternatives add to the total, with the marks that are given back for drops."""
    earned = exact_sum(attempt.earned for attempt in chosen)
    return max(earned, exact_sum(attempt.with_dropped for attempt in chosen) - reduction)


def _best_selection(group: _ChoiceGroup, attempts: _Attempts) -> list[_AlternativeScore]:
    """The alternatives that give the highest `_total`, attempted ones first.

    That total is the greater of two sums, so the best selection is the best for one of them.
    """
    chosen = _top(attempts, group.needed, attrgetter("attempted", "with_dropped"))
    if not group.reduction:
        return chosen
    by_earned = _top(attempts, group.needed, attrgetter("attempted", "earned"))
    return max(chosen, by_earned, key=lambda selection: _total(selection, group.reduction))


def _choose_best(
    group: _ChoiceGroup, student: StudentWork, marks: dict[BlueprintLabel, Mark]
) -> bool:
    """Decide which alternatives count. True if an undecided mark could still change that."""
    attempts = [
        [_score(alternative, student, marks) for alternative in alternatives]
        for alternatives in group.choices
    ]
    chosen = _best_selection(group, attempts)
    counted = {id(attempt) for attempt in chosen}
    undecided = False
    for alternatives in attempts:
        rival = next((attempt for attempt in alternatives if id(attempt) in counted), chosen[-1])
        for attempt in alternatives:
            if not attempt.attempted:
                _mark_unattempted(
                    attempt.alternative, id(attempt) in counted, rival.attempted, student, marks
                )
            elif id(attempt) not in counted:
                undecided |= _exclude(attempt.alternative, marks)
    _compensate_drops(
        [attempt.alternative for attempt in chosen if attempt.attempted], group.reduction, marks
    )
    if not undecided:
        return False
    at_best = [[_at_best(attempt, marks) for attempt in sides] for sides in attempts]
    best_possible = _total(_best_selection(group, at_best), group.reduction)
    return best_possible > _total(chosen, group.reduction)


def _at_best(attempt: _AlternativeScore, marks: Mapping[BlueprintLabel, Mark]) -> _AlternativeScore:
    """An attempt's score if each of its undecided parts earns full marks."""
    if not attempt.attempted:
        return attempt
    slots = attempt.alternative.slots
    more = exact_sum(slot.marks for slot in slots if marks[slot.label].marks is None)
    return attempt._replace(earned=attempt.earned + more, with_dropped=attempt.with_dropped + more)


def _mark_unattempted(
    alternative: _OptionalQuestion,
    counted: bool,
    displaced: bool,
    student: StudentWork,
    marks: dict[BlueprintLabel, Mark],
) -> None:
    """Mark an unattempted alternative. It is ``displaced`` if attempted ones fill the group."""
    for slot in alternative.slots:
        label, mark = slot.label, marks[slot.label]
        if label not in student.responses and label not in student.awards:
            marks[label] = Mark(label, "", "pending", None, reasons.NO_RESPONSE, counted=counted)
        elif mark.verdict == "pending" and alternative.written and not displaced:
            marks[label] = mark._replace(reason=reasons.ATTEMPT_UNKNOWN, counted=counted)
        elif not counted:
            marks[label] = Mark(label, mark.response, "not-chosen", None, counted=False)
        elif mark.verdict == "pending":
            marks[label] = Mark(label, mark.response, "blank", ZERO, NO_ANSWER)


def _exclude(alternative: _OptionalQuestion, marks: dict[BlueprintLabel, Mark]) -> bool:
    """Leave an attempt out of the total. True if any of its marks is undecided."""
    undecided = False
    for slot in alternative.slots:
        mark = marks[slot.label]
        if mark.marks is None:
            undecided = True
            marks[slot.label] = mark._replace(counted=False)
        else:
            reason = reasons.not_counted(mark.reason)
            marks[slot.label] = mark._replace(counted=False, reason=reason)
    return undecided


def _compensate_drops(
    alternatives: list[_OptionalQuestion], reduction: Fraction, marks: dict[BlueprintLabel, Mark]
) -> None:
    """Give back the marks that these alternatives lost to drops, beyond the fall in the maximum."""
    dropped = [slot for alternative in alternatives for slot in alternative.dropped]
    if not dropped:
        return
    owed = exact_sum(slot.marks for slot in dropped) - reduction
    for slot in dropped:
        given = min(owed, slot.marks)
        if given > 0:
            marks[slot.label] = marks[slot.label]._replace(
                marks=given, reason=reasons.DROP_COMPENSATED, counted=True
            )
            owed -= given
