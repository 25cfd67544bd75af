"""One paper of an exam that is not yet issued, with its balance of marks and its seed."""

from collections.abc import Sequence
from fractions import Fraction

from qbank.blueprints.balance import marks_table
from qbank.blueprints.models import ExamPlan, Paper
from qbank.printing.batches import BatchTypesetter, write_joined
from qbank.printing.job import PrintJob
from qbank.printing.papers import set_questions
from qbank.printing.prelude import prelude
from qbank.printing.typst_source import TypstWriter, array, call, string
from qbank.printing.wording import amount
from qbank.templates.template import Template
from qbank.util.files import PathLike
from qbank.util.workers import open_executor


def write_preview(
    path: PathLike, plan: ExamPlan, templates: Sequence[Template], paper: Paper
) -> list[str]:
    """Write the preview. Returns the warnings."""
    setter = TypstWriter()
    questions = set_questions(setter, PrintJob(plan, templates, [paper], 1, {}), paper)
    table = array(array(map(string, row)) for row in _balance(plan))
    seed, maximum = string(str(plan.seed)), string(amount(plan.maximum))
    fragment = setter.fragment([call("preview", questions, table, seed, maximum)])
    with open_executor(workers=1) as executor:
        press = BatchTypesetter(executor, 1)
        write_joined(path, press.pdfs(prelude(plan, "parts", "paper", "preview"), [fragment]))
    return press.warnings()


def _balance(plan: ExamPlan) -> list[list[str]]:
    table = marks_table(plan)

    def percent(share: Fraction) -> str:
        return f"{float(share):.0%}"

    def line(name: str, marks: Sequence[Fraction], total: Fraction, share: Fraction) -> list[str]:
        return [name, *(amount(m) if m else "–" for m in marks), amount(total), percent(share)]

    return [
        ["Outcome", *(f"L{level}" for level in table.levels), "Total", "Share"],
        *(line(row.outcome or "None", row.marks, row.total, row.share) for row in table.rows),
        line("Total", table.totals, table.total, Fraction(1)),
        ["Share", *map(percent, table.shares), percent(Fraction(1)), ""],
    ]
