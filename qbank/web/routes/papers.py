"""The exams, and of each its papers, its marks, its marked papers and its log."""

from collections.abc import Callable
from functools import partial
from typing import Any

from fastapi import APIRouter
from starlette.responses import HTMLResponse, Response

from qbank.errors import QbankError
from qbank.services import drafts, overview, review
from qbank.spreadsheets.roster import read_roster
from qbank.web.request import Here, Notice, Visit
from qbank.web.uploads import saved

routes = APIRouter()

_STUDENTS, _LINES = 50, 100
_REPORT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'; "
    "base-uri 'none'; form-action 'none'; sandbox allow-same-origin allow-modals"
)


def show(
    visit: Visit, id: str, page: str, error: QbankError | None = None, /, **values: Any
) -> Response:
    """One of an exam's pages, under its heading and tabs."""
    exam, to_review = visit.ask(overview.overview, id), visit.ask(review.count, id)
    return visit.show(page, error, exam=exam, here=f"/exams/{id}", to_review=to_review, **values)


@routes.get("/")
def home(visit: Here) -> Response:
    return visit.show("home", exams=visit.ask(overview.overviews), drafts=visit.drafts.all())


@routes.get("/exams/{id}")
def papers(visit: Here, id: str) -> Response:
    return show(visit, id, "papers")


@routes.post("/exams/{id}/roster")
def late_students(visit: Here, id: str) -> Response:
    failed = partial(show, visit, id, "papers")
    try:
        with saved(visit.site.scratch, visit.uploads("roster")) as (file, *_):
            roster = read_roster(file)
    except QbankError as error:
        return failed(error)
    prune = bool(visit.text("prune"))
    return visit.run(
        "Adding students",
        lambda: visit.work(drafts.add_students, id, roster, prune),
        lambda notes: visit.go(f"/exams/{id}", Notice("The roster is up to date.", notes)),
        failed,
    )


@routes.get("/exams/{id}/marks")
def marks(visit: Here, id: str) -> Response:
    query = {"search": visit.text("search"), "status": visit.text("status")}
    number = visit.number("page", 1)
    found = visit.ask(overview.marks, id, query["search"], query["status"], number, _STUDENTS)
    return show(visit, id, "marks", marks=found, query=query)


@routes.get("/exams/{id}/student")
def student(visit: Here, id: str) -> Response:
    return _student(visit, id)


def _student(visit: Visit, id: str, error: QbankError | None = None) -> Response:
    paper = visit.bank.exam(id).marked_paper(visit.text("roll"))
    beside = visit.ask(overview.neighbours, id, paper.roll)
    return show(visit, id, "student", error, paper=paper, beside=beside)


@routes.post("/exams/{id}/student")
def award(visit: Here, id: str) -> Response:
    roll, label = visit.text("roll"), visit.text("label")
    given = "auto" if visit.text("do") == "auto" else visit.text("marks")
    try:
        changes = visit.bank.exam(id).award(roll, label, given, reason=visit.text("reason"))
    except QbankError as error:
        return _student(visit, id, error)
    return visit.go(f"/exams/{id}/student#part-{label}", Notice(changes.summary), roll=roll)


@routes.get("/exams/{id}/report")
def report(visit: Here, id: str) -> Response:
    if not visit.ask(overview.overview, id).sat:
        return show(visit, id, "report")
    return _with_report(visit, id, lambda _: show(visit, id, "report"))


@routes.get("/exams/{id}/report/page")
def report_alone(visit: Here, id: str) -> Response:
    """The report brings its own styles, so it has a policy of its own, under which nothing runs."""
    headers = {"Content-Security-Policy": _REPORT_POLICY}
    return _with_report(visit, id, partial(HTMLResponse, headers=headers))


def _with_report(visit: Visit, id: str, then: Callable[[bytes], Response]) -> Response:
    exam, key = visit.bank.exam(id), ("report", visit.ask(overview.stamp, id, of_marks=True))
    return visit.made(
        key, "Working out the report", lambda _: exam.report_page().encode(errors="replace"), then
    )


@routes.get("/exams/{id}/log")
def log(visit: Here, id: str) -> Response:
    page = visit.ask(overview.log, id, max(1, visit.number("page", 1)), _LINES)
    return show(visit, id, "log", page=page)
