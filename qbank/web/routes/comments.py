"""An exam's reusable comments: adding one, and editing one after a preview."""

from contextlib import suppress
from functools import partial

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.services import comments, revisions, undo
from qbank.services.awards import StoredDecisions
from qbank.services.models import Changes
from qbank.web.decisions import notice_of, undo_token
from qbank.web.exam_page import render_exam_page
from qbank.web.request import CurrentRequest, Notice, PageRequest

routes = APIRouter()


@routes.get("/exams/{id}/comments")
def comments_page(request: CurrentRequest, id: str) -> Response:
    return _render(request, id)


def _render(
    request: PageRequest,
    id: str,
    error: QbankError | None = None,
    dry_run: tuple[Changes, str] | None = None,
) -> Response:
    listed = comments.list_comments(request.workspace, id)
    return render_exam_page(request, id, "comments", error, comments=listed, dry_run=dry_run)


@routes.post("/exams/{id}/comments")
def change_comment(request: CurrentRequest, id: str) -> Response:
    workspace, action = request.workspace, request.text("do")
    edit = partial(comments.edit, workspace, id, request.text("comment"))
    try:
        if action == "add":
            comment = comments.create(workspace, id, request.text("line"))
            notice = Notice(f'The comment "{comment.line}" is ready to be given.')
        elif action == "undo":
            notice = _notice(StoredDecisions(undo.undo(workspace, id, undo_token(request)), None))
        elif action in ("retire", "offer"):
            notice = notice_of(edit(retired=action == "retire"), "", "")
        else:
            edit = partial(edit, text=request.text("text"), deduction=request.text("deduction"))
            if seen := request.text("seen"):
                with suppress(revisions.StalePreviewError):
                    return request.redirect(f"/exams/{id}/comments", _notice(edit(seen=seen)))
            revision = revisions.of_preview(workspace, id)
            return _render(request, id, None, (edit(dry_run=True).changes, revision))
    except QbankError as error:
        return _render(request, id, error)
    return request.redirect(f"/exams/{id}/comments", notice)


def _notice(decision: StoredDecisions) -> Notice:
    notice = notice_of(decision, "", "")
    text = f"{notice.text} Totals changed: {decision.changes.totals_changed}."
    return Notice(text, notice.notes, notice.details)
