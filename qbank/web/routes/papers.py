"""The exams, and of each its papers, its marks, its marked papers and its log."""

from collections.abc import Callable
from functools import partial
from typing import Any

from fastapi import APIRouter
from starlette.responses import HTMLResponse, Response

from qbank.errors import QbankError
from qbank.services import exams, issue, results, review
from qbank.spreadsheets.roster import read_roster
from qbank.web.request import CurrentRequest, Notice, PageRequest
from qbank.web.uploads import saved

routes = APIRouter()

_STUDENTS, _LINES = 50, 100
_REPORT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'; "
    "base-uri 'none'; form-action 'none'; sandbox allow-same-origin allow-modals"
)


def show(
    request: PageRequest, id: str, page: str, error: QbankError | None = None, /, **values: Any
) -> Response:
    """One of an exam's pages, under its heading and tabs."""
    exam, to_review = request.ask(exams.overview, id), request.ask(review.count, id)
    return request.show(page, error, exam=exam, here=f"/exams/{id}", to_review=to_review, **values)


@routes.get("/")
def home(request: CurrentRequest) -> Response:
    return request.show("home", exams=request.ask(exams.overviews), drafts=request.drafts.all())


@routes.get("/exams/{id}")
def papers(request: CurrentRequest, id: str) -> Response:
    return show(request, id, "papers")


@routes.post("/exams/{id}/roster")
def late_students(request: CurrentRequest, id: str) -> Response:
    failed = partial(show, request, id, "papers")
    try:
        with saved(request.site.scratch, request.uploads("roster")) as (file, *_):
            roster = read_roster(file)
    except QbankError as error:
        return failed(error)
    prune = bool(request.text("prune"))
    return request.run(
        "Adding students",
        lambda: request.work(issue.add_students, id, roster, prune),
        lambda notes: request.go(f"/exams/{id}", Notice("The roster is up to date.", notes)),
        failed,
    )


@routes.get("/exams/{id}/marks")
def marks(request: CurrentRequest, id: str) -> Response:
    query = {"search": request.text("search"), "status": request.text("status")}
    number = request.number("page", 1)
    found = request.ask(results.marks_page, id, query["search"], query["status"], number, _STUDENTS)
    return show(request, id, "marks", marks=found, query=query)


@routes.get("/exams/{id}/student")
def student(request: CurrentRequest, id: str) -> Response:
    return _student(request, id)


def _student(request: PageRequest, id: str, error: QbankError | None = None) -> Response:
    paper = request.bank.exam(id).marked_paper(request.text("roll"))
    beside = request.ask(results.neighbours, id, paper.roll)
    return show(request, id, "student", error, paper=paper, beside=beside)


@routes.post("/exams/{id}/student")
def award(request: CurrentRequest, id: str) -> Response:
    roll, label = request.text("roll"), request.text("label")
    given = "auto" if request.text("do") == "auto" else request.text("marks")
    try:
        changes = request.bank.exam(id).award(roll, label, given, reason=request.text("reason"))
    except QbankError as error:
        return _student(request, id, error)
    return request.go(f"/exams/{id}/student#part-{label}", Notice(changes.summary), roll=roll)


@routes.get("/exams/{id}/report")
def report(request: CurrentRequest, id: str) -> Response:
    if not request.ask(exams.overview, id).sat:
        return show(request, id, "report")
    return _with_report(request, id, lambda _: show(request, id, "report"))


@routes.get("/exams/{id}/report/page")
def report_alone(request: CurrentRequest, id: str) -> Response:
    """The report brings its own styles, so it has a policy of its own, under which nothing runs."""
    headers = {"Content-Security-Policy": _REPORT_POLICY}
    return _with_report(request, id, partial(HTMLResponse, headers=headers))


def _with_report(request: PageRequest, id: str, then: Callable[[bytes], Response]) -> Response:
    exam, key = request.bank.exam(id), ("report", request.ask(exams.stamp, id, of_marks=True))
    return request.made(
        key, "Working out the report", lambda _: exam.report_page().encode(errors="replace"), then
    )


@routes.get("/exams/{id}/log")
def log(request: CurrentRequest, id: str) -> Response:
    page = request.ask(results.log_page, id, max(1, request.number("page", 1)), _LINES)
    return show(request, id, "log", page=page)
