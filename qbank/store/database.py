"""Opening a store, and the transactions in which all reading and writing is done."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, Table, create_engine, event, inspect, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError, IntegrityError
from sqlalchemy.pool import NullPool

from qbank.errors import Problem, QbankError
from qbank.files import PathLike
from qbank.store.tables import REVISION, VERSION_TABLE

WAIT_SECONDS = 20
"""How long a command waits for another to finish writing."""

_WRITER_LOCK = 0x7162616E6B
_FOREIGN = "this is not a qbank store, and was left as it is. Name another with --db."
_CAUSES = {
    "locked|lock timeout": "the store is in use by another program. Let it finish or close it, "
    "then try again. Nothing was changed.",
    "readonly|read-only|permission denied": "the store is read-only. Allow writing to it and to "
    "its folder, or work on a copy. Nothing was changed.",
    "is full|no space left": "the disk is full. Free some space and try again. "
    "Nothing was changed.",
    "disk i/o": "the disk refused to read or write. It may be full. Nothing was changed.",
    "not a database": _FOREIGN,
    "malformed": 'the store is damaged. Bring back a copy with "qbank restore".',
    "unable to open": "the store cannot be opened. Check the name, and that you may write to "
    "its folder.",
}


class Store:
    """A SQLite file or a PostgreSQL database, at today's revision. Safe to share among threads.

    SQLite keeps its ordinary journal rather than a write-ahead log, so that the store is always
    one file, which can be copied, synced or kept on a shared drive.
    """

    def __init__(self, location: PathLike, *, create: bool) -> None:
        url = _url(os.fspath(location))
        self.path = Path(str(url.database)) if url.get_backend_name() == "sqlite" else None
        self.name = str(self.path or url.set(drivername="postgresql", query={}))
        if self.path is not None and not self.path.is_file():
            self._make_room(self.path, create)
        self.engine = _engine(url)
        try:
            self.is_new = self._bring_up_to_date(create)
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self.engine.dispose()

    def reading(self) -> AbstractContextManager[Connection]:
        """A consistent view. Keep it short: in SQLite, writers wait for it."""
        return self._transaction(writes=False, keep=False)

    def writing(self, *, dry_run: bool = False) -> AbstractContextManager[Connection]:
        """The sole writer's turn. All of its changes are kept, or none."""
        return self._transaction(writes=True, keep=not dry_run)

    def error(self, message: str) -> QbankError:
        return QbankError(Problem(message, self.name))

    @contextmanager
    def _transaction(self, *, writes: bool, keep: bool) -> Iterator[Connection]:
        try:
            with self.engine.connect() as db:
                if self.path is not None:
                    db.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")
                elif writes:
                    db.exec_driver_sql(f"SET LOCAL lock_timeout = {int(WAIT_SECONDS * 1000)}")
                    db.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITER_LOCK})")
                else:
                    db.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
                yield db
                if keep:
                    db.commit()
        except IntegrityError:
            raise  # A fault in qbank itself, which no advice to the user would mend.
        except DBAPIError as error:
            said = " ".join(str(error.orig).split())
            known = (cause for sign, cause in _CAUSES.items() if re.search(sign, said.lower()))
            raise self.error(next(known, f"the store cannot be used ({said}).")) from error

    def _make_room(self, path: Path, create: bool) -> None:
        if path.is_dir():
            raise self.error("this is a folder. Name a file in it, such as qbank.db.")
        if not create:
            raise self._missing()
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise self.error(f"its folder cannot be made ({error.strerror}).") from None

    def _missing(self) -> QbankError:
        return self.error('there is no store here. Make one with "qbank init", or give --db.')

    def _bring_up_to_date(self, create: bool) -> bool:
        with self.reading() as db:
            found = self._revision(db)
        if found == REVISION:
            return False
        if found is None and not create:
            raise self._missing()
        from qbank.store.migrating import migrate

        with self.writing() as db:
            found = self._revision(db)  # Another command may have been first.
            if found != REVISION:
                migrate(self, db, found)
        return found is None

    def _revision(self, db: Connection) -> str | None:
        names = inspect(db).get_table_names()
        if not names:
            return None
        if VERSION_TABLE not in names:
            raise self.error(_FOREIGN)
        return str(db.exec_driver_sql(f"SELECT version_num FROM {VERSION_TABLE}").scalar())


def insert_many(db: Connection, table: Table, names: str, rows: Sequence[tuple[Any, ...]]) -> None:
    """Insert tuples for the columns in ``names``, at the driver's own speed."""
    if rows:
        columns = ", ".join(f'"{table.c[name].name}"' for name in names.split())
        slots = ", ".join(["?" if db.dialect.name == "sqlite" else "%s"] * len(rows[0]))
        db.exec_driver_sql(f"INSERT INTO {table.name} ({columns}) VALUES ({slots})", list(rows))


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="microseconds")


def _url(location: str) -> URL:
    if "://" not in location:
        return URL.create("sqlite", database=os.path.abspath(os.path.expanduser(location)))
    try:
        url = make_url(location)
    except (ArgumentError, ValueError):
        url = URL.create("unknown")
    if url.get_backend_name() in ("postgresql", "postgres"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() == "sqlite" and url.database:
        return _url(url.database)
    raise QbankError("the store must be a file's path, or postgresql://USER@HOST/DATABASE.")


def _engine(url: URL) -> Engine:
    if url.get_backend_name() != "sqlite":
        try:
            return create_engine(url, pool_pre_ping=True, connect_args={"connect_timeout": 10})
        except ImportError:
            raise QbankError('PostgreSQL needs qbank\'s "postgres" extra. Install it.') from None
    # With no pool, the file is not held open between commands, which Windows would notice.
    options = {"timeout": WAIT_SECONDS, "isolation_level": None}
    engine = create_engine(url, poolclass=NullPool, connect_args=options)
    event.listen(engine, "connect", lambda driver, _: driver.execute("PRAGMA foreign_keys = ON"))
    return engine
