import json
import lzma
from importlib.metadata import version
from pathlib import Path

import pytest

from qbank import Bank
from qbank.templates.parts import PART_TYPES
from tests.store.release import RELEASES, described

NAMES = sorted(path.stem for path in RELEASES.glob("*.json"))


def recorded(name):
    return json.loads((RELEASES / f"{name}.json").read_text(encoding="utf-8"))


def test_this_release_has_a_store_with_every_type_and_the_totals_that_were_earned():
    exam = recorded(version("qbank"))["every-type"]
    assert {key.split(" | ")[3] for key in exam["keys"]} == set(PART_TYPES)
    # Of 25 marks, 2 were dropped. S2 loses 7 and 10b, but 10d is carried forward. S3 loses 4/3
    # for a wrong letter, and 2/3 of 6.
    totals = {roll: row[2:] for roll, row in exam["totals"].items()}
    assert [totals[roll] for roll in ("S1", "S2", "S3", "S5")] == [
        ["marked", "23"],
        ["marked", "19"],
        ["marked", "21"],
        ["absent", None],
    ]
    assert totals["S4"][0] == "pending"


@pytest.mark.parametrize("name", NAMES)
def test_a_released_store_has_the_same_papers_keys_and_marks(name, location):
    made = Path(location if "://" not in location else "released.db")
    made.write_bytes(lzma.decompress((RELEASES / f"{name}.db.xz").read_bytes()))
    if "://" in location:
        Bank.restore(made, location)
    expected = recorded(name)
    assert described(location) == expected
    with Bank(location) as bank:
        assert [exam.regrade().differences for exam in bank.exams()] == [(), ()]
    for id, regraded in described(location).items():
        assert regraded | {"log": regraded["log"][:-1]} == expected[id]
