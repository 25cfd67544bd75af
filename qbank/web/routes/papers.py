"""The exams, and of each its papers, its marks, its marked papers and its log."""

from functools import partial

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.services import issue
from qbank.spreadsheets.roster_reader import read_roster
from qbank.web.exam_page import show
from qbank.web.request import CurrentRequest, Notice
from qbank.web.uploads import saved

routes = APIRouter()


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
