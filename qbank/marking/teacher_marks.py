"""What a cell can hold besides an answer: a note of absence, or the teacher's marks."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from fractions import Fraction

from graders.result import is_blank
from qbank.blueprints.labels import UNSHUFFLED, LabelMap
from qbank.blueprints.models import ExamPlan, Slot
from qbank.errors import Problem
from qbank.marking.models import ResponseRow, decimal
from qbank.templates.variant import Entry

_GLYPH = re.compile(r"[¼-¾⅐-⅞]")
_WORD = re.compile(r"\s*(?:marks?|mks?|m|points?|pts?)\.?$")
_DECIMAL = r"(?:\d{1,6}(?:\.\d{0,20}|,\d\d?)?|\.\d{1,20})"
_TERM = re.compile(
    rf"({_DECIMAL})|(?:(\d{{1,6}})\s+)?(\d{{1,3}})\s*[/⁄]\s*([1-9]\d{{0,2}})", re.ASCII
)
_OUT_OF = re.compile(rf"(.+?)\s*(?:/|out\s+of|of)\s*({_DECIMAL})", re.ASCII)
_USUAL_FRACTIONS = frozenset({"1/2", "1/3", "2/3", "1/4", "3/4"})


def read_marks(text: str, maximum: Fraction) -> Fraction:
    """The marks in a descriptive cell: ``2.5``, ``2,5``, ``2½``, ``2+1``, or ``3/5`` out of five.

    They may lie outside the part's range.

    Raises:
        ValueError: If the text is not marks, or can be read in two ways.
    """
    plain = _plain(text)
    out_of = _OUT_OF.fullmatch(plain)
    if out_of and _term(out_of[2]) == maximum:
        if plain.replace(" ", "") == "1/2":
            raise ValueError(f'"{text}" may be half a mark, or 1 out of 2. Write 0.5 or 1.')
        if not re.search(r"\d\s+\d+$", out_of[1]):  # "1 1/2" is a mixed number.
            return _sum(out_of[1], text)
    elif out_of and re.split(r"\s+|\+", re.sub(r"\s*/\s*", "/", plain))[-1] not in _USUAL_FRACTIONS:
        raise ValueError(
            f'"{text}" is not out of {decimal(maximum)}, which the part carries. '
            "Write the marks alone."
        )
    return _sum(plain, text)


def read_number(text: str) -> Fraction:
    """Marks in which ``/`` can only make a fraction. Raises ValueError for anything else."""
    return _sum(_plain(text), text)


def _plain(text: str) -> str:
    spaced = _GLYPH.sub(r" \g<0>", text)
    if any(unicodedata.category(character) == "No" for character in _GLYPH.sub("", text)):
        return text  # Normalising would make 22 of 2².
    plain = unicodedata.normalize("NFKC", spaced).replace("−", "-").casefold()
    digits = "".join(
        str(unicodedata.decimal(c, c)) for c in plain if unicodedata.category(c) != "Cf"
    )
    return _WORD.sub("", digits.strip())


def _sum(plain: str, typed: str) -> Fraction:
    negative = plain.startswith("-")
    working, _, stated = plain.removeprefix("-").removeprefix("+").removeprefix("=").partition("=")
    terms = [_term(term) for term in working.split("+")]
    total = sum((term for term in terms if term is not None), Fraction(0))
    if None in terms or (negative and len(terms) > 1) or (stated and _term(stated) != total):
        raise ValueError(f'"{typed}" cannot be read as marks. Write a number such as 2.5.')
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
