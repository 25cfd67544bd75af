"""Kills issue, grade and amend at random moments, and denies them the disk at random sizes.

Each time, the store must open and hold all of the change or none, and every file under its final
name must be whole. Run it as ``.ci/postgres python -m benchmarks.durability`` to try a server too.
"""

import os
import random
import sys
from collections import Counter
from contextlib import chdir, nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory

from qbank import Bank
from tests.sample import EXAMPLES
from tests.store.crashes import Trial, no_file_above, start, trials
from tests.store.databases import SERVER, new_database

STUDENTS = 60
KILLS, KILLS_ON_A_SERVER, FULL_DISKS = 100, 20, 20


def kill(trial: Trial, times: int, chance: random.Random) -> str:
    """The moments are shared among making the change, committing it and what follows."""
    seen: Counter[str] = Counter()
    while seen["none"] + seen["all"] < times:
        trial.reset()
        event, seconds = chance.choice(list(trial.seconds.items()))
        ended = start(trial.arguments, kill=(event, chance.uniform(0, seconds)))()
        if ended.status >= 0:
            assert ended.status == 0, ended.output
            trial.seconds[event] *= 0.9  # It ended first, which is not counted.
            continue
        seen["journals"] += Path(f"{trial.location}-journal").exists()
        seen[outcome := trial.outcome()] += 1
        seen["partial"] += bool(trial.leftovers())
        if trial.leftovers() or (outcome == "none" and event == "committing"):
            trial.finish()
    assert seen["none"] and seen["all"], "the moments missed one side of the commit"
    return (
        f"{times} kills: {seen['all']} left all and {seen['none']} none (target: nothing else); "
        f"{seen['journals']} left a journal and {seen['partial']} a .partial file, since cleared"
    )


def fill(trial: Trial, chance: random.Random) -> str:
    seen: Counter[str] = Counter()
    trial.reset()
    trial.finish()
    needed = Path(trial.location).stat().st_size
    for _ in range(FULL_DISKS):
        trial.reset()
        ended = start(trial.arguments, no_file_above(chance.randrange(int(1.3 * needed))))()
        seen[outcome := trial.outcome()] += 1
        assert (ended.status, outcome) in ((0, "all"), (1, "none")), ended.output
        assert ended.status == 0 or "full" in ended.output, ended.said
    return f"{FULL_DISKS} limits on file size: {seen['all']} left all and {seen['none']} none"


def main() -> None:
    if not hasattr(os, "fork"):
        sys.exit("This benchmark needs fork, which Windows lacks.")
    chance = random.Random(1)
    for kind in ["SQLite", "PostgreSQL"][: 2 if SERVER else 1]:
        with (
            TemporaryDirectory() as folder,
            chdir(folder),
            nullcontext(f"{folder}/qbank.db") if kind == "SQLite" else new_database() as location,
        ):
            with Bank(location) as bank:
                bank.add(EXAMPLES / "templates")
            for trial in trials(Path(folder), location, STUDENTS):
                name = f"{kind}, {trial.arguments[0]}"
                times = KILLS if kind == "SQLite" else KILLS_ON_A_SERVER
                print(f"{name}: {kill(trial, times, chance)}", flush=True)
                if kind == "SQLite":
                    print(f"{name}: {fill(trial, chance)}", flush=True)


if __name__ == "__main__":
    main()
