"""The working of one part of one paper, under the exam's amendments."""

from collections.abc import Mapping

from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import Paper
from qbank.marking.answer_key import AnswerKey
from qbank.templates.variant import Draw
from qbank.templates.working import working_of
from qbank.templates.working_lines import NO_WORKING, Working


def paper_working(
    answer_keys: Mapping[BlueprintLabel, AnswerKey],
    paper: Paper,
    label: BlueprintLabel,
    *,
    whole: bool = False,
    replace: Mapping[str, float] | None = None,
) -> Working:
    """The working that leads to a part's current key. Empty if the steps no longer give that key.

    ``whole`` includes the steps that earlier parts show. ``replace`` is as for `working_of`.
    """
    answer_key = answer_keys[label]
    if answer_key.numerical is None:
        return NO_WORKING
    slot, (draw,) = answer_key.slot, answer_key.draws([paper])
    if not _is_still_right(answer_key, paper, draw):
        return NO_WORKING
    # A corrected part cannot lean on the steps of a part that was left as issued.
    latest = answer_key.active.latest
    earlier = [
        other.slot.part
        for other in (() if whole else answer_keys.values())
        if other.slot.item == slot.item
        and other.slot.part < slot.part
        and (not latest or other.active.latest == latest)
    ]
    return working_of(answer_key.template, draw, slot.part, after=earlier, replace=replace)


def _is_still_right(answer_key: AnswerKey, paper: Paper, draw: Draw) -> bool:
    assert answer_key.numerical
    if not answer_key.active.contents and answer_key.active.tolerance is None:
        return True
    drawn = draw.parts[answer_key.slot.part]
    cell = drawn.key if drawn.options else f"{drawn.value:.15g} {answer_key.numerical.unit.pretty}"
    return answer_key.grade(paper, draw, cell.rstrip()).credit == 1
