"""Turning cells into responses. Only decimal commas are changed, and any doubt is kept."""

from collections.abc import Iterable, Mapping

from qbank.blueprints.labels import UNSHUFFLED, PrintedLabel
from qbank.blueprints.models import ExamPlan
from qbank.marking.models import Response
from qbank.spreadsheets.cells import SheetRow, doubt_of
from qbank.spreadsheets.decimal_commas import DECIMAL_COMMA_DELIMITERS, resolve_commas
from qbank.templates.variant import Entry


def entries_by_label(plan: ExamPlan) -> dict[PrintedLabel, frozenset[Entry]]:
    """What may be written under each printed label: several kinds where a section is shuffled."""
    entries = {}
    for section in plan.sections:
        slots = [slot for sides in section.choices for side in sides for slot in side.slots]
        for slot in slots:
            entries[UNSHUFFLED.printed(slot.label)] = frozenset(
                s.entry for s in (slots if section.shuffle else [slot])
            )
    return entries


class AnswerCells:
    """Makes one worksheet's responses. Equal ones share an object, since many answers repeat."""

    def __init__(
        self,
        written: Iterable[tuple[str, PrintedLabel]],
        entries: Mapping[PrintedLabel, frozenset[Entry]],
        delimiter: str,
        by_student: bool,
    ) -> None:
        """``written`` gives the text and label of every cell, as evidence about decimal signs."""
        numerical = {Entry.NUMBER, Entry.FORMULA} | (set() if by_student else {Entry.WRITTEN})
        columns: dict[str, set[str]] = {}
        if delimiter in DECIMAL_COMMA_DELIMITERS:
            columns = {label: set() for label, kinds in entries.items() if kinds & numerical}
            for text, label in written:
                if label in columns:
                    columns[label].add(text)
        self._resolved = {
            label: {text: Response(*cell, by_student) for text, cell in cells.items()}
            for label, cells in resolve_commas(columns, delimiter).items()
        }
        self._cache: dict[str, Response] = {}
        self._by_student = by_student
        self.empty = Response("", by_student=by_student)
        self.absent = Response("AB")

    def response(self, row: SheetRow, column: int, label: PrintedLabel) -> Response:
        text = row.at(column)
        if column in row.doubts:
            return Response(text, row.doubts[column], self._by_student)
        if label in self._resolved and text in self._resolved[label]:
            return self._resolved[label][text]
        if text not in self._cache:
            self._cache[text] = Response(text, doubt_of(text), self._by_student)
        return self._cache[text]
