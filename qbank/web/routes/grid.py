"""The grid in which answers, or marks by question, are typed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from fastapi import APIRouter
from pydantic import TypeAdapter, ValidationError
from starlette.responses import Response

from qbank.blueprints.labels import UNSHUFFLED, PrintedLabel
from qbank.errors import QbankError
from qbank.messages import Message
from qbank.services import exams, grid, marks_grid, revisions
from qbank.services.exams import ExamOverview
from qbank.services.grid import SET, EditedRow, GridError, GridRow
from qbank.services.marks_grid import MarksGridRow
from qbank.services.models import Changes
from qbank.services.workspace import Workspace
from qbank.templates.variant import Entry
from qbank.web.exam_page import render_exam_page
from qbank.web.request import CurrentRequest, Notice, PageRequest

routes = APIRouter()

_PAGE_SIZE, _NEW_ROWS = 25, 10
_SHOWN = TypeAdapter(list[tuple[str, dict[str, str]]])
"""Each row's roll number, and its cells as the page first showed them."""
_REVISIONS = TypeAdapter(dict[int, dict[str, str]])
"""The revisions of those cells, by the row's index."""


@routes.get("/exams/{id}/grid")
def grid_page(request: CurrentRequest, id: str) -> Response:
    return _render(request, id)


@routes.get("/exams/{id}/grid/marks")
def marks_grid_page(request: CurrentRequest, id: str) -> Response:
    return _render_marks(request, id)


def _query(request: PageRequest) -> dict[str, str]:
    return {name: request.text(name) for name in ("search", "status", "parts")}


def _columns(exam: ExamOverview, lines: Sequence[GridRow], wanted: str) -> list[PrintedLabel]:
    """The labels to show. On shuffled papers, a label is descriptive for only some students."""
    slots = UNSHUFFLED.by_printed(exam.plan.slots)
    if wanted != "written":
        return [PrintedLabel(wanted)] if wanted in slots else list(slots)
    cells = [(x, cell.slot) for line in lines for x, cell in line.cells.items()] or slots.items()
    written = {label for label, slot in cells if slot.entry is Entry.WRITTEN}
    return [label for label in slots if label in written]


def _render(
    request: PageRequest, id: str, error: QbankError | None = None, rows: Sequence[EditedRow] = ()
) -> Response:
    issue = request.text("issue") or revisions.of_issue(request.workspace, id)
    exam, query, number = (
        exams.overview(request.workspace, id),
        _query(request),
        request.number("page", 1),
    )
    page = grid.page(request.workspace, id, query["search"], query["status"], number, _PAGE_SIZE)
    if rows:
        lines = grid.rows_by_roll(request.workspace, id, [row.roll for row in rows])
        columns = [PrintedLabel(x) for x in rows[0].after if x in exam.plan.slots]
    else:
        lines = {line.student.roll: line for line in page.items}
        columns = _columns(exam, page.items, query["parts"])
        rows = [_row(line, columns, exam) for line in page.items]
        rows += _new_rows(exam, columns) if page.number == page.last else []
    return _render_rows(request, id, "grid", error, rows, lines, issue, page=page, columns=columns)


def _render_marks(
    request: PageRequest, id: str, error: QbankError | None = None, rows: Sequence[EditedRow] = ()
) -> Response:
    workspace, query, number = request.workspace, _query(request), request.number("page", 1)
    issue = request.text("issue") or revisions.of_issue(workspace, id)
    exam, columns = exams.overview(workspace, id), marks_grid.columns(workspace, id)
    page = marks_grid.page(workspace, id, query["search"], query["status"], number, _PAGE_SIZE)
    if rows:
        lines = marks_grid.rows_by_roll(workspace, id, [row.roll for row in rows])
    else:
        lines = {line.student.roll: line for line in page.items}
        rows = [_row(line, [*columns.maxima], exam) for line in page.items]
        rows += _new_rows(exam, [*columns.maxima]) if page.number == page.last else []
    return _render_rows(
        request, id, "marks-grid", error, rows, lines, issue, page=page, columns=columns
    )


def _new_rows(exam: ExamOverview, columns: Sequence[PrintedLabel]) -> list[EditedRow]:
    empty = dict.fromkeys([SET, *columns], "")
    return [] if exam.has_roster else [EditedRow("", empty, empty)] * _NEW_ROWS


def _render_rows(
    request: PageRequest,
    id: str,
    name: str,
    error: QbankError | None,
    rows: Sequence[EditedRow],
    lines: Mapping[str, GridRow | MarksGridRow],
    issue: str,
    **values: object,
) -> Response:
    known = [row.roll if _is_known(request, n) else "" for n, row in enumerate(rows)]
    return render_exam_page(
        request,
        id,
        name,
        error,
        query=_query(request),
        rows=[(row, lines.get(roll)) for row, roll in zip(rows, known, strict=True)],
        shown=_SHOWN.dump_json(
            [(k, dict(r.before)) for k, r in zip(known, rows, strict=True)]
        ).decode(),
        issue=issue,
        revisions=_REVISIONS.dump_json({n: dict(r.revisions) for n, r in enumerate(rows)}).decode(),
        cell_problems=error.cell_problems if isinstance(error, GridError) else {},
        **values,
    )


def _is_known(request: PageRequest, index: int) -> bool:
    """Whether a row belongs to a known student, and so has no box for a roll number."""
    return not request.texts(f"{index}.roll")


def _row(
    line: GridRow | MarksGridRow, columns: Sequence[PrintedLabel], exam: ExamOverview
) -> EditedRow:
    cells = {SET: line.student.paper} if exam.sets else {}
    cells |= {label: line.cells[label].text for label in columns}
    seen = {str(x): line.cells[x].revision for x in columns if line.student.paper}
    return EditedRow(line.student.roll, cells, cells, revisions=seen)


@routes.post("/exams/{id}/grid")
def save_grid(request: CurrentRequest, id: str) -> Response:
    return _save(request, id, f"/exams/{id}/grid", grid.save, _render)


@routes.post("/exams/{id}/grid/marks")
def save_marks_grid(request: CurrentRequest, id: str) -> Response:
    return _save(request, id, f"/exams/{id}/grid/marks", marks_grid.save, _render_marks)


def _save(
    request: PageRequest,
    id: str,
    path: str,
    save: Callable[[Workspace, str, Sequence[EditedRow], str], Changes],
    render: Callable[[PageRequest, str, QbankError, Sequence[EditedRow]], Response],
) -> Response:
    try:
        shown = _SHOWN.validate_json(request.text("shown"))
        seen = _REVISIONS.validate_json(request.text("revisions") or "{}")
    except ValidationError:
        statement = "the grid arrived incomplete. Go back, and save it again."
        raise QbankError(Message("form-incomplete", statement)) from None
    rows = [
        EditedRow(
            roll or request.text(f"{n}.roll"),
            before,
            {x: next(iter(request.texts(f"{n}.{x}")), was) for x, was in before.items()},
            request.text(f"{n}.name"),
            seen.get(n, {}),
        )
        for n, (roll, before) in enumerate(shown)
    ]
    try:
        changes = save(request.workspace, id, rows, request.text("issue"))
    except QbankError as error:
        if error.problems[0].code == "page-of-replaced-exam":
            raise  # Its rows and columns are another exam's.
        newer = error.newer if isinstance(error, GridError) else {}
        for (n, column), (now, revision) in newer.items():
            before, revised = (
                {**rows[n].before, column: now},
                {**rows[n].revisions, column: revision},
            )
            rows[n] = replace(rows[n], before=before, revisions=revised)
        return render(request, id, error, rows)
    number = request.number("page", 1) + (request.text("do") == "next")
    notice = Notice(changes.summary, changes.notes)
    return request.redirect(path, notice, page=number, **_query(request))
