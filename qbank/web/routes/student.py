"""One student's marked paper, where the teacher can award other marks."""

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.services import results
from qbank.web.exam_page import render_exam_page
from qbank.web.request import CurrentRequest, Notice, PageRequest

routes = APIRouter()


@routes.get("/exams/{id}/student")
def student_page(request: CurrentRequest, id: str) -> Response:
    return _render(request, id)


def _render(request: PageRequest, id: str, error: QbankError | None = None) -> Response:
    paper = request.bank.exam(id).marked_paper(request.text("roll"))
    neighbours = results.neighbours(request.workspace, id, paper.roll)
    return render_exam_page(request, id, "student", error, paper=paper, neighbours=neighbours)


@routes.post("/exams/{id}/student")
def award(request: CurrentRequest, id: str) -> Response:
    roll, label = request.text("roll"), request.text("label")
    given = "auto" if request.text("do") == "auto" else request.text("marks")
    try:
        changes = request.bank.exam(id).award(roll, label, given, reason=request.text("reason"))
    except QbankError as error:
        return _render(request, id, error)
    return request.redirect(f"/exams/{id}/student#part-{label}", Notice(changes.summary), roll=roll)
