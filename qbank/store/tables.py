"""The tables. A change here needs a revision in ``migrations/``, and `REVISION` moved to it.

Responses, awards, amendments and the log are only ever appended to: the newest row is in force.
Exact marks are fractions written as text, and times are ISO 8601 in UTC.
"""

from typing import Any

from sqlalchemy import (
    Boolean,
    Column,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
)

REVISION = "0001"
VERSION_TABLE = "qbank_version"

metadata = MetaData(
    naming_convention={
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        "fk": "fk_%(table_name)s_%(column_0_N_name)s",
        "pk": "pk_%(table_name)s",
    }
)


def _needed(name: str, kind: Any = Text, refers_to: str = "", **options: Any) -> Column[Any]:
    links = [ForeignKey(refers_to)] if refers_to else []
    return Column(name, kind, *links, nullable=False, **options)


def _of_student() -> ForeignKeyConstraint:
    return ForeignKeyConstraint(["exam", "roll"], ["students.exam", "students.roll"])


versions = Table(
    "versions",
    metadata,
    _needed("id", Integer, primary_key=True),
    _needed("template", index=True),
    _needed("digest", index=True),
    _needed("text"),
    _needed("built_in", Boolean),
    _needed("added_at"),
)
pictures = Table(
    "pictures",
    metadata,
    _needed("version", Integer, "versions.id", primary_key=True),
    _needed("name", primary_key=True),
    _needed("content", LargeBinary),
)
templates = Table(
    "templates",
    metadata,
    _needed("id", primary_key=True),
    _needed("version", Integer, "versions.id"),
    _needed("title"),
    _needed("topic"),
    _needed("bloom", Integer),
    _needed("difficulty"),
    _needed("types"),
    _needed("weights"),
    _needed("words"),
)
exams = Table(
    "exams",
    metadata,
    _needed("id", primary_key=True),
    _needed("plan"),
    _needed("blueprint"),
    _needed("fingerprint"),
    _needed("by_sets", Boolean),
    _needed("has_roster", Boolean),
    _needed("maximum"),
    _needed("issued_at"),
)
items = Table(
    "items",
    metadata,
    _needed("exam", Text, "exams.id", primary_key=True),
    _needed("position", Integer, primary_key=True),
    _needed("version", Integer, "versions.id", index=True),
)
attachments = Table(
    "attachments",
    metadata,
    _needed("exam", Text, "exams.id", primary_key=True),
    _needed("name", primary_key=True),
    _needed("content", LargeBinary),
)
papers = Table(
    "papers",
    metadata,
    _needed("exam", Text, "exams.id", primary_key=True),
    _needed("id", primary_key=True),
    _needed("position", Integer),
    _needed("moved"),
    _needed("draws", LargeBinary),
    Index(None, "exam", "position", unique=True),
)
students = Table(
    "students",
    metadata,
    _needed("exam", Text, "exams.id", primary_key=True),
    _needed("roll", primary_key=True),
    _needed("position", Integer),
    _needed("name"),
    _needed("email"),
    Column("paper", Text),
    ForeignKeyConstraint(["exam", "paper"], ["papers.exam", "papers.id"]),
    Index(None, "exam", "paper"),
)
log = Table(
    "log",
    metadata,
    _needed("id", Integer, primary_key=True),
    _needed("exam", Text, "exams.id", index=True),
    _needed("at"),
    _needed("action"),
    _needed("detail"),
    _needed("reason"),
)
changes = Table(
    "changes",
    metadata,
    _needed("id", Integer, primary_key=True),
    _needed("entry", Integer, "log.id", index=True),
    _needed("roll"),
    _needed("label"),
    _needed("subject"),
    _needed("before"),
    _needed("after"),
)
responses = Table(
    "responses",
    metadata,
    _needed("id", Integer, primary_key=True),
    _needed("exam"),
    _needed("roll"),
    _needed("label"),
    _needed("text"),
    _needed("doubt"),
    _needed("by_student", Boolean),
    Column("picture", LargeBinary),
    _needed("entry", Integer, "log.id"),
    _of_student(),
    Index(None, "exam", "roll"),
)
awards = Table(
    "awards",
    metadata,
    _needed("id", Integer, primary_key=True),
    _needed("exam"),
    _needed("roll"),
    _needed("label"),
    Column("marks", Text),
    _needed("reason"),
    _needed("entry", Integer, "log.id"),
    _of_student(),
    Index(None, "exam", "roll"),
)
amendments = Table(
    "amendments",
    metadata,
    _needed("id", Integer, primary_key=True),
    _needed("exam", Text, "exams.id", index=True),
    _needed("label"),
    _needed("change"),
    _needed("value"),
    _needed("reason"),
    _needed("entry", Integer, "log.id"),
)
marks = Table(
    "marks",
    metadata,
    _needed("exam", primary_key=True),
    _needed("roll", primary_key=True),
    _needed("status"),
    Column("total", Text),
    _needed("parts"),
    _of_student(),
)
