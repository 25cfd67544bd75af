"""The template editor."""

import binascii
from base64 import b64decode

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.messages import Message
from qbank.services import editor
from qbank.services.editor import TemplateEdit
from qbank.web.request import CurrentRequest, Notice, PageRequest

routes = APIRouter()


@routes.get("/editor")
def editor_page(request: CurrentRequest) -> Response:
    if id := request.text("edit"):
        edit = editor.open_template(request.workspace, id)
    elif id := request.text("copy"):
        edit = editor.copy_template(request.workspace, id)
    else:
        edit = editor.new_template(request.workspace, request.text("type"))
    return _render(request, edit, {})


@routes.post("/editor")
def submit_template(request: CurrentRequest) -> Response:
    edit = TemplateEdit(request.text("text"), request.text("source"), request.text("digest"))
    try:
        kept = zip(
            request.texts("picture-name"), map(b64decode, request.texts("picture")), strict=True
        )
        pictures = dict(kept) | request.file_contents("pictures")
    except (binascii.Error, ValueError):
        message = Message("pictures-lost", "the pictures were lost. Attach them again.")
        return _render(request, edit, {}, QbankError(message))
    action = request.text("do")
    if action not in ("save", "save-anyway"):
        return _render(request, edit, pictures)
    try:
        added = editor.save(request.workspace, edit, pictures, confirmed=action == "save-anyway")
    except QbankError as error:
        return _render(request, edit, pictures, error)
    if added.new:
        summary = "Added to the bank."
    elif added.changed:
        summary = "Saved as a new version. Issued papers keep the one that they were drawn from."
    else:
        summary = "Nothing was changed."
    (id,) = added.new + added.changed + added.unchanged
    return request.redirect(f"/templates/{id}", Notice(summary, added.notes))


def _render(
    request: PageRequest,
    edit: TemplateEdit,
    pictures: dict[str, bytes],
    error: QbankError | None = None,
) -> Response:
    seed = request.number("seed", 1) + (request.text("do") == "draw")
    preview = editor.preview_template(request.workspace, edit, pictures, seed)
    return request.render("editor", error, edit=edit, pictures=pictures, preview=preview, seed=seed)
