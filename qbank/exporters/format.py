"""What a format says of itself. The pipeline fits questions to this, and reports what it cost."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum, auto
from fractions import Fraction

from qbank.exporters.models import Quiz


class Holds(IntEnum):
    """Something that only some formats can hold."""

    ANY_ANSWER = auto()
    """Numbers, several choices, pairs, phrases and essays, besides a single choice."""
    SEVERAL_PARTS = auto()
    ESSAY_AMONG_PARTS = auto()
    FRACTIONAL_PARTS = auto()
    """Parts of one question whose marks are not whole."""
    SEVERAL_RANGES = auto()
    GRADED_RANGES = auto()
    """Ranges that earn less than full marks."""
    SPARE_MATCHES = auto()
    """Entries in a second list that match nothing, or several things."""
    RICH_MATCHES = auto()
    """Maths and pictures in a second list."""
    WHOLE_CHOICES = auto()
    """Several choices, marked all or nothing."""
    SHARED_CHOICES = auto()
    """Several choices, each earning its share, where one wrong choice loses everything."""
    WHOLE_PAIRS = auto()
    SHARED_PAIRS = auto()
    NEGATIVE_MARKS = auto()
    MARKS = auto()
    ORDER = auto()
    """A setting that keeps options from being shuffled."""
    OPTION_LETTERS = auto()
    GROUPS = auto()
    MATHS = auto()
    TABLES = auto()
    PICTURES = auto()
    PICTURE_FILES = auto()
    SVG = auto()
    FEEDBACK = auto()
    """Worked solutions, and what options and mistakes say."""
    TAGS = auto()


@dataclass(frozen=True)
class Format:
    """One format: what it holds, and the last step, which writes questions that already fit it."""

    title: str
    suffix: str
    holds: frozenset[Holds]
    write: Callable[[Quiz], bytes]
    credits: tuple[Fraction, ...] = ()
    """The only shares of its marks that an answer may earn or lose; empty for any."""
    finest: float = 0.0
    """The least tolerance that it can tell. A number with less is asked for in a smaller unit."""
    decimals: int | None = None
    """How many decimals of a typed number it keeps."""
    unread_is_zero: bool = False
    """Whether a response that is no number counts as 0."""
    most_questions: int | None = None
    """How many questions the system is meant to take in one file."""

    @property
    def nets_ticks(self) -> bool:
        """Whether a wrong tick only cancels one right tick."""
        return not self.holds & {Holds.WHOLE_CHOICES, Holds.SHARED_CHOICES}
