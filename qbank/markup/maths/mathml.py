"""Render a formula as MathML that both browsers and the QTI schemas accept."""

from functools import lru_cache
from html import escape

from qbank.markup.maths import tree
from qbank.markup.maths.parser import read

_ALIGN = {"l": "left", "c": "center", "r": "right"}
_THIN = '<mspace width="0.167em"></mspace>'
# With accent on mover itself, Chromium hides the mark in the letter if it has no maths font.
_MARKS = {
    "overline": '<mover>{}<mo accent="true" stretchy="true">‾</mo></mover>',
    "underline": '<munder accentunder="true">{}<mo stretchy="true">_</mo></munder>',
    "overbrace": '<mover>{}<mo stretchy="true">⏞</mo></mover>',
    "underbrace": '<munder>{}<mo stretchy="true">⏟</mo></munder>',
    "boxed": '<menclose notation="box">{}</menclose>',
    "cancel": '<menclose notation="updiagonalstrike">{}</menclose>',
    "phantom": "<mphantom>{}</mphantom>",
    **{
        name: f'<mover>{{}}<mo accent="true" stretchy="false">{alone}</mo></mover>'
        for name, (_, alone) in tree.ACCENTS.items()
    },
}


@lru_cache(maxsize=4096)
def to_mathml(latex: str, display: bool) -> str:
    """A ``math`` element, with the LaTeX as its annotation."""
    block = ' display="block"' if display else ""
    return (
        f'<math xmlns="http://www.w3.org/1998/Math/MathML"{block}><semantics>'
        f"{_row(tree.items_of(read(latex)))}"
        f'<annotation encoding="application/x-tex">{escape(latex, quote=False)}</annotation>'
        "</semantics></math>"
    )


def _row(items: tuple[tree.Node, ...]) -> str:
    parts = []
    for index, item in enumerate(items):
        before = items[index - 1] if index else None
        if before and tree.gap_between(before, item):
            parts.append(_THIN)
        signed = before is None or (
            isinstance(before, tree.Sign) and before.role not in ("closing", "ordinary")
        )
        if signed and isinstance(item, tree.Sign) and item.role == "binary":
            item = tree.Sign(item.text)
        parts.append(_write(item))
    return f"<mrow>{''.join(parts)}</mrow>"


def _write(node: tree.Node) -> str:
    match node:
        case tree.Letter(text, font):
            upright = ' mathvariant="normal"' if font == "normal" else ""
            return f"<mi{upright}>{tree.in_alphabet(text, font)}</mi>"
        case tree.MathNumber(text, font):
            return f"<mn>{tree.in_alphabet(text, font)}</mn>"
        case tree.Sign():
            return _sign(node)
        case tree.Operator(text, limits):
            if node.large:
                return f"<mo>{escape(text)}</mo>"
            if limits:
                return f'<mo movablelimits="true" lspace="0em" rspace="0em">{escape(text)}</mo>'
            return f'<mi mathvariant="normal">{escape(text)}</mi>'
        case tree.Words(text, font):
            variant = "" if font == "normal" else f' mathvariant="{font}"'
            kept = escape(text, quote=False).replace(" ", "\u00a0")
            return f"<mtext{variant}>{kept}</mtext>"
        case tree.Space(em):
            return f'<mspace width="{em:g}em"></mspace>'
        case tree.MathRow(items):
            return _row(items)
        case tree.MathFraction(above, below, line):
            thickness = "" if line else ' linethickness="0"'
            return f"<mfrac{thickness}>{_write(above)}{_write(below)}</mfrac>"
        case tree.Root(body, index):
            if index is None:
                return f"<msqrt>{_write(body)}</msqrt>"
            return f"<mroot>{_write(body)}{_write(index)}</mroot>"
        case tree.Scripts():
            return _scripts(node)
        case tree.Marked(body, mark):
            return _MARKS[mark].format(_write(body))
        case tree.Fenced(left, body, right):
            return f"<mrow>{_fence(left)}{_write(body)}{_fence(right)}</mrow>"
        case tree.MathGrid():
            return _grid(node)
        case tree.Sized(body, display):
            return f'<mstyle displaystyle="{str(display).lower()}">{_write(body)}</mstyle>'


def _sign(sign: tree.Sign) -> str:
    if sign.size:
        attributes = f' stretchy="true" minsize="{sign.size}em" maxsize="{sign.size}em"'
    elif sign.role == "ordinary":
        attributes = ' stretchy="false" lspace="0em" rspace="0em"'
    else:
        attributes = ' stretchy="false"' if sign.role in ("opening", "closing") else ""
    return f"<mo{attributes}>{escape(sign.text, quote=False)}</mo>"


def _fence(bracket: str) -> str:
    return bracket and f'<mo fence="true" stretchy="true">{bracket}</mo>'


def _scripts(node: tree.Scripts) -> str:
    stacked = node.stacked or (isinstance(node.base, tree.Operator) and node.base.limits)
    below, above = ("under", "over") if stacked else ("sub", "sup")
    tag = "m" + (below if node.below else "") + (above if node.above else "")
    parts = "".join(_write(part) for part in (node.base, node.below, node.above) if part)
    return f"<{tag}>{parts}</{tag}>"


def _grid(grid: tree.MathGrid) -> str:
    rows = "".join(
        "<mtr>"
        + "".join(
            f'<mtd columnalign="{_ALIGN[side]}">{_write(cell)}</mtd>'
            for side, cell in zip(grid.columns, row, strict=True)
        )
        + "</mtr>"
        for row in grid.rows
    )
    working = ' displaystyle="true" columnspacing="0.278em"' if grid.equations else ""
    return f"<mtable{working}>{rows}</mtable>"
