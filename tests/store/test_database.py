import random
from pathlib import Path

import pytest

from qbank import Bank, QbankError
from qbank.marking.models import Response, ResponseRow
from qbank.services import responses
from qbank.services.exams import find_exam
from qbank.services.workspace import Workspace
from qbank.store import engines, exams
from qbank.store.database import Store
from qbank.store.marks import load_marks
from qbank.store.responses import load_responses
from tests.sample import QUIZ, ROSTER, write
from tests.store.databases import connected, contents, on_server


def test_a_locked_store_says_so_and_can_still_be_read(exam, location, short_lock_wait, cli):
    with Store(location, create=False) as store, store.writing():
        said = cli("award", exam.id, "ME001", "6", "1", "--db", location, status=1).err
        assert len(cli("marks", exam.id, "--db", location).rows) == 12
    assert "in use by another program" in said


def test_another_programs_database_is_left_alone(location, cli):
    with connected(location) as db:
        db.exec_driver_sql("CREATE TABLE books (title TEXT)")
    assert "not a qbank store" in cli("init", "--db", location, status=1).err
    assert contents(location) == {"books": []}


@pytest.mark.parametrize("content", [b"x", b"roll,name\n", b"PK\3\4" + bytes(9000)], ids=len)
def test_another_kind_of_file_is_left_alone(cli, content):
    Path("marks.xlsx").write_bytes(content)
    assert "not a qbank store" in cli("init", "--db", "marks.xlsx", status=1).err
    assert Path("marks.xlsx").read_bytes() == content


def test_a_newer_store_is_left_alone_even_by_a_program_that_has_it_open(exam, location, cli):
    with connected(location) as db:
        db.exec_driver_sql("UPDATE qbank_version SET version_num = '9999'")
    before = contents(location)
    assert "newer qbank" in cli("marks", exam.id, "--db", location, status=1).err
    with pytest.raises(QbankError, match="upgraded or replaced"):
        exam.award("ME001", "6", 1)
    assert contents(location) == before


def test_a_missing_store_is_not_made_by_reading(file, cli):
    with Bank(file) as bank:
        file.unlink()
        with pytest.raises(QbankError, match="no store here"):
            bank.exams()
    assert "qbank init" in cli("list", status=1).err
    assert not file.exists()


def test_damage_to_any_page_ends_in_the_right_marks_or_a_message(file):
    def read():
        with Bank(file, create=False) as bank:
            exam = bank.exam("example-quiz")
            return exam.marks(), list(exam.key(printed=False))

    sound, expected, refused = file.read_bytes(), read(), 0
    for start in range(0, len(sound), 4096):
        noise = random.Random(start).randbytes(512)
        file.write_bytes(sound[:start] + noise + sound[start + 512 :])
        try:
            assert read() == expected
        except QbankError as error:
            assert 'damaged. Bring back a backup with "qbank restore"' in str(error)
            refused += 1
    assert refused > 10


@pytest.mark.parametrize(
    "text", ["a\0b", "\ufdd00\0\ufdd0", "100% 'x' \\ :y %s ?", "छात्र 🙂"], ids=len
)
def test_a_response_is_kept_as_written(bank, location, text):
    exam = bank.issue(QUIZ, roster=ROSTER)
    with Store(location, create=False) as store:
        with store.reading() as db:
            issued = find_exam(db, exam.id)
        rows = [ResponseRow("ME001", {"6": Response(text)}, "here")]
        responses.grade_rows(Workspace(store), issued, rows, text, replace=False, reason=text)
        with store.reading() as db:
            assert load_responses(db, exam.id, ["ME001"])["ME001"]["6"].text == text
    assert exam.log()[-1][2:4] == (text, text)
    assert contents(bank.backup()) == contents(location)


def test_a_file_name_that_is_not_text_does_not_stop_a_command(exam):
    exam.regrade(reason="caf\udce9.csv")
    assert exam.log()[-1].reason == "caf?.csv"


def test_the_order_of_students_is_the_rosters_in_any_collation(bank):
    rolls = ["b-7", "B10", "a_9", "Z1", "é2", "A8"]
    exam = bank.issue(QUIZ, roster=write(Path("r.csv"), "\n".join(["roll", *rolls])))
    assert [student.roll for student in exam.marks()] == rolls
    assert list(dict.fromkeys(row.paper for row in exam.key(printed=False))) == rolls


def test_papers_of_two_issues_are_never_mixed(bank, monkeypatch):
    monkeypatch.setattr(exams, "_BATCH_SIZE", 5)
    rows = bank.issue(QUIZ, roster=ROSTER).key()
    next(rows)
    bank.issue(QUIZ, roster=ROSTER, seed=8, replace=True)
    with pytest.raises(QbankError, match="was replaced"):
        list(rows)


@pytest.mark.parametrize(
    ("url", "said"),
    [
        ("postgresql://me:hunter2@/marks?host={}", "cannot be reached"),
        ("postgres://me@/marks?host={}&password=hunter2", "cannot be reached"),
        ("postgresql://me:a@hunter2@/marks?host={}", "%40"),
        ("mysql://me:hunter2@/marks", "must be a file's path"),
    ],
)
def test_no_message_holds_the_password(cli, tmp_path, url, said):
    pytest.importorskip("psycopg")
    error = cli("list", "--db", url.format(tmp_path), status=1).err
    assert said in error and "hunter2" not in error


def test_a_server_that_refuses_is_explained(server, file, cli):
    url = engines.url_of(server)
    for wrong, said in [
        ({"password": "hunter2"}, "authentication"),
        ({"database": "none"}, "not exist"),
    ]:
        error = cli("list", "--db", url.set(**wrong).render_as_string(False), status=1).err
        assert said in error and "hunter2" not in error and url.password not in error
    Bank.restore(file, server)
    on_server(f"ALTER DATABASE {url.database} SET default_transaction_read_only = on")
    assert len(cli("marks", "example-quiz", "--db", server).rows) == 12
    assert "read-only" in cli("regrade", "example-quiz", "--db", server, status=1).err


def test_a_lost_connection_takes_none_of_the_change(server, file):
    Bank.restore(file, server)
    with Store(server, create=False) as store:
        with pytest.raises(QbankError, match="was lost"), store.writing() as db:
            db.exec_driver_sql("DELETE FROM marks")
            db.exec_driver_sql("SELECT pg_terminate_backend(pg_backend_pid())")
        with store.reading() as db:
            assert {result.total for result in load_marks(db, "example-quiz")} == {20}
