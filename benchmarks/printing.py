"""Printing 600 three-page papers beside Typst alone, and memory as the class grows.

Run with no arguments for the whole benchmark, or with the sizes of a class and a larger one.
"""

import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import psutil
import pypdfium2
from loky import cpu_count

from qbank.markup.fonts import font_families
from qbank.printing.batches import documents
from qbank.printing.papers import paper_prelude, paper_sources, write_papers
from qbank.printing.typst_source import array, string
from qbank.util.workers import open_executor
from tests.printing.exams import EVERY_KIND, job_of, pages, planned, students

# Typst and nothing else, on source files that are already written.
TYPST_ALONE = """
import pathlib, sys, typst
fonts = typst.Fonts(include_system_fonts=False, font_paths=sys.argv[1].split("|"))
compiler = typst.Compiler(font_paths=fonts, ignore_system_fonts=True)
for name in sys.argv[2:]:
    root = pathlib.Path(name)
    project = {path.name: path.read_bytes() for path in root.iterdir()}
    root.with_suffix(".pdf").write_bytes(compiler.compile(project, pdf_tags=False))
    for _ in range(4):  # Drops old layouts from Typst's cache, as qbank does.
        compiler.compile(b"", format="svg")
"""


class Cost(NamedTuple):
    seconds: float
    cpu: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:6.1f} s, {self.cpu:6.1f} s of CPU, {self.megabytes:4.0f} MB"


def cost(work: Callable[[], object]) -> Cost:
    """The time that ``work`` takes, and the peak resident memory, over all processes."""
    me, done = psutil.Process(), threading.Event()
    used: dict[int, float] = {}
    earlier = {child.pid for child in me.children(recursive=True)}

    def watch() -> int:
        peak = 0
        while not done.wait(0.1):
            total = me.memory_info().rss
            for child in me.children(recursive=True):
                with suppress(psutil.Error):
                    total += child.memory_info().rss
                    if child.pid not in earlier:
                        used[child.pid] = sum(child.cpu_times()[:2])
            peak = max(peak, total)
        return peak

    with ThreadPoolExecutor(1) as watcher:
        peak = watcher.submit(watch)
        start, own = time.perf_counter(), time.process_time()
        try:
            work()
        finally:
            done.set()
        seconds, own = time.perf_counter() - start, time.process_time() - own
    return Cost(seconds, own + sum(used.values()), peak.result() / 1e6)


def qbank_prints(path: Path, count: int) -> Cost:
    """From the plan to the finished file: drawing, rendering, typesetting and joining."""
    job = job_of(planned(EVERY_KIND), students(count))

    def work() -> None:
        with open_executor() as executor:
            write_papers(path, job, executor)

    return cost(work)


def typst_prints(folder: Path, count: int) -> Cost:
    """The same batches, shared between a process for each core, and left unjoined."""
    job = job_of(planned(EVERY_KIND), students(count))
    fonts = f"#set text(font: {array(map(string, font_families()))})\n"
    roots = []
    for index, (document, _) in enumerate(documents(paper_prelude(job.plan), paper_sources(job))):
        roots.append(folder / f"batch-{index}")
        roots[-1].mkdir()
        for name, data in {
            "main.typ": (fonts + document.source).encode(),
            **document.files,
        }.items():
            (roots[-1] / name).write_bytes(data)
    packages = Path(psutil.__file__).parent.parent.glob("fontpkg_noto*")
    command = [sys.executable, "-c", TYPST_ALONE, "|".join(map(str, packages))]
    cores = cpu_count()
    commands = [[*command, *map(os.fspath, roots[core::cores])] for core in range(cores)]
    with ThreadPoolExecutor(cores) as pool:
        return cost(lambda: list(pool.map(partial(subprocess.run, check=True), commands)))


def page_count(path: Path) -> int:
    with pypdfium2.PdfDocument(path) as pdf:
        return len(pdf)


def main(count: int = 600, larger: int = 6000) -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        ours = qbank_prints(folder / "papers.pdf", count)
        large = qbank_prints(folder / "large.pdf", larger) if larger else None
        alone = typst_prints(folder, count)
        total = page_count(folder / "papers.pdf")
        assert total == sum(map(page_count, folder.glob("batch-*.pdf")))
        assert "Page 3 of 3" in pages(folder / "batch-0.pdf")[2]
        size = (folder / "papers.pdf").stat().st_size / 1e6
    print(f"{count} papers, {total} pages with blank backs, {size:.1f} MB, {cpu_count()} cores")
    print(f"qbank        {ours} (target: under 600 MB)")
    print(f"Typst alone  {alone}")
    print(
        f"ratio        {ours.seconds / alone.seconds:.2f} by the clock, "
        f"{ours.cpu / alone.cpu:.2f} by CPU (target: at most 1.3)"
    )
    if large:
        print(f"{larger} papers  {large} ({large.megabytes / ours.megabytes:.2f} times the memory)")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
