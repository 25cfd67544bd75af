import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from qbank import Bank, QbankError
from qbank.services import backup as backup_service
from tests.store.databases import connected, contents


def total(location):
    with Bank(location, create=False) as bank:
        return bank.exam("example-quiz").marks()[0].total


def test_restoring_undoes_a_change_and_keeps_what_it_replaces(exam, location, cli):
    before = contents(location)
    backup = cli("backup", "--db", location).out.strip()
    exam.award("ME001", "6", 1)
    after = contents(location)
    said = cli("restore", backup, "--db", location).err
    assert contents(location) == contents(backup) == before != after
    assert contents(said.split(" kept in ")[1].strip()[:-1]) == after
    exam.award("ME001", "6", 2)  # The open bank still works, and new rows get unused ids.
    assert total(location) == 18


def test_a_backup_made_during_writing_holds_whole_commands(exam, location):
    with ThreadPoolExecutor() as pool, Bank(location) as bank:
        writing = pool.map(lambda n: exam.award(f"ME{n:03}", "6", 0), range(1, 13))
        backups = [bank.backup("copies/") for _ in range(5)]
        list(writing)
    assert len(set(backups)) == 5
    for held in map(contents, backups):
        lowered = [row for row in held["marks"] if row[3] == "16"]
        assert len(lowered) == len(held["awards"]) == len(held["log"]) - 2


def test_a_backup_replaces_only_a_backup_that_was_never_written_to(file):
    Path("marks.csv").write_text("roll")
    shutil.copy(file, "other.db")
    with Bank(file) as bank:
        assert bank.backup("nightly.db") == bank.backup("nightly.db")
        with Bank(bank.backup("used.db")) as used:
            used.exam("example-quiz").award("ME001", "6", 1)
        Bank.restore("nightly.db", "restored.db")
        for name in ("qbank.db", "marks.csv", "other.db", "used.db", "restored.db"):
            before = Path(name).read_bytes()
            with pytest.raises(QbankError, match=rf"{name}: this .*(not a backup|store itself)"):
                bank.backup(name)
            assert Path(name).read_bytes() == before


def corrupt(content, start, size):
    return content[:start] + b"\xa5" * size + content[start + size :]


DAMAGE = {
    "cut short": lambda content: content[: len(content) // 2],
    "header": lambda content: corrupt(content, 0, 100),
    "last page": lambda content: corrupt(content, len(content) - 4096, 4096),
    "all of it": lambda content: b"\0" * len(content),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_store_is_restored_and_kept(file, marked_store, damage):
    file.write_bytes(damaged := DAMAGE[damage](file.read_bytes()))
    assert Bank.restore(marked_store, file).read_bytes() == damaged
    assert contents(file) == contents(marked_store)


def test_a_store_that_has_lost_a_table_is_restored(file, marked_store):
    with connected(file) as db:
        db.exec_driver_sql("DROP TABLE awards")
    assert "awards" not in contents(Bank.restore(marked_store, file))
    assert contents(file) == contents(marked_store)


def test_a_lost_stores_journal_is_not_played_into_the_restored_one(file, example_store):
    with closing(sqlite3.connect(file, isolation_level=None)) as db:
        db.executescript("PRAGMA cache_size = 1; BEGIN; UPDATE versions SET text = text || text")
        db.execute("DELETE FROM responses")
        shutil.copy("qbank.db-journal", "lost.db-journal")
    assert Bank.restore(example_store, "lost.db") is None
    assert contents("lost.db") == contents(example_store)


def test_a_damaged_store_does_not_replace_a_good_backup(file):
    with Bank(file) as bank:
        good = bank.backup("nightly.db").read_bytes()
        file.write_bytes(DAMAGE["last page"](file.read_bytes()))
        with pytest.raises(QbankError, match=r"qbank\.db: the store is damaged"):
            bank.backup("nightly.db")
    assert Path("nightly.db").read_bytes() == good


@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (DAMAGE["cut short"], "backup is damaged"),
        (DAMAGE["last page"], "backup is damaged"),
        (lambda _: b"roll,name\n" * 99, "not a backup"),
        (lambda _: b"", "is empty"),
        ("UPDATE qbank_version SET version_num = '9999'", "newer qbank"),
        ("DELETE FROM students", "backup is damaged"),
        ("DROP TABLE awards", "backup is damaged"),
    ],
)
def test_an_unusable_backup_changes_nothing(file, spoil, said):
    before = file.read_bytes()
    Path("bad.db").write_bytes(spoil(before) if callable(spoil) else before)
    if not callable(spoil):
        with connected("bad.db") as db:
            db.exec_driver_sql(spoil)
    with pytest.raises(QbankError, match=rf"bad\.db: .*{said}"):
        Bank.restore("bad.db", file)
    assert file.read_bytes() == before
    assert sorted(path.name for path in Path().iterdir()) == ["bad.db", "qbank.db"]


def test_restoring_writes_over_no_other_kind_of_file(file):
    Path("thesis.txt").write_text("words " * 99)
    with connected("other.db") as db:
        db.exec_driver_sql("CREATE TABLE books (title TEXT)")
    for name in ("thesis.txt", "other.db", "qbank.db"):
        before = Path(name).read_bytes()
        with pytest.raises(QbankError, match=r"not a qbank store|store itself"):
            Bank.restore(file, name)
        assert Path(name).read_bytes() == before


def test_a_restore_that_fails_midway_changes_nothing(exam, location, example_store, monkeypatch):
    before, overwrite = contents(location), backup_service.overwrite

    def interrupted(source, db):
        overwrite(source, db)
        raise KeyboardInterrupt

    monkeypatch.setattr(backup_service, "overwrite", interrupted)
    with pytest.raises(KeyboardInterrupt):
        Bank.restore(example_store, location)
    assert contents(location) == before


def test_a_store_moves_to_a_server_and_back(file, server):
    assert Bank.restore(file, server) is None
    with Bank(server) as bank:
        assert contents(bank.backup("back.db")) == contents(server) == contents(file)
