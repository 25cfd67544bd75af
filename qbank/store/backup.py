"""Copying a whole store: into a backup, which is always a SQLite file, or over another store."""

import re
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import cast

from sqlalchemy import Connection, MetaData, Table, delete, func, select
from sqlalchemy.exc import DBAPIError

from qbank.errors import Problem, QbankError
from qbank.store import engines, errors
from qbank.store.database import WAIT_SECONDS, Store
from qbank.store.inserts import insert_many
from qbank.store.tables import VERSION_TABLE, metadata
from qbank.util.files import SQLITE_HEADER, first_bytes, replacing

_BACKUP = b"qbak"
"""A backup's ``user_version``. Writing to the file clears it, and it is then never replaced."""
_USER_VERSION = slice(60, 64)
_PAGE = 500


def base_path(store: Store) -> Path:
    """The file after which a store's copies are named. A server's is in the current folder."""
    return store.path or Path(re.sub(r"\W+", "-", store.url.database or "qbank") + ".db")


def write_backup(store: Store, path: Path) -> None:
    """Write the store as it is at one moment, over nothing but an earlier backup."""
    if path.is_file():
        if store.path is not None and path.samefile(store.path):
            raise QbankError(Problem("this is the store itself. Choose another name.", str(path)))
        header = first_bytes(path, _USER_VERSION.stop)
        if header and not (header.startswith(SQLITE_HEADER) and header[_USER_VERSION] == _BACKUP):
            message = "this file is not a backup, so it was kept. Choose another name."
            raise QbankError(Problem(message, str(path)))
    with replacing(path, over_database=True) as partial:
        with store.reading() as db:
            revision = store.revision(db)  # This takes the lock that the copy is made under.
            try:
                _copy_to_file(db, str(revision), partial)
            except (DBAPIError, sqlite3.Error) as error:
                cause = getattr(error, "orig", error)
                if not isinstance(cause, sqlite3.Error) or errors.cause_of(cause) == errors.DAMAGED:
                    raise
                raise QbankError(Problem(errors.cause_of(cause), str(path))) from error
        if not _seal(partial):
            raise store.error(f"{errors.DAMAGED} No backup was made of it.")


def copy_file(source: Path, path: Path) -> None:
    """Copy a SQLite file of any revision as it is at one moment, since it may be in use."""
    try:
        with closing(sqlite3.connect(source, timeout=WAIT_SECONDS)) as original:
            original.executescript("BEGIN; SELECT count(*) FROM sqlite_master")
            _copy_pages(original, path)
    except sqlite3.Error as error:
        raise QbankError(Problem(errors.cause_of(error), str(source))) from error


def _copy_pages(original: sqlite3.Connection, path: Path) -> None:
    with closing(sqlite3.connect(path)) as file:
        file.execute("PRAGMA journal_mode = OFF")
        original.backup(file)


def _copy_to_file(db: Connection, revision: str, path: Path) -> None:
    if db.dialect.name == "sqlite":
        _copy_pages(cast(sqlite3.Connection, db.connection.driver_connection), path)
        return
    from qbank.store.migrate import upgrade

    with engines.engine_for(engines.url_of(path), 0).connect() as copy:
        copy.exec_driver_sql("PRAGMA journal_mode = OFF")
        copy.exec_driver_sql("BEGIN")
        upgrade(copy, revision)
        (tables := MetaData()).reflect(copy)  # The store may be of an earlier revision.
        for table in tables.sorted_tables:
            if table.name != VERSION_TABLE:
                _copy_rows(table, db, copy)
        copy.commit()


def _seal(path: Path) -> bool:
    """Mark a copy as a backup, and say whether it is sound."""
    with closing(sqlite3.connect(path)) as file:
        try:
            file.execute("PRAGMA journal_mode = OFF")
            file.execute(f"PRAGMA user_version = {int.from_bytes(_BACKUP)}")
            return bool(file.execute("PRAGMA integrity_check(1)").fetchone() == ("ok",))
        except sqlite3.DatabaseError:
            return False


def is_empty(db: Connection) -> bool:
    """It reads every table, and so fails if one lacks a column or is missing."""
    firsts = [db.execute(select(table).limit(1)).first() for table in metadata.sorted_tables]
    return not any(firsts)


def overwrite(source: Connection, db: Connection) -> None:
    """Make ``db`` hold just what ``source`` does. Both are at today's revision."""
    for table in reversed(metadata.sorted_tables):
        db.execute(delete(table))
    for table in metadata.sorted_tables:
        _copy_rows(table, source, db)
        if db.dialect.name == "postgresql" and (id := table.autoincrement_column) is not None:
            # A sequence is never rolled back, so it may only go forward.
            sequence = func.pg_get_serial_sequence(table.name, id.name)
            highest = func.greatest(select(func.max(id)).scalar_subquery(), func.nextval(sequence))
            db.execute(select(func.setval(sequence, highest)))


def _copy_rows(table: Table, source: Connection, db: Connection) -> None:
    query = select(table).order_by(*table.primary_key).execution_options(yield_per=_PAGE)
    with source.execute(query) as rows:
        for page in rows.partitions():
            insert_many(db, table, " ".join(table.c.keys()), [tuple(row) for row in page])
