"""Attainment of course outcomes, in one exam or several, and of programme outcomes."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from qbank.analysis.item_analysis import WAITING, is_settled, pools
from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import ExamPlan
from qbank.errors import QbankError
from qbank.marking.models import Status, StudentMarks
from qbank.marking.totals import exact_sum

Matrix = Mapping[str, Mapping[str, int]]


class Tally(NamedTuple):
    """What one student earned on some parts, out of the marks of those that counted for them."""

    earned: Fraction
    available: Fraction
    pending: bool


@dataclass(frozen=True)
class Outcome:
    """One course outcome in one exam. ``share`` and ``level`` are None if nobody was assessed."""

    name: str
    students: int
    reached: int
    share: Fraction | None
    level: int | None
    pending: int


@dataclass(frozen=True)
class CourseAttainment:
    """Several exams together. A level is None where no exam gives one."""

    weights: Mapping[str, Fraction]
    """Each exam's share of the whole."""
    exams: Mapping[str, Mapping[str, Outcome]]
    outcomes: Mapping[str, Fraction | None]
    """The weighted mean of each outcome's levels, over the exams that assess it."""
    matrix: Matrix
    programme: Mapping[str, Fraction | None]
    notes: tuple[str, ...] = ()

    def table(self) -> tuple[list[str], list[list[str | int | Fraction | None]]]:
        """The header and the rows that ``qbank attainment`` prints."""
        rows: list[list[str | int | Fraction | None]] = []
        levels = [{name: o.level for name, o in exam.items()} for exam in self.exams.values()]
        for name, level in self.outcomes.items():
            rows.append([name, "course", *(own.get(name) for own in levels), level])
        mapped = [programme_levels(own, self.matrix) for own in levels]
        for name, level in self.programme.items():
            rows.append([name, "programme", *(own[name] for own in mapped), level])
        rows.append([None, "weight", *self.weights.values(), None])
        return ["outcome", "kind", *self.exams, "level"], rows


def outcome_labels(plan: ExamPlan) -> dict[str, list[BlueprintLabel]]:
    """The parts that assess each outcome, in the blueprint's order."""
    labels: dict[str, list[BlueprintLabel]] = {name: [] for name in plan.outcomes}
    for slot in plan.slots.values():
        if slot.outcome:
            labels.setdefault(slot.outcome, []).append(slot.label)
    return labels if plan.outcomes else {name: labels[name] for name in _in_order(labels)}


def bloom_labels(plan: ExamPlan) -> dict[int, list[BlueprintLabel]]:
    labels: dict[int, list[BlueprintLabel]] = {}
    for slot in plan.slots.values():
        labels.setdefault(slot.bloom, []).append(slot.label)
    return dict(sorted(labels.items()))


def undecided(plan: ExamPlan, result: StudentMarks) -> set[BlueprintLabel]:
    """The parts that wait for marks, and those whose counting turns on one that does."""
    if result.status is not Status.PENDING:
        return set()
    waiting = {label for label, mark in result.parts.items() if mark.verdict in WAITING}
    for labels in pools(plan):
        marks = [result.parts[label] for label in labels]
        rivals = [mark for mark in marks if mark.verdict not in ("not-chosen", "dropped")]
        if not waiting.isdisjoint(labels) and not all(mark.counted for mark in rivals):
            waiting.update(mark.label for mark in rivals)
    return waiting


def tallies(
    plan: ExamPlan, result: StudentMarks, groups: Iterable[Sequence[BlueprintLabel]]
) -> list[Tally]:
    """A student who was present, on each group of parts."""
    waiting, found = undecided(plan, result), []
    for labels in groups:
        counted = [m for label in labels if (m := result.parts[label]).counted and is_settled(m)]
        available = exact_sum(plan.slots[mark.label].marks for mark in counted)
        earned = exact_sum(mark.marks for mark in counted)
        found.append(Tally(earned, available, not waiting.isdisjoint(labels)))
    return found


def course_outcomes(plan: ExamPlan, results: Sequence[StudentMarks]) -> list[Outcome]:
    groups, rules = outcome_labels(plan), plan.attainment
    table = [tallies(plan, result, groups.values()) for result in results if result.parts]
    found = []
    for index, name in enumerate(groups):
        column = [row[index] for row in table]
        assessed = [tally for tally in column if tally.available and not tally.pending]
        reached = sum(tally.earned >= rules.threshold * tally.available for tally in assessed)
        share = Fraction(reached, len(assessed)) if assessed else None
        level = None if share is None else sum(share >= needed for needed in rules.levels)
        pending = sum(tally.pending for tally in column)
        found.append(Outcome(name, len(assessed), reached, share, level, pending))
    return found


def programme_levels(
    levels: Mapping[str, Fraction | int | None], matrix: Matrix
) -> dict[str, Fraction | None]:
    """For each programme outcome, the mean of the course outcomes' levels, by their strengths."""
    return {
        name: _mean((row.get(name, 0), levels.get(outcome)) for outcome, row in matrix.items())
        for name in _in_order({name for row in matrix.values() for name in row})
    }


def combine(sat: Sequence[tuple[ExamPlan, Sequence[StudentMarks], Fraction]]) -> CourseAttainment:
    """Exams, each with its results and its weight, as one course."""
    whole = sum(weight for _, _, weight in sat)
    weights = {plan.id: weight / whole for plan, _, weight in sat}
    exams = {plan.id: {o.name: o for o in course_outcomes(plan, marks)} for plan, marks, _ in sat}
    outcomes = {
        name: _mean((weights[id], own[name].level) for id, own in exams.items() if name in own)
        for name in _in_order({name for own in exams.values() for name in own})
    }
    matrix, notes = _merged([plan for plan, _, _ in sat]), []
    for plan, results, _ in sat:
        if pending := sum(result.status is Status.PENDING for result in results):
            notes.append(f"{plan.id} has students pending ({pending}), so its levels may change.")
        if all(outcome.level is None for outcome in exams[plan.id].values()):
            why = "has no marks on its outcomes yet" if exams[plan.id] else "names no outcomes"
            notes.append(f"{plan.id} {why}, so it adds nothing.")
    if len({(plan.attainment.threshold, plan.attainment.levels) for plan, _, _ in sat}) > 1:
        notes.append("The exams' attainment settings differ. Each was judged by its own.")
    programme = programme_levels(outcomes, matrix)
    return CourseAttainment(weights, exams, outcomes, matrix, programme, tuple(notes))


def _merged(plans: Sequence[ExamPlan]) -> Matrix:
    matrix: dict[str, dict[str, int]] = {}
    first: dict[str, str] = {}
    problems = []
    for plan in plans:
        for outcome, strengths in plan.attainment.programme.items():
            row = {name: strength for name, strength in strengths.items() if strength}
            first.setdefault(outcome, plan.id)
            if matrix.setdefault(outcome, row) != row:
                problems.append(
                    f"{first[outcome]} and {plan.id} map {outcome} to programme outcomes "
                    "differently. Make attainment.programme agree in their blueprints, or leave "
                    "it out of one, and issue that again: its papers and marks are kept."
                )
    if problems:
        raise QbankError(*problems)
    return matrix


def _mean(weighted: Iterable[tuple[Fraction | int, Fraction | int | None]]) -> Fraction | None:
    known = [(weight, value) for weight, value in weighted if value is not None]
    whole = sum(weight for weight, _ in known)
    return Fraction(sum(weight * value for weight, value in known)) / whole if whole else None


def _in_order(names: Iterable[str]) -> list[str]:
    """PO2 comes before PO10."""
    return sorted(names, key=lambda name: re.sub(r"\d+", lambda n: n[0].zfill(9), name))
