"""Recognising marks that were typed where the students' answers belong.

A cell looks like a mark if it is a whole, half, quarter or third of a mark within the part's
maximum. It is evidence only if its key is something else altogether: 2 is a fair answer where the
key is 2.3, or where the key is itself a small round number.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import ExamPlan
from qbank.templates.variant import Entry

_MARK = re.compile(r"(-?\d{1,2}(?:[.,]\d{1,4})?|\.\d{1,2})(?:\s*(?:/\s*[\d.]+|marks?))?")
_SHARE = 0.75
"""How many of the filled cells of a row, a column or the sheet must look like marks."""
_ROW_EVIDENCE, _COLUMN_EVIDENCE = 3, 5
_NEAR_KEY = 2
"""A number within this factor of its key is an attempt at it."""
_CLOSE_TO_KEY = 0.05


class MarkLikeCell(NamedTuple):
    row: int
    """An index into the rows."""
    label: BlueprintLabel
    value: float


def find_marks(
    plan: ExamPlan,
    rows: Sequence[Mapping[BlueprintLabel, str]],
    key_of: Callable[[int, BlueprintLabel], float | None],
) -> list[MarkLikeCell]:
    """The cells of each row or column that seems to hold marks, in the order of the rows.

    ``key_of`` gives a row's key for a numerical part. It is asked about few cells of a real sheet.
    """
    found: set[MarkLikeCell] = set()
    for cells, filled, needed in _groups(plan, rows):
        if len(cells) < _SHARE * filled or not any(cell.value for cell in cells):
            continue
        weights = {cell: _evidence(plan, cell, key_of) for cell in cells}
        marks = {cell: weight for cell, weight in weights.items() if weight is not None}
        if len(marks) >= _SHARE * filled and sum(marks.values()) >= needed:
            found.update(marks)
    order = {label: index for index, label in enumerate(plan.slots)}
    return sorted(found, key=lambda cell: (cell.row, order[cell.label]))


def _groups(
    plan: ExamPlan, rows: Sequence[Mapping[BlueprintLabel, str]]
) -> Iterator[tuple[list[MarkLikeCell], int, int]]:
    """Each group's mark-like cells, its number of filled cells, and the evidence that it needs."""
    maxima = {x: float(s.marks) for x, s in plan.slots.items() if s.entry is not Entry.WRITTEN}
    numerical = {x for x, slot in plan.slots.items() if slot.entry is Entry.NUMBER}
    columns: dict[BlueprintLabel, list[MarkLikeCell]] = defaultdict(list)
    filled = dict.fromkeys(maxima, 0)
    for index, row in enumerate(rows):
        own, count = [], 0
        for label, text in row.items():
            if label in maxima and text not in ("", "-"):
                filled[label] += 1
                count += label in numerical
                if (value := _as_mark(text, maxima[label])) is not None:
                    columns[label].append(cell := MarkLikeCell(index, label, value))
                    own += [cell] if label in numerical else []
        yield own, count, _ROW_EVIDENCE
    for label, cells in columns.items():
        yield cells, filled[label], _COLUMN_EVIDENCE
    everything = [cell for label in numerical for cell in columns[label]]
    yield everything, sum(filled[label] for label in numerical), _ROW_EVIDENCE


@lru_cache(maxsize=4096)
def _as_mark(text: str, maximum: float) -> float | None:
    written = _MARK.fullmatch(text)
    value = float(written[1].replace(",", ".")) if written else None
    return value if value is not None and _could_be_mark(value, maximum) else None


def _could_be_mark(value: float, maximum: float) -> bool:
    is_round = any(abs(value - round(value * n) / n) < 0.004 for n in (3, 4))
    return -maximum / 2 <= value <= maximum + 0.004 and (is_round or abs(value - maximum) < 0.004)


def _evidence(
    plan: ExamPlan, cell: MarkLikeCell, key_of: Callable[[int, BlueprintLabel], float | None]
) -> float | None:
    """How strongly a cell suggests a mark. None if it is the right answer."""
    slot, value = plan.slots[cell.label], cell.value
    if slot.entry is not Entry.NUMBER:  # 1 to 4 may be the positions of options.
        return 0 if value > 0 and value.is_integer() else 1
    key = key_of(cell.row, cell.label)
    if key is None:
        return 0
    if abs(value - key) <= _CLOSE_TO_KEY * abs(key):
        return None
    is_near = key != 0 and 1 / _NEAR_KEY <= value / key <= _NEAR_KEY
    if is_near or _could_be_mark(key, float(slot.marks)):
        return 0
    # A student who is stuck may write 0 or 1, but hardly 2.5 for a key of 1250.
    is_far = abs(key) > 10 * slot.marks
    return 0.5 if value == 0 else 2 if is_far and not value.is_integer() else 1
