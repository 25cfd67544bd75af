import os
import shutil
from functools import cache
from pathlib import Path

import pytest

from qbank import Bank

pytest.register_assert_rewrite("tests.exporters.lms_student", "tests.exporters.moodle")

from tests.exporters import awkward  # noqa: E402
from tests.exporters.lms_student import bank_of, export  # noqa: E402


def _exports(bank, folder, variants):
    return cache(lambda format: export(bank, format, folder, variants=variants, seed=len(format)))


@pytest.fixture(scope="session")
def whole(full_store, tmp_path_factory):
    """Gives the whole bank in a format."""
    folder = tmp_path_factory.mktemp("whole")
    with Bank(shutil.copy(full_store, folder)) as bank:
        yield _exports(bank, folder, 1)


@pytest.fixture(scope="session")
def awkward_bank(tmp_path_factory):
    with bank_of(tmp_path_factory.mktemp("awkward"), *awkward.TEMPLATES) as bank:
        yield bank


@pytest.fixture(scope="session")
def all_awkward(awkward_bank, tmp_path_factory):
    """Gives the awkward templates in a format."""
    return _exports(awkward_bank, tmp_path_factory.mktemp("awkward"), 4)


@pytest.fixture
def one(awkward_bank, tmp_path):
    """Exports one awkward template."""
    return lambda format, *ids, **options: export(awkward_bank, format, tmp_path, *ids, **options)


def _folder(variable, holding):
    if not os.environ.get(variable):
        pytest.skip(f"{variable} does not name {holding}")
    return Path(os.environ[variable])


@pytest.fixture(scope="session")
def schemas():
    return _folder("QBANK_LMS_FILES", "a folder with the QTI schemas under xsd/") / "xsd"


@pytest.fixture(scope="session")
def node_modules():
    return _folder("QBANK_NODE_MODULES", "a node_modules with gift-pegjs and qti-components")
