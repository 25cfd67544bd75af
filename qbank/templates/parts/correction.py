"""`Correction`: a key's amendments, and the template's data into which a part writes them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Correction:
    decisions: Mapping[str, bool]
    """Whether each option, phrase or formula is right, by its id as issued. Later ones win."""
    required: frozenset[str]
    """Of those that are right, the ones that were given as the key, and not merely accepted."""
    data: dict[str, Any]
    """The template as YAML gives it, which is changed in place."""
    part: dict[str, Any]
    """The part, within ``data``."""
    varying: frozenset[str]
    """The parameters that have more than one value."""

    def entries(self, field: str) -> list[Any]:
        """One of the part's lists, which may have been written as a single value."""
        value = self.part.get(field) or []
        return list(value) if isinstance(value, list) else [value]

    def set_entries(self, field: str, entries: list[Any]) -> None:
        if entries == self.entries(field):
            return
        if entries:
            self.part[field] = entries
        else:
            del self.part[field]


def entry_text(entry: Any) -> str:
    """The text of an option or a statement, as YAML gives it."""
    return str(entry["text"] if isinstance(entry, dict) else entry)
