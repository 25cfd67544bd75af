"""Cells as responses: as written, but for decimal commas, and with any doubt about them."""

from collections.abc import Iterable, Mapping

from qbank.formats.sheets.cells import Cell, Line, doubt_of
from qbank.formats.sheets.commas import settle_commas
from qbank.marking.records import Response
from qbank.papers.plan import Plan
from qbank.templates.variant import Entry


def entries_by_label(plan: Plan) -> dict[str, frozenset[Entry]]:
    """What may be written under each printed label: several kinds where a section is shuffled."""
    entries = {}
    for section in plan.sections:
        slots = [slot for sides in section.choices for side in sides for slot in side.slots]
        for slot in slots:
            entries[slot.label] = frozenset(s.entry for s in (slots if section.shuffle else [slot]))
    return entries


class Responses:
    """The responses of one worksheet. Equal ones are one object, since a class repeats itself."""

    def __init__(
        self,
        written: Iterable[tuple[str, str]],
        entries: Mapping[str, frozenset[Entry]],
        delimiter: str,
        by_student: bool,
    ) -> None:
        """``written`` gives the text and label of every cell, as evidence about decimal signs."""
        numerical = {Entry.NUMBER, Entry.FORMULA} | (set() if by_student else {Entry.WRITTEN})
        self._numerical = {label for label, kinds in entries.items() if kinds & numerical}
        numbers = (text for text, label in written if label in self._numerical)
        self._settled = settle_commas(numbers, delimiter)
        self._made: tuple[dict[str, Response], dict[str, Response]] = ({}, {})
        self._by_student = by_student
        self.empty = Response("", by_student=by_student)
        self.absent = Response("AB")

    def response(self, line: Line, column: int, label: str) -> Response:
        text = line.at(column)
        if column in line.doubts:
            return Response(text, line.doubts[column], self._by_student)
        numerical = label in self._numerical
        made = self._made[numerical]
        if text not in made:
            if doubt := doubt_of(text):
                cell = Cell(text, doubt)
            else:
                cell = (self._settled.get(text) if numerical else None) or Cell(text)
            made[text] = Response(cell.text, cell.doubt, self._by_student)
        return made[text]
