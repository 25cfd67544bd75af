import lzma
import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from sqlalchemy import Engine, event

from qbank import Bank, QbankError
from qbank.util import files
from qbank.util.files import replacing, write_bytes
from tests.sample import QUIZ, ROSTER, right_answers, write, write_sheet
from tests.store.crashes import no_file_above, start, trials
from tests.store.databases import contents
from tests.store.release import RELEASES
from tests.web.support import running

forks = pytest.mark.skipif(not hasattr(os, "fork"), reason="Windows cannot fork")


@forks
def test_a_killed_command_leaves_all_of_its_change_or_none(bank, location, tmp_path):
    for trial in trials(tmp_path, location, 12):
        outcomes = []
        for moment in [("committing", 0), ("committing", 0.0005), ("committed", 0)]:
            trial.reset()
            assert start(trial.arguments, kill=moment)().status < 0 or moment[1]
            outcomes.append(trial.outcome())
        assert (outcomes[0], outcomes[-1]) == ("none", "all")


@forks
@pytest.mark.parametrize(
    "command",
    [
        ["amend", "example-quiz", "6", "--drop"],
        ["marks", "example-quiz", "--detail", "--out", "earlier.csv"],
        ["marks", "example-quiz", "--detail", "--out", "earlier.xlsx"],
        ["backup", "new.db"],
        ["restore", "earlier.db"],
    ],
    ids=" ".join,
)
def test_a_full_disk_spoils_nothing(file, command):
    for name in ("earlier.csv", "earlier.xlsx", "earlier.db"):
        shutil.copy(file if name.endswith("db") else ROSTER, name)
    before = {path: path.read_bytes() for path in Path().iterdir()}
    ended = start([*command, "--db", file], no_file_above(2000))()
    assert ended.status == 1 and re.search("(is|may be) full", ended.output), ended.output
    Bank(file).close()
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_store_that_cannot_grow_takes_none_of_the_change(file):
    def hold(db):
        db.connection.execute("PRAGMA max_page_count = 1")  # Which means as many as it has.

    before = contents(file)
    roster = write(Path("more.csv"), "roll\n" + "\n".join(f"X{n}" for n in range(50)))
    event.listen(Engine, "engine_connect", hold)
    try:
        with Bank(file) as bank, pytest.raises(QbankError, match=r"qbank\.db: the disk is full"):
            bank.issue(QUIZ, roster=roster)
    finally:
        event.remove(Engine, "engine_connect", hold)
    assert contents(file) == before


@forks
def test_commands_and_threads_that_write_at_once_lose_nothing(bank, location):
    exam = bank.issue(QUIZ, roster=ROSTER)
    cells = right_answers(exam)
    sheets = [  # Each holds one column, so that every writer changes every student's row.
        write_sheet(Path(f"{x}.csv"), {roll: {x: row[x]} for roll, row in cells.items()})
        for x in exam.labels
    ]
    bank.close()  # A fork must not share a connection.
    waits = [start(["grade", exam.id, sheet, "--db", location]) for sheet in sheets[:3]]
    with ThreadPoolExecutor(8) as pool:
        work = [pool.submit(exam.grade, sheet) for sheet in sheets[3:]]
        work += [pool.submit(exam.award, roll, "6", 1) for roll in cells]
        assert all(task.result().summary for task in work)
    assert [wait().status for wait in waits] == [0, 0, 0]
    assert [(s.status, s.total) for s in exam.marks()] == [("marked", 17)] * 12
    assert len(contents(location)["responses"]) == 12 * len(sheets)


@forks
def test_the_pages_and_commands_that_write_at_once_lose_nothing(exam, location, tmp_path):
    def upload(roll):
        sheet = ("awards.csv", f"roll,label,marks\n{roll},5a,0\n")
        return teacher.post(f"/exams/{exam.id}/awards", files={"awards": sheet}).status_code

    rolls = [student.roll for student in exam.marks()]
    gate, opener = os.pipe()  # The commands are forked first, and wait until the pages are up.
    command = ["award", exam.id, "--db", location]
    waits = [start([*command, roll, "6", 1], lambda: os.read(gate, 1)) for roll in rolls[:4]]
    with Bank(location) as bank, running(bank, tmp_path / "scratch") as teacher:
        os.write(opener, bytes(len(waits)))
        with ThreadPoolExecutor(4) as pool:
            assert set(pool.map(upload, rolls)) == {200}
    assert [wait().status for wait in waits] == [0] * 4
    assert [student.total for student in exam.marks()] == [15] * 4 + [18] * 8


def test_a_store_can_be_made_by_several_at_once(location):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda _: Bank(location).close(), range(4)))
    assert len(contents(location)["qbank_version"]) == 1


@forks
@pytest.mark.parametrize("released", [False, True])
def test_a_read_only_store_can_be_read_but_not_changed(file, cli, released):
    def as_nobody():  # File modes do not bind root.
        if os.geteuid() == 0:
            os.setuid(65534)

    reads, writes = ["marks", "example-quiz"], ["award", "example-quiz", "ME001", "6", "1"]
    if released:
        old = lzma.decompress((RELEASES / "0.1.0.db.xz").read_bytes())
        file.write_bytes(old)
        reads, writes = ["marks", "every-type"], ["award", "every-type", "S1", "6", "1"]
    expected = cli(*reads).out
    cli(*writes, "--dry-run")  # It loads the modules, which only root may be able to read.
    if released:
        file.write_bytes(old)  # Those commands upgraded it.
    for of_folder, of_file in [(0o555, 0o444), (0o777, 0o444), (0o555, 0o666)]:
        with tempfile.TemporaryDirectory() as folder:
            os.chmod(store := shutil.copy(file, folder), of_file)
            os.chmod(folder, of_folder)
            assert start([*reads, "--db", store], as_nobody)()[:2] == (0, expected)
            ended = start([*writes, "--db", store], as_nobody)()
            assert (ended.status, "read-only" in ended.output) == (1, True), ended.output


@pytest.mark.parametrize("name", ["marks.xlsx", "marks.csv"])
def test_a_file_that_is_open_in_excel_is_named_and_kept(file, cli, monkeypatch, name):
    def in_use(*_):
        raise PermissionError(13, "The process cannot access the file", name, 32)

    write(Path(name), "earlier")
    monkeypatch.setattr(Path, "replace", in_use)
    said = cli("marks", "example-quiz", "--out", name, status=1).err
    assert said.startswith(f"{name}: ") and "open in Excel" in said
    assert (Path(name).read_text(), sorted(os.listdir())) == ("earlier", [name, "qbank.db"])


def test_no_output_takes_the_place_of_a_store(file, cli):
    before = file.read_bytes()
    shutil.copy(file, "marks.csv")
    for command in (
        ["export", "moodle", "example-fin-choice", "--out", "qbank.db"],
        ["schema", "template", "--out", "qbank.db"],
        ["marks", "example-quiz", "--out", "marks.csv", "--db", "marks.csv"],
    ):
        assert re.search("this is (a|the) store", cli(*command, status=1).err)
    assert file.read_bytes() == Path("marks.csv").read_bytes() == before


def test_what_a_killed_command_left_is_cleared_but_not_what_is_being_written(tmp_path):
    dies = "import os, qbank.util.files as f\n"
    dies += "with f.replacing('a.pdf') as p: p.touch(); os._exit(0)"
    subprocess.run([sys.executable, "-c", dies], check=True, env=os.environ | _importable())
    (left,) = tmp_path.iterdir()
    if os.name != "posix":
        os.utime(left, (0, 0))
    os.utime(write(Path(".notes.partial"), "the user's own"), (0, 0))
    os.utime(write(Path(".b.pdf.00000000-1-00000000.partial"), "another machine's"), (0, 0))
    with replacing("c.csv") as partial:
        partial.touch()
        files._delete_stale.cache_clear()
        write_bytes("d.csv", b"")
    assert sorted(os.listdir()) == [".notes.partial", "c.csv", "d.csv"]


def _importable():
    return {"PYTHONPATH": str(Path(files.__file__).parents[2])}
