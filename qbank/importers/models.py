"""A question as every reader gives it, and as the writer turns it into a template.

Texts are Markdown unless a field says otherwise. A credit is a percentage of the marks.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TypeAlias

from qbank.errors import Problem
from qbank.messages import Message

FULL = Decimal(100)
NONE = Decimal(0)

LOOKALIKES = str.maketrans("−－．０１２３４５６７８９", "--.0123456789")
_NUMBER = re.compile(r"[-+]?(?:\d{1,40}(?:\.\d{0,60})?|\.\d{1,60})(?:[eE][-+]?0?\d{1,2})?", re.A)


class CannotImport(Exception):
    """Why one question cannot be imported. The others still are."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


@dataclass(frozen=True)
class ImportedOption:
    text: str
    credit: Decimal = NONE
    says: str = ""


@dataclass(frozen=True)
class ImportedChoice:
    options: tuple[ImportedOption, ...]
    multiple: bool = False
    shuffle: bool = True


@dataclass(frozen=True)
class ImportedMatching:
    pairs: tuple[tuple[str, str], ...]
    """An empty left side makes the right side a spare entry."""


@dataclass(frozen=True)
class ImportedPhrases:
    options: tuple[ImportedOption, ...]
    """Their texts are plain."""
    case_sensitive: bool = False
    wildcards: bool = False
    """Whether ``*`` stood for anything, as it does in Moodle."""


@dataclass(frozen=True)
class ImportedBand:
    """The numbers from ``low`` to ``high``, of which ``key`` is the one meant."""

    key: Decimal
    low: Decimal
    high: Decimal
    credit: Decimal = FULL
    says: str = ""

    @classmethod
    def around(
        cls, key: Decimal, reach: Decimal, credit: Decimal = FULL, says: str = ""
    ) -> "ImportedBand":
        return cls(key, key - abs(reach), key + abs(reach), credit, says)

    @classmethod
    def between(
        cls, a: Decimal, b: Decimal, credit: Decimal = FULL, says: str = ""
    ) -> "ImportedBand":
        return cls((a + b) / 2, min(a, b), max(a, b), credit, says)


@dataclass(frozen=True)
class ImportedNumber:
    bands: tuple[ImportedBand, ...]
    """The first that holds a response decides its credit."""
    unit: str = ""
    otherwise: ImportedOption | None = None
    """What any other number earns."""
    is_relative: bool = False
    """Whether its tolerance was given as a percentage."""


@dataclass(frozen=True)
class ImportedCalculation:
    """A number worked out from the parameters. The options' texts are expressions."""

    options: tuple[ImportedOption, ...]
    tolerance: str
    unit: str = ""


@dataclass(frozen=True)
class ImportedEssay:
    pass


Answer: TypeAlias = (
    ImportedChoice
    | ImportedMatching
    | ImportedPhrases
    | ImportedNumber
    | ImportedCalculation
    | ImportedEssay
)
Fields: TypeAlias = Mapping[str, object]


@dataclass(frozen=True)
class ImportedPart:
    answer: Answer
    marks: Decimal = Decimal(1)
    ask: str = ""


@dataclass(frozen=True)
class ImportedExample:
    """Parameters, and the key that the source has for them."""

    given: Mapping[str, str]
    key: Decimal
    note: str


@dataclass(frozen=True)
class ImportedQuestion:
    place: str
    """Such as ``bank.xml, line 14``."""
    text: str
    parts: tuple[ImportedPart, ...]
    title: str = ""
    """Plain text."""
    solution: str = ""
    category: tuple[str, ...] = ()
    """From the widest to the narrowest, which becomes the topic."""
    tags: tuple[str, ...] = ()
    bloom: int | None = None
    difficulty: str = ""
    pictures: Mapping[str, bytes] = field(default_factory=dict)
    notes: tuple[Message, ...] = ()
    """What was changed or lost."""
    params: Fields = field(default_factory=dict)
    steps: Fields = field(default_factory=dict)
    examples: tuple[ImportedExample, ...] = ()
    fallback: "ImportedQuestion | None" = None
    """A more cautious reading, for when this one fails the check."""


Entry: TypeAlias = ImportedQuestion | Problem
"""A question, or why there is none at some place."""


def attempt(place: str, build: Callable[..., ImportedQuestion], *arguments: object) -> Entry:
    """``build(place, *arguments)``, or the reason that it gave up."""
    try:
        return build(place, *arguments)
    except CannotImport as reason:
        return Problem(reason.message, place)


def as_number(text: str) -> Decimal | None:
    """A number as programs write it. A lone comma is a decimal one unless it may part thousands."""
    text = text.strip().translate(LOOKALIKES)
    if re.fullmatch(r"[-+]?(?:0,\d+|\d+,(?!\d{3}$)\d+)", text):
        text = text.replace(",", ".")
    return Decimal(text) if _NUMBER.fullmatch(text) else None


def number(text: str, what: str) -> Decimal:
    if (value := as_number(text)) is None:
        raise CannotImport(
            Message(
                "not-a-number",
                f'{what} "{brief(text)}" is not a number. Correct it.',
                what=what,
                text=text,
            )
        )
    return value


def spelt(value: Decimal) -> str:
    """A number without needless zeros or floating point's last digits."""
    value = Decimal(f"{value:.14e}").normalize() if value else NONE
    return f"{value:f}" if -7 < value.adjusted() < 15 else f"{value:e}".replace("e+", "e")


def brief(text: str, most: int = 40) -> str:
    """The start of a text, for a message or a title."""
    text = " ".join(text[: 20 * most].split())
    return text if len(text) <= most else text[:most].rsplit(" ", 1)[0].rstrip(",;:") + "…"


def paragraphs(*texts: str) -> str:
    return "\n\n".join(dict.fromkeys(filter(None, texts)))


def true_or_false(is_true: bool, if_true: str = "", if_false: str = "") -> ImportedChoice:
    """The two options, each with what to tell a student who chooses it."""
    options = (
        ImportedOption("True", FULL * is_true, if_true),
        ImportedOption("False", FULL * (not is_true), if_false),
    )
    return ImportedChoice(options, shuffle=False)


def partial_credit(what: str, credit: Decimal) -> Message:
    """The note for an answer whose partial credit a template cannot keep."""
    figure = f"{credit:.4g}".removesuffix(".000")
    return Message(
        "partial-credit-dropped",
        f'"{what}" earned {figure}% of the marks, and now earns none.',
        answer=what,
        percent=float(credit),
    )
