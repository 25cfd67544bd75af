import pytest

from qbank.util.workers import open_executor
from tests.printing.exams import EVERY_KIND, QUIZ, planned


@pytest.fixture(scope="package")
def executor():
    with open_executor(workers=1) as opened:
        yield opened


@pytest.fixture(scope="package")
def kinds():
    return planned(EVERY_KIND)


@pytest.fixture(scope="package")
def quiz():
    return planned(QUIZ)
