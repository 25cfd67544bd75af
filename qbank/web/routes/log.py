"""An exam's audit log."""

from fastapi import APIRouter
from starlette.responses import Response

from qbank.services import results
from qbank.web.exam_page import render_exam_page
from qbank.web.request import CurrentRequest

routes = APIRouter()
_PAGE_SIZE = 100


@routes.get("/exams/{id}/log")
def log_page(request: CurrentRequest, id: str) -> Response:
    page = results.log_page(request.workspace, id, max(1, request.number("page", 1)), _PAGE_SIZE)
    return render_exam_page(request, id, "log", page=page)
