"""The prelude of a Typst document: the exam's heading as data, and the house style."""

from qbank.blueprints.models import ExamPlan
from qbank.printing import wording
from qbank.printing.typst_source import Fragment, TypstWriter, array, library, string

_PAPER_SIZES = {"a4": "a4", "letter": "us-letter"}


def prelude(plan: ExamPlan, *layouts: str, points: float = 11) -> Fragment:
    """Source that defines ``exam`` and includes ``page.typ`` and the named ``.typ`` files."""
    heading, writer = plan.heading, TypstWriter()
    logo = heading.files.get(heading.logo)
    fields = {
        "institution": string(heading.institution),
        "title": string(heading.title),
        "course": string(wording.course(heading)),
        "running": string(wording.running_title(heading)),
        "logo": writer.picture(logo) if logo else "none",
        "facts": array(array(map(string, fact)) for fact in wording.facts(plan)),
        "instructions": array(
            writer.content(line, heading.files) for line in wording.instructions(plan) if line
        ),
        "data": writer.content(heading.data_sheet, heading.files),
        "columns": str(len(heading.columns)),
        "titles": array(map(string, wording.column_titles(heading.columns))),
        "legend": string(wording.legend(heading.columns)),
    }
    source = (
        f"#let exam = {array(f'{name}: {value}' for name, value in fields.items())}\n"
        f"{library('page', *layouts)}"
        f'#set page(paper: "{_PAPER_SIZES[heading.paper_size]}")\n'
        f"#show: house-style.with(exam.title, {points}pt)\n"
    )
    return Fragment(source, writer.fragment([]).files)
