import csv
import io
import shutil
from typing import NamedTuple

import pytest

from qbank import Bank
from qbank.cli import main
from tests.sample import EXAMPLES


@pytest.fixture(scope="session")
def example_store(tmp_path_factory):
    path = tmp_path_factory.mktemp("store") / "qbank.db"
    with Bank(path) as bank:
        bank.add(EXAMPLES / "templates")
    return path


@pytest.fixture(scope="session")
def full_store(tmp_path_factory, example_store):
    path = shutil.copy(example_store, tmp_path_factory.mktemp("store"))
    with Bank(path) as bank:
        bank.init()
    return path


@pytest.fixture
def bank(example_store, tmp_path):
    """The example templates, in a store of the test's own."""
    with Bank(shutil.copy(example_store, tmp_path)) as bank:
        yield bank


@pytest.fixture
def full_bank(full_store, tmp_path):
    """The built-in bank and the example templates."""
    with Bank(shutil.copy(full_store, tmp_path)) as bank:
        yield bank


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def rows(self):
        return list(csv.DictReader(io.StringIO(self.out)))


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """Runs a command in the test's folder, and checks its exit status."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("QBANK_DB", raising=False)

    def run(*arguments, status=0):
        capsys.readouterr()
        with pytest.raises(SystemExit) as ended:
            main([str(argument) for argument in arguments])
        result = Run(ended.value.code or 0, *capsys.readouterr())
        assert result.status == status, result.err
        return result

    return run
