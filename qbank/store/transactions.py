"""Read and write transactions, with the driver's errors turned into messages."""

import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from typing import Self

from sqlalchemy import Connection, inspect
from sqlalchemy.exc import DBAPIError, IntegrityError, NoResultFound

from qbank.errors import Problem, QbankError
from qbank.messages import Message
from qbank.store import engines, errors
from qbank.store.tables import VERSION_TABLE
from qbank.util.files import PathLike

WAIT_SECONDS = 20
"""How long a command waits for another to finish writing."""

_WRITER_LOCK = 0x7162616E6B
_WRITE_PRAGMAS = (
    "synchronous = EXTRA",  # So that a power cut just after a command does not undo it.
    "fullfsync = ON",
    "cache_size = -65536",  # Others can read until a change outgrows these 64 MB.
)


class BaseStore:
    """A store at any schema revision, which is all that a backup needs. Others use `Store`."""

    def __init__(self, location: PathLike | None) -> None:
        self.url = engines.url_of(location)
        self.path, self.name = engines.path_of(self.url), engines.name_of(self.url)
        self.engine = engines.engine_for(self.url, WAIT_SECONDS)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self.engine.dispose()

    def reading(self) -> AbstractContextManager[Connection]:
        """A read-only transaction. Keep it short: in SQLite, writers wait for it."""
        return self._transaction(write=False, commit=False)

    def error(self, message: Message) -> QbankError:
        return QbankError(Problem(message, self.name))

    def revision(self, db: Connection) -> str | None:
        """The schema revision, or None if the database is empty."""
        names = inspect(db).get_table_names()
        if not names:
            return None
        if VERSION_TABLE not in names:
            raise self.error(errors.NOT_A_STORE)
        found = db.exec_driver_sql(f"SELECT version_num FROM {VERSION_TABLE}").scalar()
        if found is None:
            raise self.error(errors.DAMAGED)
        return str(found)

    def is_damaged(self) -> bool:
        """Whether a SQLite file fails its integrity check, which reads the whole file."""
        if self.path is None:
            return False
        try:
            with self.engine.connect() as db:
                return bool(db.exec_driver_sql("PRAGMA integrity_check(1)").scalar() != "ok")
        except DBAPIError as error:
            message = errors.explain(error.orig or error)
            if message.code in (errors.DAMAGED.code, errors.NOT_A_STORE.code):
                return True
            raise self.error(message) from error

    @contextmanager
    def _transaction(
        self, *, write: bool, commit: bool, foreign_keys: bool = True
    ) -> Iterator[Connection]:
        if self.path is not None and not self.path.is_file():
            raise self.error(errors.MISSING)
        db = None
        try:
            with self.engine.connect() as db:
                for statement in self._begin_statements(write, foreign_keys):
                    db.exec_driver_sql(statement)
                yield db
                if commit:
                    db.commit()
        except UnicodeEncodeError as error:
            raise self.error(errors.NOT_TEXT) from error
        except zlib.error as error:
            raise self.error(errors.DAMAGED) from error
        except (IntegrityError, NoResultFound, LookupError, TypeError, ValueError) as error:
            if self.is_damaged():
                raise self.error(errors.DAMAGED) from error
            raise  # A bug in qbank itself, which the user cannot fix.
        except (DBAPIError, sqlite3.Error) as error:
            message = errors.explain(getattr(error, "orig", error), connecting=db is None)
            if message.code == errors.NOT_A_STORE.code and self.path and _was_a_store(self.path):
                message = errors.DAMAGED
            raise self.error(message) from error

    def _begin_statements(self, write: bool, foreign_keys: bool) -> list[str]:
        if self.path is not None:
            pragmas = [f"PRAGMA {x}" for x in (*_WRITE_PRAGMAS, f"foreign_keys = {foreign_keys:d}")]
            return [*pragmas, "BEGIN IMMEDIATE"] if write else ["BEGIN"]
        # Whatever the server's default, a writer must see what the one before it committed.
        level = "READ COMMITTED" if write else "REPEATABLE READ, READ ONLY"
        return [
            f"SET TRANSACTION ISOLATION LEVEL {level}",
            f"SET LOCAL lock_timeout = {int(WAIT_SECONDS * 1000)}",
            *[f"SELECT pg_advisory_xact_lock({_WRITER_LOCK})"] * write,
        ]


def _was_a_store(path: Path) -> bool:
    """Whether a file that SQLite does not recognise still holds the name of our version table."""
    with suppress(OSError), path.open("rb") as file:
        return VERSION_TABLE.encode() in file.read(1 << 20)
    return False
