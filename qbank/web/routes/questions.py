"""An exam's questions: amending a part, and regrading."""

from collections.abc import Callable
from functools import partial
from typing import Any

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.services import amendments, exams, search
from qbank.services.models import Changes
from qbank.web.exam_page import show
from qbank.web.request import CurrentRequest, Notice, PageRequest

routes = APIRouter()
_SWITCHES = ("full_marks", "drop", "latest", "restore")
_WORDED = ("tolerance", "accept", "reject")


@routes.get("/exams/{id}/questions")
def questions(request: CurrentRequest, id: str) -> Response:
    return _questions(request, id)


def _questions(
    request: PageRequest,
    id: str,
    error: QbankError | None = None,
    trial: tuple[Changes, str] | None = None,
) -> Response:
    return show(
        request,
        id,
        "questions",
        error,
        parts=amendments.part_overviews(request.workspace, id),
        trial=trial,
    )


@routes.post("/exams/{id}/questions")
def regrade(request: CurrentRequest, id: str) -> Response:
    change = partial(request.bank.exam(id).regrade, reason=request.text("reason"))
    return _tried_first(request, id, change, partial(_questions, request, id))


@routes.get("/exams/{id}/questions/{label}")
def amender(request: CurrentRequest, id: str, label: str) -> Response:
    return _amender(request, id, label)


def _amender(
    request: PageRequest,
    id: str,
    label: str,
    error: QbankError | None = None,
    trial: tuple[Changes, str] | None = None,
) -> Response:
    variant, asked = (
        amendments.sample_variant(request.workspace, id, label),
        amendments.part_overviews(request.workspace, id)[label],
    )
    return show(request, id, "amend", error, variant=variant, asked=asked, trial=trial)


@routes.post("/exams/{id}/questions/{label}")
def amend(request: CurrentRequest, id: str, label: str) -> Response:
    way, page = request.text("way"), partial(_amender, request, id, label)
    if way not in (*_SWITCHES, *_WORDED):
        return page(QbankError("choose what to change."))
    how: dict[str, Any] = {way: way in _SWITCHES or request.text(way).strip()}
    if not how[way]:
        return page(QbankError("fill in the box under your choice."))
    change = partial(request.bank.exam(id).amend, label, reason=request.text("reason"), **how)
    return _tried_first(request, id, change, page)


def _tried_first(
    request: PageRequest, id: str, change: Callable[..., Changes], page: Callable[..., Response]
) -> Response:
    """Make a change only if its effect on the exam as it now stands was the last thing shown."""

    def work() -> tuple[Changes, str]:
        stamp = exams.revision(request.workspace, id, of_marks=True) + search.bank_revision(
            request.workspace
        )
        is_seen = request.text("seen") == stamp
        return change(dry_run=not is_seen), "" if is_seen else stamp

    def done(trial: tuple[Changes, str]) -> Response:
        changes, stamp = trial
        if stamp:
            return page(None, trial)
        totals = sum(difference.subject == "total" for difference in changes.differences)
        notice = Notice(f"{changes.summary} Totals changed: {totals}.", changes.notes)
        return request.go(f"/exams/{id}/questions", notice)

    return request.run("Marking again", work, done, page)
