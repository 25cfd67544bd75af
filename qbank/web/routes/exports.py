"""Questions in from a file, and out to an LMS."""

import secrets
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from fastapi import APIRouter
from starlette.responses import FileResponse, Response

from qbank.errors import Problem, QbankError
from qbank.exporters.registry import NAMES, format_named
from qbank.services import editor, overview
from qbank.services.exports import Exported
from qbank.services.templates import Added
from qbank.web.request import Here, Visit
from qbank.web.routes.bank import filters
from qbank.web.uploads import Batch, shown_name

routes = APIRouter()

_TEMPLATES = (".yaml", ".yml")
_PICTURES = (".svg", ".png", ".jpg", ".jpeg", ".gif")

_Imported = tuple[Added, tuple[Problem, ...], tuple[Problem | str, ...]]
"""What was stored, what was skipped, and notes."""


@routes.get("/import")
def importer(visit: Here) -> Response:
    return _importer(visit)


def _importer(visit: Visit, error: QbankError | None = None) -> Response:
    return visit.show("import", error, topic=visit.text("topic"), result=None)


@routes.post("/import/upload")
def imported(visit: Here) -> Response:
    try:
        work = _import_work(visit)
    except QbankError as error:
        return _importer(visit, error)
    return visit.run(
        "Importing questions",
        work,
        lambda result: visit.show("import", topic="", result=result),
        partial(_importer, visit),
    )


def _import_work(visit: Visit) -> Callable[[], _Imported]:
    uploads = visit.uploads("files")
    names = [shown_name(upload).lower() for upload in uploads]
    if any(name.endswith(_TEMPLATES) for name in names):
        files = visit.contents("files")
        pictures = {n: files.pop(n) for n in list(files) if n.lower().endswith(_PICTURES)}

        def add_templates() -> _Imported:
            added = visit.work(editor.add_files, files, pictures)
            return added, (), added.notes

        return add_templates
    batch, topic = Batch.save(visit.site.scratch, uploads), visit.text("topic").strip() or None

    def convert() -> _Imported:
        try:
            with batch.named_plainly() as files:
                out = batch.folder / "templates"
                found = [visit.bank.import_questions(file, out, topic=topic) for file in files]
                added = visit.bank.add(*(path for each in found for path in each.files))
        finally:
            batch.discard()
        skipped = tuple(problem for each in found for problem in each.skipped)
        return added, skipped, tuple(note for each in found for note in each.notes)

    return convert


@routes.get("/export")
def exporter(visit: Here) -> Response:
    if not visit.text("format"):
        return _exporter(visit)
    try:
        return _exported(visit, lambda done: _exporter(visit, done=done))
    except QbankError as error:
        return _exporter(visit, error)


@routes.get("/export/file")
def export_file(visit: Here) -> Response:
    return _exported(visit, lambda done: FileResponse(done.files[0], filename=done.files[0].name))


def _selection(visit: Visit) -> dict[str, Any]:
    if exam := visit.text("exam"):
        return {"exam": visit.bank.exam(exam).id}
    return {"id": visit.texts("id")} if visit.texts("id") else filters(visit)


def _exporter(
    visit: Visit, error: QbankError | None = None, done: Exported | None = None
) -> Response:
    selection = _selection(visit)
    named = "exam" in selection or "id" in selection
    losses: dict[str, list[str]] = {}
    for id, lost in done.losses.items() if done else ():
        for loss in lost:
            losses.setdefault(str(loss), []).append(id)
    return visit.show(
        "export",
        error,
        selection=selection,
        count=len(visit.texts("id") if named else visit.bank.templates(**selection)),
        formats={name: format_named(name) for name in NAMES},
        seed=visit.number("seed", secrets.randbelow(10**9)),
        done=done,
        losses=losses,
    )


def _exported(visit: Visit, then: Callable[[Exported], Response]) -> Response:
    """The address says all that the file holds, so the same link always gives the same file."""
    name, variants, seed = (
        visit.text("format"),
        visit.number("variants", 0),
        visit.number("seed", 0),
    )
    selection = _selection(visit)
    key = ("export", name, variants, seed, dict(selection), visit.ask(editor.stamp))
    exam, ids = selection.pop("exam", None), selection.pop("id", ())
    stamp = exam and visit.ask(overview.stamp, exam, of_marks=False)

    def make(folder: Path) -> Exported:
        out = folder / f"{exam or 'questions'}-{name.lower()}{format_named(name).suffix}"
        return visit.bank.export(
            name, out, ids, variants=variants, seed=seed, blueprint=exam, **selection
        )

    return visit.made((key, stamp), "Exporting questions", make, then)
