"""An exam's papers to download, and updating its roster."""

from functools import partial

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.messages import Message
from qbank.services import issue
from qbank.web.exam_page import render_exam_page
from qbank.web.request import CurrentRequest, Notice
from qbank.web.uploads import UploadBatch

routes = APIRouter()


@routes.get("/exams/{id}")
def papers_page(request: CurrentRequest, id: str) -> Response:
    return render_exam_page(request, id, "papers")


@routes.post("/exams/{id}/roster")
def upload_roster(request: CurrentRequest, id: str) -> Response:
    failed = partial(render_exam_page, request, id, "papers")
    try:
        batch = UploadBatch.save(request.app_state.scratch, request.uploads("roster"))
    except QbankError as error:
        return failed(error)

    def work() -> list[Message]:
        with batch.used_once() as (file, *_):
            return issue.add_students(request.workspace, id, file, bool(request.text("prune")))

    return request.run_task(
        "Adding students",
        work,
        lambda notes: request.redirect(f"/exams/{id}", Notice("The roster is up to date.", notes)),
        failed,
    )
