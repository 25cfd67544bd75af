"""An exam on the small templates, to amend through the command line or the pages."""

from pathlib import Path
from tempfile import mkdtemp

from qbank.marking.models import decimal
from tests.sample import EXAMPLES, write, write_sheet


class SmallExam:
    """Its id is ``quiz``, and its students are S1, S2… ``bank`` is in the commands' folder."""

    def __init__(self, cli, bank):
        self.cli, self.bank, self._options = cli, bank, {}

    @property
    def quiz(self):
        return self.bank.exam("quiz")

    def text(self, name):
        return (EXAMPLES / "small" / f"{name}.yaml").read_text(encoding="utf-8")

    def add(self, text):
        self.bank.add(write(Path("template.yaml"), text))

    def stored(self, id):
        """The text of a template in the bank."""
        return self.bank.copy(id, mkdtemp(dir=".")).read_text(encoding="utf-8")

    def issue(self, *questions, students=1, id="quiz", rules="", **section):
        """Returns the notes, as one text."""
        stored = {each.id for each in self.bank.templates()}
        for file in (EXAMPLES / "small").iterdir():
            name = f"small-{file.stem}"
            if name not in stored and f"{name}," in "".join(questions):
                self.bank.add(file)
        fields = "".join(f"{name}: {value}, " for name, value in section.items())
        text = f"id: {id}\ntitle: Quiz\n{rules}\nsections:\n"
        text += f"  - {{title: A, {fields}questions: [{', '.join(questions)}]}}\n"
        rolls = "".join(f"S{n},Student {chr(64 + n)}\n" for n in range(1, students + 1))
        roster = write(Path("roster.csv"), f"roll,name\n{rolls}")
        issued = self.bank.issue(write(Path(f"{id}.yaml"), text), roster=roster, seed=1)
        if id == "quiz":
            self._options = {(row.paper, row.label): row.options for row in issued.key()}
        return " ".join(issued.notes)

    def key(self, roll, label):
        rows = self.quiz.key(printed=False)
        return next(row.key for row in rows if (row.paper, row.label) == (roll, label))

    def option(self, roll, label, letter):
        return self._options[roll, label][ord(letter) - ord("A")]

    def letters(self, roll, label, *texts):
        """The cell that chooses these options on a student's paper, of those that it printed."""
        options = self._options[roll, label]
        return ",".join(chr(ord("A") + n) for n, text in enumerate(options) if text in texts)

    def grade(self, cells):
        self.quiz.grade(write_sheet(Path("answers.csv"), cells))

    def amend(self, *arguments, status=0):
        return self.cli("amend", "quiz", *arguments, status=status)

    def entries(self):
        """What the log says of each command."""
        return list({(line.time, line.detail): line.detail for line in self.quiz.log()}.values())

    def totals(self):
        return {each.roll: decimal(each.total) for each in self.quiz.marks() if each.parts}

    def detail(self, label):
        return {each.roll: each.parts[label] for each in self.quiz.marks() if each.parts}

    def marks(self, label):
        return {roll: decimal(x.marks) or x.verdict for roll, x in self.detail(label).items()}
