"""What students wrote, what the teacher decided, and the marks that follow."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from fractions import Fraction

from sqlalchemy import Connection, insert, select

from qbank.blueprints.labels import BlueprintLabel
from qbank.marking.models import Amendment, AmendmentKind, Award, Response
from qbank.store import tables as t
from qbank.store.inserts import insert_many


def is_answered(db: Connection, exam: str) -> bool:
    """Whether there is any award, or any response but the cells of a sheet left empty."""
    own = t.responses.c
    written = select(own.id).where(own.exam == exam, (own.text != "") | (own.doubt != ""))
    awarded = select(t.awards.c.id).where(t.awards.c.exam == exam)
    return any(db.scalar(query.limit(1)) is not None for query in (written, awarded))


def rolls_with_answers(db: Connection, exam: str) -> set[str]:
    """The students who have ever had an award, or a cell that held something."""
    own = t.responses.c
    written = select(own.roll).where(own.exam == exam, (own.text != "") | (own.doubt != ""))
    return set(db.scalars(written.union(select(t.awards.c.roll).where(t.awards.c.exam == exam))))


def load_responses(
    db: Connection, exam: str, rolls: Collection[str]
) -> dict[str, dict[BlueprintLabel, Response]]:
    """The responses in force, by roll and label, without their pictures."""
    own = t.responses.c
    query = select(*own["roll", "label", "text", "doubt", "by_student"])
    found: dict[str, dict[BlueprintLabel, Response]] = {roll: {} for roll in rolls}
    rows = db.execute(query.where(own.exam == exam, own.roll.in_(rolls)).order_by(own.roll, own.id))
    for roll, label, text, doubt, by_student in rows:
        found[roll][label] = Response(text, doubt, by_student)
    return found


def load_picture(db: Connection, exam: str, roll: str, label: BlueprintLabel) -> bytes | None:
    own = t.responses.c
    query = select(own.picture).where(own.exam == exam, own.roll == roll, own.label == label)
    found = db.scalar(query.order_by(own.id.desc()).limit(1))
    return None if found is None else bytes(found)


def add_responses(
    db: Connection, exam: str, entry: int, new: Sequence[tuple[str, BlueprintLabel, Response]]
) -> None:
    rows = [(exam, entry, roll, label, *response) for roll, label, response in new]
    insert_many(db, t.responses, "exam entry roll label text doubt by_student picture", rows)


def load_awards(
    db: Connection, exam: str, rolls: Collection[str]
) -> dict[str, dict[BlueprintLabel, Award]]:
    own = t.awards.c
    query = select(*own["roll", "label", "marks", "reason"]).order_by(own.id)
    found: dict[str, dict[BlueprintLabel, Award]] = defaultdict(dict)
    for roll, label, load_marks, reason in db.execute(
        query.where(own.exam == exam, own.roll.in_(rolls))
    ):
        if load_marks is None:
            found[roll].pop(label, None)
        else:
            found[roll][label] = Award(Fraction(load_marks), reason)
    return found


def add_awards(
    db: Connection, exam: str, entry: int, new: Sequence[tuple[str, BlueprintLabel, Award | None]]
) -> None:
    """None takes back an earlier award."""
    rows = [
        (exam, entry, roll, label, *((str(award.marks), award.reason) if award else (None, "")))
        for roll, label, award in new
    ]
    insert_many(db, t.awards, "exam entry roll label marks reason", rows)


def load_amendments(db: Connection, exam: str) -> list[Amendment]:
    own = t.amendments.c
    query = select(*own["label", "change", "value", "reason"]).where(own.exam == exam)
    return [
        Amendment(label, AmendmentKind(change), value, reason)
        for label, change, value, reason in db.execute(query.order_by(own.id))
    ]


def add_amendment(db: Connection, exam: str, entry: int, amendment: Amendment) -> None:
    fields = {**vars(amendment), "change": amendment.change.value}
    db.execute(insert(t.amendments).values(exam=exam, entry=entry, **fields))
