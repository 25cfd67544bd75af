"""Turning a store's location, a path or a URL, into a SQLAlchemy engine."""

import os
from pathlib import Path

from sqlalchemy import URL, Engine, create_engine, make_url
from sqlalchemy.exc import ArgumentError
from sqlalchemy.pool import NullPool

from qbank.errors import QbankError
from qbank.messages import Message
from qbank.util.files import PathLike


def url_of(location: PathLike | None) -> URL:
    """Parse a location. No error message repeats it, because it may hold a password."""
    text = os.fspath(location or os.environ.get("QBANK_DB") or "qbank.db")
    if "://" not in text:
        return URL.create("sqlite", database=os.path.abspath(os.path.expanduser(text)))
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        url = URL.create("unknown")
    if url.get_backend_name() in ("postgresql", "postgres"):
        if "@" in f"{url.host}{url.database}" or (url.password and "@" in "".join(url.query)):
            statement = 'in the URL of the store, write each "@" of the password as %40.'
            raise QbankError(Message("store-location-invalid", statement))
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() == "sqlite" and url.database:
        return url_of(url.database)
    statement = "the store must be a file's path, or postgresql://USER@HOST/DATABASE."
    raise QbankError(Message("store-location-invalid", statement))


def path_of(url: URL) -> Path | None:
    return Path(str(url.database)) if url.get_backend_name() == "sqlite" else None


def name_of(url: URL) -> str:
    """The path, or the URL without its password."""
    return str(path_of(url) or url.set(drivername="postgresql", query={}))


def engine_for(url: URL, wait_seconds: float) -> Engine:
    if path_of(url) is not None:
        # With no pool, the file is not held open between commands, which would lock it on Windows.
        options = {"timeout": wait_seconds, "isolation_level": None}
        return create_engine(url, poolclass=NullPool, connect_args=options)
    try:
        from qbank.store.postgres import server_engine
    except ImportError:
        raise QbankError(Message("postgres-extra-missing", "PostgreSQL needs an extra.")) from None
    return server_engine(url)
