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
from qbank.services.draft_picks import Worked
from qbank.spreadsheets.roster import read_roster
from qbank.util.files import decode
from qbank.web import draft_form
from qbank.web.request import Here, Notice, Visit
from qbank.web.routes.bank import listing
from qbank.web.routes.downloads import yaml_file
from qbank.web.uploads import saved

routes = APIRouter()

_EMPTY = "The paper has no questions yet. Add a section first."
_NOT_READY = "The paper cannot be made until this is mended."
_REPICKED = "The earlier picks could not meet that change, so all were picked again."


@routes.get("/new")
def new(visit: Here) -> Response:
    return visit.show("new", shipped=drafts.shipped())


@routes.post("/new")
def start(visit: Here) -> Response:
    try:
        draft = _started(visit)
    except QbankError as error:
        return visit.show("new", error, shipped=drafts.shipped())
    return visit.go(f"/drafts/{visit.drafts.add(visit.ask(drafts.work_out, draft).draft)}")


def _started(visit: Visit) -> Draft:
    if exam := visit.text("exam"):
        return visit.ask(drafts.start_from_exam, exam)
    if visit.text("from") != "file":
        shipped = drafts.shipped().get(visit.text("from"))
        return visit.ask(drafts.start, shipped.data if shipped else None)
    files = visit.contents("files")
    texts = [name for name in files if name.lower().endswith((".yaml", ".yml", ".txt"))]
    if len(texts) != 1:
        raise QbankError("choose one blueprint (.yaml), with any pictures that it names.")
    return Draft(read_data(decode(files.pop(texts[0])), texts[0]), files=files)


def _worked(visit: Visit, name: str) -> Worked:
    with visit.site.drafting:
        draft = visit.drafts.get(name)
        worked = visit.ask(drafts.work_out, draft)
        if worked.draft != draft:
            visit.drafts.put(name, worked.draft)
    return worked


@routes.get("/drafts/{name}")
def form(visit: Here, name: str) -> Response:
    return _form(visit, name, _worked(visit, name))


def _form(
    visit: Visit, name: str, worked: Worked, error: QbankError | None = None, picked: str = ""
) -> Response:
    data, faults = worked.draft.data, defaultdict(list)
    for where, message in worked.draft.faults:
        faults[draft_form.name_of(where)].append(message)
    return visit.show(
        "draft",
        error,
        name=name,
        worked=worked,
        data=data,
        base=json.dumps(data),
        faults=dict(faults),
        faulty={where[0] for where, _ in worked.draft.faults if where},
        unswapped=picked,
        topics=visit.ask(editor.topics),
        name_of=draft_form.name_of,
        text=partial(draft_form.text, data),
        values=partial(draft_form.values, data),
        span=partial(draft_form.span, data),
    )


@routes.post("/drafts/{name}")
def changed(visit: Here, name: str) -> Response:
    """A button's value is an action and its target: a place, or ``NUMBER:TEMPLATE`` for a pick."""
    action, _, target = visit.text("do").partition(" ")
    number, _, picked = target.partition(":")
    data, logo = draft_form.read(visit.text("base"), visit.texts), visit.contents("logo-file")
    if logo:
        data["logo"] = next(iter(logo))
    shown = draft_form.act(data, action, draft_form.place_of(target))
    with visit.site.drafting:
        old = visit.drafts.get(name)
        draft = replace(old, data=data, files={**old.files, **logo}, faults=())
        worked = visit.ask(drafts.work_out, draft, afresh=action == "afresh")
        try:
            visit.drafts.put(name, worked.draft)
            if action == "swap" and worked.plan:
                visit.drafts.put(name, visit.ask(drafts.swap, worked.draft, picked).draft)
        except QbankError as error:
            return _form(visit, name, worked, error, picked)
    here = f"/drafts/{name}"
    if action == "choose":
        return visit.go(f"{here}/choose", at=target)
    if action in ("issue", "exact.yaml") and worked.plan is None:
        return visit.go(here, Notice(_NOT_READY if data.get("sections") else _EMPTY))
    if worked.repicked:
        return visit.go(here, Notice(_REPICKED))
    if action in ("yaml", "blueprint.yaml", "issue", "exact.yaml"):
        return visit.go(f"{here}/{action}")
    anchor = f"place-{number}" if action == "swap" else draft_form.name_of(shown)
    return visit.go(f"{here}#at-{anchor}" if anchor else here)


@routes.post("/drafts/{name}/discard")
def discard(visit: Here, name: str) -> Response:
    visit.drafts.discard(name)
    return visit.go("/", Notice("The draft was discarded."))


@routes.get("/drafts/{name}/choose")
def chooser(visit: Here, name: str) -> Response:
    return _chooser(visit, name)


def _chooser(visit: Visit, name: str, error: QbankError | None = None) -> Response:
    title = visit.drafts.get(name).title
    return visit.show("choose", error, name=name, title=title, **listing(visit))


@routes.post("/drafts/{name}/choose")
def chosen(visit: Here, name: str) -> Response:
    """``at`` is a pick, a use to change, or a list to add to."""
    target, template = visit.text("at"), visit.text("template")
    try:
        with visit.site.drafting:
            draft = replace(visit.drafts.get(name), faults=())
            found = at(draft.data, draft_form.place_of(target))
            number, _, picked = target.partition(":")
            if picked:
                draft = visit.ask(drafts.swap, draft, picked, template).draft
                target = f"place-{number}"
            elif isinstance(found, dict) and "use" in found:
                found["use"] = template
            elif isinstance(found, list) and target.endswith(("questions", "either", "group")):
                target += f".{len(found)}"
                found.append({"use": template})
            else:
                raise QbankError("that question is no longer on the paper.")
            visit.drafts.put(name, draft)
    except QbankError as error:
        return _chooser(visit, name, error)
    return visit.go(f"/drafts/{name}#at-{target}")


@routes.get("/drafts/{name}/yaml")
def as_text(visit: Here, name: str) -> Response:
    draft = visit.drafts.get(name)
    return visit.show("draft-yaml", name=name, draft=draft, text=as_yaml(draft.data))


@routes.post("/drafts/{name}/yaml")
def retyped(visit: Here, name: str) -> Response:
    with visit.site.drafting:
        draft, text = visit.drafts.get(name), visit.text("text")
        try:
            draft = replace(draft, files={**draft.files, **visit.contents("pictures")})
            visit.drafts.put(name, draft)
            visit.drafts.put(name, drafts.retyped(draft, text))
        except QbankError as error:
            return visit.show("draft-yaml", error, name=name, draft=draft, text=text)
    return visit.go(f"/drafts/{name}")


@routes.get("/drafts/{name}/blueprint.yaml")
def blueprint(visit: Here, name: str) -> Response:
    data = visit.drafts.get(name).data
    return yaml_file(as_yaml(data), data.get("id", "blueprint"))


@routes.get("/drafts/{name}/exact.yaml")
def exact_blueprint(visit: Here, name: str) -> Response:
    settled = _worked(visit, name).blueprint
    return yaml_file(settled.text, settled.id) if settled else visit.go(f"/drafts/{name}")


@routes.get("/drafts/{name}/preview.pdf")
def preview(visit: Here, name: str) -> Response:
    worked = _worked(visit, name)
    if worked.plan is None:
        return visit.go(f"/drafts/{name}")

    def make(folder: Path) -> Path:
        drafts.write_preview(worked, folder / "preview.pdf")
        return folder / "preview.pdf"

    send = partial(FileResponse, filename=f"{worked.plan.id}-preview.pdf")
    return visit.made(("preview", worked.digest), "Typesetting the preview", make, send)


@routes.get("/drafts/{name}/issue")
def issuer(visit: Here, name: str) -> Response:
    return _issuer(visit, name)


def _issuer(visit: Visit, name: str, error: QbankError | None = None, about: str = "") -> Response:
    worked = _worked(visit, name)
    if worked.plan is None:
        return visit.go(f"/drafts/{name}")
    variants, moved = drafts.first_paper(worked)
    return visit.show(
        "issue",
        error,
        about=about,
        name=name,
        worked=worked,
        variants=variants,
        shown_at={seen: label for label, seen in moved.items()},
        namesake=visit.ask(drafts.namesake, worked.draft),
    )


@routes.post("/drafts/{name}/issue")
def issue(visit: Here, name: str) -> Response:
    try:
        draft = _with_roster(visit, name)
    except QbankError as error:
        return _issuer(visit, name, error, "roster")
    if visit.text("do") != "issue":
        return visit.go(f"/drafts/{name}/issue", by=visit.text("by"), sets=visit.text("sets"))
    sets = visit.number("sets", 0) if visit.text("by") == "sets" else None
    replacing = bool(visit.text("replace"))

    def work() -> tuple[str, list[str]]:
        issued = visit.work(drafts.issue, draft, visit.text("digest"), sets, replacing)
        with suppress(OSError):
            visit.drafts.discard(name)
        return issued

    def done(issued: tuple[str, list[str]]) -> Response:
        said = "The exam is issued, and its papers will never change. Download them below."
        return visit.go(f"/exams/{issued[0]}", Notice(said, issued[1]))

    return visit.run("Issuing the exam", work, done, lambda e: _issuer(visit, name, e, "issue"))


def _with_roster(visit: Visit, name: str) -> Draft:
    with visit.site.drafting:
        draft = visit.drafts.get(name)
        if visit.text("do") == "no-roster":
            draft = replace(draft, roster=(), roster_name="")
        elif uploads := visit.uploads("roster"):
            with saved(visit.site.scratch, uploads) as (file, *_):
                draft = replace(draft, roster=tuple(read_roster(file)), roster_name=file.name)
        visit.drafts.put(name, draft)
    return draft
