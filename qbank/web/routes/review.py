"""The review queue."""

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.services import review as reviewing
from qbank.web.exam_page import show
from qbank.web.request import CurrentRequest, Notice, PageRequest

routes = APIRouter()


@routes.get("/exams/{id}/review")
def review(request: CurrentRequest, id: str) -> Response:
    return _review(request, id)


def _review(request: PageRequest, id: str, error: QbankError | None = None) -> Response:
    who = (request.text("roll"), request.text("label"))
    case = reviewing.case(request.workspace, id, request.number("at", 0), who)
    return show(request, id, "review", error, case=case)


@routes.post("/exams/{id}/review")
def settled(request: CurrentRequest, id: str) -> Response:
    roll, label, seen, action = map(request.text, ("roll", "label", "seen", "do"))
    undo = {}
    try:
        if action == "undo":
            changes = reviewing.undo_awards(request.workspace, id, label, request.texts("roll"))
            return request.go(
                f"/exams/{id}/review", Notice(changes.summary), roll=roll, label=label
            )
        if action == "reread":
            printed, text = request.text("printed"), request.text("response")
            changes = reviewing.retype(request.workspace, id, roll, printed, seen, text)
        else:
            marks, reason = action or request.text("marks"), request.text("reason")
            changes = reviewing.settle(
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
        return _review(request, id, error)
    notice = Notice(changes.summary, changes.notes, undo)
    return request.go(f"/exams/{id}/review", notice, at=request.text("at"))
