"""A formula as Typst maths. Every sign is escaped, so none is ever read as Typst's own syntax."""

import re
from collections.abc import Iterable
from functools import lru_cache

from qbank.markup.maths import tree
from qbank.markup.maths.parser import read

_FONTS = {
    "normal": "upright({})",
    "italic": "italic({})",
    "bold": "bold(upright({}))",
    "bold-italic": "bold(italic({}))",
    "script": "cal({})",
    "fraktur": "frak({})",
    "double-struck": "bb({})",
    "sans-serif": "sans(upright({}))",
    "monospace": "mono({})",
}
_MARKS = {
    **{name: name + "({})" for name in ("overline", "underline", "overbrace", "underbrace")},
    "cancel": "cancel({})",
    "phantom": "#std.hide(${}$)",
    "boxed": "#std.box(stroke: 0.5pt, inset: (x: 3pt), outset: (y: 4pt), $display({})$)",
}
_UNSAFE = re.compile(r'["\\\x00-\x1f\x7f-\x9f\u2028\u2029]')
_JOINING = re.compile("[\u0600-\u0dff]")
_SURROGATE = re.compile("[\ud800-\udfff]")


def typst_string(text: str) -> str:
    """A Typst string literal that holds exactly ``text``."""
    return '"' + _UNSAFE.sub(lambda found: _code(found[0]), _SURROGATE.sub("\ufffd", text)) + '"'


@lru_cache(maxsize=4096)
def to_typst_maths(latex: str, display: bool) -> str:
    """An equation, with its dollar signs."""
    node = read(latex)
    if display and isinstance(node, tree.MathGrid) and node.equations:
        return f"$ {_lines(node)} $"
    return f"$ {_write(node)} $" if display else f"${_write(node)}$"


def _code(text: str) -> str:
    return "".join(f"\\u{{{ord(character):x}}}" for character in text)


def _join(parts: Iterable[str]) -> str:
    """Spaces go only where names would run together, since Typst prints those beside text."""
    written = ""
    for part in parts:
        written += " " + part if written[-1:].isalnum() and part[0].isalnum() else part
    return written or '""'


def _write(node: tree.Node) -> str:
    match node:
        case tree.Letter(text, font):
            if text.isascii():
                return text if font == "italic" else _FONTS[font].format(text)
            return _FONTS[font].format(_code(text))
        case tree.MathNumber(text, font):
            digits = text if re.fullmatch(r"\d+(\.\d+)?", text) else text.replace(".", "\\.")
            return digits if font == "normal" else _FONTS[font].format(digits)
        case tree.Sign():
            return _sign(node)
        case tree.Operator(text, limits):
            if not node.large:
                return f"op({typst_string(text)}{', limits: #true' if limits else ''})"
            return f"limits({_code(text)}, inline: #false)" if limits else f"scripts({_code(text)})"
        case tree.Words(text, font):
            words = typst_string(text.replace(" ", "\u00a0"))
            if _JOINING.search(text):  # The maths font would leave these letters unjoined.
                return f'#std.text(font: "Libertinus Serif", {words})'
            return _FONTS[font].format(words)
        case tree.Space(em):
            return f"#std.h({em:g}em)"
        case tree.MathRow(items):
            return _join(map(_write, items))
        case tree.MathFraction(above, below, line):
            if line:
                return f"frac({_write(above)}, {_write(below)})"
            return f"vec(delim: #none, {_write(above)}, {_write(below)})"
        case tree.Root(body, index):
            return f"root({_write(index)}, {_write(body)})" if index else f"sqrt({_write(body)})"
        case tree.Scripts():
            return _scripts(node)
        case tree.Marked(body, mark):
            if mark in tree.ACCENTS:
                return f"accent({_write(body)}, {_code(tree.ACCENTS[mark][0])})"
            return _MARKS[mark].format(_write(body))
        case tree.Fenced(left, body, right):
            parts = (_bracket(left, "opening"), _write(body), _bracket(right, "closing"))
            return f"lr({_join(parts)})"
        case tree.MathGrid():
            return _grid(node)
        case tree.Sized(body, display):
            return f"{'display' if display else 'inline'}({_write(body)})"


def _bracket(text: str, role: str) -> str:
    return f'class("{role}", {_code(text) or "zws"})'


def _sign(sign: tree.Sign) -> str:
    written = _code(sign.text) or '""'
    if sign.size and sign.text:
        written = f"lr({written}, size: #{sign.size}em)"
    if sign.text in "+−±∓=()" and sign.role != "ordinary":
        return written
    return f'class("{"normal" if sign.role == "ordinary" else sign.role}", {written})'


def _scripts(node: tree.Scripts) -> str:
    base = _write(node.base)
    if node.stacked:
        base = f"limits({base})"
    elif isinstance(node.base, tree.Scripts):
        base = f'{base}""'  # Or Typst would merge the two sets of scripts.
    elif isinstance(node.base, tree.Sign):
        base = f"scripts({base})"
    below = f", b: {_write(node.below)}" if node.below else ""
    above = f", t: {_write(node.above)}" if node.above else ""
    marks = tree.items_of(node.above) if node.above and not node.stacked else ()
    if marks and all(mark == tree.Sign("′") for mark in marks):
        above = f", tr: primes(#{len(marks)})"
    return f"attach({base}{below}{above})"


def _lines(grid: tree.MathGrid) -> str:
    def line(cells: tuple[tree.Node, ...]) -> str:
        gaps = ("" if not at else "&" if at % 2 else "&wide " for at in range(len(cells)))
        return "".join(gap + _write(cell) for gap, cell in zip(gaps, cells, strict=True))

    return " \\ ".join(map(line, grid.rows))


def _grid(grid: tree.MathGrid) -> str:
    def cell(side: str, node: tree.Node) -> str:
        written = f"display({_write(node)})" if grid.equations else _write(node)
        return {"l": f"&{written}", "c": written, "r": f"{written}&"}[side]

    rows = " ; ".join(", ".join(map(cell, grid.columns, row)) for row in grid.rows)
    gap = 0.278 if grid.equations else 1
    return f"mat(delim: #none, column-gap: #{gap}em, row-gap: #0.4em, {rows})"
