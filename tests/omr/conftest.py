import shutil
from random import Random

import pytest

from qbank import Bank
from tests.omr import filling, trial
from tests.omr.exam import issue, printed_in


class Class:
    """The exam in a store of the test's own, with its printed sheets."""

    def __init__(self, bank, printed, folder):
        self.exam, self.printed, self.folder = bank.exam("scanned"), printed, folder

    def page(self, paper, number, cells=None, dpi=100):
        page = self.printed.of(paper)[number - 1]
        return filling.fill(self.printed, page, cells or {}, Random(page), dpi)

    def bubble(self, paper, label, value, column=""):
        (found,) = (
            bubble
            for page in self.printed.of(paper)
            for bubble in self.printed.pages[page].get(label, ())
            if (bubble["column"], bubble["value"]) == (column, value)
        )
        return found

    def save(self, name, first, *rest, **options):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        first.save(path, **({"save_all": True, "append_images": rest} if rest else {}), **options)
        return path

    def marks(self, roll):
        return trial.marks_as_printed(self.exam)[roll]

    def statuses(self):
        return {student.roll: student.status for student in self.exam.marks()}


def _issued(name, **options):
    @pytest.fixture(scope="session", name=f"{name}_folder")
    def folder(tmp_path_factory):
        folder = tmp_path_factory.mktemp(name)
        with Bank(folder / "qbank.db") as bank:
            issue(bank, folder, **options)
        return folder

    @pytest.fixture(name=name)
    def own(request, tmp_path):
        issued = request.getfixturevalue(f"{name}_folder")
        store = tmp_path / ("qbank.db" if name == "roster" else f"{name}.db")
        with Bank(shutil.copy(issued / "qbank.db", store)) as bank:
            yield Class(bank, printed_in(issued), tmp_path)

    return folder, own


roster_folder, roster = _issued("roster")
sets_folder, sets = _issued("sets", students=12, sets=2)
