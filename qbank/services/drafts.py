"""A draft from its start to its issue: working it out, swapping a pick, and its preview."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.blueprints.labels import LabelMap
from qbank.blueprints.models import Student
from qbank.blueprints.papers import draw_papers
from qbank.errors import QbankError
from qbank.services import issue as issuing
from qbank.services import starters
from qbank.services.draft_files import (
    ORIGIN,
    PICKED,
    Data,
    Draft,
    as_yaml,
    at,
    questions,
    read_data,
)
from qbank.services.draft_picks import DraftPreview, Picker, unpicked
from qbank.services.editor import free_names
from qbank.services.exams import find_exam
from qbank.store import exams
from qbank.store.database import Store
from qbank.store.responses import is_answered
from qbank.templates.render import render
from qbank.templates.variant import Variant
from qbank.util.files import PathLike
from qbank.util.workers import Workers
from qbank.util.yaml_document import Document, Location

_CHANGED = (
    "the exam changed after it was previewed, so nothing was issued. "
    "Look at it as it is now, and issue it again."
)


class BuiltInBlueprint(NamedTuple):
    data: Data
    description: str
    """The first sentence of the comment at its top."""


def shipped() -> dict[str, BuiltInBlueprint]:
    """The blueprints that come with qbank, by name."""
    found = {}
    for name in issuing.shipped_blueprints():
        text = starters.starter(name)
        comment = " ".join(re.findall(r"^# (.*)", text, re.MULTILINE))
        found[name] = BuiltInBlueprint(read_data(text), comment.partition(". ")[0] + ".")
    return found


def start(store: Store, data: Data | None = None) -> Draft:
    """A draft of a blueprint, or an empty one, under an id that no exam has."""
    data = data or {"id": "exam", "title": "Class Test", "sections": []}
    with store.reading() as db:
        taken = set(exams.ids(db))
    return Draft({**data, "id": next(n for n in free_names(data["id"]) if n not in taken)})


def start_from_exam(store: Store, exam: str) -> Draft:
    """The same blueprint and class, for a new exam with other values."""
    with store.reading() as db:
        issued, seats = find_exam(db, exam), exams.students(db, exam)
    data = {key: value for key, value in read_data(issued.blueprint).items() if key != "seed"}
    roster = tuple(Student(*seat[:3]) for seat in seats if issued.has_roster)
    files = {re.split(r"[/\\]", n)[-1]: image for n, image in issued.plan.heading.files.items()}
    return replace(start(store, data), files=files, roster=roster, roster_name=exam)


def retyped(draft: Draft, text: str) -> Draft:
    """The draft with its blueprint typed anew. A pick that kept its place keeps its templates."""
    data = read_data(text)
    for where, question in questions(data):
        if picked := at(draft.data, (*where, PICKED)):
            question[PICKED] = picked
    return replace(draft, data=data, faults=())


def work_out(store: Store, draft: Draft, *, afresh: bool = False) -> DraftPreview:
    """Pick whatever is not picked yet or, ``afresh``, everything."""
    draft = unpicked(draft) if afresh else draft
    if draft.faults or not draft.data.get("sections"):
        return DraftPreview(draft)
    with store.reading() as db:
        return _worked(db, draft, afresh=afresh)


def _worked(db: Connection, draft: Draft, *, afresh: bool) -> DraftPreview:
    try:
        return Picker(db, draft).settle(afresh)
    except QbankError as error:
        return DraftPreview(replace(draft, faults=_located(draft.data, error)))


def swap(store: Store, draft: Draft, picked: str, template: str = "") -> DraftPreview:
    """Put ``template``, or any that fits, in the place of one that was picked. All else stays."""
    with store.reading() as db:
        try:
            return Picker(db, draft).swap(picked, template)
        except QbankError as error:
            raise QbankError(*(problem.message for problem in error.problems)) from None


def first_paper(worked: DraftPreview) -> tuple[list[Variant], LabelMap]:
    """The variants on the first paper that will be issued, and its shuffle."""
    assert worked.plan
    paper = next(draw_papers(worked.plan, worked.templates, ["A"]))
    return list(map(render, worked.templates, paper.draws)), paper.labels


def write_preview(worked: DraftPreview, path: PathLike) -> None:
    from qbank.printing import preview

    assert worked.plan
    paper = next(draw_papers(worked.plan, worked.templates, ["A"]))
    preview.write_preview(path, worked.plan, worked.templates, paper)


def namesake(store: Store, draft: Draft) -> str:
    """``answered`` or ``unanswered`` if an exam has the draft's id, or else nothing."""
    with store.reading() as db:
        if draft.data.get("id") not in exams.ids(db):
            return ""
        return "answered" if is_answered(db, draft.data["id"]) else "unanswered"


def issue(
    context: Workers, store: Store, draft: Draft, digest: str, sets: int | None, replacing: bool
) -> tuple[str, list[str]]:
    """Issue the exam that was previewed as ``digest``. Returns its id, and notes."""
    worked = work_out(store, draft)
    if worked.plan is None or worked.blueprint is None or worked.digest != digest:
        raise QbankError(_CHANGED)
    if sets is None and not draft.roster:
        raise QbankError("say who sits the exam: upload a roster, or choose a number of sets.")
    exam, roster, seed = worked.plan.id, draft.roster or None, worked.plan.seed

    def check(db: Connection) -> None:
        if _worked(db, draft, afresh=False).digest != digest:
            raise QbankError(_CHANGED)
        if not replacing and exam in exams.ids(db):
            raise QbankError(f'there is already an exam "{exam}". Give this one another id.')

    notes = issuing.issue(
        context, store, worked.blueprint, roster, sets, seed, replacing, check=check
    )
    return exam, notes


def _located(data: Data, error: QbankError) -> tuple[tuple[Location, str], ...]:
    """Each problem with the field or question on whose line it stands, or () for none."""
    places: list[Location] = [(key,) for key in data]
    for key in ("marking", "attainment"):
        places += [(key, inner) for inner in data.get(key, ())]
    for n, section in enumerate(data.get("sections", ())):
        places += [("sections", n), *(("sections", n, key) for key in section)]
    places += [where for where, _ in questions(data)]

    def line(place: str) -> int:
        return int(found[1]) if (found := re.fullmatch(rf"{ORIGIN}, line (\d+)", place)) else 0

    lines: dict[int, Location] = {0: ()}
    with suppress(QbankError):
        document = Document(as_yaml(data), ORIGIN)
        lines |= {line(document.problem(where, "").place): where for where in places}
    missing = partial(re.match, r'the field "(id)" is missing')
    return tuple(
        (
            ("id",) if missing(p.message) else lines[max(n for n in lines if n <= line(p.place))],
            p.message,
        )
        for p in error.problems
    )
