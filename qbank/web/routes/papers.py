"""The exams, and of each its papers, its marks, its marked papers and its log."""

from functools import partial

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.messages import Message
from qbank.services import issue
from qbank.web.exam_page import show
from qbank.web.request import CurrentRequest, Notice
from qbank.web.uploads import Batch

routes = APIRouter()


@routes.get("/exams/{id}")
def papers(request: CurrentRequest, id: str) -> Response:
    return show(request, id, "papers")


@routes.post("/exams/{id}/roster")
def late_students(request: CurrentRequest, id: str) -> Response:
    failed = partial(show, request, id, "papers")
    try:
        batch = Batch.save(request.site.scratch, request.uploads("roster"))
    except QbankError as error:
        return failed(error)

    def work() -> list[Message]:
        with batch.used_once() as (file, *_):
            return issue.add_students(request.workspace, id, file, bool(request.text("prune")))

    return request.run(
        "Adding students",
        work,
        lambda notes: request.go(f"/exams/{id}", Notice("The roster is up to date.", notes)),
        failed,
    )
