"""The issues of exams that were replaced or discarded. These rows outlive their exams."""

from typing import Literal, NamedTuple

from sqlalchemy import Connection, insert, select

from qbank.store import tables as t


class DiscardedIssue(NamedTuple):
    exam: str
    issue_code: str
    at: str
    action: Literal["replace", "discard"]
    detail: str
    """For the log: its seed, what it held, and its backup."""
    reason: str
    backup: str
    """The path of the backup that was written just before."""

    @property
    def outcome(self) -> str:
        """Such as ``replaced on 2027-02-15``."""
        return f"{'replaced' if self.action == 'replace' else 'discarded'} on {self.at[:10]}"


def add(db: Connection, issue: DiscardedIssue) -> None:
    # A path may hold bytes that are not text.
    values = {key: text.encode(errors="replace").decode() for key, text in issue._asdict().items()}
    db.execute(insert(t.discarded_issues).values(**values))


def find(db: Connection, exam: str | None = None) -> list[DiscardedIssue]:
    """Those of one exam, or of all, the oldest first."""
    column = t.discarded_issues.c
    query = select(*column[DiscardedIssue._fields]).order_by(column.id)
    if exam is not None:
        query = query.where(column.exam == exam)
    return [DiscardedIssue(*row) for row in db.execute(query)]
