"""An exam's marks as tables and files."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from qbank.errors import QbankError
from qbank.services.exams import find_exam
from qbank.spreadsheets.marks_tables import detail_table, marks_table, write_gradebook
from qbank.spreadsheets.writer import Value, write_table
from qbank.store import exams, responses
from qbank.store.database import Store


@dataclass(frozen=True)
class WrittenFiles:
    """The files that a command wrote, and what the teacher should know about them."""

    files: tuple[Path, ...]
    notes: tuple[str, ...] = ()


def table(store: Store, exam: str, detail: bool) -> tuple[Sequence[str], Sequence[Sequence[Value]]]:
    with store.reading() as db:
        plan, results = find_exam(db, exam).plan, responses.marks(db, exam)
        if detail:
            return detail_table(plan, results, exams.moved_labels(db, exam))
    return marks_table(plan, results)


def write_marks(
    store: Store, exam: str, path: Path, detail: bool, gradebook: str | None
) -> WrittenFiles:
    if gradebook is None:
        return WrittenFiles((write_table(path, *table(store, exam, detail)),))
    if detail:
        raise QbankError("a gradebook holds only totals. Leave out --detail.")
    with store.reading() as db:
        issued, results = find_exam(db, exam), responses.marks(db, exam)
    return WrittenFiles(
        (path,), tuple(write_gradebook(path, gradebook, issued.plan, results, issued.maximum))
    )
