"""Taking in responses: adding them to those already stored, and marking them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryFile

from sqlalchemy import Connection

from graders.result import Reason
from qbank.blueprints.labels import UNSHUFFLED, BlueprintLabel, LabelMap
from qbank.blueprints.models import Student
from qbank.errors import Problem, QbankError
from qbank.marking.models import Response, ResponseRow
from qbank.marking.responses import is_absence, same_response
from qbank.marking.teacher_marks import problems_in
from qbank.omr.file_types import INSTALL, MISSING_PAGE, can_read_scans, find_scans
from qbank.services.exams import LoadedExam, find_exam
from qbank.services.mark_updates import MarkUpdater, chunks
from qbank.services.models import Changes
from qbank.services.workspace import Workspace
from qbank.spreadsheets.answer_sheet import read_answers
from qbank.spreadsheets.roll_numbers import Rolls
from qbank.store import audit_log, exams
from qbank.store.audit_log import LoggedChange
from qbank.store.exams import ExamRecord, ExamStudent
from qbank.store.responses import add_responses, load_awards, load_responses
from qbank.templates.variant import Entry
from qbank.util.files import PathLike

_EMPTY = (
    "holds no answers: every cell is empty. Did you save it after typing them in? "
    'For an answer left blank, type "-".'
)
_TAKEN_OUT = (
    "was taken out of the exam. Empty the row, or issue the exam again with that roll number on "
    "the roster."
)
_NOT_ENTERED = Reason(
    "set-corrected",
    "The set was corrected, and nothing is entered for this part yet. Grade its column.",
)


def grade_files(
    workspace: Workspace,
    exam: str,
    paths: Sequence[PathLike],
    *,
    replace: bool,
    reason: str,
    assign: Sequence[str] = (),
    marked: Path | None = None,
) -> Changes:
    """Read answer sheets and scans, which takes no lock, and then store all of them or none."""
    found = find_scans(paths)
    _check_scans(found.scans, paths, assign, marked)
    with workspace.store.reading() as db:
        issued = find_exam(db, exam)
        students = [Student(*seat[:3]) for seat in exams.students(db, exam) if issued.has_roster]
        sets = exams.paper_ids(db, exam) if issued.by_sets else []
        gone = exams.unused_paper_ids(db, exam)
    students += map(Student, sorted(gone))  # An earlier blank sheet has a row for each.
    rows: list[ResponseRow] = []
    notes: list[str] = [*found.notes]
    problems: list[Problem] = []
    for path in found.others:
        try:
            sheet = read_answers(path, issued.plan, students, sets)
        except QbankError as error:
            problems += error.problems
        else:
            if any(row.set or any(map(_is_filled, row.responses.values())) for row in sheet.rows):
                rows += [row for row in sheet.rows if row.roll not in gone]
                problems += [
                    Problem(f"{row.roll} {_TAKEN_OUT}", row.place)
                    for row in sheet.rows
                    if row.roll in gone and any(map(_is_filled, row.responses.values()))
                ]
            else:
                notes.append(f"{Path(path).name} {_EMPTY}")
            notes += sheet.notes
    if problems:
        raise QbankError(*problems)
    source = ", ".join(Path(path).name for path in paths)
    with TemporaryFile() if marked else nullcontext() as spool:
        if found.scans:
            from qbank.services.scans import Scans

            scans = Scans(workspace, exam, found.scans, assign, spool)
            rows += scans.read()
            if not (scans.any_read or found.others):
                raise QbankError(*scans.notes, "No page could be read, so nothing was changed.")
            notes += scans.notes
        changes = grade_rows(workspace, issued, rows, source, replace=replace, reason=reason)
        if marked and scans.any_read:
            try:
                scans.write_marked(marked)
            except QbankError as error:
                again = "The responses are stored. Grade the scans again to write the sheets."
                raise QbankError(*notes, *error.problems, again) from None
            notes.append(f"The marked sheets are in {marked}.")
    return Changes(changes.summary, changes.differences, (*notes, *changes.notes))


def accepts_scans() -> bool:
    """Whether `grade_files` can read scans, which needs the ``scan`` extra."""
    return can_read_scans()


def _check_scans(
    scans: Sequence[Path], named: Sequence[PathLike], assign: Sequence[str], marked: Path | None
) -> None:
    if (assign or marked) and not scans:
        raise QbankError("--assign and --marked are for scans, and none of these files is one.")
    if scans and not can_read_scans():
        raise QbankError(
            Problem(f"reading scans needs the scan extra. Run: {INSTALL}", str(scans[0]))
        )
    if marked and (marked.suffix.lower() != ".pdf" or marked.is_dir()):
        raise QbankError(Problem("the marked sheets are a PDF. Name a .pdf file.", str(marked)))
    if marked and any(marked.resolve().is_relative_to(Path(path).resolve()) for path in named):
        cause = (
            "the marked sheets would be written over the scans, or among them. Choose elsewhere."
        )
        raise QbankError(Problem(cause, str(marked)))


def grade_rows(
    workspace: Workspace,
    issued: ExamRecord,
    rows: Sequence[ResponseRow] | Callable[[Connection], Sequence[ResponseRow]],
    source: str,
    *,
    replace: bool,
    reason: str,
) -> Changes:
    """Store and mark rows that were read for ``issued``. ``source`` names them in the log.

    Rows that depend on what is stored are given as a function, called once nobody else can write.
    """
    exam = issued.plan.id
    try:
        with workspace.store.writing() as db:
            loaded = LoadedExam.load(db, exam)
            if loaded.issued.issued_at != issued.issued_at:
                raise QbankError(f"{exam} was replaced while its answers were read. Try again.")
            updater = MarkUpdater(db, loaded, audit_log.begin(db, exam, "grade", source, reason))
            intake = _Intake(updater, replace)
            groups, progress = (
                intake.seat(rows(db) if callable(rows) else rows),
                workspace.workers.task("Marking"),
            )
            done = 0
            for chunk in chunks(groups):
                intake.take(chunk)
                progress(done := done + len(chunk), len(groups))
            if intake.problems:
                raise QbankError(*intake.problems)
            if not intake.touched:
                raise _NothingNew
    except _NothingNew:
        return Changes("There are no new responses, so nothing was changed.", (), intake.notes())
    summary = (
        f"Stored {intake.stored:,} response{'s' * (intake.stored != 1)} "
        f"of {intake.students:,} student{'s' * (intake.students != 1)}."
    )
    if not intake.stored:
        summary = "Only sets or empty cells were new, and they are stored."
    return Changes(summary, tuple(updater.differences), intake.notes())


class _NothingNew(Exception):
    """Rolls the transaction back, so that grading a file twice leaves no trace."""


@dataclass
class _Intake:
    updater: MarkUpdater
    replace: bool
    problems: list[Problem] = field(default_factory=list)
    stored: int = 0
    """The cells that hold something, as `students` counts those who have such a cell."""
    students: int = 0
    touched: int = 0
    _left_empty: int = 0
    _under_awards: list[str] = field(default_factory=list)
    _reseated: dict[str, str | None] = field(default_factory=dict)
    """The students who are new or have another set, with the set that they had."""

    def __post_init__(self) -> None:
        self._db, self._plan = self.updater.db, self.updater.loaded.plan
        self._label_maps = exams.label_maps(self._db, self._plan.id)

    def notes(self) -> tuple[str, ...]:
        notes = []
        if self._left_empty:
            notes.append(
                f"{self._left_empty} cells that are empty here keep the responses stored "
                'earlier. To make one a blank, type "-" in it and use --replace.'
            )
        if self._under_awards:
            notes.append(
                f"Your awards stand over the new responses of {', '.join(self._under_awards)}."
                ' To mark one afresh, use "qbank award" with the marks "auto".'
            )
        return tuple(notes)

    def seat(self, rows: Iterable[ResponseRow]) -> list[tuple[ExamStudent, list[ResponseRow]]]:
        """Each student's rows. With sets, the rows say which paper was sat, and maybe who sat."""
        before = {seat.roll: seat for seat in exams.students(self._db, self._plan.id)}
        seats, known = dict(before), Rolls(before)
        rows = list(rows)
        spelt = {row.roll for row in rows}
        groups: dict[str, list[ResponseRow]] = {}
        for row in rows:
            roll = row.roll
            if roll not in seats and (found := known.find(roll)) and found not in spelt:
                roll = found
            seat = seats.setdefault(roll, ExamStudent(roll, row.name, "", None))
            if row.set and seat.paper != row.set:
                self._reseat(seat, row)
                seats[roll] = seat._replace(paper=row.set)
            groups.setdefault(roll, []).append(row)
        exams.add_students(
            self._db, self._plan.id, [s for s in seats.values() if s.roll not in before]
        )
        exams.update_students(
            self._db, self._plan.id, [seats[s.roll] for s in before.values() if seats[s.roll] != s]
        )
        self._reseated |= dict.fromkeys(seats.keys() - before.keys())
        return [(seats[roll], own) for roll, own in groups.items()]

    def _reseat(self, seat: ExamStudent, row: ResponseRow) -> None:
        self._reseated.setdefault(seat.roll, seat.paper)
        if seat.paper is None:
            return
        if not self.replace:
            self._conflict(row, f"{seat.roll} has set {row.set}", f"set {seat.paper}")
        self.updater.record([LoggedChange(seat.roll, "", "set", seat.paper, row.set)])

    def take(self, groups: Sequence[tuple[ExamStudent, list[ResponseRow]]]) -> None:
        exam = self._plan.id
        rolls = [seat.roll for seat, _ in groups]
        responses = load_responses(self._db, exam, rolls)
        awards = load_awards(self._db, exam, rolls)
        self.problems += problems_in(
            self._plan,
            [row for _, rows in groups for row in rows],
            lambda row: self._label_maps.get(row.set or row.roll, UNSHUFFLED),
        )
        fresh: dict[str, dict[BlueprintLabel, Response]] = {}
        new: list[tuple[str, BlueprintLabel, Response]] = []
        for seat, rows in groups:
            labels, own = self._label_maps.get(seat.paper or "", UNSHUFFLED), responses[seat.roll]
            changed = fresh[seat.roll] = self._relabelled(seat, own)
            new += [(seat.roll, *cell) for cell in changed.items()]
            own.update(changed)
            for row in rows:
                taken = self._merged(seat, row, own, labels)
                own.update(taken)
                changed.update(taken)
                new += [(seat.roll, *cell) for cell in taken.items()]
            self._under_awards += [f"{seat.roll} {x}" for x in awards[seat.roll] if x in changed]
        if self.problems:
            return
        add_responses(self._db, exam, self.updater.entry, new)
        touched = [seat for seat, _ in groups if fresh[seat.roll] or seat.roll in self._reseated]
        filled = [roll for roll, _, cell in new if cell.text.strip()]
        self.stored += len(filled)
        self.students += len(set(filled))
        self.touched += len(touched)
        self.updater.remark(
            touched, lambda r: self._plan.slots if r in self._reseated else fresh[r], responses
        )

    def _relabelled(
        self, seat: ExamStudent, stored: Mapping[BlueprintLabel, Response]
    ) -> dict[BlueprintLabel, Response]:
        """If a student's set was corrected, the stored responses under that set's labels."""
        was = self._reseated.get(seat.roll)
        if was is None:
            return {}
        seen = self._label_maps[was].by_printed(stored)
        labels = self._label_maps[str(seat.paper)]
        # A response is never deleted, so one that moves away must leave something in its place.
        now = dict.fromkeys(stored, Response("", _NOT_ENTERED))
        now |= {x: seen[at] for x in self._plan.slots if (at := labels.printed(x)) in seen}
        return {label: cell for label, cell in now.items() if cell != stored.get(label)}

    def _merged(
        self,
        seat: ExamStudent,
        row: ResponseRow,
        stored: Mapping[BlueprintLabel, Response],
        labels: LabelMap,
    ) -> dict[BlueprintLabel, Response]:
        """The cells of a row that are to be stored, by the blueprint's labels."""
        cells = labels.by_original(row.responses)
        if not stored:
            return cells
        filled = {label: cell for label, cell in cells.items() if _is_filled(cell)}
        slots, absent = self._plan.slots, None
        if all(is_absence(c.text) for c in filled.values()) and any(
            slots[label].entry is not Entry.LETTERS for label in filled
        ):  # "AB" in one cell speaks for the whole row.
            absent = next(iter(filled.values()))
            cells |= {
                x: absent for x, old in stored.items() if old.text and not is_absence(old.text)
            }
        taken, conflicts = {}, []
        for label, cell in cells.items():
            old = stored.get(label)
            if old is None or self._supersedes(cell, old, slots[label].entry, bool(filled)):
                taken[label] = cell
            if label in taken and old is not None and old.text.strip():
                if not self.replace and not _settles(cell, old, slots[label].entry):
                    now = f'{seat.roll} has "{cell.text}" for {labels.printed(label)}'
                    conflicts.append((now, f'"{old.text}"'))
                self.updater.record(
                    [LoggedChange(seat.roll, label, "response", old.text, cell.text)]
                )
        if absent and conflicts:
            conflicts = [(f'{seat.roll} is marked absent ("{absent.text}")', "a row of answers")]
        for conflict in conflicts:
            self._conflict(row, *conflict)
        return taken

    def _supersedes(self, new: Response, old: Response, entry: Entry, row_is_filled: bool) -> bool:
        """Whether ``new`` says something that ``old`` does not. An empty cell says nothing."""
        if not new.text.strip():
            if old.doubt.code in (MISSING_PAGE.code, _NOT_ENTERED.code):
                return new.doubt.code not in (MISSING_PAGE.code, old.doubt.code)
            if not old.text.strip():
                return bool(new.doubt) and not old.doubt
            if is_absence(old.text) and entry is not Entry.LETTERS and row_is_filled:
                return self.replace
            self._left_empty += not new.doubt and row_is_filled
            return False
        if entry is Entry.WRITTEN and new.by_student and old.text.strip() and not old.by_student:
            return False
        return not same_response(new.text, old.text, entry) or _settles(new, old, entry)

    def _conflict(self, row: ResponseRow, now: str, earlier: str) -> None:
        message = f"{now}, but {earlier} is stored. If the new one is right, use --replace."
        self.problems.append(Problem(message, row.place))


def _is_filled(cell: Response) -> bool:
    return bool(cell.text.strip() or cell.doubt)


def _settles(new: Response, old: Response, entry: Entry) -> bool:
    """Whether ``new`` is the teacher's marks for a written answer, or confirms a doubtful one."""
    if entry is Entry.WRITTEN and old.by_student and not new.by_student:
        return True
    return bool(old.doubt) and not new.doubt and same_response(new.text, old.text, entry)
