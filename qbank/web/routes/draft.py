"""A new exam: its blueprint in a form, then its students, its preview and its issue."""

import json
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from fastapi import APIRouter
from starlette.responses import FileResponse, Response

from qbank.errors import QbankError
from qbank.services import drafts, editor
from qbank.services.draft_files import Draft, as_yaml, at, read_data
from qbank.services.draft_picks import DraftPreview
from qbank.spreadsheets.roster import read_roster
from qbank.util.files import decode
from qbank.web import draft_form
from qbank.web.request import CurrentRequest, Notice, PageRequest
from qbank.web.routes.bank import listing
from qbank.web.routes.downloads import yaml_file
from qbank.web.uploads import saved

routes = APIRouter()

_EMPTY = "The paper has no questions yet. Add a section first."
_NOT_READY = "The paper cannot be made until this is mended."
_REPICKED = "The earlier picks could not meet that change, so all were picked again."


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


def _worked(request: PageRequest, name: str) -> DraftPreview:
    with request.site.drafting:
        draft = request.drafts.get(name)
        worked = request.ask(drafts.work_out, draft)
        if worked.draft != draft:
            request.drafts.put(name, worked.draft)
    return worked


@routes.get("/drafts/{name}")
def form(request: CurrentRequest, name: str) -> Response:
    return _form(request, name, _worked(request, name))


def _form(
    request: PageRequest,
    name: str,
    worked: DraftPreview,
    error: QbankError | None = None,
    picked: str = "",
) -> Response:
    data, faults = worked.draft.data, defaultdict(list)
    for where, message in worked.draft.faults:
        faults[draft_form.name_of(where)].append(message)
    return request.show(
        "draft",
        error,
        name=name,
        worked=worked,
        data=data,
        base=json.dumps(data),
        faults=dict(faults),
        faulty={where[0] for where, _ in worked.draft.faults if where},
        unswapped=picked,
        topics=request.ask(editor.topics),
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
    with request.site.drafting:
        old = request.drafts.get(name)
        draft = replace(old, data=data, files={**old.files, **logo}, faults=())
        worked = request.ask(drafts.work_out, draft, afresh=action == "afresh")
        try:
            request.drafts.put(name, worked.draft)
            if action == "swap" and worked.plan:
                request.drafts.put(name, request.ask(drafts.swap, worked.draft, picked).draft)
        except QbankError as error:
            return _form(request, name, worked, error, picked)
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
    request.drafts.discard(name)
    return request.go("/", Notice("The draft was discarded."))


@routes.get("/drafts/{name}/choose")
def chooser(request: CurrentRequest, name: str) -> Response:
    return _chooser(request, name)


def _chooser(request: PageRequest, name: str, error: QbankError | None = None) -> Response:
    title = request.drafts.get(name).title
    return request.show("choose", error, name=name, title=title, **listing(request))


@routes.post("/drafts/{name}/choose")
def chosen(request: CurrentRequest, name: str) -> Response:
    """``at`` is a pick, a use to change, or a list to add to."""
    target, template = request.text("at"), request.text("template")
    try:
        with request.site.drafting:
            draft = replace(request.drafts.get(name), faults=())
            found = at(draft.data, draft_form.place_of(target))
            number, _, picked = target.partition(":")
            if picked:
                draft = request.ask(drafts.swap, draft, picked, template).draft
                target = f"place-{number}"
            elif isinstance(found, dict) and "use" in found:
                found["use"] = template
            elif isinstance(found, list) and target.endswith(("questions", "either", "group")):
                target += f".{len(found)}"
                found.append({"use": template})
            else:
                raise QbankError("that question is no longer on the paper.")
            request.drafts.put(name, draft)
    except QbankError as error:
        return _chooser(request, name, error)
    return request.go(f"/drafts/{name}#at-{target}")


@routes.get("/drafts/{name}/yaml")
def as_text(request: CurrentRequest, name: str) -> Response:
    draft = request.drafts.get(name)
    return request.show("draft-yaml", name=name, draft=draft, text=as_yaml(draft.data))


@routes.post("/drafts/{name}/yaml")
def retyped(request: CurrentRequest, name: str) -> Response:
    with request.site.drafting:
        draft, text = request.drafts.get(name), request.text("text")
        try:
            draft = replace(draft, files={**draft.files, **request.contents("pictures")})
            request.drafts.put(name, draft)
            request.drafts.put(name, drafts.retyped(draft, text))
        except QbankError as error:
            return request.show("draft-yaml", error, name=name, draft=draft, text=text)
    return request.go(f"/drafts/{name}")


@routes.get("/drafts/{name}/blueprint.yaml")
def blueprint(request: CurrentRequest, name: str) -> Response:
    data = request.drafts.get(name).data
    return yaml_file(as_yaml(data), data.get("id", "blueprint"))


@routes.get("/drafts/{name}/exact.yaml")
def exact_blueprint(request: CurrentRequest, name: str) -> Response:
    settled = _worked(request, name).blueprint
    return yaml_file(settled.text, settled.id) if settled else request.go(f"/drafts/{name}")


@routes.get("/drafts/{name}/preview.pdf")
def preview(request: CurrentRequest, name: str) -> Response:
    worked = _worked(request, name)
    if worked.plan is None:
        return request.go(f"/drafts/{name}")

    def make(folder: Path) -> Path:
        drafts.write_preview(worked, folder / "preview.pdf")
        return folder / "preview.pdf"

    send = partial(FileResponse, filename=f"{worked.plan.id}-preview.pdf")
    return request.made(("preview", worked.digest), "Typesetting the preview", make, send)


@routes.get("/drafts/{name}/issue")
def issuer(request: CurrentRequest, name: str) -> Response:
    return _issuer(request, name)


def _issuer(
    request: PageRequest, name: str, error: QbankError | None = None, about: str = ""
) -> Response:
    worked = _worked(request, name)
    if worked.plan is None:
        return request.go(f"/drafts/{name}")
    variants, moved = drafts.first_paper(worked)
    return request.show(
        "issue",
        error,
        about=about,
        name=name,
        worked=worked,
        variants=variants,
        shown_at={seen: label for label, seen in moved.items()},
        namesake=request.ask(drafts.namesake, worked.draft),
    )


@routes.post("/drafts/{name}/issue")
def issue(request: CurrentRequest, name: str) -> Response:
    try:
        draft = _with_roster(request, name)
    except QbankError as error:
        return _issuer(request, name, error, "roster")
    if request.text("do") != "issue":
        return request.go(f"/drafts/{name}/issue", by=request.text("by"), sets=request.text("sets"))
    sets = request.number("sets", 0) if request.text("by") == "sets" else None
    replacing = bool(request.text("replace"))

    def work() -> tuple[str, list[str]]:
        issued = request.work(drafts.issue, draft, request.text("digest"), sets, replacing)
        with suppress(OSError):
            request.drafts.discard(name)
        return issued

    def done(issued: tuple[str, list[str]]) -> Response:
        said = "The exam is issued, and its papers will never change. Download them below."
        return request.go(f"/exams/{issued[0]}", Notice(said, issued[1]))

    return request.run("Issuing the exam", work, done, lambda e: _issuer(request, name, e, "issue"))


def _with_roster(request: PageRequest, name: str) -> Draft:
    with request.site.drafting:
        draft = request.drafts.get(name)
        if request.text("do") == "no-roster":
            draft = replace(draft, roster=(), roster_name="")
        elif uploads := request.uploads("roster"):
            with saved(request.site.scratch, uploads) as (file, *_):
                draft = replace(draft, roster=tuple(read_roster(file)), roster_name=file.name)
        request.drafts.put(name, draft)
    return draft
