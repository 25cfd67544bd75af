"""Lists the public surface: commands, flags, routes, Python names and the fields of results.

Run ``python -m tests.surface.listing`` just before a release, and commit the file that it writes.
Those of earlier releases are never written again.
"""

import inspect
import re
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

import typer

import graders
import qbank
import qbank.solvers
from qbank.cli import app
from qbank.web.app import ROUTERS
from tests.sample import EXAMPLES, QUIZ, ROSTER, right_answers, write, write_sheet

FOLDER = Path(__file__).parent


def surface(folder):
    """A line for each thing that a program may rely on. ``folder`` is for a trial exam."""
    return sorted({*_commands(), *_routes(), *_python(), *_results(folder)})


def _commands():
    root = typer.main.get_command(app)
    for name, command in {"": root, **root.commands}.items():
        title = f"command qbank {name}".rstrip()
        yield title
        arguments = [p for p in command.params if p.param_type_name == "argument"]
        for option in command.params:
            if option in arguments:
                yield f"{title}: argument {arguments.index(option) + 1}"
            else:
                yield from (f"{title}: {flag}" for flag in option.opts + option.secondary_opts)
            if option.required:
                yield f"{title}: requires {option.name}"


def _routes():
    for route in (route for router in ROUTERS for route in router.routes):
        yield from (f"route {how} {re.sub('{.*?}', '{}', route.path)}" for how in route.methods)


def _python():
    for module in (qbank, qbank.solvers, graders):
        for name in module.__all__:
            yield from _name(f"python {module.__name__}.{name}", getattr(module, name))
    for name in qbank.solvers.solver_names():
        yield f"solver {name}"
    yield from (f"constant {name}" for name in qbank.solvers.CONSTANTS)
    for name, table in qbank.solvers.TABLES.items():
        yield from (f"table {name}: {column}" for column in table.units)


def _name(title, thing):
    yield title
    if inspect.isclass(thing) and thing.__module__.startswith(("qbank", "graders")):
        for name in vars(thing):
            if not name.startswith("_"):
                yield from _name(f"{title}.{name}", getattr(thing, name))
        thing = None if thing is qbank.Exam else thing.__init__  # Only a Bank makes an Exam.
    if inspect.isfunction(thing):
        yield from _parameters(title, thing)


def _parameters(title, function):
    own = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    for position, parameter in enumerate(own, 1):
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            yield f"{title}: any number of {parameter.kind.description} arguments"
            continue
        yield f"{title}: {parameter.name}"
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield f"{title}: argument {position} is {parameter.name}"
        if parameter.default is parameter.empty:
            yield f"{title}: requires {parameter.name}"


def _results(folder):
    with qbank.Bank(folder / "qbank.db") as bank:
        results = {"Bank.add": bank.add(EXAMPLES / "templates")}
        exam = bank.issue(QUIZ, roster=ROSTER, seed=1)
        answers = right_answers(exam)
        roll = next(iter(answers))
        answers[roll]["5a"] = "17 or 18"
        exam.grade(write_sheet(folder / "answers.csv", answers))
        aiken = write(folder / "aiken.txt", "Which is a metal?\nA. Iron\nB. Wood\nANSWER: A\n")
        results |= {
            "Bank.issue": exam,
            "Bank.check": bank.check(EXAMPLES / "templates" / "fin-choice.yaml"),
            "Bank.templates": bank.templates(),
            "Bank.show": [
                bank.show(x, seed=1) for x in ("example-fin-choice", "example-wire-sleeve")
            ],
            "Bank.statistics": bank.statistics("example-wire-sleeve"),
            "Bank.import_questions": bank.import_questions(aiken, folder / "imported"),
            "Bank.export": bank.export("gift", folder / "gift.txt", "example-fin-choice"),
            "Bank.attainment": bank.attainment([exam.id]),
            "Exam.key": list(exam.key()),
            "Exam.marks": exam.marks(),
            "Exam.write_marks": exam.write_marks(folder / "marks.csv"),
            "Exam.review": exam.review(),
            "Exam.marked_paper": exam.marked_paper(roll),
            "Exam.award": exam.award(roll, "5a", 1),
            "Exam.log": exam.log(),
            "Numeric.grade": graders.Numeric(1).grade("1"),
            "QbankError": qbank.QbankError("A problem."),
        }
    for call, result in results.items():
        yield from _fields(f"result {call}", result, depth=3)


def _fields(title, value, depth):
    if is_dataclass(value):
        names = [field.name for field in fields(value)]
    elif isinstance(value, qbank.Exam | qbank.QbankError):
        names = vars(value)
    else:
        names = getattr(value, "_fields", ())
    for name in (name for name in names if depth and not name.startswith("_")):
        yield f"{title}.{name}"
        yield from _fields(f"{title}.{name}", getattr(value, name), depth - 1)
    if not names and isinstance(value, list | tuple | Mapping):
        for inner in value.values() if isinstance(value, Mapping) else value:
            yield from _fields(title, inner, depth)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        lines = surface(Path(scratch))
    (FOLDER / f"{version('qbank')}.txt").write_bytes("".join(f"{x}\n" for x in lines).encode())
