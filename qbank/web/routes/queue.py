"""The queue of what needs a person, where a group of wrong numbers is settled in one step."""

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.services import comments, marking_queue, method_marks, undo
from qbank.web.decisions import notice_of, undo_token
from qbank.web.exam_page import render_exam_page
from qbank.web.request import CurrentRequest, Notice, PageRequest

routes = APIRouter()


@routes.get("/exams/{id}/queue")
def queue_page(request: CurrentRequest, id: str) -> Response:
    return _render(request, id)


def _render(request: PageRequest, id: str, error: QbankError | None = None) -> Response:
    return render_exam_page(
        request,
        id,
        "queue",
        error,
        queue=marking_queue.load(request.workspace, id, request.text("label")),
        comments=comments.list_comments(request.workspace, id),
        ticked=_ticked(request),
    )


def _ticked(request: PageRequest) -> dict[str, str]:
    """The revision that the page had for each ticked student, by roll."""
    pairs = (value.partition(" ") for value in request.texts("student"))
    return {roll: revision for revision, _, roll in pairs}


@routes.post("/exams/{id}/queue")
def settle_group(request: CurrentRequest, id: str) -> Response:
    workspace, (label, action) = request.workspace, map(request.text, ("label", "do"))
    try:
        if action in ("undo", "back"):
            changes = (
                undo.undo(workspace, id, undo_token(request))
                if action == "undo"
                else method_marks.put_back(workspace, id, label)
            )
            notice = Notice(changes.summary, changes.notes)
        elif action == "leave":
            notice = notice_of(
                method_marks.leave(workspace, id, label, _ticked(request)), "", label
            )
        else:
            marks, comment = request.text("marks"), request.text("comment")
            decision = method_marks.give(workspace, id, label, _ticked(request), marks, comment)
            notice = notice_of(decision, "", label)
    except QbankError as error:
        return _render(request, id, error)
    return request.redirect(f"/exams/{id}/queue", notice, label=label)
