"""The home page: the drafts and the issued exams."""

from fastapi import APIRouter
from starlette.responses import Response

from qbank.services import exams
from qbank.web.request import CurrentRequest

routes = APIRouter()


@routes.get("/")
def home(request: CurrentRequest) -> Response:
    return request.show("home", exams=request.ask(exams.overviews), drafts=request.drafts.all())
