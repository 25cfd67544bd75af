"""The class's marks."""

from fastapi import APIRouter
from starlette.responses import Response

from qbank.services import results
from qbank.web.exam_page import show
from qbank.web.request import CurrentRequest

routes = APIRouter()

_STUDENTS = 50


@routes.get("/exams/{id}/marks")
def marks(request: CurrentRequest, id: str) -> Response:
    query = {"search": request.text("search"), "status": request.text("status")}
    number = request.number("page", 1)
    found = results.marks_page(
        request.workspace, id, query["search"], query["status"], number, _STUDENTS
    )
    return show(request, id, "marks", marks=found, query=query)
