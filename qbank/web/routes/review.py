"""The review queue."""

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.services import review
from qbank.web.exam_page import render_exam_page
from qbank.web.request import CurrentRequest, Notice, PageRequest

routes = APIRouter()


@routes.get("/exams/{id}/review")
def review_page(request: CurrentRequest, id: str) -> Response:
    return _render(request, id)


def _render(request: PageRequest, id: str, error: QbankError | None = None) -> Response:
    who = (request.text("roll"), request.text("label"))
    case = review.case(request.workspace, id, request.number("at", 0), who)
    return render_exam_page(request, id, "review", error, case=case)


@routes.post("/exams/{id}/review")
def settle(request: CurrentRequest, id: str) -> Response:
    roll, label, seen, action = map(request.text, ("roll", "label", "seen", "do"))
    undo = {}
    try:
        if action == "undo":
            changes = review.undo_awards(request.workspace, id, label, request.texts("roll"))
            return request.redirect(
                f"/exams/{id}/review", Notice(changes.summary), roll=roll, label=label
            )
        if action == "reread":
            printed, text = request.text("printed"), request.text("response")
            changes = review.retype(request.workspace, id, roll, printed, seen, text)
        else:
            marks, reason = action or request.text("marks"), request.text("reason")
            changes = review.settle(
                request.workspace,
                id,
                roll,
                label,
                marks,
                reason,
                seen,
                all_equal=bool(request.text("all")),
            )
            others = [d.roll for d in changes.differences if d[1:3] == (label, "marks")]
            undo = {"label": label, "rolls": list(dict.fromkeys([roll, *others]))}
    except QbankError as error:
        return _render(request, id, error)
    notice = Notice(changes.summary, changes.notes, undo)
    return request.redirect(f"/exams/{id}/review", notice, at=request.text("at"))
