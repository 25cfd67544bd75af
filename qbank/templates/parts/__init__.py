"""The types of part. A new one is a module, and a line in `PART_TYPES`."""

from collections.abc import Mapping
from typing import Any

from qbank.templates.parts.assertion import AssertionReason
from qbank.templates.parts.base import PartType
from qbank.templates.parts.choice import Mcq, Msq
from qbank.templates.parts.descriptive import Descriptive
from qbank.templates.parts.formula import Formula
from qbank.templates.parts.match import Match
from qbank.templates.parts.numerical import Numerical
from qbank.templates.parts.statements import Statements
from qbank.templates.parts.text import FillIn

PART_TYPES: Mapping[str, type[PartType[Any]]] = {
    "numerical": Numerical,
    "mcq": Mcq,
    "msq": Msq,
    "assertion-reason": AssertionReason,
    "match": Match,
    "statements": Statements,
    "formula": Formula,
    "text": FillIn,
    "descriptive": Descriptive,
}


def forms_of(type_name: str) -> tuple[str, ...]:
    """The forms that a type of part can take, the usual one first."""
    return tuple(PART_TYPES[type_name].forms)
