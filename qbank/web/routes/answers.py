"""Marking: uploading answers, the review queue, and amending a question."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from fastapi import APIRouter
from starlette.responses import FileResponse, Response

from qbank.errors import QbankError
from qbank.omr.file_types import can_read_scans
from qbank.services import editor, grid, overview
from qbank.services import review as reviewing
from qbank.services.grid import Typed
from qbank.services.mark_updates import Changes
from qbank.spreadsheets.award_file import AwardRow
from qbank.web.request import Here, Notice, Visit
from qbank.web.routes.papers import show
from qbank.web.uploads import Batch, saved

routes = APIRouter()

_UNASSIGNED = re.compile(r'--assign "([^"]+)=([^"=]*)"')
_MARKED = "marked-sheets.pdf"
_SWITCHES = ("full_marks", "drop", "latest", "restore")
_WORDED = ("tolerance", "accept", "reject")


@routes.get("/exams/{id}/answers")
def answers(visit: Here, id: str) -> Response:
    return _answers(visit, id)


def _answers(
    visit: Visit,
    id: str,
    error: QbankError | None = None,
    batch: Batch | None = None,
    changes: Changes | None = None,
    about: str = "answers",
) -> Response:
    said = [*map(str, error.problems)] if error else changes.notes if changes else ()
    notes = [batch.plainly(note) if batch else note for note in said]
    return show(
        visit,
        id,
        "answers",
        error,
        about=about,
        batch=batch,
        changes=changes,
        notes=notes,
        conflicts=bool(error) and all("use --replace" in note for note in notes),
        unassigned=dict(found for note in notes for found in _UNASSIGNED.findall(note)),
        assigned=dict(zip(visit.texts("page"), visit.texts("whose"), strict=False)),
        has_marked=bool(batch and (batch.folder / _MARKED).is_file()),
        reads_scans=can_read_scans(),
    )


@routes.post("/exams/{id}/answers/upload")
def uploaded(visit: Here, id: str) -> Response:
    exam, scratch = visit.bank.exam(id), visit.site.scratch
    try:
        again = visit.text("batch")
        batch = Batch.find(scratch, again) if again else Batch.save(scratch, visit.uploads("files"))
    except QbankError as error:
        return _answers(visit, id, error)
    pages = zip(visit.texts("page"), visit.texts("whose"), strict=False)
    assign = [f"{page}={whose}" for page, whose in pages if whose.strip()]

    def work() -> Changes:
        with batch.named_plainly() as files:
            changes = exam.grade(
                *files,
                replace=bool(visit.text("replace")),
                reason=visit.text("reason"),
                assign=assign,
                marked=batch.folder / _MARKED if visit.text("marked") else None,
            )
        if not visit.text("marked") and not any(map(_UNASSIGNED.search, changes.notes)):
            batch.discard()
        return changes

    return visit.run(
        "Reading and marking answers",
        work,
        lambda changes: _answers(visit, id, None, batch, changes),
        lambda error: _answers(visit, id, error, batch),
    )


@routes.get("/exams/{id}/answers/marked")
def marked_sheets(visit: Here, id: str) -> Response:
    path = Batch.find(visit.site.scratch, visit.text("batch")).folder / _MARKED
    if not path.is_file():
        raise QbankError("there is no file of marked sheets. Upload the scans again to make it.")
    return FileResponse(path, filename=f"{id}-{_MARKED}")


@routes.post("/exams/{id}/awards")
def awards(visit: Here, id: str) -> Response:
    try:
        with saved(visit.site.scratch, visit.uploads("awards")) as (file, *_):
            changes = visit.bank.exam(id).award_file(file)
    except QbankError as error:
        return _answers(visit, id, error, about="awards")
    return _answers(visit, id, changes=changes)


@routes.get("/exams/{id}/review")
def review(visit: Here, id: str) -> Response:
    return _review(visit, id)


def _review(visit: Visit, id: str, error: QbankError | None = None) -> Response:
    who = (visit.text("roll"), visit.text("label"))
    case = visit.ask(reviewing.case, id, visit.number("at", 0), who)
    return show(visit, id, "review", error, case=case)


@routes.post("/exams/{id}/review")
def settled(visit: Here, id: str) -> Response:
    roll, label, seen, action = map(visit.text, ("roll", "label", "seen", "do"))
    undo = {}
    try:
        if action == "undo":
            changes = visit.ask(reviewing.take_back, id, label, visit.texts("roll"))
            return visit.go(f"/exams/{id}/review", Notice(changes.summary), roll=roll, label=label)
        if action == "reread":
            printed, text = visit.text("printed"), visit.text("response").strip() or "-"
            typed = Typed(roll, {printed: seen}, {printed: text}, vouched=True)
            changes = visit.work(grid.save, id, [typed])
        else:
            row = AwardRow(roll, label, action or visit.text("marks"), visit.text("reason"), "")
            changes = visit.ask(reviewing.settle, id, row, seen, all_equal=bool(visit.text("all")))
            others = [d.roll for d in changes.differences if d[1:3] == (label, "marks")]
            undo = {"label": label, "rolls": list(dict.fromkeys([roll, *others]))}
    except QbankError as error:
        return _review(visit, id, error)
    notice = Notice(changes.summary, changes.notes, undo)
    return visit.go(f"/exams/{id}/review", notice, at=visit.text("at"))


@routes.get("/exams/{id}/questions")
def questions(visit: Here, id: str) -> Response:
    return _questions(visit, id)


def _questions(
    visit: Visit, id: str, error: QbankError | None = None, trial: tuple[Changes, str] | None = None
) -> Response:
    return show(visit, id, "questions", error, parts=visit.ask(overview.parts, id), trial=trial)


@routes.post("/exams/{id}/questions")
def regrade(visit: Here, id: str) -> Response:
    change = partial(visit.bank.exam(id).regrade, reason=visit.text("reason"))
    return _tried_first(visit, id, change, partial(_questions, visit, id))


@routes.get("/exams/{id}/questions/{label}")
def amender(visit: Here, id: str, label: str) -> Response:
    return _amender(visit, id, label)


def _amender(
    visit: Visit,
    id: str,
    label: str,
    error: QbankError | None = None,
    trial: tuple[Changes, str] | None = None,
) -> Response:
    variant, asked = visit.ask(overview.sample, id, label), visit.ask(overview.parts, id)[label]
    return show(visit, id, "amend", error, variant=variant, asked=asked, trial=trial)


@routes.post("/exams/{id}/questions/{label}")
def amend(visit: Here, id: str, label: str) -> Response:
    way, page = visit.text("way"), partial(_amender, visit, id, label)
    if way not in (*_SWITCHES, *_WORDED):
        return page(QbankError("choose what to change."))
    how: dict[str, Any] = {way: way in _SWITCHES or visit.text(way).strip()}
    if not how[way]:
        return page(QbankError("fill in the box under your choice."))
    change = partial(visit.bank.exam(id).amend, label, reason=visit.text("reason"), **how)
    return _tried_first(visit, id, change, page)


def _tried_first(
    visit: Visit, id: str, change: Callable[..., Changes], page: Callable[..., Response]
) -> Response:
    """Make a change only if its effect on the exam as it now stands was the last thing shown."""

    def work() -> tuple[Changes, str]:
        stamp = visit.ask(overview.stamp, id, of_marks=True) + visit.ask(editor.stamp)
        is_seen = visit.text("seen") == stamp
        return change(dry_run=not is_seen), "" if is_seen else stamp

    def done(trial: tuple[Changes, str]) -> Response:
        changes, stamp = trial
        if stamp:
            return page(None, trial)
        totals = sum(difference.subject == "total" for difference in changes.differences)
        notice = Notice(f"{changes.summary} Totals changed: {totals}.", changes.notes)
        return visit.go(f"/exams/{id}/questions", notice)

    return visit.run("Marking again", work, done, page)
