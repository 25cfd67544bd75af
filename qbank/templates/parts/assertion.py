"""``assertion-reason``: a pair of claims, and the four standard options in their fixed order."""

from collections.abc import Hashable
from random import Random
from typing import ClassVar, Literal

from pydantic import Field

from qbank.templates.faults import Fault
from qbank.templates.parts.base import PartSpec, PartType, evenly, lettered
from qbank.templates.placeholders import Printer
from qbank.templates.points import Points
from qbank.templates.variant import LETTERS, Entry, Part, PartDraw
from qbank.util.yaml_document import Schema, Text

_OPTIONS = {
    "explains": "Both A and R are true, and R is the correct explanation of A",
    "unrelated": "Both A and R are true, but R is not the correct explanation of A",
    "reason-false": "A is true but R is false",
    "assertion-false": "A is false but R is true",
}


class PairSpec(Schema):
    assertion: Text
    reason: Text
    key: Literal["explains", "unrelated", "reason-false", "assertion-false"]
    says: Text = ""
    """Why this pair has this key, for a student who chooses another."""


class AssertionSpec(PartSpec):
    """Is the assertion true, is the reason true, and does the one explain the other?"""

    type: Literal["assertion-reason"]
    pairs: tuple[PairSpec, ...] = Field(min_length=1)


class AssertionReasonPart(PartType[AssertionSpec]):
    """A draw's layout is the index of its pair."""

    schema = AssertionSpec
    forms: ClassVar = {"mcq": Entry.LETTER}

    def prepare(self) -> None:
        self._indices: dict[tuple[str, str], int] = {}
        self._by_key: dict[str, list[PartDraw]] = {}
        for index, pair in enumerate(self.spec.pairs):
            if self._indices.setdefault((pair.assertion, pair.reason), index) != index:
                raise Fault("this pair is listed twice. Remove one.", "pairs", index)
            self._by_key.setdefault(pair.key, []).append(self._drawn(index))

    def _drawn(self, index: int) -> PartDraw:
        letter = LETTERS[list(_OPTIONS).index(self.spec.pairs[index].key)]
        return PartDraw(letter, tuple(_OPTIONS), (str(index),))

    def draw(self, points: Points, random: Random) -> list[PartDraw]:
        groups = list(self._by_key.values())
        turns = evenly(len(groups), random)
        return [random.choice(groups[next(turns)]) for _ in range(points.size)]

    def render(self, drawn: PartDraw, fill: Printer) -> Part:
        pair = self.spec.pairs[int(drawn.layout[0])]
        options = lettered(drawn, list(_OPTIONS.values()), [fill(pair.says)] * len(_OPTIONS))
        return self.printed(
            drawn,
            fill,
            assertion=fill(pair.assertion),
            reason=fill(pair.reason),
            options=options,
            fixed_order=True,
        )

    def rekey(self, original: "AssertionReasonPart", drawn: PartDraw, point: Points) -> PartDraw:
        index = int(drawn.layout[0])
        old = original.spec.pairs[index]
        if (old.assertion, old.reason) in self._indices:
            return self._drawn(self._indices[old.assertion, old.reason])
        raise ValueError(
            f'the corrected template no longer has the pair "{old.assertion}" as it was printed.'
        )

    def content(self, drawn: PartDraw) -> Hashable:
        return drawn.layout
