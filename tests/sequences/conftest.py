import shutil

import pytest

from qbank import Bank
from tests.sample import EXAMPLES


@pytest.fixture(scope="session")
def _small_templates(tmp_path_factory):
    path = tmp_path_factory.mktemp("small") / "qbank.db"
    with Bank(path) as bank:
        bank.add(EXAMPLES / "small")
    return path


@pytest.fixture
def small_store(_small_templates, tmp_path):
    """The path of a store that holds the six small templates."""
    return shutil.copy(_small_templates, tmp_path / "qbank.db")
