"""Writing an exam's report, and showing one student's marked paper."""

from collections.abc import Mapping
from pathlib import Path
from typing import SupportsFloat

from qbank.analysis.answers import judges_of
from qbank.analysis.findings import Findings, analyse
from qbank.analysis.marked_paper import MarkedPaper, marked_paper
from qbank.errors import Problem, QbankError, suggest
from qbank.files import write_bytes
from qbank.formats.report.page import report_page
from qbank.formats.sheets.writing import write_table
from qbank.jobs.context import Context
from qbank.jobs.results import Written
from qbank.jobs.sitting import Sitting
from qbank.marking.judging import Judge
from qbank.marking.records import Status
from qbank.store import exams, scripts
from qbank.store.database import Store

_PLACES = 6


def findings_of(store: Store, exam: str) -> Findings:
    with store.reading() as db:
        sitting, results = Sitting.load(db, exam), scripts.marks(db, exam)
        if not any(result.parts for result in results):
            raise QbankError(
                f'{exam} has no marks to report on. Run "qbank grade {exam} FILE" first.'
            )
        papers = {paper.id: paper for paper in exams.all_papers(db, exam)}
    return analyse(
        sitting.plan,
        sitting.templates,
        _judges(sitting),
        sitting.issued.maximum,
        results,
        papers,
        sitting.amendments,
    )


def page(store: Store, exam: str) -> str:
    return report_page(findings_of(store, exam))


def write(context: Context, store: Store, exam: str, folder: Path, *, slips: bool) -> Written:
    if folder.is_file():
        raise QbankError(Problem("this is a file. Give a folder for the report.", str(folder)))
    found = findings_of(store, exam)
    items = [part.statistics for part in found.parts]
    files = [
        write_bytes(folder / "report.html", report_page(found).encode(errors="replace")),
        write_table(
            folder / "items.csv",
            ("label", "template", "attempts", "facility", "discrimination"),
            [
                (i.label, i.template, i.attempts, _rounded(i.facility), _rounded(i.discrimination))
                for i in items
            ],
        ),
        write_table(
            folder / "outcomes.csv",
            ("outcome", "students", "reached", "share", "level"),
            [(o.name, o.students, o.reached, _rounded(o.share), o.level) for o in found.outcomes],
        ),
    ]
    notes = []
    if pending := found.count(Status.PENDING):
        notes.append(
            f"Students still pending: {pending}. Their unsettled marks are left out of the figures. "
            f'Run "qbank review {exam}", then report again.'
        )
    notes += [f"Check the key of {p.statistics.label}." for p in found.parts if p.doubt]
    return Written(tuple(files), tuple(notes))


def paper_of(store: Store, exam: str, roll: str) -> MarkedPaper:
    with store.reading() as db:
        sitting, results = Sitting.load(db, exam), scripts.marks(db, exam, [roll])
        if not results:
            hint = suggest(roll, [seat.roll for seat in exams.seats(db, exam)])
            raise QbankError(f'{exam} has no roll number "{roll}".{hint}')
        paper = exams.papers_by_id(db, exam, [results[0].paper]).get(results[0].paper)
    return marked_paper(sitting.plan, _judges(sitting), sitting.issued.maximum, results[0], paper)


def _judges(sitting: Sitting) -> Mapping[str, Judge]:
    return judges_of(sitting.plan, sitting.templates, sitting.amendments, sitting.corrected)


def _rounded(value: SupportsFloat | None) -> str:
    return (
        "" if value is None else f"{round(float(value), _PLACES) + 0.0:f}".rstrip("0").rstrip(".")
    )
