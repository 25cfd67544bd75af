"""Writing an exam's files: the papers, the scheme, the key and a blank answer sheet."""

from collections.abc import Collection, Iterator
from itertools import count
from pathlib import Path

from qbank.blueprints.models import Student
from qbank.errors import QbankError
from qbank.messages import Message
from qbank.services.exams import LoadedExam
from qbank.services.keys import COLUMNS, keys
from qbank.services.models import WrittenFiles
from qbank.services.workspace import Workspace
from qbank.spreadsheets.answer_sheet import answers_in
from qbank.spreadsheets.blank_answer_sheet import has_only_students, write_answer_sheet
from qbank.spreadsheets.reader import read_tables
from qbank.spreadsheets.writer import write_table
from qbank.store import audit_log, exams
from qbank.store.exams import ExamRecord

_OPTIONAL_FILES = ("papers.pdf", "scheme.pdf", "papers.docx", "bubbles.pdf", "papers")


def write(
    workspace: Workspace,
    exam: str,
    folder: Path,
    *,
    pdf: bool,
    docx: bool,
    each: bool,
    bubbles: bool,
) -> WrittenFiles:
    from qbank.printing import papers, scheme
    from qbank.printing.job import PrintJob

    with workspace.store.reading() as db:
        loaded, enrolled = LoadedExam.load(db, exam), exams.students(db, exam)
        ids, removed = exams.paper_ids(db, exam), exams.unused_paper_ids(db, exam)
        reissued, amended = (audit_log.last_time(db, exam, action) for action in ("issue", "amend"))
    plan, by_sets = loaded.plan, loaded.issued.by_sets
    names = {} if by_sets else {student.roll: student.name for student in enrolled}

    def job() -> PrintJob:
        return PrintJob(
            plan,
            loaded.templates,
            exams.stream_papers(workspace.store, loaded.issued, ids),
            len(ids),
            names,
            by_sets,
            loaded.marker if loaded.amendments else None,
        )

    workers = workspace.workers
    files: list[Path] = []
    notes: list[Message] = []

    def output(name: str) -> Path:
        files.append(folder / name)
        return files[-1]

    if pdf:
        with workers.executor() as executor:
            notes += papers.write_papers(
                output("papers.pdf"), job(), executor, workers.task("Papers")
            )
            if each:
                notes += papers.write_each(output("papers"), job(), executor, workers.task("Files"))
            notes += scheme.write_scheme(
                output("scheme.pdf"), job(), executor, workers.task("Scheme")
            )
    if docx:
        from qbank.printing import word

        word.write_word(output("papers.docx"), job(), workers.task("Word"))
        if each:
            word.write_word_each(output("papers"), job(), workers.task("Word files"))
    if bubbles:
        from qbank.services import bubble_sheets

        notes += bubble_sheets.write(workspace, exam, output("bubbles.pdf"), output("bubbles.json"))
    rows = keys(loaded, exams.stream_papers(workspace.store, loaded.issued, ids), printed=False)
    write_table(output("key.csv"), COLUMNS, (row[:7] for row in rows))
    students, sets = [Student(*student[:3]) for student in enrolled], ids if by_sets else []
    listed = [*students, *map(Student, sorted(removed))]
    name = next(
        n
        for n in map(_sheet_name, count(1))
        if _can_overwrite(folder / n, loaded.issued, listed, sets)
    )
    if name != _sheet_name(1):
        statement = f"answers.xlsx is in use, so it was kept. The blank sheet is {name}."
        notes.append(Message("answer-sheet-kept", statement, name=name))
    write_answer_sheet(
        output(name), plan, students, sets, loaded.issued.issue_code, loaded.precisions
    )
    notes += _outdated_notes(folder, files, reissued, amended)
    return WrittenFiles(tuple(dict.fromkeys(files)), tuple(dict.fromkeys(notes)))


def _outdated_notes(
    folder: Path, written: Collection[Path], reissued: float, amended: float
) -> Iterator[Message]:
    """Notes on the files of an earlier issue that are still there, and no longer right."""
    for name in _OPTIONAL_FILES:
        path, since = folder / name, max(reissued, amended) if name == "scheme.pdf" else reissued
        inside = [*path.glob("*.pdf"), *path.glob("*.docx")] if path.is_dir() else [path]
        old = sorted(f.name for f in inside if f.is_file() and f.stat().st_mtime < since)
        if old and path not in written:
            statement = (
                f"{path} was not written again, and lacks later changes to the exam, such as new "
                "students."
            )
            yield Message("printout-outdated", statement, path=path, name=name)
        elif old and path.is_dir():
            statement = f"{path} still holds files from an earlier issue, such as {old[0]}."
            yield Message("earlier-papers-remain", statement, path=path, example=old[0])


def _sheet_name(number: int) -> str:
    return "answers.xlsx" if number == 1 else f"answers-{number}.xlsx"


def _can_overwrite(
    path: Path, issued: ExamRecord, students: list[Student], sets: list[str]
) -> bool:
    """Whether a file can be written over: typed answers may be the only copy there is."""
    if not path.exists():
        return True
    try:
        sheets = read_tables(path)
        if sheets[0].exam == issued.plan.id and sheets[0].issue_code != issued.issue_code:
            return has_only_students(sheets)  # It may have other labels and students.
        rows = answers_in(sheets, issued.plan, students, sets).rows
    except QbankError:
        return False
    return not any(
        row.set or any(r.text or r.doubt for r in row.responses.values()) for row in rows
    )
