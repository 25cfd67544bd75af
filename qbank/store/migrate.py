"""Bringing a store to today's revision, with Alembic."""

from threading import Lock

from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from qbank.store import errors
from qbank.store.backup import base_path, write_backup
from qbank.store.database import Store
from qbank.util.files import packaged, unused

_ALEMBIC = Lock()
"""Alembic keeps the connection that it works on in a global."""


def alembic_config(db: Connection | None = None) -> Config:
    config = Config(attributes={"connection": db})
    config.set_main_option("script_location", str(packaged("migrations")).replace("%", "%%"))
    return config


def refuse_newer(store: Store, found: str | None) -> None:
    known = ScriptDirectory.from_config(alembic_config()).walk_revisions()
    if found is not None and found not in {script.revision for script in known}:
        raise store.error(errors.NEWER)


def migrate(store: Store, db: Connection, found: str | None) -> None:
    """Upgrade from the revision ``found``, inside the writer's transaction ``db``."""
    refuse_newer(store, found)
    if found is not None:  # Nothing is written yet, and no other writer can start.
        beside = base_path(store)
        write_backup(store, unused(beside.with_name(f"{beside.name}.{found}.backup")))
    upgrade(db, "head")
    if store.path is not None and db.exec_driver_sql("PRAGMA foreign_key_check").first():
        raise store.error(
            "the upgrade would leave rows that refer to nothing, so it was not made. Keep to "
            "the qbank that you had, and report this."
        )


def upgrade(db: Connection, revision: str) -> None:
    with _ALEMBIC:
        command.upgrade(alembic_config(db), revision)
