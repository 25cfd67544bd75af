"""Checking what a teacher asks for before it is stored: marks, awards and amendments."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction

from graders.result import is_blank
from graders.tolerance import Tolerance
from qbank.blueprints.models import ExamPlan, Paper, Slot
from qbank.errors import Problem, QbankError, suggest
from qbank.marking.answer_key import AnswerKey
from qbank.marking.contents import find_content
from qbank.marking.models import Amendment, AmendmentKind, ResponseRow, decimal
from qbank.marking.responses import same_response
from qbank.marking.rulings import ActiveAmendments
from qbank.marking.teacher_marks import read_marks, read_number
from qbank.templates.sampling import rekey
from qbank.templates.template import Template
from qbank.templates.variant import Draw, Entry

__all__ = ["make_amendment", "parse_award", "problems_in", "same_response"]


def problems_in(
    plan: ExamPlan,
    rows: Sequence[ResponseRow],
    moved: Callable[[ResponseRow], Mapping[str, str]] | None = None,
) -> list[Problem]:
    """The descriptive marks that are out of range. ``moved`` gives a row's `Paper.moved`."""
    written = [slot for slot in plan.slots.values() if slot.entry is Entry.WRITTEN]
    problems = []
    for row in rows if written else ():
        printed = moved(row) if moved else {}
        for slot in written:
            label = printed.get(slot.label, slot.label)
            response = row.responses.get(label)
            if response is None or response.by_student or response.doubt or is_blank(response.text):
                continue
            try:
                marks = read_marks(response.text, slot.marks)
            except ValueError:
                continue  # It goes to review.
            if not 0 <= marks <= slot.marks:
                side = "above the maximum" if marks > 0 else "below zero"
                message = (
                    f'{row.roll} has "{response.text}" for {label}, which is {side}. '
                    f"Give from 0 to {decimal(slot.marks)} marks."
                )
                problems.append(Problem(message, row.place))
    return problems


def parse_award(given: str | Fraction, slot: Slot) -> Fraction:
    """The marks in ``1.5``, ``1/3``, ``2½``, ``50%`` or ``full``. Raises ValueError otherwise."""
    marks = given if isinstance(given, Fraction) else _read_award(given, slot)
    least = -slot.marks * slot.negative
    for limit in (least, slot.marks):
        if decimal(marks) == decimal(limit):  # As "qbank marks" prints it: -0.3333.
            return limit
    if not least <= marks <= slot.marks:
        side = "above the maximum" if marks > 0 else "below the minimum"
        raise ValueError(
            f"{str(given).strip()} is {side} for {slot.label}. "
            f"Give from {decimal(least)} to {decimal(slot.marks)} marks."
        )
    return marks


def _read_award(text: str, slot: Slot) -> Fraction:
    plain = text.strip().casefold()
    if plain in ("full", "max", "all"):
        return slot.marks
    if plain in ("zero", "none"):
        return Fraction(0)
    try:
        percent = plain.endswith("%")
        marks = read_number(plain[:-1]) / 100 * slot.marks if percent else read_number(plain)
    except ValueError:
        raise ValueError(
            f'"{text}" cannot be read as marks. Write them as 1.5, 1/3 or full.'
        ) from None
    top, slash, bottom = (piece.strip() for piece in plain.partition("/"))
    if slash and top != "1" and marks > 0 and slot.marks != 1 and bottom == decimal(slot.marks):
        raise ValueError(
            f'"{text}" may be a fraction, or marks out of {bottom}. '
            f"Write {top} or {decimal(marks)}."
        )
    return marks


def make_amendment(
    plan: ExamPlan,
    templates: Sequence[Template],
    papers: Iterable[Paper],
    label: str,
    change: AmendmentKind,
    value: str = "",
    reason: str = "",
    corrected: Template | None = None,
) -> Amendment:
    """The amendment to store, once it is known to fit the part on every paper.

    ``templates`` are those that were issued, whatever amendments there have been since.
    """
    if label not in plan.slots:
        hint = suggest(label, plan.slots) or f" Its parts are {', '.join(plan.slots)}."
        raise QbankError(f'{plan.id} has no part "{label}".{hint}')
    slot = plan.slots[label]
    answer_key = AnswerKey(plan, slot, templates[slot.item], ActiveAmendments(), {})
    draws = (paper.draws[slot.item] for paper in papers)
    try:
        if change == AmendmentKind.TOLERANCE:
            stored = _tolerance(answer_key, list(draws), value.strip())
        elif change in (AmendmentKind.ACCEPT, AmendmentKind.REJECT):
            stored = _content(answer_key, list(draws), value.strip())
        elif change == AmendmentKind.LATEST:
            stored = _latest(plan, answer_key, list(draws), corrected)
        else:
            stored = ""
    except ValueError as error:
        place = f"{plan.id}, question {label} ({answer_key.template.id})"
        raise QbankError(Problem(str(error), place)) from None
    return Amendment(label, AmendmentKind(change), stored, reason)


def _tolerance(answer_key: AnswerKey, draws: Sequence[Draw], text: str) -> str:
    if answer_key.numerical is None or answer_key.slot.entry is not Entry.NUMBER:
        raise ValueError(
            "it is not answered with a typed number, so it has no tolerance. "
            "Use --accept, --full-marks or --drop."
        )
    band = Tolerance.parse(text, answer_key.numerical.unit)
    keys = {draw.parts[answer_key.slot.part].value or 0.0 for draw in draws}
    if len(keys) > 1 and not all(band.contains(key, key) for key in keys):
        raise ValueError(
            f"the keys differ from paper to paper, and not all lie within {band}. "
            'Give a percentage or a quantity, such as "5%".'
        )
    return text


def _content(answer_key: AnswerKey, draws: Sequence[Draw], text: str) -> str:
    entry = answer_key.slot.entry
    if entry is Entry.WRITTEN:
        raise ValueError('it is marked by hand. Use "qbank award", --full-marks or --drop.')
    if entry is Entry.PAIRS:
        raise ValueError(
            "its pairs differ from paper to paper. Correct the template and use --latest."
        )
    if not text or not draws:
        raise ValueError("there is nothing to accept or reject. Give the answer's words.")
    if entry in (Entry.FORMULA, Entry.PHRASE):
        answer_key.like(text)
        return text
    return find_content(answer_key.part, draws, text)


def _latest(
    plan: ExamPlan, answer_key: AnswerKey, draws: Sequence[Draw], corrected: Template | None
) -> str:
    if corrected is None or corrected.digest == answer_key.template.digest:
        raise ValueError(
            "the bank holds the version that was issued. "
            'Correct the template and store it with "qbank add" first.'
        )
    item = plan.items[answer_key.slot.item]
    rekey(
        corrected.configured(item.form, item.params),
        answer_key.template,
        draws,
        answer_key.slot.part,
    )
    return corrected.digest
