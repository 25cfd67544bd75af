"""Questions as an LMS takes them: what the pipeline makes, and each format writes.

Every text is Markdown unless it says otherwise.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto
from fractions import Fraction
from typing import NamedTuple, TypeAlias

NOTHING, FULL = Fraction(0), Fraction(1)


class AnswerKind(Enum):
    NUMBER = auto()
    CHOICE = auto()
    CHOICES = auto()
    PAIRS = auto()
    PHRASE = auto()
    ESSAY = auto()


class LmsColumns(NamedTuple):
    """Lists that stand side by side."""

    headings: tuple[str, ...]
    entries: tuple[tuple[str, ...], ...]


Block: TypeAlias = str | LmsColumns


class Range(NamedTuple):
    """The numbers from ``low`` to ``high``, both included. ``value`` is the one to show."""

    value: Decimal
    low: Decimal
    high: Decimal
    credit: Fraction = FULL
    says: str = ""

    @property
    def middle(self) -> Decimal:
        return (self.low + self.high) / 2

    @property
    def reach(self) -> Decimal:
        return (self.high - self.low) / 2


class LmsOption(NamedTuple):
    """An option, and the share of the marks that choosing it earns or loses."""

    text: str
    credit: Fraction
    says: str = ""

    @property
    def right(self) -> bool:
        return self.credit > 0


class Pairs(NamedTuple):
    """``right`` is plain text, unless the format holds rich matches."""

    left: tuple[str, ...]
    right: tuple[str, ...]
    matches: tuple[int, ...]

    def rows(self) -> list[tuple[str, str]]:
        """Each pair, and then each spare entry with nothing on its left."""
        spare = [("", text) for index, text in enumerate(self.right) if index not in self.matches]
        return [*zip(self.left, [self.right[n] for n in self.matches], strict=True), *spare]


class LmsAnswer(NamedTuple):
    """One place to answer, with the words that lead up to it."""

    kind: AnswerKind
    prompt: tuple[Block, ...]
    marks: Fraction
    ranges: tuple[Range, ...] = ()
    """In falling order of credit: the first that holds a number decides."""
    unit: str = ""
    """As the template spells it; empty if there is none, or the number is scaled."""
    choices: tuple[LmsOption, ...] = ()
    fixed_order: bool = False
    pairs: Pairs = Pairs((), (), ())
    shared: bool = False
    """Whether choices or pairs that are partly right are meant to earn a share."""
    phrases: tuple[str, ...] = ()
    """In plain text."""
    guide: tuple[Block, ...] = ()
    """For whoever marks an essay."""


class Picture(NamedTuple):
    """``name`` comes from the content, so it is unique and gives no answer away."""

    name: str
    content: bytes
    width: int | None = None


class LmsQuestion(NamedTuple):
    """One variant, or some of its parts."""

    id: str
    """Letters and digits, starting with a letter."""
    name: str
    """In plain text."""
    stem: str
    answers: tuple[LmsAnswer, ...]
    solution: str
    pictures: Mapping[str, Picture]
    """By the names that the texts use."""

    @property
    def marks(self) -> Fraction:
        first, *others = (answer.marks for answer in self.answers)
        return sum(others, first)


@dataclass(frozen=True)
class QuestionPool:
    """The variants of which the LMS is to draw one. Its texts are plain."""

    id: str
    folder: str
    """The topic, or the exam."""
    name: str
    tags: tuple[str, ...]
    questions: tuple[LmsQuestion, ...]


@dataclass(frozen=True)
class Quiz:
    id: str
    title: str
    pools: tuple[QuestionPool, ...]


def number(value: Decimal | Fraction) -> str:
    """Digits without an exponent, which some readers refuse."""
    if isinstance(value, Decimal):
        return format(value.normalize(), "f") if value else "0"
    return f"{value.numerator / value.denominator:.7f}".rstrip("0").rstrip(".")
