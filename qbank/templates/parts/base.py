"""The few steps that every type of part has: draw, print, grade, and take a corrected key."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from random import Random
from typing import Any, ClassVar, Generic, Protocol, Self, TypeVar

from pydantic import Field, model_validator

from graders import Choice, Result, Verdict
from qbank.templates.calculation import Calculation
from qbank.templates.evaluation import Array, Mask
from qbank.templates.faults import Fault
from qbank.templates.placeholders import Printer
from qbank.templates.points import Points
from qbank.templates.variant import LETTERS, Draw, Entry, Option, Part, PartDraw
from qbank.util.yaml_document import Number, Schema, Text

MAX_ENTRIES = 1000
USUAL_OPTIONS = 4


@dataclass(frozen=True)
class Policy:
    """Where a blueprint allows partial credit. Its rules for numbers are marking's to apply."""

    partial_msq: bool = False
    partial_pairs: bool = False


USUAL = Policy()


@dataclass(frozen=True)
class Skip:
    """Points that are not to be drawn, why, and what the author can do if they are too many."""

    where: Mask
    why: str
    remedy: str
    most: float = 1.0
    """The share of otherwise good points that may be lost this way before the check fails."""


class Grader(Protocol):
    def grade(self, typed: str, /) -> Result: ...


class SchemeLine(Schema):
    marks: Number
    earned_for: Text = Field(alias="for")


class PartSpec(Schema):
    """The fields that every type of part has."""

    type: str
    ask: Text = ""
    """The question that this part puts."""
    marks: Number | None = None
    """The part's weight within the question; 1 unless given."""
    scheme: tuple[SchemeLine, ...] = ()
    """What earns the marks, for marking by hand."""

    @model_validator(mode="after")
    def _not_too_many(self) -> Self:
        for name, value in self:
            if isinstance(value, tuple) and len(value) > MAX_ENTRIES:
                raise ValueError(f'"{name}" has more than {MAX_ENTRIES:,} entries. Remove some.')
        return self


S = TypeVar("S", bound=PartSpec)


class PartType(ABC, Generic[S]):
    """One part of a template. A subclass checks its spec in `prepare`, raising `Fault`."""

    schema: ClassVar[type[PartSpec]]
    forms: ClassVar[dict[str, Entry]]
    """What the student writes under each form. The first is the usual one."""

    def __init__(self, spec: S, index: int, calculation: Calculation, form: str | None) -> None:
        self.spec = spec
        self.index = index
        self.calculation = calculation
        self.type = spec.type
        own = getattr(spec, "form", None) or next(iter(self.forms))
        self.form: str = form if form in self.forms else own
        self.entry = self.forms[self.form]
        listed = sum((line.marks for line in spec.scheme), Fraction(0))
        self.weight = (listed or Fraction(1)) if spec.marks is None else spec.marks
        if self.weight <= 0 or any(line.marks <= 0 for line in spec.scheme):
            raise Fault("marks must be above zero.", "marks")
        if spec.scheme and listed != self.weight:
            raise Fault(
                f"the scheme adds up to {float(listed):g}, but the part's marks are "
                f"{float(self.weight):g}. Make them agree.",
                "scheme",
            )
        self.prepare()

    @property
    def name(self) -> str:
        return part_name(self.index)

    def prepare(self) -> None:
        """Check the spec, and work out whatever does not depend on the draw."""

    @abstractmethod
    def draw(self, points: Points, random: Random) -> list[PartDraw]:
        """One draw for each point, with keys spread evenly over the letters."""

    @abstractmethod
    def render(self, drawn: PartDraw, fill: Printer) -> Part: ...

    def grader(self, draw: Draw, policy: Policy = USUAL) -> Grader | None:
        """What judges a response against the key; None if the teacher must."""
        if self.entry in (Entry.LETTER, Entry.LETTERS):
            return _Letters(self, draw, policy.partial_msq and self.entry is Entry.LETTERS)
        return None

    def rekey(self, original: Any, drawn: PartDraw, point: Points) -> PartDraw:
        """What ``original``, of this same type, drew, with this part's key.

        Raises ValueError if what was printed has no key under this part.
        """
        return self.draw(point, Random(0))[0]

    def needs(self) -> frozenset[str]:
        """The parameters and steps that a student needs in order to find the key."""
        return frozenset()

    def skips(self, points: Points) -> Iterator[Skip]:
        """The points at which this part would be unfair."""
        return iter(())

    def key_bands(self, points: Points) -> tuple[Array, Array] | None:
        """A numerical key at each point, and how far its tolerance reaches."""
        return None

    def content(self, drawn: PartDraw) -> Hashable:
        """What makes this draw another question, rather than the same one in another order."""
        return frozenset(drawn.options), frozenset(drawn.layout)

    def faults(self, points: Points, usable: Mask) -> Iterator[Fault]:
        """What only a check over many points can find."""
        return iter(())

    def printed(self, drawn: PartDraw, fill: Printer, **fields: Any) -> Part:
        """A `Part` with the fields that every type shares, and ``fields``."""
        right = [option.text for option in fields.get("options", ()) if option.right]
        fields.setdefault("key_text", "; ".join(right))
        fields.setdefault("ask", fill(self.spec.ask))
        scheme = tuple((s.marks / self.weight, fill(s.earned_for)) for s in self.spec.scheme)
        return Part(
            type=self.type,
            entry=self.entry,
            weight=self.weight,
            key=drawn.key,
            scheme=scheme,
            **fields,
        )


class _Letters:
    """Reads letters, and only if that fails prints the options to see if one was written out."""

    def __init__(self, part: PartType[Any], draw: Draw, partial: bool) -> None:
        self._part, self._draw, self._partial = part, draw, partial

    def grade(self, typed: str, /) -> Result:
        part = self._part
        drawn, multiple = self._draw.parts[part.index], part.entry is Entry.LETTERS
        result = _choice(drawn.key, len(drawn.options), multiple, self._partial).grade(typed)
        if result.verdict is not Verdict.REVIEW:
            return result
        options = part.render(drawn, Printer(part.calculation, self._draw)).options
        texts = tuple(option.text for option in options)
        return _choice(drawn.key, texts, multiple, self._partial).grade(typed)


@lru_cache(maxsize=512)
def _choice(key: str, options: int | tuple[str, ...], multiple: bool, partial: bool) -> Choice:
    return Choice(key, options=options, multiple=multiple, partial=partial)


def part_name(index: int) -> str:
    return f"part ({LETTERS[index].lower()})"


def evenly(count: int, random: Random) -> Iterator[int]:
    """0 to ``count - 1`` for ever, in an order that is random but never lets one fall behind."""
    order = list(range(count))
    while True:
        random.shuffle(order)
        yield from order


def with_key_at(place: int, key: str, others: Sequence[str]) -> tuple[str, ...]:
    return (*others[:place], key, *others[place:])


def lettered(drawn: PartDraw, texts: Sequence[str], says: Sequence[str] = ()) -> tuple[Option, ...]:
    """The options of a draw, given their texts in printed order."""
    return tuple(
        Option(content, text, LETTERS[place] in drawn.key, says[place] if says else "")
        for place, (content, text) in enumerate(zip(drawn.options, texts, strict=True))
    )
