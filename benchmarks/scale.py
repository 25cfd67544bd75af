"""Whole commands on a university's exam: simulated classes of 600 to 25,000, 40 answers each."""

import csv
import sqlite3
import sys
import time
from contextlib import closing
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import Run, command, qbank

TEMPLATES = Path(__file__).parents[1] / "tests" / "examples" / "templates"
QUARTER = """
  - negative: 1/3
    questions:
      - {use: example-fin-choice, marks: 1}
      - {use: example-lumped-reason, marks: 1}
      - {use: example-numbers-match, marks: 2}
      - {use: example-black-body-statements, marks: 1}
      - {use: example-plate-face, marks: 2, form: mcq}
      - {use: example-wire-sleeve, marks: 10}
      - {use: example-plate-face, marks: 4}
"""


def write_answers() -> None:
    """Run in a process of its own, since a child inherits its parent's peak of memory."""
    from qbank import Bank
    from qbank.bank import workspace_of
    from qbank.demo.simulated_class import simulate
    from qbank.services.exams import LoadedExam
    from qbank.store import exams

    with Bank("qbank.db") as bank, open("answers.csv", "w", encoding="utf-8", newline="") as file:
        with workspace_of(bank).store.reading() as db:
            loaded, ids = LoadedExam.load(db, "large"), exams.paper_ids(db, "large")
        writer, papers = (
            csv.writer(file),
            exams.stream_papers(workspace_of(bank).store, loaded.issued, ids),
        )
        writer.writerow(["roll", *loaded.plan.slots])
        while chunk := list(islice(papers, 1000)):
            for row in simulate(loaded.plan, loaded.templates, chunk, seed=int(chunk[0].id[1:])):
                writer.writerow([row.roll, *(row.responses[x].text for x in loaded.plan.slots)])


def bulk_insert(folder: Path) -> float:
    """The baseline: read the sheet, and insert a row for each answer into a plain table."""
    began = time.perf_counter()
    with (
        (folder / "answers.csv").open(encoding="utf-8", newline="") as file,
        closing(sqlite3.connect(folder / "baseline.db")) as db,
    ):
        rows = csv.reader(file)
        labels = next(rows)[1:]
        db.execute("CREATE TABLE responses (roll, label, text)")
        cells = ((row[0], *cell) for row in rows for cell in zip(labels, row[1:], strict=True))
        db.executemany("INSERT INTO responses VALUES (?, ?, ?)", cells)
        db.commit()
    return time.perf_counter() - began


def exam_for(folder: Path, students: int) -> tuple[Run, Run, float]:
    roster = "roll,name\n" + "".join(f"R{n:05},Student {n}\n" for n in range(students))
    (folder / "roster.csv").write_text(roster, encoding="utf-8")
    (folder / "large.yaml").write_text(
        "id: large\nseed: 1\nsections:" + QUARTER * 4, encoding="utf-8"
    )
    qbank(folder, "add", TEMPLATES)
    issued = qbank(
        folder, "issue", "large.yaml", "--roster", "roster.csv", "--out", ".", "--no-pdf"
    )
    writer = f"import sys; sys.path[:0] = [{str(Path(__file__).parents[1])!r}]; "
    command(
        folder, sys.executable, "-c", writer + "import benchmarks.scale as s; s.write_answers()"
    )
    return issued, qbank(folder, "grade", "large", "answers.csv"), bulk_insert(folder)


def main(*sizes: int) -> None:
    for students in sizes or (600, 6_000, 25_000):
        with TemporaryDirectory() as folder:
            issued, graded, baseline = exam_for(Path(folder), students)
            size = (Path(folder) / "qbank.db").stat().st_size / 1e6
        print(f"{students:,} students (store: {size:.0f} MB)")
        for name, run in (("issue --no-pdf", issued), ("grade", graded)):
            print(
                f"  {name}: {run.seconds:.1f} s ({run.cpu_seconds:.1f} s of CPU), "
                f"{1000 * run.seconds / students:.2f} ms a student, {run.megabytes:.0f} MB"
            )
        ratio = graded.seconds / baseline
        print(f"  csv and sqlite3 alone: {baseline:.2f} s; grade takes {ratio:.1f} times that")
    print(
        "Targets at 25,000: issue under 60 s; grade at most 30 times the baseline, under 1,000 MB"
    )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
