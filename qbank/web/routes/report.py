"""An exam's report."""

from collections.abc import Callable
from functools import partial

from fastapi import APIRouter
from starlette.responses import HTMLResponse, Response

from qbank.services import exams, revisions
from qbank.web.exam_page import render_exam_page
from qbank.web.request import CurrentRequest, PageRequest

routes = APIRouter()
_REPORT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'; "
    "base-uri 'none'; form-action 'none'; sandbox allow-same-origin allow-modals"
)


@routes.get("/exams/{id}/report")
def report_page(request: CurrentRequest, id: str) -> Response:
    if not exams.overview(request.workspace, id).sat:
        return render_exam_page(request, id, "report")
    return _with_report(request, id, lambda _: render_exam_page(request, id, "report"))


@routes.get("/exams/{id}/report/page")
def standalone_report(request: CurrentRequest, id: str) -> Response:
    """The report has inline styles, so it needs its own security policy, which runs no script."""
    headers = {"Content-Security-Policy": _REPORT_POLICY}
    return _with_report(request, id, partial(HTMLResponse, headers=headers))


def _with_report(request: PageRequest, id: str, then: Callable[[bytes], Response]) -> Response:
    exam = request.bank.exam(id)
    return request.run_cached(
        ("report", id),
        "Working out the report",
        lambda _: exam.report_page().encode(errors="replace"),
        then,
        partial(revisions.of_exam, request.workspace, id),
    )
