"""Running commands in a fork, to kill them or simulate a full disk. Not for Windows."""

import io
import json
import os
import shutil
import signal
import sys
import time
import traceback
import zipfile
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from qbank import Bank
from qbank.cli import main
from qbank.store.database import Store
from tests.sample import QUIZ, right_answers, write, write_sheet
from tests.store.databases import contents

EVENTS = ("writing", "committing", "committed", "ended")


class CommandResult(NamedTuple):
    status: int
    """Below zero, the signal that killed it."""
    output: str
    times: dict


def start(arguments, prepare=lambda: None, kill=(None, 0.0)):
    """Begin a command, and return a function that waits for it.

    ``kill`` is one of `EVENTS`, and how many seconds after it the process is to die.
    """
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        try:
            os.write(writer, json.dumps(_run(arguments, prepare, kill)).encode())
        finally:
            os._exit(0)
    os.close(writer)

    def wait():
        with open(reader, encoding="utf-8") as pipe:
            report = pipe.read()
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        return CommandResult(status, "", {}) if status else CommandResult(*json.loads(report))

    return wait


def _run(arguments, prepare, kill):
    times, writing = {}, Store.writing

    def reach(event):
        times[event] = time.perf_counter()
        if event == kill[0] and kill[1]:
            # With no handler, the kernel ends the process at once, just as for SIGKILL.
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.setitimer(signal.ITIMER_REAL, kill[1])
        elif event == kill[0]:
            os.kill(os.getpid(), signal.SIGKILL)

    @contextmanager
    def watched(store, **options):
        with writing(store, **options) as db:
            reach("writing")
            yield db
            reach("committing")
        reach("committed")

    Store.writing = watched
    sys.stdout = sys.stderr = output = io.StringIO()
    try:
        prepare()
        main([str(argument) for argument in arguments])
    except SystemExit as ended:
        reach("ended")
        return ended.code or 0, output.getvalue()[-5000:], times
    except BaseException:
        return 99, traceback.format_exc(), times


def no_file_above(size):
    import resource

    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


class Trial:
    """One command, what the store holds before and after it, and how long its stages take."""

    def __init__(self, folder, location, arguments):
        self.location, self.out = location, folder / "out"
        self.arguments = [*arguments, "--db", location]
        with Bank(location) as bank:
            self.backup = bank.backup(folder / f"before-{arguments[0]}.db")
        self.before, unchanged = contents(location), contents(location, ids=False)
        shutil.rmtree(self.out, ignore_errors=True)
        ended = start(self.arguments)()
        assert ended.status == 0, ended.output
        self.after, self.files = contents(location, ids=False), self._files()
        assert self.after != unchanged
        self.seconds = {a: ended.times[b] - ended.times[a] for a, b in pairwise(EVENTS)}

    def reset(self):
        shutil.rmtree(self.out, ignore_errors=True)
        if "://" not in self.location:
            shutil.copyfile(self.backup, self.location)
        elif kept := Bank.restore(self.backup, self.location):
            kept.unlink()

    def _files(self):
        found = {}
        for path in self.out.glob("[!.]*"):
            if path.suffix == ".xlsx":  # Its bytes hold the time.
                with zipfile.ZipFile(path) as archive:
                    found[path.name] = archive.read("xl/worksheets/sheet1.xml")
            else:
                found[path.name] = path.read_bytes()
        return found

    def outcome(self):
        """``all`` or ``none``. Anything between, and any half-written file, fails."""
        with Store(self.location, create=False) as store, store.writing(dry_run=True):
            pass  # A server may still be finishing the commit of a client that has died.
        assert not store.is_damaged()
        assert self._files().items() <= self.files.items()
        if contents(self.location) == self.before:
            return "none"
        assert contents(self.location, ids=False) == self.after
        return "all"

    def leftovers(self):
        return list(self.out.glob(".*"))

    def finish(self):
        """Run the command again, as its user would: it completes, and removes leftover files."""
        ended = start(self.arguments)()
        assert (ended.status, self.outcome()) == (0, "all"), ended.output
        assert (self._files(), self.leftovers()) == (self.files, [])


def trials(folder: Path, location: str, students: int):
    """Issuing, grading and amending the example quiz, in a store that has its templates."""
    rows = "".join(f"S{n:04},Student {n}\n" for n in range(students))
    roster = write(folder / "roster.csv", f"roll,name\n{rows}")
    sheet, exam = folder / "answers.csv", "example-quiz"
    with Bank(location) as bank:
        spare = bank.backup(folder / "spare.db")
    with Bank(spare) as bank:  # This also loads all that the forks will need.
        issued = bank.issue(QUIZ, roster=roster)
        issued.write(folder / "spare", pdf=False)
        issued.grade(write_sheet(sheet, right_answers(issued)))
        issued.amend("6", drop=True)
    for arguments in (
        ["issue", QUIZ, "--roster", roster, "--no-pdf", "--out", folder / "out"],
        ["grade", exam, sheet],
        ["amend", exam, "6", "--drop"],
    ):
        yield (trial := Trial(folder, location, arguments))
        trial.reset()
        trial.finish()
