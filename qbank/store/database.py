"""Opening a store, and the transactions in which all reading and writing is done."""

import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from typing import Self

from sqlalchemy import Connection, inspect
from sqlalchemy.exc import DBAPIError, IntegrityError, NoResultFound

from qbank.errors import Problem, QbankError
from qbank.store import engines, errors
from qbank.store.tables import REVISION, VERSION_TABLE
from qbank.util.files import PathLike

WAIT_SECONDS = 20
"""How long a command waits for another to finish writing."""

_WRITER_LOCK = 0x7162616E6B
_FOR_WRITING = (
    "synchronous = EXTRA",  # So that a power cut just after a command does not undo it.
    "fullfsync = ON",
    "cache_size = -65536",  # Others can read until a change outgrows these 64 MB.
)


class Store:
    """A SQLite file or a PostgreSQL database, at today's revision. Safe to share among threads.

    SQLite keeps its ordinary journal rather than a write-ahead log, so that the store is always
    one file, which can be copied, synced or kept on a shared drive.
    """

    def __init__(self, location: PathLike | None, *, create: bool) -> None:
        self.url = engines.url_of(location)
        self.path, self.name = engines.path_of(self.url), engines.name_of(self.url)
        if self.path is not None and not self.path.is_file():
            self._make_file(self.path, create)
        self.engine = engines.engine_for(self.url, WAIT_SECONDS)
        try:
            self._bring_up_to_date(create)
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self.engine.dispose()

    def reading(self) -> AbstractContextManager[Connection]:
        """A consistent view. Keep it short: in SQLite, writers wait for it."""
        return self._transaction(writes=False, keep=False)

    @contextmanager
    def writing(self, *, dry_run: bool = False) -> Iterator[Connection]:
        """The sole writer's turn. All of its changes are kept, or none."""
        with self._transaction(writes=True, keep=not dry_run) as db:
            if self.revision(db) != REVISION:
                raise self.error("the store was upgraded or replaced while open. Start again.")
            if self.path is not None and db.exec_driver_sql("PRAGMA user_version").scalar():
                db.exec_driver_sql("PRAGMA user_version = 0")  # It is a backup no longer.
            yield db

    def error(self, message: str) -> QbankError:
        return QbankError(Problem(message, self.name))

    def revision(self, db: Connection) -> str | None:
        """None if the database is empty."""
        names = inspect(db).get_table_names()
        if not names:
            return None
        if VERSION_TABLE not in names:
            raise self.error(errors.FOREIGN)
        found = db.exec_driver_sql(f"SELECT version_num FROM {VERSION_TABLE}").scalar()
        if found is None:
            raise self.error(errors.DAMAGED)
        return str(found)

    def is_damaged(self) -> bool:
        """Whether a SQLite file fails its own check, which reads all of it."""
        if self.path is None:
            return False
        try:
            with self.engine.connect() as db:
                return bool(db.exec_driver_sql("PRAGMA integrity_check(1)").scalar() != "ok")
        except DBAPIError as error:
            if (cause := errors.cause_of(error.orig or error)) in (errors.DAMAGED, errors.FOREIGN):
                return True
            raise self.error(cause) from error

    @contextmanager
    def _transaction(self, *, writes: bool, keep: bool, links: bool = True) -> Iterator[Connection]:
        if self.path is not None and not self.path.is_file():
            raise self.error(errors.MISSING)
        db = None
        try:
            with self.engine.connect() as db:
                for statement in self._opening(writes, links):
                    db.exec_driver_sql(statement)
                yield db
                if keep:
                    db.commit()
        except UnicodeEncodeError as error:
            raise self.error(errors.NOT_TEXT) from error
        except zlib.error as error:
            raise self.error(errors.DAMAGED) from error
        except (IntegrityError, NoResultFound, LookupError, TypeError, ValueError) as error:
            if self.is_damaged():
                raise self.error(errors.DAMAGED) from error
            raise  # A fault in qbank itself, which no advice to the user would mend.
        except (DBAPIError, sqlite3.Error) as error:
            cause = errors.cause_of(getattr(error, "orig", error), connecting=db is None)
            if cause == errors.FOREIGN and self.path is not None and _was_a_store(self.path):
                cause = errors.DAMAGED
            raise self.error(cause) from error

    def _opening(self, writes: bool, links: bool) -> list[str]:
        if self.path is not None:
            pragmas = [f"PRAGMA {x}" for x in (*_FOR_WRITING, f"foreign_keys = {links:d}")]
            return [*pragmas, "BEGIN IMMEDIATE"] if writes else ["BEGIN"]
        # Whatever the server's default, a writer must see what the one before it committed.
        level = "READ COMMITTED" if writes else "REPEATABLE READ, READ ONLY"
        return [
            f"SET TRANSACTION ISOLATION LEVEL {level}",
            f"SET LOCAL lock_timeout = {int(WAIT_SECONDS * 1000)}",
            *[f"SELECT pg_advisory_xact_lock({_WRITER_LOCK})"] * writes,
        ]

    def _make_file(self, path: Path, create: bool) -> None:
        if path.exists():
            raise self.error("this is a folder or a device. Name a file, such as qbank.db.")
        if not create:
            raise self.error(errors.MISSING)
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise self.error(f"its folder cannot be made ({error.strerror}).") from None
        try:
            sqlite3.connect(path).close()
        except sqlite3.Error as error:
            raise self.error(errors.cause_of(error)) from None

    def _bring_up_to_date(self, create: bool) -> None:
        with self.reading() as db:
            found = self.revision(db)
        if found == REVISION:
            return
        # SQLite takes any file of one byte for an empty database.
        if found is None and self.path is not None and self.path.stat().st_size == 1:
            raise self.error(errors.FOREIGN)
        if found is None and not create:
            raise self.error(errors.MISSING)
        from qbank.store import migrate

        migrate.refuse_newer(self, found)
        # SQLite alters a table by making it afresh, which its foreign keys would refuse.
        with self._transaction(writes=True, keep=True, links=False) as db:
            found = self.revision(db)  # Another command may have been first.
            if found != REVISION:
                migrate.migrate(self, db, found)


def _was_a_store(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as file:
        return VERSION_TABLE.encode() in file.read(1 << 20)
    return False
