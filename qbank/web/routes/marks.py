"""The class's marks."""

from fastapi import APIRouter
from starlette.responses import Response

from qbank.services import results
from qbank.web.exam_page import render_exam_page
from qbank.web.request import CurrentRequest

routes = APIRouter()

_PAGE_SIZE = 50


@routes.get("/exams/{id}/marks")
def marks_page(request: CurrentRequest, id: str) -> Response:
    query = {"search": request.text("search"), "status": request.text("status")}
    number = request.number("page", 1)
    found = results.marks_page(
        request.workspace, id, query["search"], query["status"], number, _PAGE_SIZE
    )
    return render_exam_page(request, id, "marks", marks=found, query=query)
