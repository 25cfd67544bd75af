"""Exporting questions to an LMS."""

import secrets
from collections.abc import Callable
from pathlib import Path
from typing import Any

from fastapi import APIRouter
from starlette.responses import FileResponse, Response

from qbank.errors import QbankError
from qbank.services import exports, revisions
from qbank.services.exports import Exported
from qbank.web.bank_search import search_filters
from qbank.web.request import CurrentRequest, PageRequest

routes = APIRouter()


@routes.get("/export")
def export_page(request: CurrentRequest) -> Response:
    if not request.text("format"):
        return _render(request)
    try:
        return _with_export(request, lambda done: _render(request, done=done))
    except QbankError as error:
        return _render(request, error)


@routes.get("/export/file")
def download_export(request: CurrentRequest) -> Response:
    return _with_export(
        request, lambda done: FileResponse(done.files[0], filename=done.files[0].name)
    )


def _selection(request: PageRequest) -> dict[str, Any]:
    if exam := request.text("exam"):
        return {"exam": request.bank.exam(exam).id}
    return {"id": request.texts("id")} if request.texts("id") else search_filters(request)


def _render(
    request: PageRequest, error: QbankError | None = None, done: Exported | None = None
) -> Response:
    selection = _selection(request)
    named = "exam" in selection or "id" in selection
    losses: dict[str, list[str]] = {}
    for id, lost in done.losses.items() if done else ():
        for loss in lost:
            losses.setdefault(str(loss), []).append(id)
    return request.render(
        "export",
        error,
        selection=selection,
        count=len(request.texts("id") if named else request.bank.templates(**selection)),
        formats=exports.formats(),
        seed=request.number("seed", secrets.randbelow(10**9)),
        done=done,
        losses=losses,
    )


def _with_export(request: PageRequest, then: Callable[[Exported], Response]) -> Response:
    """The URL holds every setting of the export, so the same link always gives the same file."""
    name, variants, seed = (
        request.text("format"),
        request.number("variants", 0),
        request.number("seed", 0),
    )
    selection = _selection(request)
    key = ("export", name, variants, seed, dict(selection))
    exam, ids = selection.pop("exam", None), selection.pop("id", ())

    def revision() -> tuple[str, str]:
        papers = revisions.of_papers(request.workspace, exam) if exam else ""
        return revisions.of_bank(request.workspace), papers

    def make(folder: Path) -> Exported:
        out = folder / f"{exam or 'questions'}-{name.lower()}{exports.suffix_of(name)}"
        return request.bank.export(
            name, out, ids, variants=variants, seed=seed, blueprint=exam, **selection
        )

    return request.run_cached(key, "Exporting questions", make, then, revision)
