import shutil
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import inspect

from qbank import Bank, QbankError
from qbank.store import database, migrate
from qbank.store.tables import REVISION, VERSION_TABLE, metadata
from qbank.util.files import packaged
from tests.sample import write
from tests.store.databases import connected, contents

LATER = f'''
import sqlalchemy as sa
from alembic import op

revision, down_revision = "later", "{REVISION}"

def upgrade():
    with op.batch_alter_table("students") as students:
        students.add_column(sa.Column("room", sa.Text(), server_default="101"))
        students.alter_column("email", nullable=True)  # SQLite must recreate the table.
    '''


def test_the_revision_is_the_only_head():
    assert ScriptDirectory.from_config(migrate.alembic_config()).get_heads() == [REVISION]


def test_the_migrations_make_just_the_tables(location):
    Bank(location).close()
    with connected(location) as db:
        options = {"version_table": VERSION_TABLE, "compare_server_default": True}
        assert compare_metadata(MigrationContext.configure(db, opts=options), metadata) == []
        for name, table in metadata.tables.items():  # Alembic does not compare these.
            key = inspect(db).get_pk_constraint(name)["constrained_columns"]
            assert key == table.primary_key.columns.keys()


@pytest.fixture
def release(tmp_path, monkeypatch):
    """Simulates a later release with one more migration. ``ending`` is added to that script."""

    def make(ending=""):
        shutil.copytree(packaged("migrations"), tmp_path / "later")
        write(tmp_path / "later" / "versions" / "later.py", LATER + ending)
        monkeypatch.setattr(migrate, "packaged", lambda _: tmp_path / "later")
        monkeypatch.setattr(database, "REVISION", "later")

    return make


def test_an_upgrade_follows_a_backup_and_keeps_every_row(exam, location, release):
    before, marks = contents(location), exam.marks()
    release()
    with Bank(location) as bank:
        assert bank.exam(exam.id).marks() == marks
    (backup,) = Path().glob(f"*.db.{REVISION}.backup")
    assert contents(backup) == before
    rooms = [(*row, "101") for row in before["students"]]
    assert contents(location) == before | {"students": rooms, VERSION_TABLE: [("later",)]}
    with connected(location) as db:
        assert "students" in [
            key["referred_table"] for key in inspect(db).get_foreign_keys("marks")
        ]


def test_an_upgrade_that_fails_changes_nothing(exam, location, release):
    before = contents(location)
    release('op.execute("DELETE FROM marks"); op.execute("SELECT nonsense(1)")')
    with pytest.raises(QbankError, match="cannot be used"):
        Bank(location)
    assert contents(location) == before


def test_an_upgrade_that_breaks_a_link_changes_nothing(file, release):
    before = contents(file)
    release('op.execute("DELETE FROM students")')
    with pytest.raises(QbankError, match="rows that refer to nothing"):
        Bank(file)
    assert contents(file) == before


def test_without_a_backup_there_is_no_upgrade(file, release, monkeypatch):
    before = file.read_bytes()
    release()
    monkeypatch.setattr(database, "unused", lambda _: file / "not a folder")
    with pytest.raises(QbankError, match="cannot be written"):
        Bank(file)
    assert file.read_bytes() == before


def test_an_earlier_releases_backup_is_restored_and_stays_as_it_was(file, release):
    before = file.read_bytes()
    release()
    Bank.restore(file, "new.db")
    assert (contents("new.db")[VERSION_TABLE], file.read_bytes()) == ([("later",)], before)
