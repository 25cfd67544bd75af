"""The questions that a student evidently left out: the other side of an OR, and the rest of an
``answer_any``. While a booklet is marked, they are recorded as not attempted without being asked.
"""

from collections.abc import Collection, Iterator, Mapping

from graders.result import is_blank
from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import ExamPlan, Question
from qbank.marking.models import NOT_ATTEMPTED, Award, AwardDetails, Response

UNCHOSEN = NOT_ATTEMPTED._replace(details=AwardDetails(automatic=True))


def is_attempted(response: Response | None, award: Award | None) -> bool:
    """Whether a part counts as an attempt at its question."""
    if award is not None:
        return award.is_attempt
    return response is not None and (bool(response.doubt) or not is_blank(response.text))


def unchosen_awards(
    plan: ExamPlan,
    responses: Mapping[BlueprintLabel, Response],
    awards: Mapping[BlueprintLabel, Award],
    dropped: Collection[BlueprintLabel] = (),
) -> dict[BlueprintLabel, Award | None]:
    """The changes that bring one student's `UNCHOSEN` awards up to date.

    A part gets one only if nothing is stored for it. It loses it again (None) when its question
    turns out to be attempted, or the attempt that displaced it is taken back.
    """
    changes: dict[BlueprintLabel, Award | None] = {}
    attempted = {x for x in plan.slots if is_attempted(responses.get(x), awards.get(x))}
    for question, is_displaced in _displacements(plan, attempted):
        for label in (slot.label for slot in question.slots):
            if awards.get(label) == UNCHOSEN and not is_displaced:
                changes[label] = None
            elif is_displaced and not (label in awards or label in responses or label in dropped):
                changes[label] = UNCHOSEN
    return changes


def _displacements(
    plan: ExamPlan, attempted: Collection[BlueprintLabel]
) -> Iterator[tuple[Question, bool]]:
    for section in plan.sections:
        tried = [
            [any(slot.label in attempted for slot in side.slots) for side in sides]
            for sides in section.choices
        ]
        is_full = sum(map(any, tried)) >= (section.answer_any or len(section.choices))
        for sides, own in zip(section.choices, tried, strict=True):
            for side, is_tried in zip(sides, own, strict=True):
                yield side, not is_tried and (is_full or any(own))
