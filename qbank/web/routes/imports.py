"""Importing questions from another program's file, or adding template files."""

from collections.abc import Callable
from functools import partial

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import Problem, QbankError
from qbank.services import editor, imports
from qbank.services.templates import AddedTemplates
from qbank.web.request import CurrentRequest, PageRequest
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
            added = editor.add_uploads(request.workspace, files, pictures)
            return added, (), added.notes

        return add_templates
    batch, topic = Batch.save(request.site.scratch, uploads), request.text("topic").strip() or None

    def convert() -> _Imported:
        with batch.used_once() as files:
            out = batch.folder / "templates"
            added, found = imports.import_into_bank(request.workspace, files, out, topic)
        skipped = tuple(problem for each in found for problem in each.skipped)
        return added, skipped, tuple(note for each in found for note in each.notes)

    return convert
