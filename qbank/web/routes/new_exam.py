"""Starting a draft from a blueprint, from an earlier exam or from nothing."""

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.services import drafts
from qbank.services.draft_files import Draft, read_data
from qbank.util.files import decode
from qbank.web.request import CurrentRequest, PageRequest

routes = APIRouter()


@routes.get("/new")
def new(request: CurrentRequest) -> Response:
    return request.show("new", shipped=drafts.shipped())


@routes.post("/new")
def start(request: CurrentRequest) -> Response:
    try:
        draft = _started(request)
    except QbankError as error:
        return request.show("new", error, shipped=drafts.shipped())
    return request.go(f"/drafts/{request.drafts.add(request.ask(drafts.work_out, draft).draft)}")


def _started(request: PageRequest) -> Draft:
    if exam := request.text("exam"):
        return request.ask(drafts.start_from_exam, exam)
    if request.text("from") != "file":
        shipped = drafts.shipped().get(request.text("from"))
        return request.ask(drafts.start, shipped.data if shipped else None)
    files = request.contents("files")
    texts = [name for name in files if name.lower().endswith((".yaml", ".yml", ".txt"))]
    if len(texts) != 1:
        raise QbankError("choose one blueprint (.yaml), with any pictures that it names.")
    return Draft(read_data(decode(files.pop(texts[0])), texts[0]), files=files)
