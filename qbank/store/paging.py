"""Light queries, for showing a large bank or class a page at a time."""

from collections import Counter
from collections.abc import Collection, Sequence
from fractions import Fraction
from operator import itemgetter
from typing import NamedTuple

from pydantic_core import from_json
from sqlalchemy import Connection, and_, func, select

from qbank.marking.models import Status
from qbank.store import codec, templates
from qbank.store import tables as t
from qbank.store.audit_log import LogLine
from qbank.templates.summary import TemplateSummary


class StudentTotal(NamedTuple):
    """A student's result without its parts."""

    roll: str
    name: str
    paper: str
    status: Status
    total: Fraction | None


def bank_stamp(db: Connection) -> str:
    """A word that changes whenever a template is added, changed or removed."""
    own = t.templates.c.version
    count, total, last = db.execute(select(func.count(), func.sum(own), func.max(own))).one()
    return (
        f"{count} {total} {db.scalar(select(t.versions.c.added_at).where(t.versions.c.id == last))}"
    )


_catalogues: dict[str, Sequence[TemplateSummary]] = {}


def catalogue(db: Connection) -> Sequence[TemplateSummary]:
    """`templates.catalogue`, kept until the bank changes."""
    key = f"{db.engine.url} {bank_stamp(db)}"
    if (found := _catalogues.get(key)) is None:
        _catalogues.clear()
        found = _catalogues[key] = tuple(templates.catalogue(db))
    return found


def topics(db: Connection) -> set[str]:
    return set(db.scalars(select(t.templates.c.topic).distinct()))


def standings(db: Connection, exam: str) -> list[StudentTotal]:
    seat, own = t.students.c, t.marks.c
    query = (
        select(*seat["roll", "name", "paper"], *own["status", "total"])
        .outerjoin(t.marks, and_(own.exam == seat.exam, own.roll == seat.roll))
        .where(seat.exam == exam)
        .order_by(seat.position)
    )
    return [
        StudentTotal(
            roll, name, paper or "", Status(status or "absent"), codec.load_fraction(total)
        )
        for roll, name, paper, status, total in db.execute(query)
    ]


def with_verdict(db: Connection, exam: str, verdict: str) -> list[tuple[str, str, str]]:
    """The roll, label and response of each part with this verdict, in the roster's order."""
    seat, own = t.students.c, t.marks.c
    query = (
        select(own.roll, own.parts)
        .join(t.students, and_(own.exam == seat.exam, own.roll == seat.roll))
        .where(own.exam == exam, own.parts.contains(f'"{verdict}"'))
        .order_by(seat.position)
    )
    return [
        (roll, row[0], row[1])
        for roll, parts in db.execute(query)
        for row in from_json(parts)
        if row[2] == verdict
    ]


def verdict_counts(db: Connection, exam: str) -> Counter[tuple[str, str]]:
    """How many students have each verdict, by label and verdict."""
    counts = Counter[tuple[str, str]]()
    for parts in db.scalars(select(t.marks.c.parts).where(t.marks.c.exam == exam)):
        counts.update(map(itemgetter(0, 2), from_json(parts)))
    return counts


def last_entry(db: Connection, exam: str, actions: Collection[str] = ()) -> int:
    """The newest entry in an exam's log: of any action, or of one of ``actions``."""
    query = select(func.max(t.log.c.id)).where(t.log.c.exam == exam)
    return int(db.scalar(query.where(t.log.c.action.in_(actions)) if actions else query) or 0)


def log_page(db: Connection, exam: str, start: int, size: int) -> tuple[int, list[LogLine]]:
    """How many lines the log has, and some of them, with the newest command first."""
    joined, own = t.log.outerjoin(t.changes), t.log.c.exam == exam
    query = (
        select(
            *t.log.c["at", "action", "detail", "reason"],
            *t.changes.c["roll", "label", "subject", "before", "after"],
        )
        .select_from(joined)
        .where(own)
        .order_by(t.log.c.id.desc(), t.changes.c.id)
    )
    count = db.execute(select(func.count()).select_from(joined).where(own)).scalar_one()
    rows = db.execute(query.offset(start).limit(size))
    return count, [LogLine(*(value or "" for value in row)) for row in rows]
