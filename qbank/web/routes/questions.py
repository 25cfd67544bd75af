"""An exam's questions: amending a part, and regrading."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.messages import Message
from qbank.services import amendments, mark_updates, revisions
from qbank.services.models import Changes
from qbank.web.exam_page import render_exam_page
from qbank.web.request import CurrentRequest, Notice, PageRequest

routes = APIRouter()
_SWITCHES = ("full_marks", "drop", "latest", "restore")
_WITH_VALUE = ("tolerance", "accept", "reject")


@routes.get("/exams/{id}/questions")
def questions_page(request: CurrentRequest, id: str) -> Response:
    return _render_questions(request, id)


def _render_questions(
    request: PageRequest,
    id: str,
    error: QbankError | None = None,
    dry_run: tuple[Changes, str] | None = None,
) -> Response:
    return render_exam_page(
        request,
        id,
        "questions",
        error,
        parts=amendments.part_overviews(request.workspace, id),
        dry_run=dry_run,
    )


@routes.post("/exams/{id}/questions")
def regrade(request: CurrentRequest, id: str) -> Response:
    change = partial(mark_updates.regrade, request.workspace, id, request.text("reason"))
    return _confirm_then_apply(request, id, change, partial(_render_questions, request, id))


@routes.get("/exams/{id}/questions/{label}")
def amend_page(request: CurrentRequest, id: str, label: str) -> Response:
    return _render_amend(request, id, label)


def _render_amend(
    request: PageRequest,
    id: str,
    label: str,
    error: QbankError | None = None,
    dry_run: tuple[Changes, str] | None = None,
) -> Response:
    variant, overview = (
        amendments.sample_variant(request.workspace, id, label),
        amendments.part_overviews(request.workspace, id)[label],
    )
    return render_exam_page(
        request, id, "amend", error, variant=variant, overview=overview, dry_run=dry_run
    )


@routes.post("/exams/{id}/questions/{label}")
def amend(request: CurrentRequest, id: str, label: str) -> Response:
    way, page = request.text("way"), partial(_render_amend, request, id, label)
    if way not in (*_SWITCHES, *_WITH_VALUE):
        return page(QbankError(Message("amendment-not-chosen", "choose what to change.")))
    options: dict[str, Any] = {way: way in _SWITCHES or request.text(way).strip()}
    if not options[way]:
        return page(
            QbankError(Message("amendment-value-missing", "fill in the box under your choice."))
        )
    kinds = {name.replace("_", "-"): value for name, value in options.items()}
    change = partial(amendments.amend, request.workspace, id, label, kinds, request.text("reason"))
    return _confirm_then_apply(request, id, change, page)


def _confirm_then_apply(
    request: PageRequest, id: str, change: Callable[..., Changes], page: Callable[..., Response]
) -> Response:
    """Apply a change if the teacher saw its dry run at this revision. Otherwise show a dry run."""

    def work() -> tuple[Changes, str]:
        if seen := request.text("seen"):
            with suppress(revisions.StalePreviewError):
                return change(dry_run=False, seen=seen), ""
        revision = revisions.of_preview(request.workspace, id)
        return change(dry_run=True), revision

    def done(dry_run: tuple[Changes, str]) -> Response:
        changes, revision = dry_run
        if revision:
            return page(None, dry_run)
        summary = f"{changes.summary} Totals changed: {changes.totals_changed}."
        notice = Notice(summary, changes.notes)
        return request.redirect(f"/exams/{id}/questions", notice)

    return request.run_task("Marking again", work, done, page)
