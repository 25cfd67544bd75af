"""Starting a draft from a blueprint, from an earlier exam or from nothing."""

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.services import drafts
from qbank.services.draft_files import Draft
from qbank.web.request import CurrentRequest, PageRequest

routes = APIRouter()


@routes.get("/new")
def new(request: CurrentRequest) -> Response:
    return request.show("new", shipped=drafts.built_in_blueprints())


@routes.post("/new")
def start(request: CurrentRequest) -> Response:
    try:
        draft = _started(request)
    except QbankError as error:
        return request.show("new", error, shipped=drafts.built_in_blueprints())
    return request.go(f"/drafts/{drafts.add(request.workspace, draft)}")


def _started(request: PageRequest) -> Draft:
    if exam := request.text("exam"):
        return drafts.start_from_exam(request.workspace, exam)
    if request.text("from") != "file":
        shipped = drafts.built_in_blueprints().get(request.text("from"))
        return drafts.start(request.workspace, shipped.data if shipped else None)
    return drafts.start_from_files(request.contents("files"))
