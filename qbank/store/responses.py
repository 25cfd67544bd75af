"""What students wrote, what the teacher decided, and the marks that follow."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from fractions import Fraction

from sqlalchemy import Connection, and_, delete, func, insert, select

from qbank.marking.models import Amendment, AmendmentKind, Award, Response, Status, StudentMarks
from qbank.store import codec
from qbank.store import tables as t
from qbank.store.database import insert_many


def is_answered(db: Connection, exam: str) -> bool:
    """Whether there is any award, or any response but the cells of a sheet left empty."""
    own = t.responses.c
    written = select(own.id).where(own.exam == exam, (own.text != "") | (own.doubt != ""))
    awarded = select(t.awards.c.id).where(t.awards.c.exam == exam)
    return any(db.scalar(query.limit(1)) is not None for query in (written, awarded))


def on_record(db: Connection, exam: str) -> set[str]:
    """The students who have ever had an award, or a cell that held something."""
    own = t.responses.c
    written = select(own.roll).where(own.exam == exam, (own.text != "") | (own.doubt != ""))
    return set(db.scalars(written.union(select(t.awards.c.roll).where(t.awards.c.exam == exam))))


def responses(db: Connection, exam: str, rolls: Collection[str]) -> dict[str, dict[str, Response]]:
    """The responses in force, by roll and label, without their pictures."""
    own = t.responses.c
    query = select(*own["roll", "label", "text", "doubt", "by_student"])
    found: dict[str, dict[str, Response]] = {roll: {} for roll in rolls}
    rows = db.execute(query.where(own.exam == exam, own.roll.in_(rolls)).order_by(own.roll, own.id))
    for roll, label, text, doubt, by_student in rows:
        found[roll][label] = Response(text, doubt, by_student)
    return found


def picture(db: Connection, exam: str, roll: str, label: str) -> bytes | None:
    own = t.responses.c
    query = select(own.picture).where(own.exam == exam, own.roll == roll, own.label == label)
    found = db.scalar(query.order_by(own.id.desc()).limit(1))
    return None if found is None else bytes(found)


def add_responses(
    db: Connection, exam: str, entry: int, new: Sequence[tuple[str, str, Response]]
) -> None:
    rows = [(exam, entry, roll, label, *response) for roll, label, response in new]
    insert_many(db, t.responses, "exam entry roll label text doubt by_student picture", rows)


def awards(db: Connection, exam: str, rolls: Collection[str]) -> dict[str, dict[str, Award]]:
    own = t.awards.c
    query = select(*own["roll", "label", "marks", "reason"]).order_by(own.id)
    found: dict[str, dict[str, Award]] = defaultdict(dict)
    for roll, label, marks, reason in db.execute(
        query.where(own.exam == exam, own.roll.in_(rolls))
    ):
        if marks is None:
            found[roll].pop(label, None)
        else:
            found[roll][label] = Award(Fraction(marks), reason)
    return found


def add_awards(
    db: Connection, exam: str, entry: int, new: Sequence[tuple[str, str, Award | None]]
) -> None:
    """None takes back an earlier award."""
    rows = [
        (exam, entry, roll, label, *((str(award.marks), award.reason) if award else (None, "")))
        for roll, label, award in new
    ]
    insert_many(db, t.awards, "exam entry roll label marks reason", rows)


def amendments(db: Connection, exam: str) -> list[Amendment]:
    own = t.amendments.c
    query = select(*own["label", "change", "value", "reason"]).where(own.exam == exam)
    return [
        Amendment(label, AmendmentKind(change), value, reason)
        for label, change, value, reason in db.execute(query.order_by(own.id))
    ]


def add_amendment(db: Connection, exam: str, entry: int, amendment: Amendment) -> None:
    fields = {**vars(amendment), "change": amendment.change.value}
    db.execute(insert(t.amendments).values(exam=exam, entry=entry, **fields))


def marks(
    db: Connection, exam: str, rolls: Collection[str] | None = None, *, waiting: bool = False
) -> list[StudentMarks]:
    """Results in the roster's order: of all, of ``rolls``, or of those who may be ``waiting``."""
    seat, own = t.students.c, t.marks.c
    query = (
        select(*seat["roll", "name", "paper", "email"], *own["status", "total", "parts"])
        .outerjoin(t.marks, and_(own.exam == seat.exam, own.roll == seat.roll))
        .where(seat.exam == exam)
    )
    if rolls is not None:
        query = query.where(seat.roll.in_(rolls))
    if waiting:
        query = query.where((own.status == Status.PENDING.value) | own.parts.contains('"review"'))
    return [
        StudentMarks(
            roll,
            Status(status or Status.ABSENT),
            codec.load_fraction(total),
            codec.load_marks(parts or "[]"),
            name,
            paper or "",
            email,
        )
        for roll, name, paper, email, status, total, parts in db.execute(
            query.order_by(seat.position)
        )
    ]


def save_marks(db: Connection, exam: str, results: Sequence[StudentMarks]) -> None:
    rolls = [result.roll for result in results]
    db.execute(delete(t.marks).where(t.marks.c.exam == exam, t.marks.c.roll.in_(rolls)))
    rows = [
        (exam, r.roll, r.status.value, codec.dump_fraction(r.total), codec.dump_marks(r.parts))
        for r in results
    ]
    insert_many(db, t.marks, "exam roll status total parts", rows)


def status_counts(db: Connection, exam: str) -> dict[Status, int]:
    """How many students have each status. One with no marks yet is absent."""
    query = select(t.marks.c.status, func.count()).where(t.marks.c.exam == exam)
    found = {row[0]: row[1] for row in db.execute(query.group_by(t.marks.c.status))}
    counts = {status: found.get(status.value, 0) for status in Status}
    everyone = db.execute(select(func.count()).where(t.students.c.exam == exam)).scalar_one()
    return counts | {Status.ABSENT: everyone - counts[Status.MARKED] - counts[Status.PENDING]}
