"""What the marks in one block say, or why they cannot be trusted."""

from collections.abc import Sequence

from qbank.omr.bubble_reader import BubbleState
from qbank.omr.geometry import EXPONENT, EXPONENT_SIGN, ROLL, SIGN, Bubble, Field
from qbank.templates.variant import Entry
from qbank.util.text import listed

GAP = "_"
"""Stands for an empty column."""

_DOUBTS = {
    BubbleState.HIDDEN: "Some bubbles are hidden, torn or out of the picture.",
    BubbleState.FAINT: "There is a faint mark or an erasure at {}.",
    BubbleState.STRAY: "There is a dot, a line, a blot or a crossing-out at {}.",
}


class UnclearAnswer(Exception):
    """The teacher must look at the sheet. The message says why."""


def answer(field: Field, states: Sequence[int]) -> str:
    """The cell that a teacher would type: empty if nothing is marked. Raises `UnclearAnswer`."""
    block = field.block
    marked = [
        b for b, state in zip(block.bubbles, states, strict=True) if state == BubbleState.MARKED
    ]
    for doubtful, message in _DOUBTS.items():
        if found := [
            b for b, state in zip(block.bubbles, states, strict=True) if state == doubtful
        ]:
            clear = f" Clearly marked: {_named(marked)}." if marked else ""
            raise UnclearAnswer(message.format(_named(found)) + clear)
    if block.entry is Entry.LETTERS:
        return ",".join(bubble.value for bubble in marked)
    columns = {bubble.column: "" for bubble in block.bubbles}
    for bubble in marked:
        if columns[bubble.column]:
            rivals = [other for other in marked if other.column == bubble.column]
            raise UnclearAnswer(f"More than one bubble is marked: {_named(rivals)}.")
        columns[bubble.column] = bubble.value
    if not marked:
        return ""
    if field.part == ROLL:
        return "".join(value or GAP for value in columns.values()).rstrip(GAP)
    if block.entry is Entry.NUMBER:
        return f"{_number(columns)} {block.unit}".rstrip()
    if block.entry is Entry.PAIRS:
        return ",".join(f"{left}-{right}" for left, right in columns.items() if right)
    return marked[0].value


def _named(bubbles: Sequence[Bubble]) -> str:
    names = [
        f"{'the point' if value == '.' else value} in column {column}"
        if column.isdecimal()
        else f"{column}-{value}"
        if len(column) == 1
        else f"{column.replace('-', ' ')}: {value}".removeprefix(": ")
        for column, value, *_ in bubbles[:8]
    ]
    return listed(names + ["more"] * (len(bubbles) > 8))


def _joined(values: Sequence[str]) -> str:
    """Columns read across, wherever they start."""
    text = "".join(value or GAP for value in values).strip(GAP)
    if GAP in text:
        raise UnclearAnswer(f"There is an empty column inside the number: {text}.")
    return text


def _number(columns: dict[str, str]) -> str:
    figures = _joined([value for column, value in columns.items() if column.isdecimal()])
    power = _joined([columns.get(f"{EXPONENT}{place}", "") for place in (1, 2, 3)])
    if figures.count(".") > 1:
        raise UnclearAnswer(f"The number has more than one decimal point: {figures}.")
    if not figures.strip("."):
        raise UnclearAnswer("A sign, a point or an exponent is marked, but no digit of the number.")
    if columns.get(EXPONENT_SIGN) and not power:
        raise UnclearAnswer(f"The exponent of {figures} has a sign, but no digit.")
    whole, _, decimals = figures.partition(".")
    text = columns[SIGN] + (whole.lstrip("0") or "0") + (f".{decimals}" if decimals else "")
    return f"{text}e{columns[EXPONENT_SIGN]}{int(power)}" if power else text
