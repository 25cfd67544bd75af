"""Gathering pages into students' sheets, and listing those that cannot be used."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from qbank.blueprints.labels import BlueprintLabel, LabelMap, PrintedLabel
from qbank.marking.models import Response, ResponseRow
from qbank.omr.assign import Assignment, ScanRoster
from qbank.omr.file_types import MISSING_PAGE
from qbank.omr.geometry import PRINTED_ROLL, ROLL, SheetLayout
from qbank.omr.page_reader import BLANK, NO_CODE, PageReading
from qbank.util.text import listed

_SHOWN = 12


@dataclass
class Collator:
    layout: SheetLayout
    papers: Mapping[str, LabelMap]
    """Each paper's shuffle, in the order of issue."""
    register: ScanRoster
    assigned: Mapping[tuple[str, int], Assignment]
    unused: frozenset[str] = frozenset()
    """The papers of students who were taken out of the exam."""
    notes: list[str] = field(default_factory=list)
    used: dict[str, list[PageReading]] = field(default_factory=dict)
    """The pages that were taken, by roll number."""
    paper_by_roll: dict[str, str] = field(default_factory=dict)
    """The paper of each student of whom a page was seen, even one that could not be used."""

    def __post_init__(self) -> None:
        self._ids = list(self.papers)
        self._by_sets = ROLL in self.layout.blocks
        self._copies: dict[str, list[PageReading]] = defaultdict(list)
        self._blank: dict[str, list[str]] = defaultdict(list)

    def add(self, reading: PageReading) -> None:
        if reading.fault == BLANK:
            self._blank[reading.file].append(str(reading.number))
            return
        try:
            self._copies[self._owner(reading)].append(reading)
        except ValueError as error:
            self.notes.append(f"{reading.place}: {error}")

    def rows(self) -> list[ResponseRow]:
        """A row for each page of each sheet. Call it once, when all pages have been added."""
        for file, numbers in self._blank.items():
            self.notes.append(
                f"{file}, page{'s' * (len(numbers) > 1)} {short_list(numbers)}: blank."
            )
        rows = []
        for roll, readings in self._copies.items():
            pages: dict[int, list[PageReading]] = defaultdict(list)
            for reading in readings:
                assert reading.code
                pages[reading.code.page].append(reading)
            papers = {self._paper(reading) for reading in readings}
            if len(papers) > 1:
                sets = listed(sorted(papers))
                self._refuse(readings, f"the roll number {roll} is repeated, on sets {sets}")
                continue
            self.paper_by_roll[roll] = papers.pop()
            for _, copies in sorted(pages.items()):
                if (responses := self._one_of(roll, copies)) is not None:
                    rows.append(self._row(roll, responses, copies[0].place))
                    self.used.setdefault(roll, []).append(copies[0])
        return rows

    def missing(self, roll: str, stored: Mapping[BlueprintLabel, Response]) -> list[ResponseRow]:
        """Note the pages that a student lacks, given the responses stored by blueprint label.

        One whose other pages are empty would pass for absent, so a row is returned to prevent it.
        """
        known = {part: cell for part, cell in stored.items() if cell.doubt != MISSING_PAGE}
        taken = self.used.get(roll, [])
        pages = set(range(1, self.layout.pages + 1)) - {r.code.page for r in taken if r.code}
        lacking = [
            own
            for page in sorted(pages)
            for own in self.layout.fields(self.papers[self.paper_by_roll[roll]], page)
            if own.part != ROLL and own.part not in known
        ]
        if not lacking:
            return []
        for page in sorted({own.place.page for own in lacking}):
            beside = f" (the rest is at {'; '.join(r.place for r in taken)})" if taken else ""
            self.notes.append(
                f"{roll}: page {page} of {self.layout.pages} is missing{beside}. "
                "The student is pending until it is graded."
            )
        cells = [*known.values(), *(cell for r in taken for cell in _answers(r).values())]
        if any(cell.text or cell.doubt for cell in cells):
            return []
        return [self._row(roll, {lacking[0].label: Response("", MISSING_PAGE)}, roll)]

    def _row(
        self, roll: str, responses: Mapping[PrintedLabel, Response], place: str
    ) -> ResponseRow:
        return ResponseRow(
            roll, responses, place, self.paper_by_roll[roll] if self._by_sets else ""
        )

    def _paper(self, reading: PageReading) -> str:
        assert reading.code
        return self._ids[reading.code.paper - 1]

    def _owner(self, reading: PageReading) -> str:
        """Raises ValueError with the reason that the page is set aside."""
        told = self.assigned.get((reading.file, reading.number))
        if reading.fault == NO_CODE:
            whose = "ROLL:SET" if self._by_sets else "ROLL"
            raise ValueError(f"{NO_CODE} Say whose it is, with {_option(reading, whose)}")
        if reading.code and not self._by_sets and (roll := self._paper(reading)) in self.unused:
            raise ValueError(
                f"it is the sheet of {roll}, who was taken out of the exam. To grade it, issue the "
                "exam again with that roll number on the roster."
            )
        if reading.fault:
            if reading.code and not self._by_sets:
                roll = self._paper(reading)
                self.paper_by_roll[roll] = roll
                raise ValueError(f"{reading.fault} It is page {reading.code.page} of {roll}.")
            raise ValueError(reading.fault)
        assert reading.code
        paper, page = self._paper(reading), reading.code.page
        if told and (told.paper not in (None, paper) or told.page not in (None, page)):
            whose = f"set {paper}" if self._by_sets else paper
            self.notes.append(
                f"{reading.place}: --assign was ignored, as its code says that it is page {page} "
                f"of {whose}."
            )
            told = None
        if told or not self._by_sets:
            return told.roll if told else paper
        bubbled = dict(reading.responses)[PRINTED_ROLL]
        try:
            if bubbled.doubt:
                raise ValueError(f"the roll number is unreadable. {bubbled.doubt}")
            return self.register.bubbled(bubbled.text)
        except ValueError as error:
            raise ValueError(f"{error} Say whose it is, with {_option(reading, 'ROLL')}") from None

    def _one_of(self, roll: str, copies: list[PageReading]) -> dict[PrintedLabel, Response] | None:
        """The responses on a page that may be there more than once. The best copy is put first."""
        copies.sort(key=lambda copy: not _is_filled(copy))
        first, *others = copies
        responses = _answers(first)
        for other in others:
            rival = _answers(other) if _is_filled(other) else responses
            differing = [
                label
                for label, cell in responses.items()
                if cell.text != rival[label].text and not (cell.doubt or rival[label].doubt)
            ]
            if differing and self._by_sets:
                self._refuse(copies, f"the roll number {roll} is repeated, with other answers")
                return None
            for label, cell in rival.items():
                if label in differing:
                    texts = (f'"{own.text}"' for own in (responses[label], cell))
                    doubt = f"Two copies of the page differ: {' and '.join(texts)}."
                    responses[label] = Response("", doubt)
                elif cell.doubt and not responses[label].doubt:
                    responses[label] = cell
            outcome = (
                f"They differ at {short_list(differing)}: see the review." if differing else ""
            )
            outcome = outcome or (
                "It counts once." if _is_filled(other) else "It is empty, and was left out."
            )
            self.notes.append(
                f"{other.place}: a repeated page of {roll}, as is {first.place}. {outcome}"
            )
        return responses

    def _refuse(self, readings: Sequence[PageReading], cause: str) -> None:
        self.notes += [
            f"{reading.place}: {cause}. Say whose it is, with {_option(reading, 'ROLL')}"
            for reading in readings
        ]


def short_list(names: Sequence[str]) -> str:
    return listed(names, _SHOWN)


def _answers(reading: PageReading) -> dict[PrintedLabel, Response]:
    return {label: cell for label, cell in reading.responses if label != PRINTED_ROLL}


def _is_filled(reading: PageReading) -> bool:
    return any(cell.text or cell.doubt for cell in _answers(reading).values())


def _option(reading: PageReading, whose: str) -> str:
    return f'--assign "{Path(reading.file).name}:{reading.number}={whose}"'
