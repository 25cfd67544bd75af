"""Issuing an exam, and issuing it again without changing anybody's paper."""

import secrets
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path

from sqlalchemy import Connection

from qbank.blueprints.assembly import assemble, with_headings
from qbank.blueprints.loader import Blueprint, parse_blueprint, read_blueprint
from qbank.blueprints.models import ExamPlan, Paper, Student
from qbank.blueprints.papers import draw_papers, set_ids
from qbank.errors import Problem, QbankError
from qbank.services import search
from qbank.services.exams import find_exam
from qbank.services.roster import _some, handle_leavers, update_roster, with_earlier_papers
from qbank.services.workspace import Workspace
from qbank.spreadsheets.roster_reader import read_roster
from qbank.store import audit_log, codec, exams, templates
from qbank.store.exams import ExamRecord
from qbank.store.responses import is_answered
from qbank.templates.template import Template
from qbank.util.files import PathLike, packaged
from qbank.util.text import suggest
from qbank.util.workers import Workers
from qbank.util.yaml_document import Document

_SEEDS = 10**15


def shipped_blueprints() -> dict[str, Path]:
    return {file.stem: file for file in sorted((packaged("data") / "blueprints").glob("*.yaml"))}


def blueprint_at(path: PathLike) -> Blueprint:
    """The blueprint in a file or, if there is no such file, the shipped one of that name."""
    return read_blueprint(
        path if Path(path).is_file() else shipped_blueprints().get(str(path), path)
    )


def planned(
    db: Connection, blueprint: Blueprint, seed: int | None
) -> tuple[ExamPlan, tuple[Template, ...]]:
    """Settle a blueprint's picks on today's bank."""
    if seed is None:
        seed = secrets.randbelow(_SEEDS) if blueprint.seed is None else blueprint.seed
    if not 0 <= seed < 2**63:
        raise QbankError(f"a seed is a whole number from 0 up, of at most 18 digits, not {seed}.")
    avoid: set[str] = set()
    for index, earlier in enumerate(blueprint.avoid):
        if (found := exams.find(db, earlier)) is None:
            hint = suggest(earlier, exams.ids(db)) or ' "qbank exams" lists those there are.'
            message = f'there is no exam "{earlier}" to avoid.{hint}'
            raise QbankError(blueprint.problem(("avoid", index), message))
        avoid.update(item.template for item in found.plan.items)
    return assemble(blueprint, templates.catalogue(db), partial(search.load, db), seed, avoid)


def preview(workspace: Workspace, blueprint: PathLike, out: PathLike, seed: int | None) -> int:
    """Typeset the first paper that would be issued, store nothing, and return the seed."""
    from qbank.printing.preview import write_preview

    loaded = blueprint_at(blueprint)
    with workspace.store.reading() as db:
        plan, chosen = planned(db, loaded, seed)
    write_preview(out, plan, chosen, next(draw_papers(plan, chosen, ["A"])))
    return plan.seed


def issue_file(
    workspace: Workspace,
    blueprint: PathLike,
    roster: PathLike | None,
    sets: int | None,
    seed: int | None,
    *,
    replace: bool,
    prune: bool,
) -> tuple[str, list[str]]:
    """Read a blueprint and a roster, and `issue` the exam. Returns its id, and notes."""
    loaded = blueprint_at(blueprint)
    students = None if roster is None else read_roster(roster)
    return loaded.id, issue(workspace, loaded, students, sets, seed, replace, prune=prune)


def issue(
    workspace: Workspace,
    blueprint: Blueprint,
    roster: Sequence[Student] | None,
    sets: int | None,
    seed: int | None,
    replace: bool,
    *,
    prune: bool = False,
    check: Callable[[Connection], None] | None = None,
) -> list[str]:
    """Store the exam and any papers that it lacks, and return what the teacher should know.

    ``check`` may refuse, by raising, once nobody else can write.
    """
    if roster is None and sets is None:
        raise QbankError("say who sits the exam: give a --roster, or a number of --sets.")
    if prune and not roster:
        raise QbankError("--prune takes out those who are not on the roster. Give a --roster.")
    with workspace.store.writing() as db:
        if check:
            check(db)
        issued = exams.find(db, blueprint.id)
        if issued and replace:
            if is_answered(db, blueprint.id):
                raise _refusal(blueprint, "has responses, so it cannot be replaced.", False)
            exams.remove(db, blueprint.id)
        if issued and not replace:
            plan = _same_exam(db, issued, blueprint, seed, by_sets=sets is not None)
            notes = [f"{plan.id} was issued before, so its papers stay as they were."]
        else:
            plan, _ = planned(db, blueprint, seed)
            exams.create(db, plan, blueprint.text, blueprint.fingerprint, by_sets=sets is not None)
            notes = []
        had = exams.all_paper_ids(db, plan.id)
        seats, left = update_roster(db, plan.id, roster or (), by_sets=sets is not None)
        notes += handle_leavers(db, plan.id, left, prune=prune) if roster else []
        if sets is None:
            seats = with_earlier_papers(seats, exams.unused_paper_ids(db, plan.id) - set(left))
            drawn = set(had)
            wanted: Sequence[str] = [seat.roll for seat in seats if seat.roll not in drawn]
        else:
            wanted = set_ids(sets)[len(had) :]
        _add_papers(workspace.workers, db, plan, wanted, had)
        exams.add_students(db, plan.id, seats)
        if roster is not None:
            exams.update_exam(db, plan.id, has_roster=True)
        if wanted or seats:
            detail = f"papers: {len(wanted)}; students: {len(seats)}; seed: {plan.seed}"
            audit_log.begin(db, plan.id, "issue", detail)
        if had and wanted:
            notes.append(f"Papers added: {_some(wanted)}.")
    return notes


def _same_exam(
    db: Connection, issued: ExamRecord, blueprint: Blueprint, seed: int | None, *, by_sets: bool
) -> ExamPlan:
    """The issued plan with the blueprint's headings, if nothing else has changed."""
    if seed is None and blueprint.seed != _stated_seed(issued):
        seed = blueprint.seed
    replaceable = not is_answered(db, blueprint.id)
    if blueprint.fingerprint != issued.fingerprint:
        cause = "was already issued, and more than its headings has changed since."
    elif seed not in (None, issued.plan.seed):
        cause = f"was already issued, with the seed {issued.plan.seed}."
    elif by_sets != issued.by_sets:
        cause = f"was already issued {'as sets' if issued.by_sets else 'to a roster'}."
    else:
        plan = with_headings(issued.plan, blueprint)
        exams.update_exam(db, plan.id, plan=codec.dump_plan(plan), blueprint=blueprint.text)
        if plan != issued.plan:
            audit_log.begin(db, plan.id, "issue", "headings edited")
        return plan
    raise _refusal(blueprint, cause, replaceable)


def _stated_seed(issued: ExamRecord) -> int | None:

    stated = Document(issued.blueprint, issued.plan.id).data.get("seed")
    return int(stated) if str(stated).isdecimal() else None


def _refusal(blueprint: Blueprint, cause: str, replaceable: bool) -> QbankError:
    remedy = 'For a new exam, give the blueprint a new "id".'
    if replaceable:
        remedy += " To discard the issued papers, use --replace."
    else:
        remedy += ' To correct a question, use "qbank amend".'
    message = f'the exam "{blueprint.id}" {cause} {remedy}'
    return QbankError(Problem(message, blueprint.document.origin))


def _add_papers(
    workers: Workers, db: Connection, plan: ExamPlan, wanted: Sequence[str], had: Sequence[str]
) -> None:
    if not wanted:
        return
    before = exams.papers_by_id(db, plan.id, had[-1:])[had[-1]] if had else None
    drawn = draw_papers(plan, exams.templates_of(db, plan), wanted, start=len(had), before=before)
    progress = workers.task("Drawing")

    def counted(papers: Iterable[Paper]) -> Iterator[Paper]:
        for done, paper in enumerate(papers, 1):
            yield paper
            progress(done, len(wanted))

    exams.add_papers(db, plan.id, counted(drawn), len(had))


def add_students(workspace: Workspace, exam: str, roster: PathLike, prune: bool) -> list[str]:
    """Bring an issued exam's roster up to date. Those already on it keep their papers."""
    students = read_roster(roster)
    with workspace.store.reading() as db:
        issued = find_exam(db, exam)
        sets = len(exams.paper_ids(db, exam)) if issued.by_sets else None
    blueprint = parse_blueprint(issued.blueprint, exam, files=issued.plan.heading.files)
    return issue(workspace, blueprint, students, sets, None, False, prune=prune)
