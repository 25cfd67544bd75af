"""Commands that report on an exam, and on attainment over several."""

from pathlib import Path
from typing import Annotated

import typer

from qbank.cli import options
from qbank.cli.options import Db, ExamId, open_bank
from qbank.cli.output import print_table, say
from qbank.errors import QbankError
from qbank.messages import Message
from qbank.util.text import percent

commands = typer.Typer()


@commands.command()
def report(
    exam: ExamId,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")],
    slips: Annotated[
        bool, typer.Option(help="Write feedback.pdf, a slip for each student.")
    ] = True,
    cluster: options.Cluster = None,
    db: Db = None,
) -> None:
    """Report on outcomes, questions, mistakes and copying, with feedback for each student.

    Example: qbank report quiz-1 --out quiz-report
    """
    with open_bank(db, cluster=cluster) as bank:
        written = bank.exam(exam).report(out, slips=slips)
    say(*written.notes)
    print(*written.files, sep="\n")


@commands.command()
def attainment(
    exams: Annotated[
        list[str],
        typer.Argument(metavar="EXAM[=WEIGHT]...", help="Without weights, all count equally."),
    ],
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="An .xlsx or .csv file.")] = None,
    db: Db = None,
) -> None:
    """Combine exams into levels of course outcomes and programme outcomes.

    Example: qbank attainment test-1=20 test-2=20 end-semester=60 --out attainment.xlsx
    """
    weights: dict[str, str] = {}
    for given in exams:
        exam, sign, weight = given.partition("=")
        if exam in weights:
            statement = f"{exam} is named twice. Name each exam once, with its weight."
            raise QbankError(Message("exam-repeated", statement, exam=exam))
        weights[exam] = weight if sign else "1"
    with open_bank(db) as bank:
        found = bank.attainment(weights)
    shares = ", ".join(f"{id} {percent(share, 4)}" for id, share in found.weights.items())
    say(f"Weights: {shares}.", *found.notes)
    if out is None:
        print_table(*found.table())
        return
    from qbank.services.reports import write_attainment

    print(write_attainment(found, out))
