"""A new exam: its blueprint in a form, then its students, its preview and its issue."""

import json
from collections import defaultdict
from functools import partial

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.services import drafts, search
from qbank.services.draft_files import as_yaml
from qbank.services.draft_picks import DraftPreview
from qbank.web import draft_form
from qbank.web.request import CurrentRequest, Notice, PageRequest, yaml_file

routes = APIRouter()

_EMPTY = "The paper has no questions yet. Add a section first."
_NOT_READY = "The paper cannot be made until this is mended."
_REPICKED = "The earlier picks could not meet that change, so all were picked again."


@routes.get("/drafts/{name}")
def form(request: CurrentRequest, name: str) -> Response:
    return _form(request, name, drafts.preview(request.workspace, name))


def _form(
    request: PageRequest,
    name: str,
    worked: DraftPreview,
    error: QbankError | None = None,
    picked: str = "",
) -> Response:
    data, faults = worked.draft.data, defaultdict(list)
    for problem in worked.draft.problems:
        faults[draft_form.name_of(problem.location)].append(problem.message)
    return request.show(
        "draft",
        error,
        name=name,
        worked=worked,
        data=data,
        base=json.dumps(data),
        faults=dict(faults),
        faulty={where[0] for where, *_ in worked.draft.problems if where},
        unswapped=picked,
        topics=search.topics(request.workspace),
        name_of=draft_form.name_of,
        text=partial(draft_form.text, data),
        values=partial(draft_form.values, data),
        span=partial(draft_form.span, data),
    )


@routes.post("/drafts/{name}")
def changed(request: CurrentRequest, name: str) -> Response:
    """A button's value is an action and its target: a place, or ``NUMBER:TEMPLATE`` for a pick."""
    action, _, target = request.text("do").partition(" ")
    number, _, picked = target.partition(":")
    data, logo = draft_form.read(request.text("base"), request.texts), request.contents("logo-file")
    if logo:
        data["logo"] = next(iter(logo))
    shown = draft_form.act(data, action, draft_form.place_of(target))
    try:
        swap = picked if action == "swap" else None
        worked = drafts.update(
            request.workspace, name, data, logo, afresh=action == "afresh", swap=swap
        )
    except drafts.DraftEditError as error:
        return _form(request, name, error.preview, error, picked)
    here = f"/drafts/{name}"
    if action == "choose":
        return request.go(f"{here}/choose", at=target)
    if action in ("issue", "exact.yaml") and worked.plan is None:
        return request.go(here, Notice(_NOT_READY if data.get("sections") else _EMPTY))
    if worked.repicked:
        return request.go(here, Notice(_REPICKED))
    if action in ("yaml", "blueprint.yaml", "issue", "exact.yaml"):
        return request.go(f"{here}/{action}")
    anchor = f"place-{number}" if action == "swap" else draft_form.name_of(shown)
    return request.go(f"{here}#at-{anchor}" if anchor else here)


@routes.post("/drafts/{name}/discard")
def discard(request: CurrentRequest, name: str) -> Response:
    drafts.discard(request.workspace, name)
    return request.go("/", Notice("The draft was discarded."))


@routes.get("/drafts/{name}/yaml")
def as_text(request: CurrentRequest, name: str) -> Response:
    draft = drafts.load(request.workspace, name)
    return request.show("draft-yaml", name=name, draft=draft, text=as_yaml(draft.data))


@routes.post("/drafts/{name}/yaml")
def retyped(request: CurrentRequest, name: str) -> Response:
    text = request.text("text")
    try:
        drafts.update_yaml(request.workspace, name, text, request.contents("pictures"))
    except QbankError as error:
        draft = drafts.load(request.workspace, name)
        return request.show("draft-yaml", error, name=name, draft=draft, text=text)
    return request.go(f"/drafts/{name}")


@routes.get("/drafts/{name}/blueprint.yaml")
def blueprint(request: CurrentRequest, name: str) -> Response:
    data = drafts.load(request.workspace, name).data
    return yaml_file(as_yaml(data), data.get("id", "blueprint"))


@routes.get("/drafts/{name}/exact.yaml")
def exact_blueprint(request: CurrentRequest, name: str) -> Response:
    settled = drafts.preview(request.workspace, name).blueprint
    return yaml_file(settled.text, settled.id) if settled else request.go(f"/drafts/{name}")
