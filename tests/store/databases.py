"""Test databases, and reading a store's contents directly."""

import os
import secrets
from contextlib import contextmanager

from sqlalchemy import MetaData, create_engine, select
from sqlalchemy.pool import NullPool

from qbank.store import engines

SERVER = os.environ.get("QBANK_TEST_POSTGRES")


@contextmanager
def connected(location):
    """A connection that bypasses qbank's checks, as another program would have."""
    engine = engines.engine_for(engines.url_of(location), 5)
    try:
        with engine.begin() as db:
            yield db
    finally:
        engine.dispose()


def on_server(statement):
    engine = create_engine(engines.url_of(SERVER), isolation_level="AUTOCOMMIT", poolclass=NullPool)
    with engine.connect() as db:
        db.exec_driver_sql(statement)


@contextmanager
def new_database():
    """The URL of an empty database on the test server."""
    name = f"qbank_test_{secrets.token_hex(6)}"
    on_server(f"CREATE DATABASE {name}")
    try:
        url = engines.url_of(SERVER).set(drivername="postgresql", database=name)
        yield url.render_as_string(hide_password=False)
    finally:
        on_server(f"DROP DATABASE {name} WITH (FORCE)")


def contents(location, *, ids=True):
    """Every row of every table, without timestamps. A server never reuses the row ``ids``."""

    def is_kept(column):
        is_id = column.name in ("id", "entry") and column.type.python_type is int
        return column.name.split("_")[-1] != "at" and (ids or not is_id)

    with connected(location) as db:
        (tables := MetaData()).reflect(db)
        return {
            name: sorted(
                map(tuple, db.execute(select(*filter(is_kept, t.c)))),
                key=repr,
            )
            for name, t in tables.tables.items()
        }
