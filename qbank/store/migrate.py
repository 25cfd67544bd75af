"""Running the schema migrations. This module loads Alembic, so import it only when needed."""

from threading import Lock

from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from qbank.util.files import packaged

_ALEMBIC_LOCK = Lock()
"""Alembic keeps the connection that it works on in a global."""


def alembic_config(db: Connection | None = None) -> Config:
    config = Config(attributes={"connection": db})
    config.set_main_option("script_location", str(packaged("migrations")).replace("%", "%%"))
    return config


def known_revisions() -> set[str]:
    scripts = ScriptDirectory.from_config(alembic_config()).walk_revisions()
    return {script.revision for script in scripts}


def upgrade(db: Connection, revision: str) -> None:
    """Migrate to ``revision``, inside the caller's transaction."""
    with _ALEMBIC_LOCK:
        command.upgrade(alembic_config(db), revision)
