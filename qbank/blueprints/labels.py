"""The two kinds of label that a part has, and the only place that converts between them.

Shuffling prints a part under another part's label, so "3" on a student's paper may be the
blueprint's "1". Both are strings at run time; the two types let mypy reject a mix-up, which would
mark a response against another question's key.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NewType, TypeVar

BlueprintLabel = NewType("BlueprintLabel", str)
"""A part's label in the blueprint, such as ``4`` or ``5a``. Responses are stored under it."""
PrintedLabel = NewType("PrintedLabel", str)
"""A part's label on one paper. Answer sheets, bubble sheets and the printed key use it."""

T = TypeVar("T")


@dataclass(frozen=True)
class LabelMap:
    """One paper's shuffle. It only reorders labels, so every paper prints the same set of them."""

    moved: Mapping[BlueprintLabel, PrintedLabel] = field(default_factory=dict)
    """The labels that differ, as they are stored."""

    @classmethod
    def shuffled(cls, moves: Mapping[BlueprintLabel, BlueprintLabel]) -> "LabelMap":
        """The map that prints each part in ``moves`` in the place of the part that it maps to."""
        return cls({part: PrintedLabel(place) for part, place in moves.items() if part != place})

    @cached_property
    def _originals(self) -> dict[PrintedLabel, BlueprintLabel]:
        return {printed: label for label, printed in self.moved.items()}

    def printed(self, label: BlueprintLabel) -> PrintedLabel:
        """The label that the student saw."""
        return self.moved.get(label) or PrintedLabel(label)

    def original(self, printed: PrintedLabel) -> BlueprintLabel:
        """The blueprint's label for one that the student saw."""
        return self._originals.get(printed) or BlueprintLabel(printed)

    def is_moved(self, label: BlueprintLabel) -> bool:
        return label in self.moved

    def by_printed(self, values: Mapping[BlueprintLabel, T]) -> dict[PrintedLabel, T]:
        """The same values in the same order, keyed by printed label."""
        return {self.printed(label): value for label, value in values.items()}

    def by_original(self, values: Mapping[PrintedLabel, T]) -> dict[BlueprintLabel, T]:
        """The same values in the same order, keyed by blueprint label."""
        return {self.original(printed): value for printed, value in values.items()}

    def in_printed_order(self, parts: Mapping[BlueprintLabel, T]) -> dict[PrintedLabel, T]:
        """A value for every part, given in the blueprint's order, as the paper prints them."""
        return {place: parts[self.original(place)] for place in UNSHUFFLED.by_printed(parts)}


UNSHUFFLED = LabelMap()
"""The map of a paper on which nothing moved. It also gives the columns that all papers share."""


def label_order(label: str) -> tuple[int, int, str]:
    """Sorts 2 before 10, and 1z before 1aa."""
    number = label.rstrip("abcdefghijklmnopqrstuvwxyz")
    return int(number), len(label), label
