"""Marks for a whole question, and each part's share of them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from qbank.blueprints.labels import BlueprintLabel, PrintedLabel
from qbank.blueprints.models import ExamPlan, Slot
from qbank.marking.models import Award, AwardKind, decimal
from qbank.marking.totals import competing_choices, exact_sum
from qbank.messages import Message


def share_marks(
    slots: Sequence[Slot], marks: Fraction, reason: str = ""
) -> dict[BlueprintLabel, Award]:
    """Awards for ``slots`` that are in proportion to their marks, and add up to ``marks`` exactly.

    7 marks for parts of 4 and 6 are 2.8 and 4.2. Negative marks fall on the parts that can have
    them. Raises ValueError if ``marks`` are out of range.
    """
    weights = [slot.marks if marks >= 0 else -slot.marks * slot.negative for slot in slots]
    whole = exact_sum(weights)
    if abs(marks) > abs(whole):
        side = "above the maximum" if marks > 0 else "below the minimum"
        statement = f"{decimal(marks)} is {side} of {decimal(whole)}."
        raise ValueError(Message("marks-out-of-range", statement, given=decimal(marks)))
    return {
        slot.label: Award(marks * weight / whole, reason, AwardKind.QUESTION)
        for slot, weight in zip(slots, weights, strict=True)
    }


def marks_text(awards: Iterable[Award | None]) -> str:
    """The sum of some awards, or ``not attempted``, or ``no marks``."""
    given = [award for award in awards if award]
    if any(award.is_attempt for award in given):
        return decimal(exact_sum(award.marks for award in given))
    return "not attempted" if given else "no marks"


def as_one_part(name: str, slots: Sequence[Slot]) -> Slot:
    """A part called ``name`` that carries what ``slots`` do together, to check marks against."""
    marks = exact_sum(slot.marks for slot in slots)
    negative = exact_sum(slot.marks * slot.negative for slot in slots) / marks
    return replace(slots[0], label=BlueprintLabel(name), marks=marks, negative=negative)


def printed_questions(
    plan: ExamPlan, dropped: Collection[BlueprintLabel] = ()
) -> dict[PrintedLabel, list[Slot]]:
    """By number, each question that a paper may print there, as one part: several if shuffled."""
    found: dict[PrintedLabel, list[Slot]] = {}
    for section in plan.sections:
        whole = {
            PrintedLabel(question.number): as_one_part(
                question.number,
                [slot for slot in question.slots if slot.label not in dropped] or question.slots,
            )
            for sides in section.choices
            for question in sides
        }
        found |= {x: [*whole.values()] if section.shuffle else [whole[x]] for x in whole}
    return found


def best_total(plan: ExamPlan, marks: Mapping[str, Fraction]) -> Fraction:
    """The total of the marks of the attempted questions, by number, under the paper's choices."""
    total = Fraction(0)
    for choices, count in competing_choices(plan):
        attempts = ([marks[q.number] for q in sides if q.number in marks] for sides in choices)
        total += exact_sum(sorted(map(max, filter(None, attempts)), reverse=True)[:count])
    return total
