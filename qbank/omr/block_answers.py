"""Turning the states of one block's bubbles into an answer, or a reason to send it to review."""

from collections.abc import Sequence

from graders.result import Reason
from qbank.omr.bubble_reader import BubbleState
from qbank.omr.geometry import EXPONENT, EXPONENT_SIGN, ROLL, SIGN, Bubble, Field
from qbank.templates.variant import Entry
from qbank.util.text import listed

GAP = "_"
"""Stands for an empty column."""

_DOUBTS = {
    BubbleState.HIDDEN: ("bubbles-hidden", "Some bubbles are hidden, torn or out of the picture."),
    BubbleState.FAINT: ("bubble-faint", "There is a faint mark or an erasure at {}."),
    BubbleState.STRAY: ("bubble-stray", "There is a dot, a line, a blot or a crossing-out at {}."),
}


class UnclearAnswer(Exception):
    """The teacher must look at the sheet. Its arguments are those of a `Reason`."""

    def __init__(self, code: str, text: str, /, **fields: object) -> None:
        self.reason = Reason(code, text, **fields)
        super().__init__(self.reason)


def read_answer(field: Field, states: Sequence[int]) -> str:
    """The cell that a teacher would type: empty if nothing is marked. Raises `UnclearAnswer`."""
    block = field.block
    marked = [
        b for b, state in zip(block.bubbles, states, strict=True) if state == BubbleState.MARKED
    ]
    for doubtful, (code, text) in _DOUBTS.items():
        if found := [
            b for b, state in zip(block.bubbles, states, strict=True) if state == doubtful
        ]:
            clear = f" Clearly marked: {_describe(marked)}." if marked else ""
            raise UnclearAnswer(
                code,
                text.format(_describe(found)) + clear,
                bubbles=_as_fields(found),
                marked=_as_fields(marked),
            )
    if block.entry is Entry.LETTERS:
        return ",".join(bubble.value for bubble in marked)
    columns = {bubble.column: "" for bubble in block.bubbles}
    for bubble in marked:
        if columns[bubble.column]:
            same_column = [other for other in marked if other.column == bubble.column]
            text = f"More than one bubble is marked: {_describe(same_column)}."
            raise UnclearAnswer("several-bubbles-marked", text, marked=_as_fields(same_column))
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


def _as_fields(bubbles: Sequence[Bubble]) -> tuple[tuple[str, str], ...]:
    """Each bubble's column and value, for a reason's fields."""
    return tuple((bubble.column, bubble.value) for bubble in bubbles)


def _describe(bubbles: Sequence[Bubble]) -> str:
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
    """Join the columns, ignoring empty ones at either end."""
    text = "".join(value or GAP for value in values).strip(GAP)
    if GAP in text:
        reason = f"There is an empty column inside the number: {text}."
        raise UnclearAnswer("number-has-gap", reason, number=text)
    return text


def _number(columns: dict[str, str]) -> str:
    figures = _joined([value for column, value in columns.items() if column.isdecimal()])
    power = _joined([columns.get(f"{EXPONENT}{place}", "") for place in (1, 2, 3)])
    if figures.count(".") > 1:
        reason = f"The number has more than one decimal point: {figures}."
        raise UnclearAnswer("number-has-several-points", reason, number=figures)
    if not figures.strip("."):
        reason = "A sign, a point or an exponent is marked, but no digit of the number."
        raise UnclearAnswer("number-has-no-digit", reason)
    if columns.get(EXPONENT_SIGN) and not power:
        reason = f"The exponent of {figures} has a sign, but no digit."
        raise UnclearAnswer("exponent-has-no-digit", reason, number=figures)
    whole, _, decimals = figures.partition(".")
    text = columns[SIGN] + (whole.lstrip("0") or "0") + (f".{decimals}" if decimals else "")
    return f"{text}e{columns[EXPONENT_SIGN]}{int(power)}" if power else text
