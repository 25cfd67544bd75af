"""The part types. A new one is a module in this package, and a line in `PART_TYPES`.

No other code names a type. It goes by the `Entry`, by the fields of the rendered `Part`, or by
what `PartType` offers. Types are imported on first use, so that listing them does not load NumPy.
"""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from qbank.templates.parts.base import PartType

PART_TYPES: Mapping[str, str] = {
    "numerical": "numerical.NumericalPart",
    "mcq": "choice.McqPart",
    "msq": "choice.MsqPart",
    "assertion-reason": "assertion.AssertionReasonPart",
    "match": "match.MatchPart",
    "statements": "statements.StatementsPart",
    "formula": "formula.FormulaPart",
    "text": "text.TextPart",
    "descriptive": "descriptive.DescriptivePart",
}
"""Each type's module and class, by the name that templates use."""

DEFAULT_TYPE = "numerical"
"""The type that a new template starts with."""


@cache
def part_type(name: str) -> "type[PartType[Any]]":
    module, _, class_name = PART_TYPES[name].rpartition(".")
    found: type[PartType[Any]] = getattr(import_module(f"{__name__}.{module}"), class_name)
    return found


def forms_of(name: str) -> tuple[str, ...]:
    """The forms that a part type can take, the default first."""
    return tuple(part_type(name).forms)
