"""The key: for each part of each paper, a cell that earns full marks."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from qbank.blueprints.labels import PrintedLabel
from qbank.blueprints.models import Paper
from qbank.marking.models import decimal
from qbank.services.exams import LoadedExam
from qbank.services.models import WrittenFiles
from qbank.services.workspace import Workspace
from qbank.spreadsheets.writer import write_table
from qbank.store import exams
from qbank.templates.render import givens, printer
from qbank.templates.variant import Entry, Given

COLUMNS = ("paper", "label", "template", "type", "key", "unit", "marks")


class KeyRow(NamedTuple):
    paper: str
    label: PrintedLabel
    """As the student saw it."""
    template: str
    type: str
    key: str
    """For a descriptive part, its marks."""
    unit: str
    marks: Fraction
    params: Mapping[str, Given]
    options: tuple[str, ...]


def key_rows(workspace: Workspace, exam: str, *, printed: bool) -> Iterator[KeyRow]:
    with workspace.store.reading() as db:
        loaded, ids = LoadedExam.load(db, exam), exams.paper_ids(db, exam)
    return keys(loaded, exams.stream_papers(workspace.store, loaded.issued, ids), printed=printed)


def write_key(workspace: Workspace, exam: str, path: Path) -> WrittenFiles:
    rows = (row[:7] for row in key_rows(workspace, exam, printed=False))
    return WrittenFiles((write_table(path, COLUMNS, rows),))


def keys(loaded: LoadedExam, papers: Iterable[Paper], *, printed: bool) -> Iterator[KeyRow]:
    """The amended keys. ``params`` and ``options`` are filled in only if ``printed``."""
    slots, marker = loaded.plan.slots, loaded.marker
    for paper in papers:
        for label, slot in paper.labels.in_printed_order(slots).items():
            template, draw = loaded.templates[slot.item], paper.draws[slot.item]
            part, written = template.parts[slot.part], slot.entry is Entry.WRITTEN
            shown = part.render(draw.parts[slot.part], printer(template, draw)) if printed else None
            yield KeyRow(
                paper.id,
                label,
                template.id,
                slot.type,
                decimal(slot.marks) if written else marker.key(paper, slot.label),
                part.numerical.unit.text if part.numerical else "",
                slot.marks,
                givens(template, draw) if printed else {},
                tuple(o.text.replace("\xa0", " ") for o in shown.options) if shown else (),
            )
