"""Previewing a draft, uploading its roster, and issuing it."""

from functools import partial
from pathlib import Path

from fastapi import APIRouter
from starlette.responses import FileResponse, Response

from qbank.errors import QbankError
from qbank.messages import Message
from qbank.services import drafts
from qbank.web.request import CurrentRequest, Notice, PageRequest
from qbank.web.uploads import saved

routes = APIRouter()


@routes.get("/drafts/{name}/preview.pdf")
def preview(request: CurrentRequest, name: str) -> Response:
    worked = drafts.preview(request.workspace, name)
    if worked.plan is None:
        return request.go(f"/drafts/{name}")

    def make(folder: Path) -> Path:
        drafts.write_pdf(worked, folder / "preview.pdf")
        return folder / "preview.pdf"

    send = partial(FileResponse, filename=f"{worked.plan.id}-preview.pdf")
    return request.made(("preview", worked.digest), "Typesetting the preview", make, send)


@routes.get("/drafts/{name}/issue")
def issuer(request: CurrentRequest, name: str) -> Response:
    return _issuer(request, name)


def _issuer(
    request: PageRequest, name: str, error: QbankError | None = None, about: str = ""
) -> Response:
    worked = drafts.preview(request.workspace, name)
    if worked.plan is None:
        return request.go(f"/drafts/{name}")
    variants, labels = drafts.first_paper(worked)
    return request.show(
        "issue",
        error,
        about=about,
        name=name,
        worked=worked,
        variants=variants,
        printed_slots=labels.in_printed_order(worked.plan.slots),
        namesake=drafts.id_conflict(request.workspace, worked.draft),
    )


@routes.post("/drafts/{name}/issue")
def issue(request: CurrentRequest, name: str) -> Response:
    try:
        _update_roster(request, name)
    except QbankError as error:
        return _issuer(request, name, error, "roster")
    if request.text("do") != "issue":
        return request.go(f"/drafts/{name}/issue", by=request.text("by"), sets=request.text("sets"))
    sets = request.number("sets", 0) if request.text("by") == "sets" else None
    replacing = bool(request.text("replace"))

    def work() -> tuple[str, list[Message]]:
        return drafts.issue(request.workspace, name, request.text("digest"), sets, replacing)

    def done(issued: tuple[str, list[Message]]) -> Response:
        said = "The exam is issued, and its papers will never change. Download them below."
        return request.go(f"/exams/{issued[0]}", Notice(said, issued[1]))

    return request.run("Issuing the exam", work, done, lambda e: _issuer(request, name, e, "issue"))


def _update_roster(request: PageRequest, name: str) -> None:
    remove, uploads = request.text("do") == "no-roster", request.uploads("roster")
    if remove or not uploads:
        drafts.update_roster(request.workspace, name, None, remove=remove)
        return
    with saved(request.site.scratch, uploads) as (file, *_):
        drafts.update_roster(request.workspace, name, file)
