"""Render a formula as one line of Unicode, adding brackets where the layout showed grouping."""

import re
import unicodedata
from functools import lru_cache
from itertools import accumulate

from qbank.markup.maths import tree
from qbank.markup.maths.parser import read

_RAISED = dict(zip("0123456789+−-=()ni′″°∗", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ⁿⁱ′″°*", strict=True))
_LOWERED = dict(zip("0123456789+−-=()", "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎", strict=True))
_COMBINING = {
    **{name: combining for name, (combining, _) in tree.ACCENTS.items()},
    "overline": "\u0305",
    "underline": "\u0332",
    "cancel": "\u0338",
}


@lru_cache(maxsize=4096)
def to_unicode(latex: str) -> str:
    text = re.sub(" +", " ", _write(read(latex))).strip()
    return text.replace("′′′", "‴").replace("′′", "″").replace("⋅", "·")


def script(text: str, *, raised: bool) -> str:
    """``text`` in Unicode superscripts or subscripts, or else after ``^`` or ``_``."""
    small = _RAISED if raised else _LOWERED
    if all(character in small for character in text):
        return "".join(small[character] for character in text)
    bare = len(text) == 1 or re.fullmatch(r"[\d.]+" if raised else r"\w+", text)
    return ("^" if raised else "_") + (text if bare else f"({text})")


def _bracketed(node: tree.Node) -> str:
    """A node as the operand of a slash, root or script."""
    simple = tree.Letter | tree.MathNumber | tree.Sign | tree.Operator | tree.Scripts | tree.Fenced
    text = _write(node).strip()
    named = all(isinstance(i, tree.Letter) and i.font == "normal" for i in tree.items_of(node))
    match tree.items_of(node):
        case (tree.Letter("d" | "Δ") | tree.Sign("∂"), tree.Letter() | tree.Scripts()):
            named = True
    if isinstance(node, tree.Words | tree.Marked):
        named = text.isalnum() or len(text) <= 2
    return text if named or isinstance(node, simple) or _is_in_brackets(text) else f"({text})"


def _is_in_brackets(text: str) -> bool:
    """Whether one pair of brackets holds it all, as in "(−5)" but not in "(a)(b)"."""
    depths = list(accumulate((character == "(") - (character == ")") for character in text))
    return len(depths) > 1 and all(depth > 0 for depth in depths[:-1]) and not depths[-1]


def _tight(node: tree.Node) -> str:
    """A node without the spaces around its signs."""
    return re.sub(r" +(?![\w(])|(?<![\w)]) +", "", _write(node))


def _is_fraction(node: tree.Node) -> bool:
    return isinstance(node, tree.MathFraction) or (
        isinstance(node, tree.Sized) and _is_fraction(node.body)
    )


def _is_spaced(node: tree.Node | None) -> bool:
    return node is None or (
        isinstance(node, tree.Sign)
        and node.role in ("binary", "relation", "punctuation")
        and node.text not in "⋅×÷∗"
    )


def _row(items: tuple[tree.Node, ...]) -> str:
    written = ""
    for before, item, after in zip((None, *items), items, (*items[1:], None), strict=False):
        text = _write(item)
        if _is_fraction(item) and not (_is_spaced(before) and _is_spaced(after)):
            text = f"({text})"
        elif isinstance(item, tree.MathRow) and before == tree.Sign("/"):
            text = _bracketed(item) if any(map(_is_spaced, item.items)) else text
        elif isinstance(item, tree.Sign):
            follows = before and not (isinstance(before, tree.Sign) and before.role == "opening")
            infix = item.role == "binary" and follows and not _is_spaced(before)
            if infix or item.role == "relation":
                text = f" {text} "
            elif item.role == "punctuation":
                text += " "
        if before and text[:1] != " " and _runs_into(before, written, item, text):
            written += " "
        written += text
    return written


def _runs_into(before: tree.Node, written: str, item: tree.Node, text: str) -> bool:
    """Whether a space is needed to show where a script, root or name ends."""
    if isinstance(item, tree.Sign):
        return False
    if isinstance(before, tree.Scripts):
        return bool(tree.operator_of(before) or re.search(r"[_^][\w.∞]+$", written))
    if isinstance(before, tree.Operator) and isinstance(item, tree.Fenced):
        return False
    named = isinstance(before, tree.MathRow | tree.Root) and text[:1].isalnum()
    return named or tree.gap_between(before, item)


def _write(node: tree.Node) -> str:
    match node:
        case tree.Letter(text, font):
            return tree.in_alphabet(text, font)
        case tree.MathNumber(text) | tree.Sign(text) | tree.Operator(text) | tree.Words(text):
            return text
        case tree.Space(em):
            return " " if em > 0 else ""
        case tree.MathRow(items):
            return _row(items)
        case tree.MathFraction(above, below, line):
            return f"{_bracketed(above)}{'/' if line else ' choose '}{_bracketed(below)}"
        case tree.Root(body, index):
            degree = script(_write(index), raised=True) if index else ""
            if index and degree.startswith("^"):
                return f"({_write(body)})^(1/{_bracketed(index)})"
            return ("∛" if degree == "³" else f" {degree}√" if degree else "√") + _bracketed(body)
        case tree.Scripts(base, below, above):
            low = script(_tight(below), raised=False) if below else ""
            high = script(_tight(above), raised=True) if above else ""
            stem = f"({_write(base)})" if isinstance(base, tree.Scripts) else _bracketed(base)
            return stem + (low + high if high.strip("′") else high + low)
        case tree.Marked(body, mark):
            return _marked(_write(body), mark)
        case tree.Fenced(left, body, right):
            if not left and len(tree.items_of(body)) == 1 and not _is_fraction(body):
                return _write(body) + right
            inner = _write(body).strip()
            return f"{left}{inner}{right}" if left else f"({inner}){right}"
        case tree.MathGrid(rows, _, equations):
            between = " " if equations else ", "
            return "; ".join(between.join(_write(c).strip(" ,") for c in row) for row in rows)
        case tree.Sized(body):
            return _write(body)


def _marked(text: str, mark: str) -> str:
    if mark == "phantom":
        return " "
    if mark not in _COMBINING:
        return text
    if mark in tree.ACCENTS:
        return unicodedata.normalize("NFC", text[:1] + _COMBINING[mark] + text[1:])
    return "".join(character + _COMBINING[mark] for character in text)
