"""Marking: uploading answers, the review queue, and amending a question."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from fastapi import APIRouter
from starlette.responses import FileResponse, Response

from qbank.errors import QbankError
from qbank.omr.file_types import can_read_scans
from qbank.services import amendments, editor, exams, grid
from qbank.services import review as reviewing
from qbank.services.grid import EditedRow
from qbank.services.models import Changes
from qbank.spreadsheets.award_file import AwardRow
from qbank.web.request import CurrentRequest, Notice, PageRequest
from qbank.web.routes.papers import show
from qbank.web.uploads import Batch, saved

routes = APIRouter()

_UNASSIGNED = re.compile(r'--assign "([^"]+)=([^"=]*)"')
_MARKED = "marked-sheets.pdf"
_SWITCHES = ("full_marks", "drop", "latest", "restore")
_WORDED = ("tolerance", "accept", "reject")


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
        reads_scans=can_read_scans(),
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


@routes.get("/exams/{id}/review")
def review(request: CurrentRequest, id: str) -> Response:
    return _review(request, id)


def _review(request: PageRequest, id: str, error: QbankError | None = None) -> Response:
    who = (request.text("roll"), request.text("label"))
    case = request.ask(reviewing.case, id, request.number("at", 0), who)
    return show(request, id, "review", error, case=case)


@routes.post("/exams/{id}/review")
def settled(request: CurrentRequest, id: str) -> Response:
    roll, label, seen, action = map(request.text, ("roll", "label", "seen", "do"))
    undo = {}
    try:
        if action == "undo":
            changes = request.ask(reviewing.take_back, id, label, request.texts("roll"))
            return request.go(
                f"/exams/{id}/review", Notice(changes.summary), roll=roll, label=label
            )
        if action == "reread":
            printed, text = request.text("printed"), request.text("response").strip() or "-"
            typed = EditedRow(roll, {printed: seen}, {printed: text}, vouched=True)
            changes = request.work(grid.save, id, [typed])
        else:
            row = AwardRow(roll, label, action or request.text("marks"), request.text("reason"), "")
            changes = request.ask(
                reviewing.settle, id, row, seen, all_equal=bool(request.text("all"))
            )
            others = [d.roll for d in changes.differences if d[1:3] == (label, "marks")]
            undo = {"label": label, "rolls": list(dict.fromkeys([roll, *others]))}
    except QbankError as error:
        return _review(request, id, error)
    notice = Notice(changes.summary, changes.notes, undo)
    return request.go(f"/exams/{id}/review", notice, at=request.text("at"))


@routes.get("/exams/{id}/questions")
def questions(request: CurrentRequest, id: str) -> Response:
    return _questions(request, id)


def _questions(
    request: PageRequest,
    id: str,
    error: QbankError | None = None,
    trial: tuple[Changes, str] | None = None,
) -> Response:
    return show(
        request, id, "questions", error, parts=request.ask(amendments.parts, id), trial=trial
    )


@routes.post("/exams/{id}/questions")
def regrade(request: CurrentRequest, id: str) -> Response:
    change = partial(request.bank.exam(id).regrade, reason=request.text("reason"))
    return _tried_first(request, id, change, partial(_questions, request, id))


@routes.get("/exams/{id}/questions/{label}")
def amender(request: CurrentRequest, id: str, label: str) -> Response:
    return _amender(request, id, label)


def _amender(
    request: PageRequest,
    id: str,
    label: str,
    error: QbankError | None = None,
    trial: tuple[Changes, str] | None = None,
) -> Response:
    variant, asked = (
        request.ask(amendments.sample, id, label),
        request.ask(amendments.parts, id)[label],
    )
    return show(request, id, "amend", error, variant=variant, asked=asked, trial=trial)


@routes.post("/exams/{id}/questions/{label}")
def amend(request: CurrentRequest, id: str, label: str) -> Response:
    way, page = request.text("way"), partial(_amender, request, id, label)
    if way not in (*_SWITCHES, *_WORDED):
        return page(QbankError("choose what to change."))
    how: dict[str, Any] = {way: way in _SWITCHES or request.text(way).strip()}
    if not how[way]:
        return page(QbankError("fill in the box under your choice."))
    change = partial(request.bank.exam(id).amend, label, reason=request.text("reason"), **how)
    return _tried_first(request, id, change, page)


def _tried_first(
    request: PageRequest, id: str, change: Callable[..., Changes], page: Callable[..., Response]
) -> Response:
    """Make a change only if its effect on the exam as it now stands was the last thing shown."""

    def work() -> tuple[Changes, str]:
        stamp = request.ask(exams.stamp, id, of_marks=True) + request.ask(editor.stamp)
        is_seen = request.text("seen") == stamp
        return change(dry_run=not is_seen), "" if is_seen else stamp

    def done(trial: tuple[Changes, str]) -> Response:
        changes, stamp = trial
        if stamp:
            return page(None, trial)
        totals = sum(difference.subject == "total" for difference in changes.differences)
        notice = Notice(f"{changes.summary} Totals changed: {totals}.", changes.notes)
        return request.go(f"/exams/{id}/questions", notice)

    return request.run("Marking again", work, done, page)
