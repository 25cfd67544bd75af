"""An issued exam: its papers, its responses and its marks."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING

from qbank.blueprints.labels import BlueprintLabel
from qbank.errors import QbankError
from qbank.marking.models import AmendmentKind, StudentMarks
from qbank.services.exams import LoadedExam, find_exam
from qbank.store import audit_log, exams
from qbank.store.database import Store
from qbank.store.marks import count_statuses, load_marks
from qbank.store.responses import load_picture
from qbank.util.files import PathLike
from qbank.util.workers import Workers

if TYPE_CHECKING:
    from qbank.analysis.marked_paper import MarkedPaper
    from qbank.services.keys import KeyRow
    from qbank.services.models import Changes, WrittenFiles
    from qbank.services.review import ReviewItem


class Exam:
    """Get one from `Bank.issue` or `Bank.exam`. Labels are the blueprint's, except in the key."""

    def __init__(
        self, store: Store, context: Workers, id: str, notes: tuple[str, ...] = ()
    ) -> None:
        self._store, self._context = store, context
        self.id = id
        self.notes = notes
        """What `Bank.issue` has to tell the teacher."""
        with store.reading() as db:
            issued = find_exam(db, id)
        self.title = issued.plan.heading.title
        self.seed = issued.plan.seed
        self.labels = tuple(issued.plan.slots)
        self.issued_at = issued.issued_at

    @property
    def maximum(self) -> Fraction:
        """The most that a student can score, after any parts were dropped."""
        with self._store.reading() as db:
            return find_exam(db, self.id).maximum

    def counts(self) -> dict[str, int]:
        """How many students are ``marked``, ``pending`` and ``absent``."""
        with self._store.reading() as db:
            return {status.value: n for status, n in count_statuses(db, self.id).items()}

    def write(
        self,
        folder: PathLike,
        *,
        pdf: bool = True,
        docx: bool = False,
        each: bool = False,
        bubbles: bool = False,
    ) -> "WrittenFiles":
        """Write papers.pdf, scheme.pdf, key.csv and a blank answers.xlsx.

        ``docx`` adds Word papers, ``each`` a file for each student, and ``bubbles`` sheets to be
        scanned. An answer sheet that has been typed in is never written over.
        """
        from qbank.services import printouts

        wanted = {"pdf": pdf, "docx": docx, "each": each, "bubbles": bubbles}
        return printouts.write(self._context, self._store, self.id, Path(folder), **wanted)

    def key(self, *, printed: bool = True) -> Iterator["KeyRow"]:
        """A row for each part of each paper. Without ``printed``, no ``params`` or ``options``."""
        from qbank.services.keys import keys

        with self._store.reading() as db:
            loaded, ids = LoadedExam.load(db, self.id), exams.paper_ids(db, self.id)
        return keys(loaded, exams.stream_papers(self._store, loaded.issued, ids), printed=printed)

    def grade(
        self,
        *files: PathLike,
        replace: bool = False,
        reason: str = "",
        assign: str | Sequence[str] = (),
        marked: PathLike | None = None,
    ) -> "Changes":
        """Store and mark answer sheets, scans and folders of scans.

        To change a stored response needs ``replace``. Pages that could not be used are in the
        result's notes. ``assign`` says whose they are, each as ``"scans.pdf:3=ME007"``, and
        ``marked`` names a PDF for the scanned sheets with their marks drawn on.
        """
        from qbank.services import responses as grading

        return grading.grade_files(
            self._context,
            self._store,
            self.id,
            files,
            replace=replace,
            reason=reason,
            assign=[assign] if isinstance(assign, str) else assign,
            marked=None if marked is None else Path(marked),
        )

    def marks(self) -> list[StudentMarks]:
        """Each student's result, in the roster's order."""
        with self._store.reading() as db:
            return load_marks(db, self.id)

    def marks_table(
        self, *, detail: bool = False
    ) -> tuple[Sequence[str], Sequence[Sequence[str | float | Fraction | None]]]:
        """The header and the rows that ``qbank marks`` prints."""
        from qbank.services import results

        return results.table(self._store, self.id, detail)

    def write_marks(
        self, path: PathLike, *, detail: bool = False, gradebook: str | None = None
    ) -> "WrittenFiles":
        """Write the marks as XLSX or CSV, or as the ``gradebook`` of ``moodle`` or ``canvas``."""
        from qbank.services import results

        return results.write_marks(self._store, self.id, Path(path), detail, gradebook)

    def review(self) -> list["ReviewItem"]:
        """The parts that wait for the teacher."""
        from qbank.services.review import waiting

        return waiting(self._store, self.id)

    def picture(self, roll: str, label: str) -> bytes | None:
        """A PNG of the place on a scanned sheet from which a response went to review, if any."""
        with self._store.reading() as db:
            return load_picture(db, self.id, str(roll), BlueprintLabel(str(label)))

    def write_pictures(self, folder: PathLike) -> dict[tuple[str, str], Path]:
        """Write the picture of each part that waits, and return the files by roll and label."""
        from qbank.services.review import write_pictures

        return write_pictures(self._store, self.id, Path(folder))

    def award(
        self,
        roll: str,
        label: str,
        marks: str | float | Fraction,
        *,
        reason: str = "",
        all_equal: bool = False,
        dry_run: bool = False,
    ) -> "Changes":
        """Give marks that outlive any regrade; ``"auto"`` takes them back.

        ``all_equal`` gives the same to all who wrote the same and were not marked right.
        """
        from qbank.services import awards
        from qbank.spreadsheets.award_file import AwardRow

        given = marks if isinstance(marks, Fraction) else str(marks)
        row = AwardRow(str(roll), str(label), given, reason, "")
        return awards.award(self._store, self.id, [row], all_equal=all_equal, dry_run=dry_run)

    def award_file(
        self, path: PathLike, *, reason: str = "", all_equal: bool = False, dry_run: bool = False
    ) -> "Changes":
        """Give the awards in a sheet with the columns ``roll``, ``label`` and ``marks``."""
        from qbank.services import awards
        from qbank.spreadsheets.award_file import read_awards

        rows = [row._replace(reason=row.reason or reason) for row in read_awards(path)]
        return awards.award(self._store, self.id, rows, all_equal=all_equal, dry_run=dry_run)

    def amend(
        self,
        label: str,
        *,
        full_marks: bool = False,
        drop: bool = False,
        tolerance: str | None = None,
        accept: str | None = None,
        reject: str | None = None,
        latest: bool = False,
        restore: bool = False,
        reason: str = "",
        dry_run: bool = False,
    ) -> "Changes":
        """Change, in one way, how a part is marked for the whole class."""
        from qbank.services import amendments

        ways: dict[AmendmentKind, str | bool | None] = {
            AmendmentKind.FULL_MARKS: full_marks,
            AmendmentKind.DROP: drop,
            AmendmentKind.TOLERANCE: tolerance,
            AmendmentKind.ACCEPT: accept,
            AmendmentKind.REJECT: reject,
            AmendmentKind.LATEST: latest,
            AmendmentKind.RESTORE: restore,
        }
        chosen = [(way, "" if value is True else value) for way, value in ways.items() if value]
        if len(chosen) != 1:
            raise QbankError(f"amend takes just one of: {', '.join(f'--{way}' for way in ways)}.")
        return amendments.amend(
            self._store, self.id, str(label), *chosen[0], reason, dry_run=dry_run
        )

    def regrade(self, *, reason: str = "", dry_run: bool = False) -> "Changes":
        """Mark the stored responses again with today's graders. Awards stand."""
        from qbank.services import mark_updates

        return mark_updates.regrade(self._store, self.id, reason, dry_run=dry_run)

    def report(self, folder: PathLike, *, slips: bool = True) -> "WrittenFiles":
        """Write report.html, items.csv, outcomes.csv, copying.csv, marks.xlsx and feedback.pdf."""
        from qbank.services import reports

        return reports.write(self._context, self._store, self.id, Path(folder), slips=slips)

    def report_page(self) -> str:
        """The text of report.html."""
        from qbank.services import reports

        return reports.page(self._store, self.id)

    def marked_paper(self, roll: str) -> "MarkedPaper":
        """One student's questions, answers, keys, marks, reasons and solutions."""
        from qbank.services import reports

        return reports.paper_of(self._store, self.id, str(roll))

    def log(self) -> list[audit_log.LogLine]:
        """Every command that changed the exam, and each thing that it changed."""
        with self._store.reading() as db:
            return audit_log.lines(db, self.id)
