"""What a student's own paper explains of their wrong numbers, with no copying at all."""

from collections.abc import Sequence

import numpy as np

from qbank.analysis.class_answers import PartAnswers
from qbank.analysis.coincidence import TypedNumbers, digits_window
from qbank.marking.carry_forward import CarryForward
from qbank.marking.models import Response, StudentMarks, StudentWork
from qbank.marking.part_responses import PartResponses
from qbank.templates.evaluation import Array

_ROUNDING = 0.002
"""How far working that is rounded on the way may stray."""
_SLIPS = np.concatenate([-np.geomspace(30, 1 / 30, 100), np.geomspace(1 / 30, 30, 700)])
"""The factors by which one value may have been misread or worked out wrongly."""
_ICE_POINT = 273.15


def is_own_mistake(part: TypedNumbers, seat: int) -> bool:
    """Whether a number has the digits of a named mistake, or of a slip in the student's key."""
    drawn = part.given[seat].draw.parts[part.answer_key.slot.part]
    key = drawn.value or 0.0
    values = [value for _, value in drawn.mistakes] + [-key, key * 1000, key / 1000]
    if part.given[seat].mark.cause == "slip:celsius":
        values += [key + by for by in (_ICE_POINT, -_ICE_POINT, 273, -273)]
    return _agrees(part.wrong[seat], values)


def is_carried(
    part: TypedNumbers, seat: int, item: Sequence[PartAnswers], result: StudentMarks
) -> bool:
    """Whether a number has the digits that follow from the student's own earlier answers."""
    responses = {label: Response(mark.response) for label, mark in result.parts.items()}
    scripts = [StudentWork(result.roll, part.given[seat].paper, responses, {}, {})]
    earlier = [
        PartResponses(a.answer_key, scripts)
        for a in item
        if a.answer_key.slot.part < part.answer_key.slot.part
    ]
    routes = CarryForward(PartResponses(part.answer_key, scripts), earlier, [0]).routes.get(0, ())
    return _agrees(part.wrong[seat], [route.value for route in routes])


def _agrees(number: float, values: Sequence[float]) -> bool:
    window, slack = digits_window(number), abs(number) * _ROUNDING / 2
    return any(window.low - slack <= value <= window.high + slack for value in values)


def is_one_slip(parts: Sequence[TypedNumbers], seat: int) -> bool:
    """Whether one wrong value, anywhere in a question's working, leads to all of these numbers."""
    calculation, draw = parts[0].answer_key.template.calculation, parts[0].given[seat].draw
    steps = [part.part.answer for part in parts]
    if not calculation.kinds.keys() >= set(steps):
        return False
    right = {name: np.repeat(v, len(_SLIPS)) for name, v in calculation.values_of([draw]).items()}
    shared = frozenset.intersection(*(calculation.feeds(step) | {step} for step in steps))
    for name in sorted(shared & right.keys()):
        # A misread temperature moves by a few degrees, which is a small factor in kelvins.
        factors = np.linspace(0.4, 1.8, len(_SLIPS)) if calculation.unit_of(name).offset else _SLIPS
        worked = calculation.vary(right, len(_SLIPS), {name: right[name] * factors})
        misses = []
        for part, step in zip(parts, steps, strict=True):
            number = part.wrong[seat]
            slack = digits_window(number).width / 1.5 + abs(number) * _ROUNDING
            misses.append((part.part.unit.from_si(worked[step]) - number) / slack)
        if _meet(np.array(misses)):
            return True
    return False


def _meet(misses: Array) -> bool:
    """Whether, at or between some two columns, every row is within 1 of zero."""
    start, rise = misses[:, :-1], np.diff(misses, axis=1)
    with np.errstate(all="ignore"):
        ends = np.sort([(-1 - start) / rise, (1 - start) / rise], axis=0)
        return bool((ends[0].max(axis=0, initial=0) <= ends[1].min(axis=0, initial=1)).any())
