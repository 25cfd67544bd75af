"""A hash of what a blueprint asks, which tells an edited heading from a different exam.

Stores keep it, so it must come out the same in every release. A field at its default is left
out for that reason: adding a field changes no fingerprint, but changing a default would.
"""

import hashlib
import json
import re
from fractions import Fraction

from pydantic import BaseModel

from qbank.blueprints.schema import BlueprintSpec, SectionSpec

_EDITABLE: dict[type[BaseModel], set[str]] = {
    BlueprintSpec: {
        *("seed", "title", "institution", "course", "date", "duration", "instructions"),
        *("data_sheet", "logo", "paper_size", "columns", "attainment"),
    },
    SectionSpec: {"title", "instructions"},
}
_UNORDERED = {"type", "topic", "bloom", "difficulty", "parts", "avoid", "outcomes"}
_QUANTITY = re.compile(r"([-+]?(?:\d{1,30}\.?\d{0,30}|\.\d{1,30})(?:[eE][-+]?\d{1,2})?)(\D.*)?")


def fingerprint(spec: BlueprintSpec) -> str:
    """The same for blueprints that differ only in spelling, seed, headings and attainment."""
    return hashlib.sha256(json.dumps(_plain(spec), sort_keys=True).encode()).hexdigest()


def _plain(value: object, name: str = "") -> object:
    if isinstance(value, BaseModel):
        model = type(value)
        return {
            key: _plain(getattr(value, key), key)
            for key, field in model.model_fields.items()
            if key not in _EDITABLE.get(model, ()) and getattr(value, key) != field.default
        }
    if isinstance(value, dict):
        return {str(key): _plain(entry, name) for key, entry in value.items()}
    if isinstance(value, tuple):
        return [_plain(entry) for entry in (sorted(set(value)) if name in _UNORDERED else value)]
    if name == "params" and (quantity := _QUANTITY.fullmatch(str(value).strip())):
        return f"{Fraction(quantity[1])} {' '.join((quantity[2] or '').split())}"
    return str(value)
