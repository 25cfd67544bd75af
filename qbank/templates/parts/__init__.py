"""The types of part. A new one is a module, and a line in `PART_TYPES`."""

from collections.abc import Mapping
from typing import Any

from qbank.templates.parts.assertion import AssertionReasonPart
from qbank.templates.parts.base import PartType
from qbank.templates.parts.choice import McqPart, MsqPart
from qbank.templates.parts.descriptive import DescriptivePart
from qbank.templates.parts.formula import FormulaPart
from qbank.templates.parts.match import MatchPart
from qbank.templates.parts.numerical import NumericalPart
from qbank.templates.parts.statements import StatementsPart
from qbank.templates.parts.text import TextPart

PART_TYPES: Mapping[str, type[PartType[Any]]] = {
    "numerical": NumericalPart,
    "mcq": McqPart,
    "msq": MsqPart,
    "assertion-reason": AssertionReasonPart,
    "match": MatchPart,
    "statements": StatementsPart,
    "formula": FormulaPart,
    "text": TextPart,
    "descriptive": DescriptivePart,
}


def forms_of(type_name: str) -> tuple[str, ...]:
    """The forms that a type of part can take, the usual one first."""
    return tuple(PART_TYPES[type_name].forms)
