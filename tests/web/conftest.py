import pytest

from tests.sample import QUIZ, ROSTER
from tests.web.support import running


@pytest.fixture
def teacher(bank, tmp_path):
    """A client of the pages over the example templates."""
    with running(bank, tmp_path / "scratch") as client:
        yield client


@pytest.fixture
def quiz(bank):
    return bank.issue(QUIZ, roster=ROSTER)
