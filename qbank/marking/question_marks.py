"""Marks for a whole question, and each part's share of them."""

from collections.abc import Sequence
from fractions import Fraction

from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import Slot
from qbank.marking.models import Award, AwardKind, decimal
from qbank.marking.totals import exact_sum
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
        slot.label: Award(marks * weight / whole if marks else marks, reason, AwardKind.QUESTION)
        for slot, weight in zip(slots, weights, strict=True)
    }
