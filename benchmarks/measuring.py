"""Timing a piece of work, or a whole command."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    """The peak of its largest process."""


def cpu_seconds(work: Callable[[], object]) -> float:
    began = time.process_time()
    work()
    return time.process_time() - began


def command(folder: Path, *arguments: object) -> Run:
    """Run a program in ``folder``, start-up and all. It needs Linux."""
    began = time.perf_counter()
    with (folder / "output.txt").open("wb") as output:
        process = subprocess.Popen(
            list(map(str, arguments)), cwd=folder, stdout=output, stderr=output
        )
        _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status:
        raise RuntimeError((folder / "output.txt").read_text(encoding="utf-8")[-2000:])
    return Run(time.perf_counter() - began, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1000)


def qbank(folder: Path, *arguments: object) -> Run:
    return command(folder, sys.executable, "-m", "qbank", *arguments)
