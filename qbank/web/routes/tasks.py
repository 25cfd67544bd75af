"""The progress page of a background task."""

from fastapi import APIRouter
from starlette.responses import JSONResponse, Response

from qbank.errors import QbankError
from qbank.messages import Message
from qbank.web.request import CurrentRequest

routes = APIRouter()


@routes.get("/tasks/{id}")
def task_page(request: CurrentRequest, id: str) -> Response:
    task = request.app_state.tasks.find(id)
    if task is None or task.respond is None:
        statement = (
            "there is no such work in hand. If qbank was restarted, the work was done in full or "
            "not at all: look at the exam to see which."
        )
        raise QbankError(Message("task-not-found", statement))
    response: Response = task.respond() if task.ended.is_set() else request.render_progress(task)
    return response


@routes.get("/tasks/{id}/progress")
def task_progress(request: CurrentRequest, id: str) -> Response:
    task = request.app_state.tasks.find(id)
    ended = task is None or task.ended.wait(0.25)
    return JSONResponse({"ended": ended, "stage": task.stage if task else ("", 0, 0)})
