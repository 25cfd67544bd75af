"""An exam's report."""

from collections.abc import Callable
from functools import partial

from fastapi import APIRouter
from starlette.responses import HTMLResponse, Response

from qbank.services import exams
from qbank.web.exam_page import show
from qbank.web.request import CurrentRequest, PageRequest

routes = APIRouter()
_REPORT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'; "
    "base-uri 'none'; form-action 'none'; sandbox allow-same-origin allow-modals"
)


@routes.get("/exams/{id}/report")
def report(request: CurrentRequest, id: str) -> Response:
    if not exams.overview(request.workspace, id).sat:
        return show(request, id, "report")
    return _with_report(request, id, lambda _: show(request, id, "report"))


@routes.get("/exams/{id}/report/page")
def report_alone(request: CurrentRequest, id: str) -> Response:
    """The report brings its own styles, so it has a policy of its own, under which nothing runs."""
    headers = {"Content-Security-Policy": _REPORT_POLICY}
    return _with_report(request, id, partial(HTMLResponse, headers=headers))


def _with_report(request: PageRequest, id: str, then: Callable[[bytes], Response]) -> Response:
    exam, key = (
        request.bank.exam(id),
        ("report", exams.revision(request.workspace, id, of_marks=True)),
    )
    return request.made(
        key, "Working out the report", lambda _: exam.report_page().encode(errors="replace"), then
    )
