"""The bank: searching it, seeing a question, and editing a template."""

import binascii
import secrets
from base64 import b64decode
from typing import Any

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.services import editor as editing
from qbank.services import templates
from qbank.services.editor import TemplateEdit
from qbank.util.pagination import page_of
from qbank.web.request import CurrentRequest, Notice, PageRequest

routes = APIRouter()

_PAGE = 40


def filters(request: PageRequest) -> dict[str, Any]:
    """The arguments of `Bank.templates`, which are also those of the address."""
    chosen = {
        name: [*filter(None, request.texts(name))] for name in ("topic", "type", "difficulty")
    }
    level = request.number("bloom", 0)
    return {**chosen, "bloom": [level] if level else [], "search": request.text("search").strip()}


def listing(request: PageRequest) -> dict[str, Any]:
    """What a page needs to show the filters and the templates that pass them."""
    chosen = filters(request)
    page = page_of(request.bank.templates(**chosen), request.number("page", 1), _PAGE)
    return {"filters": chosen, "page": page, "topics": request.ask(editing.topics)}


@routes.get("/bank")
def bank(request: CurrentRequest) -> Response:
    return request.show("bank", **listing(request))


@routes.post("/bank/built-in")
def bring_in(request: CurrentRequest) -> Response:
    def done(added: templates.AddedTemplates) -> Response:
        said = f"Built-in templates: {len(added.new)} added, {len(added.changed)} corrected."
        return request.go("/bank", Notice(said))

    return request.run(
        "Adding templates", request.bank.init, done, lambda e: request.show("error", e)
    )


@routes.get("/templates/{id}")
def question(request: CurrentRequest, id: str) -> Response:
    template, used_in = request.ask(editing.stored, id)
    variant = templates.variant_of(template, request.number("seed", 1))
    another = secrets.randbelow(10**6)
    return request.show("question", spec=template.spec, variant=variant, used=used_in, seed=another)


@routes.post("/templates/{id}/remove")
def remove(request: CurrentRequest, id: str) -> Response:
    request.bank.remove(id)
    return request.go("/bank", Notice(f"Removed {id}. Exams that used it are not affected."))


@routes.get("/editor")
def editor(request: CurrentRequest) -> Response:
    if id := request.text("edit"):
        edit = request.ask(editing.opened, id)
    elif id := request.text("copy"):
        edit = request.ask(editing.copied, id)
    else:
        edit = request.ask(editing.started, request.text("type") or "numerical")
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
        added = request.work(editing.save, edit, pictures)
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
    trial = request.work(editing.trial, edit, pictures, seed)
    return request.show("editor", error, edit=edit, pictures=pictures, trial=trial, seed=seed)
