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
from qbank.services.editor import Edit
from qbank.util.pagination import page_of
from qbank.web.request import Here, Notice, Visit

routes = APIRouter()

_PAGE = 40


def filters(visit: Visit) -> dict[str, Any]:
    """The arguments of `Bank.templates`, which are also those of the address."""
    chosen = {name: [*filter(None, visit.texts(name))] for name in ("topic", "type", "difficulty")}
    level = visit.number("bloom", 0)
    return {**chosen, "bloom": [level] if level else [], "search": visit.text("search").strip()}


def listing(visit: Visit) -> dict[str, Any]:
    """What a page needs to show the filters and the templates that pass them."""
    chosen = filters(visit)
    page = page_of(visit.bank.templates(**chosen), visit.number("page", 1), _PAGE)
    return {"filters": chosen, "page": page, "topics": visit.ask(editing.topics)}


@routes.get("/bank")
def bank(visit: Here) -> Response:
    return visit.show("bank", **listing(visit))


@routes.post("/bank/built-in")
def bring_in(visit: Here) -> Response:
    def done(added: templates.Added) -> Response:
        said = f"Built-in templates: {len(added.new)} added, {len(added.changed)} corrected."
        return visit.go("/bank", Notice(said))

    return visit.run("Adding templates", visit.bank.init, done, lambda e: visit.show("error", e))


@routes.get("/templates/{id}")
def question(visit: Here, id: str) -> Response:
    template, used_in = visit.ask(editing.stored, id)
    variant = templates.variant_of(template, visit.number("seed", 1))
    another = secrets.randbelow(10**6)
    return visit.show("question", spec=template.spec, variant=variant, used=used_in, seed=another)


@routes.post("/templates/{id}/remove")
def remove(visit: Here, id: str) -> Response:
    visit.bank.remove(id)
    return visit.go("/bank", Notice(f"Removed {id}. Exams that used it are not affected."))


@routes.get("/editor")
def editor(visit: Here) -> Response:
    if id := visit.text("edit"):
        edit = visit.ask(editing.opened, id)
    elif id := visit.text("copy"):
        edit = visit.ask(editing.copied, id)
    else:
        edit = visit.ask(editing.started, visit.text("type") or "numerical")
    return _editor(visit, edit, {})


@routes.post("/editor")
def edited(visit: Here) -> Response:
    edit = Edit(visit.text("text"), visit.text("source"), visit.text("digest"))
    try:
        kept = zip(visit.texts("picture-name"), map(b64decode, visit.texts("picture")), strict=True)
        pictures = dict(kept) | visit.contents("pictures")
    except (binascii.Error, ValueError):
        return _editor(visit, edit, {}, QbankError("the pictures were lost. Attach them again."))
    if visit.text("do") != "save":
        return _editor(visit, edit, pictures)
    try:
        added = visit.work(editing.save, edit, pictures)
    except QbankError as error:
        return _editor(visit, edit, pictures, error)
    said = "Saved as a new version. Issued papers keep the one that they were drawn from."
    said = "Added to the bank." if added.new else said if added.changed else "Nothing was changed."
    (id,) = added.new + added.changed + added.unchanged
    return visit.go(f"/templates/{id}", Notice(said, added.notes))


def _editor(
    visit: Visit, edit: Edit, pictures: dict[str, bytes], error: QbankError | None = None
) -> Response:
    seed = visit.number("seed", 1) + (visit.text("do") == "draw")
    trial = visit.work(editing.trial, edit, pictures, seed)
    return visit.show("editor", error, edit=edit, pictures=pictures, trial=trial, seed=seed)
