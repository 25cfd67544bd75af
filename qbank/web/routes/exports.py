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
from qbank.services import editor, exams
from qbank.services.exports import Exported
from qbank.services.templates import AddedTemplates
from qbank.web.request import CurrentRequest, PageRequest
from qbank.web.routes.bank import filters
from qbank.web.uploads import Batch, shown_name

routes = APIRouter()

_TEMPLATES = (".yaml", ".yml")
_PICTURES = (".svg", ".png", ".jpg", ".jpeg", ".gif")

_Imported = tuple[AddedTemplates, tuple[Problem, ...], tuple[Problem | str, ...]]
"""What was stored, what was skipped, and notes."""


@routes.get("/import")
def importer(request: CurrentRequest) -> Response:
    return _importer(request)


def _importer(request: PageRequest, error: QbankError | None = None) -> Response:
    return request.show("import", error, topic=request.text("topic"), result=None)


@routes.post("/import/upload")
def imported(request: CurrentRequest) -> Response:
    try:
        work = _import_work(request)
    except QbankError as error:
        return _importer(request, error)
    return request.run(
        "Importing questions",
        work,
        lambda result: request.show("import", topic="", result=result),
        partial(_importer, request),
    )


def _import_work(request: PageRequest) -> Callable[[], _Imported]:
    uploads = request.uploads("files")
    names = [shown_name(upload).lower() for upload in uploads]
    if any(name.endswith(_TEMPLATES) for name in names):
        files = request.contents("files")
        pictures = {n: files.pop(n) for n in list(files) if n.lower().endswith(_PICTURES)}

        def add_templates() -> _Imported:
            added = request.work(editor.add_files, files, pictures)
            return added, (), added.notes

        return add_templates
    batch, topic = Batch.save(request.site.scratch, uploads), request.text("topic").strip() or None

    def convert() -> _Imported:
        try:
            with batch.named_plainly() as files:
                out = batch.folder / "templates"
                found = [request.bank.import_questions(file, out, topic=topic) for file in files]
                added = request.bank.add(*(path for each in found for path in each.files))
        finally:
            batch.discard()
        skipped = tuple(problem for each in found for problem in each.skipped)
        return added, skipped, tuple(note for each in found for note in each.notes)

    return convert


@routes.get("/export")
def exporter(request: CurrentRequest) -> Response:
    if not request.text("format"):
        return _exporter(request)
    try:
        return _exported(request, lambda done: _exporter(request, done=done))
    except QbankError as error:
        return _exporter(request, error)


@routes.get("/export/file")
def export_file(request: CurrentRequest) -> Response:
    return _exported(request, lambda done: FileResponse(done.files[0], filename=done.files[0].name))


def _selection(request: PageRequest) -> dict[str, Any]:
    if exam := request.text("exam"):
        return {"exam": request.bank.exam(exam).id}
    return {"id": request.texts("id")} if request.texts("id") else filters(request)


def _exporter(
    request: PageRequest, error: QbankError | None = None, done: Exported | None = None
) -> Response:
    selection = _selection(request)
    named = "exam" in selection or "id" in selection
    losses: dict[str, list[str]] = {}
    for id, lost in done.losses.items() if done else ():
        for loss in lost:
            losses.setdefault(str(loss), []).append(id)
    return request.show(
        "export",
        error,
        selection=selection,
        count=len(request.texts("id") if named else request.bank.templates(**selection)),
        formats={name: format_named(name) for name in NAMES},
        seed=request.number("seed", secrets.randbelow(10**9)),
        done=done,
        losses=losses,
    )


def _exported(request: PageRequest, then: Callable[[Exported], Response]) -> Response:
    """The address says all that the file holds, so the same link always gives the same file."""
    name, variants, seed = (
        request.text("format"),
        request.number("variants", 0),
        request.number("seed", 0),
    )
    selection = _selection(request)
    key = ("export", name, variants, seed, dict(selection), request.ask(editor.stamp))
    exam, ids = selection.pop("exam", None), selection.pop("id", ())
    stamp = exam and request.ask(exams.stamp, exam, of_marks=False)

    def make(folder: Path) -> Exported:
        out = folder / f"{exam or 'questions'}-{name.lower()}{format_named(name).suffix}"
        return request.bank.export(
            name, out, ids, variants=variants, seed=seed, blueprint=exam, **selection
        )

    return request.made((key, stamp), "Exporting questions", make, then)
