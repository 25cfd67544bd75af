"""The template editor."""

import binascii
from base64 import b64decode

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.services import editor as editing
from qbank.services.editor import TemplateEdit
from qbank.web.request import CurrentRequest, Notice, PageRequest

routes = APIRouter()


@routes.get("/editor")
def editor(request: CurrentRequest) -> Response:
    if id := request.text("edit"):
        edit = editing.open_template(request.workspace, id)
    elif id := request.text("copy"):
        edit = editing.copy_template(request.workspace, id)
    else:
        edit = editing.new_template(request.workspace, request.text("type"))
    return _editor(request, edit, {})


@routes.post("/editor")
def edited(request: CurrentRequest) -> Response:
    edit = TemplateEdit(request.text("text"), request.text("source"), request.text("digest"))
    try:
        kept = zip(
            request.texts("picture-name"), map(b64decode, request.texts("picture")), strict=True
        )
        pictures = dict(kept) | request.contents("pictures")
    except (binascii.Error, ValueError):
        return _editor(request, edit, {}, QbankError("the pictures were lost. Attach them again."))
    if request.text("do") != "save":
        return _editor(request, edit, pictures)
    try:
        added = editing.save(request.workspace, edit, pictures)
    except QbankError as error:
        return _editor(request, edit, pictures, error)
    said = "Saved as a new version. Issued papers keep the one that they were drawn from."
    said = "Added to the bank." if added.new else said if added.changed else "Nothing was changed."
    (id,) = added.new + added.changed + added.unchanged
    return request.go(f"/templates/{id}", Notice(said, added.notes))


def _editor(
    request: PageRequest,
    edit: TemplateEdit,
    pictures: dict[str, bytes],
    error: QbankError | None = None,
) -> Response:
    seed = request.number("seed", 1) + (request.text("do") == "draw")
    trial = editing.preview_template(request.workspace, edit, pictures, seed)
    return request.show("editor", error, edit=edit, pictures=pictures, trial=trial, seed=seed)
