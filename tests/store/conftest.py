import shutil

import pytest

from qbank import Bank
from qbank.store import transactions
from tests.sample import QUIZ, ROSTER, right_answers, write_sheet
from tests.store.databases import SERVER, new_database


@pytest.fixture(scope="session")
def marked_store(tmp_path_factory, example_store):
    """A store in which twelve students have full marks in the example quiz."""
    folder = tmp_path_factory.mktemp("marked")
    with Bank(path := shutil.copy(example_store, folder)) as bank:
        exam = bank.issue(QUIZ, roster=ROSTER)
        exam.grade(write_sheet(folder / "answers.csv", right_answers(exam)))
    return path


@pytest.fixture
def exam(marked_store, location):
    """That quiz, in the store at ``location``."""
    Bank.restore(marked_store, location)
    with Bank(location) as bank:
        yield bank.exam("example-quiz")


@pytest.fixture
def file(marked_store, tmp_path):
    """That store as qbank.db in the test's folder, for what concerns only SQLite."""
    shutil.copy(marked_store, tmp_path / "qbank.db")
    return tmp_path / "qbank.db"


@pytest.fixture
def server():
    """The URL of an empty database, for what concerns only PostgreSQL."""
    if not SERVER:
        pytest.skip("QBANK_TEST_POSTGRES is not set: run .ci/postgres make test")
    with new_database() as url:
        yield url


@pytest.fixture
def short_lock_wait(monkeypatch):
    monkeypatch.setattr(transactions, "WAIT_SECONDS", 0.05)


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    """The copies of a server's store go into the current folder."""
    monkeypatch.chdir(tmp_path)
