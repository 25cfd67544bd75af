"""Marking: uploading answers, the review queue, and amending a question."""

import re

from fastapi import APIRouter
from starlette.responses import FileResponse, Response

from qbank.errors import QbankError
from qbank.services import responses
from qbank.services.models import Changes
from qbank.web.exam_page import show
from qbank.web.request import CurrentRequest, PageRequest
from qbank.web.uploads import Batch, saved

routes = APIRouter()

_UNASSIGNED = re.compile(r'--assign "([^"]+)=([^"=]*)"')
_MARKED = "marked-sheets.pdf"


@routes.get("/exams/{id}/answers")
def answers(request: CurrentRequest, id: str) -> Response:
    return _answers(request, id)


def _answers(
    request: PageRequest,
    id: str,
    error: QbankError | None = None,
    batch: Batch | None = None,
    changes: Changes | None = None,
    about: str = "answers",
) -> Response:
    said = [*map(str, error.problems)] if error else changes.notes if changes else ()
    notes = [batch.plainly(note) if batch else note for note in said]
    return show(
        request,
        id,
        "answers",
        error,
        about=about,
        batch=batch,
        changes=changes,
        notes=notes,
        conflicts=bool(error) and all("use --replace" in note for note in notes),
        unassigned=dict(found for note in notes for found in _UNASSIGNED.findall(note)),
        assigned=dict(zip(request.texts("page"), request.texts("whose"), strict=False)),
        has_marked=bool(batch and (batch.folder / _MARKED).is_file()),
        reads_scans=responses.accepts_scans(),
    )


@routes.post("/exams/{id}/answers/upload")
def uploaded(request: CurrentRequest, id: str) -> Response:
    exam, scratch = request.bank.exam(id), request.site.scratch
    try:
        again = request.text("batch")
        batch = (
            Batch.find(scratch, again) if again else Batch.save(scratch, request.uploads("files"))
        )
    except QbankError as error:
        return _answers(request, id, error)
    pages = zip(request.texts("page"), request.texts("whose"), strict=False)
    assign = [f"{page}={whose}" for page, whose in pages if whose.strip()]

    def work() -> Changes:
        with batch.named_plainly() as files:
            changes = exam.grade(
                *files,
                replace=bool(request.text("replace")),
                reason=request.text("reason"),
                assign=assign,
                marked=batch.folder / _MARKED if request.text("marked") else None,
            )
        if not request.text("marked") and not any(map(_UNASSIGNED.search, changes.notes)):
            batch.discard()
        return changes

    return request.run(
        "Reading and marking answers",
        work,
        lambda changes: _answers(request, id, None, batch, changes),
        lambda error: _answers(request, id, error, batch),
    )


@routes.get("/exams/{id}/answers/marked")
def marked_sheets(request: CurrentRequest, id: str) -> Response:
    path = Batch.find(request.site.scratch, request.text("batch")).folder / _MARKED
    if not path.is_file():
        raise QbankError("there is no file of marked sheets. Upload the scans again to make it.")
    return FileResponse(path, filename=f"{id}-{_MARKED}")


@routes.post("/exams/{id}/awards")
def awards(request: CurrentRequest, id: str) -> Response:
    try:
        with saved(request.site.scratch, request.uploads("awards")) as (file, *_):
            changes = request.bank.exam(id).award_file(file)
    except QbankError as error:
        return _answers(request, id, error, about="awards")
    return _answers(request, id, changes=changes)
