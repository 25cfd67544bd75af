"""A second look at numerical answers that missed the key.

In order: another right method, an error carried forward, a named mistake, a common slip.
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from graders import Result, Verdict
from graders.result import FULL_CREDIT, NO_CREDIT
from graders.units import DIMENSIONLESS, TEMPERATURE
from qbank.marking.answer_key import ACCEPTED
from qbank.marking.carry_forward import CarryForward
from qbank.marking.models import decimal
from qbank.marking.part_responses import PartResponses
from qbank.templates.render import says
from qbank.templates.variant import Entry
from qbank.util.text import listed

CARRIED = "carried-forward"

_ICE_POINT = 273.15
_OTHER_METHOD = "This is right by another method."
_SIGN = "The size is right, but the sign is wrong."
_THOUSAND = "The answer is out by a factor of 1000. Check the prefixes of the units."
_CELSIUS = "The answer is out by 273: °C and K have been mixed up."
_CELSIUS_WORKING = "A temperature was put in as °C where the formula needs it in K."


class Diagnosis(NamedTuple):
    """What a response turned out to be. ``credit`` is None if the teacher must decide."""

    credit: Fraction | None
    reason: str
    cause: str = ""


class _WrongAnswer(NamedTuple):
    student: int
    text: str
    value: float
    key: float


def diagnose(
    column: PartResponses, earlier: Sequence[PartResponses], missed: Mapping[int, Result]
) -> Iterator[tuple[int, Diagnosis]]:
    """What more can be said of the results in ``missed``, for those of which anything can."""
    answers = [
        _WrongAnswer(
            index,
            column.scripts[index].responses[column.label].text,
            value,
            column.draws[index].parts[column.answer_key.slot.part].value or 0.0,
        )
        for index, result in missed.items()
        if (value := column.value(index, result)) is not None
    ]
    if not answers:
        return
    look = _Diagnoser(column, earlier, answers)
    for answer in answers:
        if finding := look.finding(answer, missed[answer.student].credit):
            yield answer.student, finding


class _Diagnoser:
    def __init__(
        self,
        column: PartResponses,
        earlier: Sequence[PartResponses],
        answers: Sequence[_WrongAnswer],
    ) -> None:
        assert column.answer_key.numerical
        self._column, self._answer_key, self._part = (
            column,
            column.answer_key,
            column.answer_key.numerical,
        )
        self._indices = [answer.student for answer in answers]
        self._carrier = CarryForward(column, earlier, self._indices)
        self._tolerance = self._answer_key.tolerance
        self._is_temperature = self._part.unit.dimension == TEMPERATURE
        self._is_ratio = self._part.unit.dimension == DIMENSIONLESS

    def finding(self, answer: _WrongAnswer, credit: Fraction) -> Diagnosis | None:
        """The best that can be said of an answer that has earned ``credit`` so far."""
        best = doubt = barred = None
        for finding in self._credits(answer):
            if finding.credit is None:
                doubt = doubt or finding
            elif not finding.credit:
                barred = barred or finding
            elif finding.credit > credit:
                best, credit = finding, finding.credit
                if credit == 1:
                    break
        if best or credit:
            return best
        if doubt:
            return doubt
        if (
            unread := self._carrier.unread(answer.student)
        ) and self._answer_key.rules.carried_forward:
            return Diagnosis(
                None,
                f"This is not the key, but it may follow from the answer to {listed(unread)}, "
                "which could not be read.",
            )
        low, high = self._tolerance.limits(answer.key)
        if low <= answer.value <= high:
            return None  # The marks went for a missing unit, or by an amendment.
        return self._mistake(answer) or barred or self._slip(answer, low, high)

    def _credits(self, answer: _WrongAnswer) -> Iterator[Diagnosis]:
        draw = self._column.draws[answer.student]
        for name, value in self._answer_key.other_keys(draw.parts[self._answer_key.slot.part]):
            result = self._against(answer, value)
            if result and name.startswith("method:"):
                reason = says(self._answer_key.template, draw, name.removeprefix("method:"))
                yield _scaled(result, FULL_CREDIT, reason or _OTHER_METHOD, name)
            elif result:
                yield _scaled(result, FULL_CREDIT, ACCEPTED, "amended")
        share = self._answer_key.rules.carried_forward
        for route in self._carrier.routes.get(answer.student, ()):
            result = self._against(answer, route.value)
            if result is None:
                continue
            source = f"the answer to {listed(route.labels)}"
            if not route.from_error:
                yield _scaled(result, FULL_CREDIT, f"This is right, from {source}.", CARRIED)
            elif self._carrier.is_trivial(answer.student, route, answer.value):
                yield Diagnosis(
                    NO_CREDIT, f"This follows from {source}, but with no work left to do."
                )
            elif not share:
                yield Diagnosis(NO_CREDIT, f"This follows from {source}, which is wrong.")
            else:
                reason = f"Error carried forward: this is right, given {source}."
                if share != 1:
                    reason += f" That earns {decimal(share * 100)}% of the marks."
                yield _scaled(result, share, reason, CARRIED)

    def _against(self, answer: _WrongAnswer, key: float) -> Result | None:
        """How an answer stands against another key, if that is any better than wrong."""
        band = self._answer_key.band_around(answer.key, key)
        near = band.contains(key, answer.value)
        if self._answer_key.slot.entry is Entry.LETTER:
            return Result(Verdict.CORRECT, FULL_CREDIT) if near else None
        # Reading the text again is dear, and pointless unless some reading of it may be near.
        if not (
            near
            or self._answer_key.rules.partial_tolerance
            or "," in answer.text
            or (self._is_ratio and any(band.contains(key, answer.value * k) for k in (100, 0.01)))
        ):
            return None
        result = self._answer_key.grade_against(key, band, answer.text)
        return None if result.verdict is Verdict.INCORRECT else result

    def _near(self, answer: _WrongAnswer, value: float) -> bool:
        return self._answer_key.band_around(answer.key, value).contains(value, answer.value)

    def _mistake(self, answer: _WrongAnswer) -> Diagnosis | None:
        draw = self._column.draws[answer.student]
        matches = [
            (abs(value - answer.value), name)
            for name, value in draw.parts[self._answer_key.slot.part].mistakes
            if self._near(answer, value)
        ]
        if not matches:
            return None
        name = min(matches)[1]
        return Diagnosis(NO_CREDIT, says(self._answer_key.template, draw, name), f"mistake:{name}")

    def _slip(self, answer: _WrongAnswer, low: float, high: float) -> Diagnosis | None:
        value = answer.value
        if low <= -value <= high:
            return Diagnosis(NO_CREDIT, _SIGN, "slip:sign")
        if value and (low <= value * 1000 <= high or low <= value / 1000 <= high):
            return Diagnosis(NO_CREDIT, _THOUSAND, "slip:thousand")
        if self._is_temperature:
            shift = _ICE_POINT / self._part.unit.scale
            rounding = 0.15 / self._part.unit.scale  # Most students add 273.
            if any(low - rounding <= value + by <= high + rounding for by in (shift, -shift)):
                return Diagnosis(NO_CREDIT, _CELSIUS, "slip:celsius")
        worked = self._in_celsius.get(answer.student)
        if worked is not None and self._near(answer, worked):
            return Diagnosis(NO_CREDIT, _CELSIUS_WORKING, "slip:celsius")
        return None

    @cached_property
    def _in_celsius(self) -> Mapping[int, float]:
        """What each student finds if the temperatures printed in °C are taken for kelvins."""
        calculation, unit = self._answer_key.template.calculation, self._part.unit
        printed = calculation.feeds(self._part.answer) & calculation.shown
        names = [name for name in printed if calculation.unit_of(name).offset == _ICE_POINT]
        if not names:
            return {}
        draws = [self._column.draws[index] for index in self._indices]
        right = calculation.values_of(draws)
        replace = {name: right[name] - _ICE_POINT for name in names}
        worked = calculation.vary(right, len(draws), replace)[self._part.answer]
        if unit.offset:
            worked = worked + _ICE_POINT  # What comes out is taken for °C in its turn.
        return dict(zip(self._indices, unit.from_si(worked).tolist(), strict=True))


def _scaled(result: Result, share: Fraction, reason: str, cause: str) -> Diagnosis:
    if result.verdict is Verdict.REVIEW:
        return Diagnosis(None, f"{result.reason} If so: {reason}")
    if result.verdict is Verdict.PARTIAL:
        reason = f"{reason} {result.reason}"
    return Diagnosis(
        share if result.verdict is Verdict.CORRECT else result.credit * share, reason, cause
    )
