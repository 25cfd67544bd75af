"""Parse LaTeX into a formula tree through latex2mathml, refusing anything not fully understood."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from itertools import cycle, islice
from xml.etree.ElementTree import Element

from qbank.errors import Problem
from qbank.markup.maths import tree
from qbank.markup.maths.tree import LatexError, MathError, MathNumber, MathRow, Node, Scripts, Sign
from qbank.markup.maths.validation import (
    FIRST_STAND_IN,
    MatrixLayout,
    PreprocessedLatex,
    StandIn,
    Switch,
    Wrap,
)
from qbank.messages import Message

_MALFORMED = "a fraction, root or script is incomplete. Put each of its parts in {…}."
_TWO_SCRIPTS = "two scripts follow one symbol. Group them with {…}."
_SCRIPTS = ("msub", "msup", "msubsup")
_EMPTY = MathRow()
_POINT = Sign(".")


@lru_cache(maxsize=4096)
def read(latex: str) -> Node:
    """The tree of a formula. The `MathError` for a bad one has the formula as its place."""
    try:
        return _MathmlReader(PreprocessedLatex(latex)).formula()
    except LatexError as error:
        message = Message("invalid-latex", str(error), latex=latex)
        raise MathError(Problem(message, f"${latex}$")) from None


class _MathmlReader:
    def __init__(self, source: PreprocessedLatex) -> None:
        self._latex = source.latex
        self._stand_ins = source.stand_ins
        self._unread = set(range(len(source.stand_ins)))

    def formula(self) -> Node:
        from latex2mathml.converter import convert_to_element

        if not self._stand_ins:
            raise LatexError("the formula is empty. Fill it in, or write \\$ for a dollar sign.")
        try:
            node = self._row(convert_to_element(self._latex), "")
        except LatexError:
            raise
        except Exception as error:  # The library's errors have no common base.
            if type(error).__name__.startswith("Double"):
                raise LatexError(_TWO_SCRIPTS) from None
            raise LatexError(_MALFORMED) from None
        if self._unread:
            raise LatexError(_MALFORMED)
        return node

    def _take(self, element: Element) -> StandIn | None:
        text = element.text or ""
        if len(text) != 1 or ord(text) < FIRST_STAND_IN:
            return None
        self._unread.discard(ord(text) - FIRST_STAND_IN)
        return self._stand_ins[ord(text) - FIRST_STAND_IN]

    def _row(self, elements: Iterable[Element], font: str) -> Node:
        items: list[Node] = []
        rest = iter(elements)
        for element in rest:
            match self._take(element):
                case Switch(name) | Wrap(name):
                    items.append(self._wrapped(name, list(rest), font))
                case MatrixLayout() as layout:
                    items.append(self._grid(layout, next(rest), font))
                case _:
                    _append(items, self._node(element, font))
        return items[0] if len(items) == 1 else MathRow(tuple(items))

    def _wrapped(self, name: str, elements: list[Element], font: str) -> Node:
        if name == "fence":
            left, body, right = (self._node(element, font) for element in elements)
            if not (isinstance(left, Sign) and isinstance(right, Sign)):
                raise LatexError(_MALFORMED)
            return tree.Fenced(left.text, body, right.text)
        if name == "binom":
            above, below = (self._node(element, font) for element in elements)
            return tree.Fenced("(", tree.MathFraction(above, below, line=False), ")")
        if name in ("display", "inline"):
            return tree.Sized(self._row(elements, font), name == "display")
        if name in tree.ACCENTS or name in tree.OTHER_MARKS:
            return tree.Marked(self._row(elements, font), name)
        return self._row(elements, name)

    def _grid(self, layout: MatrixLayout, table: Element, font: str) -> Node:
        rows = [[self._row(cell, font) for cell in row] for row in table]
        if len(rows) > 1 and rows[-1] == [_EMPTY]:
            rows.pop()
        width = max(map(len, rows))
        grid = tree.MathGrid(
            tuple((*row, *[_EMPTY] * (width - len(row))) for row in rows),
            "".join(islice(cycle(layout.columns), width)),
            layout.equations,
        )
        return tree.Fenced(layout.left, grid, layout.right) if layout.left else grid

    def _node(self, element: Element, font: str) -> Node:
        stand_in = self._take(element)
        if isinstance(stand_in, tree.Letter | MathNumber) and font:
            upright = stand_in.font == "normal" and font == "bold-italic"
            return replace(stand_in, font="bold" if upright else font)
        if isinstance(stand_in, tree.Leaf):
            return stand_in
        if element.tag == "mrow":
            node = self._row(element, font)
            # Braces remove the space around a sign, as in 1{,}000 and W{\cdot}K.
            return replace(node, role="ordinary") if isinstance(node, Sign) else node
        if element.tag == "mi" and not element.text:
            return _EMPTY
        if element.tag in _SCRIPTS and element[0].tag in _SCRIPTS:
            raise LatexError(_TWO_SCRIPTS)
        if element.tag in ("mover", "munder"):
            return _structure(element, [self._row(child, font) for child in element])
        return _structure(element, [self._node(child, font) for child in element])


def _structure(element: Element, parts: list[Node]) -> Node:
    match element.tag, parts:
        case "mfrac", [above, below]:
            return tree.MathFraction(above, below)
        case "msqrt", [body]:
            return tree.Root(body)
        case "mroot", [body, index]:
            return tree.Root(body, index)
        case "mstyle", [body]:
            return tree.Sized(body, element.get("displaystyle") == "true")
        case "msup", [base, Sign("∘")]:
            return Sign("°") if base == _EMPTY else MathRow((base, Sign("°")))
        case (("msub" | "munder"), [base, below]):
            return Scripts(base, below, None, element.tag == "munder" or _is_brace(base))
        case (("msup" | "mover"), [base, above]):
            return Scripts(base, None, above, element.tag == "mover" or _is_brace(base))
        case "msubsup", [base, below, above]:
            return Scripts(base, below, above)
    raise LatexError(_MALFORMED)


def _is_brace(node: Node) -> bool:
    return isinstance(node, tree.Marked) and node.mark.endswith("brace")


def _append(items: list[Node], node: Node) -> None:
    """Append to a row, joining digits into numbers: the preprocessor splits them, as TeX does."""
    if node == _EMPTY:
        return
    if isinstance(node, MathRow) and node.items[1:] == (Sign("°"),):
        _append(items, node.items[0])
        items.append(Sign("°"))
        return
    digits = node.base if isinstance(node, Scripts) else node
    if isinstance(digits, MathNumber):
        text = digits.text
        if items and items[-1] == _POINT:
            items.pop()
            text = "." + text
        if items and isinstance(last := items[-1], MathNumber) and last.font == digits.font:
            items.pop()
            text = last.text + text
        number = MathNumber(text, digits.font)
        node = replace(node, base=number) if isinstance(node, Scripts) else number
    items.append(node)
