"""How long each page takes to answer, with 5,000 templates and a simulated class of 1,000."""

import copy
import re
import time
from collections.abc import Callable
from html import unescape
from itertools import cycle, islice
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import httpx

from qbank import Bank
from qbank.bank import workspace_of
from qbank.demo.simulated_class import simulate
from qbank.services import search
from qbank.services.exams import LoadedExam
from qbank.spreadsheets.writer import write_table
from qbank.store import exams, templates
from qbank.templates.template import restore
from qbank.web.server import warm_up
from tests.web.support import running

TEMPLATES, STUDENTS, REPEATS = 5_000, 1_000, 3
TARGET_SECONDS = 0.3
EXAM = "/exams/gate-mock"


def stock(bank: Bank) -> None:
    """The built-in bank, and copies of it under other ids."""
    bank.init()
    ids = [summary.id for summary in bank.templates()]
    with workspace_of(bank).store.writing() as db:
        originals = [search.load(db, id) for id in ids]
        for number, original in enumerate(islice(cycle(originals), TEMPLATES - len(ids))):
            twin = copy.copy(original)
            twin.id = f"{original.id}-{number}"
            twin.text = re.sub(r"(?m)^id:.*", f"id: {twin.id}", original.text)
            twin.spec = original.spec.model_copy(update={"id": twin.id})
            vars(twin).pop("digest", None)
            templates.save(db, twin, built_in=False)


def sit(bank: Bank, folder: Path) -> None:
    students = [(f"ME{n:04}", f"Student {n}") for n in range(1, STUDENTS + 1)]
    roster = write_table(folder / "roster.csv", ("roll", "name"), students)
    exam = bank.issue("gate-mock", roster=roster, seed=1)
    with workspace_of(bank).store.reading() as db:
        loaded, papers = LoadedExam.load(db, exam.id), list(exams.all_papers(db, exam.id))
    rows = simulate(loaded.plan, loaded.templates, papers, seed=1)
    cells = [[r.roll, *(r.responses.get(x, ("",))[0] for x in exam.labels)] for r in rows]
    exam.grade(write_table(folder / "answers.csv", ("roll", *exam.labels), cells))
    exam.amend("1", full_marks=True)


def timed(request: Callable[[], httpx.Response]) -> tuple[float, float, httpx.Response]:
    began, used = time.perf_counter(), time.process_time()
    response = request()
    assert response.status_code in (200, 202, 303), (response.url, response.status_code)
    return time.perf_counter() - began, time.process_time() - used, response


def measure(client: httpx.Client, name: str, request: Callable[[], httpx.Response]) -> float:
    """Print the first and the usual time, and return the greater."""
    first, first_cpu, response = timed(request)
    if task := re.search(r'data-task="(\w+)"', response.text):
        name += " (progress first)"
        while not client.get(f"/tasks/{task[1]}/progress").json()["ended"]:
            pass
    walls, cpus, _ = zip(*(timed(request) for _ in range(REPEATS)), strict=True)
    print(f"{name:<52}{first:7.3f}{first_cpu:7.3f}{median(walls):9.3f}{median(cpus):7.3f}")
    return max(first, median(walls))


def field(page: str, name: str) -> str:
    found = re.search(rf'name="{name}"[^>]* value="([^"]*)"', page)
    assert found, name
    return unescape(found[1])


def pages(client: httpx.Client, template: str) -> list[float]:
    draft = client.post("/new", data={"from": "internal-test"}).headers["location"]
    paths = [
        *("/", "/bank", "/bank?page=60", "/bank?search=heat+wall&bloom=3"),
        *(f"/templates/{template}", f"/editor?edit={template}", "/import", "/export", "/new"),
        *(draft, f"{draft}/choose", f"{draft}/yaml", f"{draft}/issue", EXAM),
        *(f"{EXAM}/{page}" for page in ("answers", "grid?page=20", "review", "questions")),
        *(f"{EXAM}/{page}" for page in ("questions/21", "marks?page=10", "student?roll=ME0500")),
        *(f"{EXAM}/{page}" for page in ("log", "report")),
    ]
    times = [measure(client, path, lambda path=path: client.get(path)) for path in paths]
    form = client.get(draft).text
    base, swap = field(form, "base"), re.findall(r'value="(swap [^"]*)', form)[0]
    shown = field(client.get(f"{EXAM}/grid?search=ME0500").text, "shown")
    saves = {
        "starting a draft, which picks 14 templates": ("/new", {"from": "internal-test"}),
        "editing a draft": (draft, {"base": base, "title": "Test 2"}),
        "swapping a pick": (draft, {"base": base, "do": swap}),
        "saving the grid": (f"{EXAM}/grid", {"shown": shown, "0.2": "-"}),
        "giving marks": (f"{EXAM}/student", {"roll": "ME0500", "label": "3", "marks": "1"}),
    }
    for name, (path, data) in saves.items():
        times.append(measure(client, name, lambda p=path, d=data: client.post(p, data=d)))
    return times


def report(bank: Bank, scratch: Path) -> None:
    restore.cache_clear()  # As in a server that has just started.
    warm_up(bank)
    count = len(bank.templates())
    print(f"{count:,} templates, and {STUDENTS:,} students with 35 answers each")
    print(f"{'Seconds':<52}{'first':>7}{'CPU':>7}{'usual':>9}{'CPU':>7}")
    with running(bank, scratch) as client:
        client.follow_redirects, client.headers["accept"] = False, "text/html"
        slowest = max(pages(client, bank.templates(type="numerical")[40].id))
    print(f"Slowest: {slowest:.3f} s (target: {TARGET_SECONDS} s)")


def main() -> None:
    with TemporaryDirectory() as folder, Bank(Path(folder) / "qbank.db") as bank:
        stock(bank)
        sit(bank, Path(folder))
        report(bank, Path(folder) / "scratch")


if __name__ == "__main__":
    main()
