"""Bringing a store to today's revision, with Alembic."""

import sqlite3
from contextlib import closing

from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from qbank.files import packaged, replacing
from qbank.store.database import Store


def alembic_config(db: Connection | None = None) -> Config:
    config = Config(attributes={"connection": db})
    config.set_main_option("script_location", str(packaged("migrations")).replace("%", "%%"))
    return config


def migrate(store: Store, db: Connection, found: str | None) -> None:
    """Upgrade from the revision ``found``, inside the writer's transaction ``db``."""
    config = alembic_config(db)
    if found is not None:
        known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
        if found not in known:
            raise store.error(
                "this store was made by a newer qbank, and was left as it is. Upgrade qbank."
            )
        if store.path is not None:  # Nothing is written yet, and no other writer can start.
            with (
                replacing(store.path.with_name(f"{store.path.name}.{found}.backup")) as partial,
                closing(sqlite3.connect(store.path)) as original,
                closing(sqlite3.connect(partial)) as copy,
            ):
                original.backup(copy)
    command.upgrade(config, "head")
