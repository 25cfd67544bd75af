"""Helpers for inserting rows: bulk inserts and timestamps."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import Connection, Table


def insert_many(db: Connection, table: Table, names: str, rows: Sequence[tuple[Any, ...]]) -> None:
    """Insert tuples for the columns in ``names``, at the driver's own speed."""
    if not rows:
        return
    columns = ", ".join(f'"{table.c[name].name}"' for name in names.split())
    slots = ", ".join(["?" if db.dialect.name == "sqlite" else "%s"] * len(rows[0]))
    db.exec_driver_sql(f"INSERT INTO {table.name} ({columns}) VALUES ({slots})", list(rows))


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="microseconds")
