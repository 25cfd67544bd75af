"""Everyday commands, start-up included, and how they grow from 500 to 5,000 templates."""

import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.measuring import command, qbank

EXAMPLES = Path(__file__).parents[1] / "tests" / "examples" / "templates"
RUNS = 5
PICKS = "id: picks\nseed: 1\nsections: [{questions: [{pick: 30, type: mcq, marks: 1}]}]\n"


def everyday(folder: Path) -> None:
    bare = median(command(folder, sys.executable, "-c", "").seconds for _ in range(RUNS))
    print(f"Python alone: {bare:.2f} s")
    print(f"qbank demo: {qbank(folder, 'demo', '.').seconds:.1f} s (target: 15)")
    print(f"qbank check, the whole bank: {qbank(folder, 'check').seconds:.1f} s (target: 30)")
    for arguments, target in (("--help", 0.4), ("list", 1), ("marks demo", 1)):
        seconds = median(qbank(folder, *arguments.split()).seconds for _ in range(RUNS))
        print(f"qbank {arguments}: {seconds:.2f} s (target: {target})")


def with_templates(folder: Path, count: int) -> dict[str, float]:
    """Seconds for each command, on a bank of so many copies of the example templates."""
    (folder / "bank").mkdir()
    texts = [path.read_text(encoding="utf-8") for path in sorted(EXAMPLES.iterdir())]
    for number in range(count):
        text = texts[number % len(texts)].replace("id: example", f"id: t{number}", 1)
        (folder / "bank" / f"{number}.yaml").write_text(text, encoding="utf-8")
    (folder / "picks.yaml").write_text(PICKS, encoding="utf-8")
    commands = (
        "add bank",
        "list",
        "issue picks.yaml --sets 4 --out . --no-pdf",
        "export moodle --variants 1 --out moodle.xml",
    )
    return {line.split()[0]: qbank(folder, *line.split()).seconds for line in commands}


def main() -> None:
    with TemporaryDirectory() as a, TemporaryDirectory() as b, TemporaryDirectory() as c:
        everyday(Path(a))
        few, many = with_templates(Path(b), 500), with_templates(Path(c), 5000)
    for name, seconds in few.items():
        print(
            f"qbank {name}: {seconds:.2f} s with 500 templates, {many[name]:.2f} s with 5,000; "
            f"{many[name] / seconds:.1f} times as long (target: at most 10)"
        )


if __name__ == "__main__":
    main()
