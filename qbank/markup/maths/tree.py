"""The nodes of a formula tree. Every renderer handles them all, so whatever parses will print."""

import unicodedata
from dataclasses import dataclass
from typing import Literal, TypeAlias

from qbank.errors import QbankError

Role: TypeAlias = Literal["ordinary", "binary", "relation", "punctuation", "opening", "closing"]


class MathError(QbankError):
    """A formula that cannot be typeset exactly as it is written."""


class LatexError(ValueError):
    """What is wrong with the formula being parsed. `parser.read` makes a `MathError` of it."""


@dataclass(frozen=True)
class Letter:
    """A letter. ``font`` is a MathML variant such as ``italic``, ``normal`` or ``bold``."""

    text: str
    font: str


@dataclass(frozen=True)
class MathNumber:
    """Digits, with their decimal point."""

    text: str
    font: str = "normal"


@dataclass(frozen=True)
class Sign:
    """Any other character. ``role`` sets the space around it; ``size`` is in em, 0 for default."""

    text: str
    role: Role = "ordinary"
    size: float = 0


@dataclass(frozen=True)
class Operator:
    """A named function or a large sign. With ``limits``, displayed scripts go below and above."""

    text: str
    limits: bool = False

    @property
    def large(self) -> bool:
        return len(self.text) == 1 and not self.text.isalnum()


@dataclass(frozen=True)
class Words:
    """Text within a formula."""

    text: str
    font: str = "normal"


@dataclass(frozen=True)
class Space:
    em: float


@dataclass(frozen=True)
class MathRow:
    items: tuple["Node", ...] = ()


@dataclass(frozen=True)
class MathFraction:
    above: "Node"
    below: "Node"
    line: bool = True


@dataclass(frozen=True)
class Root:
    body: "Node"
    index: "Node | None" = None


@dataclass(frozen=True)
class Scripts:
    """A base with a subscript and superscript beside it or, if ``stacked``, below and above."""

    base: "Node"
    below: "Node | None"
    above: "Node | None"
    stacked: bool = False


@dataclass(frozen=True)
class Marked:
    """A body under an accent, line or brace, or in a box. ``mark`` is the LaTeX command's name."""

    body: "Node"
    mark: str


@dataclass(frozen=True)
class Fenced:
    """A body between brackets that grow with it. Either bracket may be empty."""

    left: str
    body: "Node"
    right: str


@dataclass(frozen=True)
class MathGrid:
    """Rows of equal length, with ``l``, ``c`` or ``r`` for each column.

    With ``equations`` the rows are lines of working, whose columns meet with no gap.
    """

    rows: tuple[tuple["Node", ...], ...]
    columns: str
    equations: bool = False


@dataclass(frozen=True)
class Sized:
    """A body forced to display size or to inline size."""

    body: "Node"
    display: bool


Leaf: TypeAlias = Letter | MathNumber | Sign | Operator | Words | Space
Node: TypeAlias = (
    Leaf | MathRow | MathFraction | Root | Scripts | Marked | Fenced | MathGrid | Sized
)

ACCENTS = {
    # Each accent's combining and standalone characters.
    "dot": ("\u0307", "˙"),
    "ddot": ("\u0308", "¨"),
    "dddot": ("\u20db", "\u20db"),
    "bar": ("\u0304", "¯"),
    "hat": ("\u0302", "^"),
    "tilde": ("\u0303", "~"),
    "vec": ("\u20d7", "→"),
    "check": ("\u030c", "ˇ"),
    "breve": ("\u0306", "˘"),
    "acute": ("\u0301", "´"),
    "grave": ("\u0300", "`"),
    "mathring": ("\u030a", "˚"),
}
OTHER_MARKS = ("overline", "underline", "overbrace", "underbrace", "boxed", "cancel", "phantom")

_ALPHABETS = {
    "bold-italic": ("BOLD ITALIC", ""),
    "bold": ("BOLD", ""),
    "script": ("SCRIPT", "SCRIPT"),
    "fraktur": ("FRAKTUR", "BLACK-LETTER"),
    "double-struck": ("DOUBLE-STRUCK", "DOUBLE-STRUCK"),
    "sans-serif": ("SANS-SERIF", ""),
    "monospace": ("MONOSPACE", ""),
}


def in_alphabet(text: str, font: str) -> str:
    """``text`` in Unicode's own bold, script or other such letters, where it has them."""
    if font not in _ALPHABETS:
        return text
    return "".join(_styled(character, *_ALPHABETS[font]) for character in text)


def _styled(character: str, style: str, older_style: str) -> str:
    name = unicodedata.name(character, "")
    for word in ("LATIN ", "GREEK ", "LETTER ", "LUNATE "):
        name = name.replace(word, "")
    for candidate in (f"MATHEMATICAL {style} {name}", f"{older_style} {name}"):
        try:
            return unicodedata.lookup(candidate)
        except KeyError:
            continue
    return character


def items_of(node: Node) -> tuple[Node, ...]:
    """The items of a row, or else the node alone."""
    return node.items if isinstance(node, MathRow) else (node,)


def operator_of(node: Node) -> Operator | None:
    """The node's function or large operator, ignoring any scripts; None if it is neither."""
    base = node.base if isinstance(node, Scripts) else node
    return base if isinstance(base, Operator) else None


def gap_between(left: Node, right: Node) -> bool:
    """Whether TeX puts a thin space here, as it does on both sides of the name in ``k ln x``."""
    for name, other in ((left, right), (right, left)):
        operator = operator_of(name)
        if operator and not operator.large:
            return not isinstance(other, Sign | Space) or (
                isinstance(other, Sign) and other.role == "closing" and other is left
            )
    return False
