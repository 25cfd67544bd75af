"""Parsing and checking the marks that a teacher types, in a descriptive cell or an award."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from fractions import Fraction

from graders.result import Reason, Unreadable, is_blank
from qbank.blueprints.labels import UNSHUFFLED, LabelMap
from qbank.blueprints.models import ExamPlan, Slot
from qbank.errors import Problem
from qbank.marking.models import ResponseRow, decimal
from qbank.messages import Message
from qbank.templates.variant import Entry

_FRACTION_CHARACTER = re.compile(r"[¼-¾⅐-⅞]")
_MARKS_WORD = re.compile(r"\s*(?:marks?|mks?|m|points?|pts?)\.?$")
_DECIMAL = r"(?:\d{1,6}(?:\.\d{0,20}|,\d\d?)?|\.\d{1,20})"
_TERM = re.compile(
    rf"({_DECIMAL})|(?:(\d{{1,6}})\s+)?(\d{{1,3}})\s*[/⁄]\s*([1-9]\d{{0,2}})", re.ASCII
)
_OUT_OF = re.compile(rf"(.+?)\s*(?:/|out\s+of|of)\s*({_DECIMAL})", re.ASCII)
_USUAL_FRACTIONS = frozenset({"1/2", "1/3", "2/3", "1/4", "3/4"})
_NOT_ATTEMPTED = re.compile(r"n[./ ]?a\.?|(?:not|un)[ -]?attempted", re.IGNORECASE)


def says_not_attempted(text: str) -> bool:
    """Whether ``NA`` or ``not attempted`` is given in place of marks."""
    return _NOT_ATTEMPTED.fullmatch(text.strip()) is not None


def read_marks(text: str, maximum: Fraction) -> Fraction:
    """The marks in a descriptive cell: ``2.5``, ``2,5``, ``2½``, ``2+1``, or ``3/5`` out of five.

    They may lie outside the part's range.

    Raises:
        Unreadable: If the text is not marks, or can be read in two ways.
    """
    plain = _normalise(text)
    out_of = _OUT_OF.fullmatch(plain)
    if out_of and _term(out_of[2]) == maximum:
        if plain.replace(" ", "") == "1/2":
            why = f'"{text}" may be half a mark, or 1 out of 2. Write 0.5 or 1.'
            raise Unreadable(Reason("marks-ambiguous", why))
        if not re.search(r"\d\s+\d+$", out_of[1]):  # "1 1/2" is a mixed number.
            return _sum(out_of[1], text)
    elif out_of and re.split(r"\s+|\+", re.sub(r"\s*/\s*", "/", plain))[-1] not in _USUAL_FRACTIONS:
        limit = decimal(maximum)
        why = f'"{text}" is not out of {limit}, which the part carries. Write the marks alone.'
        raise Unreadable(Reason("marks-wrong-maximum", why, maximum=limit))
    return _sum(plain, text)


def read_number(text: str) -> Fraction:
    """Marks in which ``/`` is a fraction and never "out of". Raises ValueError if unreadable."""
    return _sum(_normalise(text), text)


def _normalise(text: str) -> str:
    spaced = _FRACTION_CHARACTER.sub(r" \g<0>", text)
    if any(
        unicodedata.category(character) == "No" for character in _FRACTION_CHARACTER.sub("", text)
    ):
        return text  # Normalising would turn 2² into 22.
    plain = unicodedata.normalize("NFKC", spaced).replace("−", "-").casefold()
    digits = "".join(
        str(unicodedata.decimal(c, c)) for c in plain if unicodedata.category(c) != "Cf"
    )
    return _MARKS_WORD.sub("", digits.strip())


def _sum(plain: str, typed: str) -> Fraction:
    negative = plain.startswith("-")
    working, _, stated = plain.removeprefix("-").removeprefix("+").removeprefix("=").partition("=")
    terms = [_term(term) for term in working.split("+")]
    total = sum((term for term in terms if term is not None), Fraction(0))
    if None in terms or (negative and len(terms) > 1) or (stated and _term(stated) != total):
        why = f'"{typed}" cannot be read as marks. Write a number such as 2.5.'
        raise Unreadable(Reason("marks-unreadable", why))
    return -total if negative else total


def _term(text: str) -> Fraction | None:
    match = _TERM.fullmatch(text.strip())
    if match is None:
        return None
    if match[1]:
        return Fraction(match[1].replace(",", "."))
    return int(match[2] or 0) + Fraction(int(match[3]), int(match[4]))


def problems_in(
    plan: ExamPlan,
    rows: Sequence[ResponseRow],
    labels_of: Callable[[ResponseRow], LabelMap] | None = None,
) -> list[Problem]:
    """The descriptive marks that are out of range. ``labels_of`` gives a row's shuffle."""
    written = [slot for slot in plan.slots.values() if slot.entry is Entry.WRITTEN]
    problems = []
    for row in rows if written else ():
        labels = labels_of(row) if labels_of else UNSHUFFLED
        for slot in written:
            label = labels.printed(slot.label)
            response = row.responses.get(label)
            if response is None or response.by_student or response.doubt or is_blank(response.text):
                continue
            try:
                marks = read_marks(response.text, slot.marks)
            except Unreadable:
                continue  # It goes to review.
            if not 0 <= marks <= slot.marks:
                side = "above the maximum" if marks > 0 else "below zero"
                statement = (
                    f'{row.roll} has "{response.text}" for {label}, which is {side}. '
                    f"Give from 0 to {decimal(slot.marks)} marks."
                )
                message = Message(
                    "marks-out-of-range",
                    statement,
                    roll=row.roll,
                    label=label,
                    given=response.text,
                    minimum="0",
                    maximum=decimal(slot.marks),
                )
                problems.append(Problem(message, row.place))
    return problems


def parse_award(given: str | Fraction, slot: Slot) -> Fraction:
    """The marks in ``1.5``, ``1/3``, ``2½``, ``50%`` or ``full``. Raises ValueError otherwise."""
    marks = given if isinstance(given, Fraction) else _read_award(given, slot)
    least = -slot.marks * slot.negative
    for limit in (least, slot.marks):
        if decimal(marks) == decimal(limit):  # The limit as the marks table rounds it: -0.3333.
            return limit
    if not least <= marks <= slot.marks:
        side = "above the maximum" if marks > 0 else "below the minimum"
        text = decimal(given) if isinstance(given, Fraction) else given.strip()
        low, high = decimal(least), decimal(slot.marks)
        statement = f"{text} is {side} for {slot.label}. Give from {low} to {high} marks."
        raise ValueError(
            Message(
                "marks-out-of-range",
                statement,
                label=slot.label,
                given=text,
                minimum=low,
                maximum=high,
            )
        )
    return marks


def parse_cell(text: str, slot: Slot) -> Fraction:
    """The marks in a cell of a marks sheet, where ``7/10`` is 7. Raises as `parse_award` does."""
    if text.strip().casefold() in ("full", "max", "all", "zero", "none"):
        return parse_award(text, slot)
    try:
        marks = read_marks(text, slot.marks)
    except Unreadable as error:
        raise ValueError(Message(error.reason.code, str(error.reason), given=text)) from None
    limits = (slot.marks, -slot.marks * slot.negative)
    # A gradebook rounds -2/3 to -0.67.
    return parse_award(next((x for x in limits if round(x, 2) == marks), marks), slot)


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
        statement = f'"{text}" cannot be read as marks. Write them as 1.5, 1/3 or full.'
        raise ValueError(Message("marks-unreadable", statement, given=text)) from None
    top, slash, bottom = (piece.strip() for piece in plain.partition("/"))
    if slash and top != "1" and marks > 0 and slot.marks != 1 and bottom == decimal(slot.marks):
        statement = (
            f'"{text}" may be a fraction, or marks out of {bottom}. '
            f"Write {top} or {decimal(marks)}."
        )
        raise ValueError(Message("marks-ambiguous", statement, given=text))
    return marks
