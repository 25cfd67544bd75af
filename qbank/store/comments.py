"""Queries on an exam's reusable comments, and on the awards that name them."""

from fractions import Fraction

from sqlalchemy import Connection, func, insert, select, update

from qbank.blueprints.labels import BlueprintLabel
from qbank.marking.comments import Comment, comment_ids
from qbank.marking.models import Award
from qbank.store import codec
from qbank.store import tables as t


def load_comments(db: Connection, exam: str) -> dict[int, Comment]:
    """All of them by id, the oldest first, with those that are retired."""
    column = t.comments.c
    query = select(*column["id", "text", "deduction", "retired"]).where(column.exam == exam)
    return {
        id: Comment(id, text, Fraction(deduction), retired)
        for id, text, deduction, retired in db.execute(query.order_by(column.id))
    }


def add_comment(db: Connection, exam: str, text: str, deduction: Fraction) -> Comment:
    values = {"exam": exam, "text": text, "deduction": str(deduction), "retired": False}
    id = db.execute(insert(t.comments).returning(t.comments.c.id), values).scalar_one()
    return Comment(id, text, deduction)


def save_comment(db: Connection, comment: Comment) -> None:
    id, text, deduction, retired = comment
    query = update(t.comments).where(t.comments.c.id == id)
    db.execute(query.values(text=text, deduction=str(deduction), retired=retired))


def commented_awards(db: Connection, exam: str) -> dict[tuple[str, BlueprintLabel], Award]:
    """The current awards that have any comment, by roll and label."""
    column = t.awards.c
    newest = (
        select(func.max(column.id)).where(column.exam == exam).group_by(column.roll, column.label)
    )
    query = select(*column["roll", "label", "marks", "reason", "kind", "details"]).where(
        column.id.in_(newest), column.details != ""
    )
    return {
        (roll, label): award
        for roll, label, *fields in db.execute(query.order_by(column.id))
        if (award := codec.load_award(*fields)) and comment_ids(award)
    }
