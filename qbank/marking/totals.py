"""Which of a student's marks count, under ``either``, ``answer_any`` and drops, and their total."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple

from graders.result import is_blank
from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import ExamPlan, Question, Slot
from qbank.marking.models import Mark, Status, StudentMarks, StudentWork
from qbank.templates.variant import Entry

ZERO = Fraction(0)
NO_RESPONSE = "No answer sheet or scan graded so far has had this part."
_NOT_COUNTED = "Not counted: another choice scored at least as much."
_UNDECIDED = "No marks yet. If the student did not attempt it, write - in the cell."
_MADE_UP = "Dropped. Its marks are given, because a student who chose otherwise kept theirs."


class _Side(NamedTuple):
    """A question that the student may leave out."""

    slots: tuple[Slot, ...]
    """Those that were not dropped."""
    dropped: tuple[Slot, ...]
    lost: Fraction
    """The marks of the dropped parts."""
    written: bool
    """Whether it is wholly descriptive, so that only the teacher can say if it was attempted."""


class _ChoiceGroup(NamedTuple):
    """Choices of which the best ``needed`` are counted, each by its better side."""

    choices: tuple[tuple[_Side, ...], ...]
    needed: int
    fall: Fraction
    """By how much drops have lowered the most that the pool can give."""


class _SideScore(NamedTuple):
    """How one student stands on one side."""

    attempted: bool
    score: Fraction
    side: _Side


def exact_sum(marks: Iterable[Fraction | None]) -> Fraction:
    """The sum of the marks that are settled, several times faster than adding fractions in turn."""
    by_denominator: dict[int, int] = {}
    for mark in marks:
        if mark is not None:
            numerator, denominator = mark.as_integer_ratio()
            by_denominator[denominator] = by_denominator.get(denominator, 0) + numerator
    top, bottom = 0, 1
    for denominator, numerator in by_denominator.items():
        top, bottom = top * denominator + numerator * bottom, bottom * denominator
    return Fraction(top, bottom)


def as_judged(mark: Mark) -> Mark:
    """A stored mark as it was before it was settled whether it counts."""
    if mark.counted:
        return mark
    return mark._replace(counted=True, reason=mark.reason.removesuffix(_NOT_COUNTED).rstrip())


class Totaller:
    """Settles the results of one exam, from marks that were judged part by part."""

    def __init__(self, plan: ExamPlan, dropped: Collection[BlueprintLabel]) -> None:
        self._pools: list[_ChoiceGroup] = []
        self.maximum = plan.maximum
        for choices, count in _groups(plan):
            sides = tuple(tuple(_side(q, dropped) for q in questions) for questions in choices)
            before = _best((max(q.marks for q in questions) for questions in choices), count)
            after = _best((max(_worth(side) for side in choice) for choice in sides), count)
            self.maximum -= before - after
            if sum(map(len, choices)) > 1:
                self._pools.append(_ChoiceGroup(sides, count, before - after))

    def settle(self, script: StudentWork, marks: dict[BlueprintLabel, Mark]) -> StudentMarks:
        """The result of a student who was present. ``marks`` is changed, and becomes its parts."""
        open_to_change = False
        for pool in self._pools:
            open_to_change |= _settle_pool(pool, script, marks)
        waiting = open_to_change or any(
            mark.marks is None
            and (mark.verdict == "pending" or (mark.counted and mark.verdict == "review"))
            for mark in marks.values()
        )
        total = exact_sum([mark.marks for mark in marks.values() if mark.counted])
        status = Status.PENDING if waiting else Status.MARKED
        return StudentMarks(script.roll, status, total, marks, paper=script.paper.id)


def _groups(plan: ExamPlan) -> Iterator[tuple[tuple[tuple[Question, ...], ...], int]]:
    """The choices that compete with one another, and how many of them count."""
    for section in plan.sections:
        if section.answer_any is not None and section.answer_any < len(section.choices):
            yield section.choices, section.answer_any
        else:
            yield from (((sides,), 1) for sides in section.choices)


def _side(question: Question, dropped: Collection[BlueprintLabel]) -> _Side:
    gone = tuple(slot for slot in question.slots if slot.label in dropped)
    return _Side(
        tuple(slot for slot in question.slots if slot.label not in dropped),
        gone,
        exact_sum(slot.marks for slot in gone),
        all(slot.entry is Entry.WRITTEN for slot in question.slots),
    )


def _worth(side: _Side) -> Fraction:
    return exact_sum(slot.marks for slot in side.slots)


def _best(scores: Iterable[Fraction], count: int) -> Fraction:
    return exact_sum(sorted(scores, reverse=True)[:count])


def _attempted(side: _Side, script: StudentWork) -> bool:
    for slot in side.slots + side.dropped:
        response = script.responses.get(slot.label)
        if slot.label in script.awards or (
            response is not None and (response.doubt or not is_blank(response.text))
        ):
            return True
    return False


def _standing(side: _Side, script: StudentWork, marks: Mapping[BlueprintLabel, Mark]) -> _SideScore:
    attempted = _attempted(side, script)
    earned = [marks[slot.label].marks for slot in side.slots]
    return _SideScore(attempted, exact_sum([*earned, side.lost if attempted else None]), side)


def _rank(standing: _SideScore) -> tuple[bool, Fraction]:
    return standing.attempted, standing.score


def _settle_pool(
    pool: _ChoiceGroup, script: StudentWork, marks: dict[BlueprintLabel, Mark]
) -> bool:
    """Say what counts. True if a part under review, though not counted, could yet come to be."""
    standings = [[_standing(side, script, marks) for side in sides] for sides in pool.choices]
    leaders = sorted((max(sides, key=_rank) for sides in standings), key=_rank, reverse=True)
    chosen = leaders[: pool.needed]
    counted = {id(standing) for standing in chosen}
    open_to_change = False
    for sides in standings:
        rival = next((standing for standing in sides if id(standing) in counted), chosen[-1])
        for standing in sides:
            if not standing.attempted:
                _unattempted(standing.side, id(standing) in counted, rival.attempted, script, marks)
            elif id(standing) not in counted:
                open_to_change |= _beaten(standing, rival.score, marks)
    _make_up([standing.side for standing in chosen if standing.attempted], pool.fall, marks)
    return open_to_change


def _unattempted(
    side: _Side,
    counted: bool,
    displaced: bool,
    script: StudentWork,
    marks: dict[BlueprintLabel, Mark],
) -> None:
    """Settle a side with nothing on it. It is ``displaced`` if attempts leave no room for it."""
    for slot in side.slots:
        label, mark = slot.label, marks[slot.label]
        if label not in script.responses:
            marks[label] = Mark(label, "", "pending", None, NO_RESPONSE, counted=counted)
        elif mark.verdict == "pending" and side.written and not displaced:
            marks[label] = mark._replace(reason=_UNDECIDED, counted=counted)
        elif not counted:
            marks[label] = Mark(label, mark.response, "not-chosen", None, counted=False)
        elif mark.verdict == "pending":
            marks[label] = Mark(label, mark.response, "blank", ZERO, "No answer was given.")


def _beaten(standing: _SideScore, to_beat: Fraction, marks: dict[BlueprintLabel, Mark]) -> bool:
    """Leave an attempted side out of the total. True if what waits in it could reverse that."""
    reach = standing.score
    for slot in standing.side.slots:
        mark = marks[slot.label]
        if mark.marks is None:
            reach += slot.marks
            marks[slot.label] = mark._replace(counted=False)
        else:
            reason = f"{mark.reason} {_NOT_COUNTED}".lstrip()
            marks[slot.label] = mark._replace(counted=False, reason=reason)
    return reach > to_beat


def _make_up(sides: list[_Side], fall: Fraction, marks: dict[BlueprintLabel, Mark]) -> None:
    """Give back what drops took from these sides beyond the fall in the maximum."""
    dropped = [slot for side in sides for slot in side.dropped]
    if not dropped:
        return
    owed = exact_sum(slot.marks for slot in dropped) - fall
    for slot in dropped:
        given = min(owed, slot.marks)
        if given > 0:
            marks[slot.label] = marks[slot.label]._replace(
                marks=given, reason=_MADE_UP, counted=True
            )
            owed -= given
