"""An exam's audit log."""

from fastapi import APIRouter
from starlette.responses import Response

from qbank.services import results
from qbank.web.exam_page import show
from qbank.web.request import CurrentRequest

routes = APIRouter()
_LINES = 100


@routes.get("/exams/{id}/log")
def log(request: CurrentRequest, id: str) -> Response:
    page = results.log_page(request.workspace, id, max(1, request.number("page", 1)), _LINES)
    return show(request, id, "log", page=page)
