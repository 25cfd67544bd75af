"""An exam on the small templates, set and marked through the command line."""

from pathlib import Path

from qbank import Bank
from tests.sample import EXAMPLES, write, write_sheet


class SmallExam:
    """Its id is ``quiz``, and its students are S1, S2…"""

    def __init__(self, cli):
        self.cli = cli
        Bank("qbank.db").close()

    def text(self, name):
        return (EXAMPLES / "small" / f"{name}.yaml").read_text(encoding="utf-8")

    def add(self, text):
        return self.cli("add", write(Path("template.yaml"), text))

    def issue(self, *questions, students=1, id="quiz", rules="", **section):
        with Bank("qbank.db") as bank:
            stored = {each.id for each in bank.templates()}
        for file in (EXAMPLES / "small").iterdir():
            name = f"small-{file.stem}"
            if name not in stored and f"{name}," in "".join(questions):
                self.cli("add", file)
        fields = "".join(f"{name}: {value}, " for name, value in section.items())
        text = f"id: {id}\ntitle: Quiz\n{rules}\nsections:\n"
        text += f"  - {{title: A, {fields}questions: [{', '.join(questions)}]}}\n"
        rolls = "".join(f"S{n},Student {chr(64 + n)}\n" for n in range(1, students + 1))
        roster = write(Path("roster.csv"), f"roll,name\n{rolls}")
        blueprint = write(Path(f"{id}.yaml"), text)
        run = self.cli("issue", blueprint, "--roster", roster, "--seed", 1, "--no-pdf", "--out", id)
        with Bank("qbank.db") as bank:
            self._options = {(r.paper, r.label): r.options for r in bank.exam(id).key()}
        return run

    def key(self, roll, label):
        rows = self.cli("key", "quiz").rows
        return next(r["key"] for r in rows if (r["paper"], r["label"]) == (roll, label))

    def option(self, roll, label, letter):
        return self._options[roll, label][ord(letter) - ord("A")]

    def letters(self, roll, label, *texts):
        """The cell that chooses these options on a student's paper, of those that it printed."""
        options = self._options[roll, label]
        return ",".join(chr(ord("A") + n) for n, text in enumerate(options) if text in texts)

    def grade(self, cells):
        return self.cli("grade", "quiz", write_sheet(Path("answers.csv"), cells))

    def amend(self, *arguments, status=0):
        return self.cli("amend", "quiz", *arguments, status=status)

    def totals(self):
        return {r["roll"]: r["total"] for r in self.cli("marks", "quiz").rows if r["total"]}

    def detail(self, label):
        rows = self.cli("marks", "quiz", "--detail").rows
        return {row["roll"]: row for row in rows if row["label"] == label}

    def marks(self, label):
        return {roll: row["marks"] or row["verdict"] for roll, row in self.detail(label).items()}
