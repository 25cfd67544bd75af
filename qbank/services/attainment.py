"""Outcomes over several exams."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from pathlib import Path

from qbank.analysis.attainment import CourseAttainment, combine
from qbank.errors import Problem, QbankError
from qbank.services.exams import find_exam
from qbank.services.workspace import Workspace
from qbank.spreadsheets.writer import write_table
from qbank.store.marks import load_marks
from qbank.util.yaml_document import read_number

Weights = Mapping[str, str | float | Fraction] | Iterable[str]


def attainment(workspace: Workspace, weights: Weights) -> CourseAttainment:
    if not isinstance(weights, Mapping):
        weights = dict.fromkeys([weights] if isinstance(weights, str) else weights, 1)
    sat = []
    problems: list[Problem | str] = [] if weights else ["name at least one exam."]
    with workspace.store.reading() as db:
        for exam, given in weights.items():
            try:
                sat.append((find_exam(db, exam).plan, load_marks(db, exam), _weight(given)))
            except QbankError as error:
                problems += error.problems
            except ValueError:
                problems.append(
                    f'the weight of {exam}, "{given}", must be a number above 0, '
                    "such as 2, 0.4, 40% or 1/3."
                )
    if problems:
        raise QbankError(*problems)
    return combine(sat)


def write_attainment(found: CourseAttainment, path: Path) -> Path:
    return write_table(path, *found.table())


def _weight(given: str | float | Fraction) -> Fraction:
    weight = read_number(str(given))
    if weight <= 0:
        raise ValueError(given)
    return weight
