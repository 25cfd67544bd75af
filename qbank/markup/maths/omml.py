"""A formula as Office Math, which Word shows in its own equation editor."""

from dataclasses import replace
from functools import lru_cache
from html import escape

from qbank.markup.maths import tree
from qbank.markup.maths.parser import read

_NAMESPACES = (
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
)
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_ALIGN = {"l": "left", "c": "center", "r": "right"}
_ZERO_WIDTH_SPACE = "\u200b"


@lru_cache(maxsize=4096)
def to_omml(latex: str, display: bool) -> str:
    """An ``oMath`` element, inside an ``oMathPara`` if it is displayed."""
    body = _write(read(latex))
    if display:
        return f"<m:oMathPara {_NAMESPACES}><m:oMath>{body}</m:oMath></m:oMathPara>"
    return f"<m:oMath {_NAMESPACES}>{body}</m:oMath>"


def _tag(name: str, *content: str) -> str:
    return f"<m:{name}>{''.join(content)}</m:{name}>"


def _values(**values: str) -> str:
    return "".join(f'<m:{name} m:val="{escape(value)}"/>' for name, value in values.items())


def _structure(name: str, settings: str = "", **parts: str) -> str:
    inner = (_tag(part, content) for part, content in parts.items())
    return _tag(name, settings and _tag(name + "Pr", settings), *inner)


def _run(text: str, font: str = "normal", *, words: bool = False) -> str:
    """A text run. LibreOffice sets letters upright and signs literally only with ``words``."""
    style = "<m:nor/>" if words else _values(sty="i" if font == "italic" else "p")
    marks = "<w:b/>" * ("bold" in font) + "<w:i/>" * ("italic" in font) if words else ""
    face = _FONT.replace("</w:rPr>", marks + "</w:rPr>")
    content = f'<m:t xml:space="preserve">{escape(text, quote=False)}</m:t>'
    return _tag("r", _tag("rPr", style), face, content)


def _is_sign(node: tree.Node | None, *roles: str) -> bool:
    return isinstance(node, tree.Sign) and node.role in roles


def _closer(items: tuple[tree.Node, ...], start: int) -> int | None:
    """The index of the bracket that closes the one at ``start``."""
    depth = 0
    for at in range(start, len(items)):
        item = items[at]
        sign = item.base if isinstance(item, tree.Scripts) else item
        if isinstance(sign, tree.Sign) and sign.text != "!":
            depth += (sign.role == "opening") - (sign.role == "closing")
        if depth == 0:
            return at
    return None


def _paired(items: tuple[tree.Node, ...]) -> list[tree.Node]:
    """Join letters into runs, and each bracket pair into one node that carries the scripts."""
    paired: list[tree.Node] = []
    at = 0
    while at < len(items):
        item = items[at]
        end = _closer(items, at) if _is_sign(item, "opening") else None
        if end and isinstance(item, tree.Sign):
            final = items[end]
            right = final.base if isinstance(final, tree.Scripts) else final
            closing = right.text if isinstance(right, tree.Sign) else ""
            item = tree.Fenced(item.text, tree.MathRow(items[at + 1 : end]), closing)
            item = replace(final, base=item) if isinstance(final, tree.Scripts) else item
        last = paired[-1] if paired else None
        if (
            isinstance(item, tree.Letter)
            and isinstance(last, tree.Letter)
            and item.font == last.font
        ):
            paired[-1] = replace(item, text=last.text + item.text)
        else:
            paired.append(item)
        at = (end or at) + 1
    return paired


def _row(nodes: tuple[tree.Node, ...]) -> str:
    items = _paired(nodes)
    parts = []
    for at, item in enumerate(items):
        before = items[at - 1] if at else None
        after = items[at + 1] if at + 1 < len(items) else None
        if before and tree.gap_between(before, item) and not isinstance(item, tree.Fenced):
            parts.append(_run("\u2009", words=True))
        operator = tree.operator_of(item)
        if operator and operator.large:
            rest = tuple(items[at + 1 :])
            ends = (i for i, node in enumerate(rest) if _is_sign(node, "relation", "punctuation"))
            end = next(ends, len(rest))
            parts.append(_large(item, operator, _row(rest[:end])))
            return "".join(parts) + (_row((tree.Words(""), *rest[end:])) if rest[end:] else "")
        # LibreOffice shows an error where an operator lacks an operand on either side.
        infix = _is_sign(item, "binary", "relation")
        if infix and (before is None or _is_sign(before, "binary", "relation")):
            prefix = isinstance(item, tree.Sign) and item.text in "+−±∓"
            parts.append("" if prefix else _run(_ZERO_WIDTH_SPACE, words=True))
        parts.append(_leaf(item) if isinstance(item, tree.Leaf) else _write(item))
        if infix and after is None:
            parts.append(_run(_ZERO_WIDTH_SPACE, words=True))
    return "".join(parts) or _run(_ZERO_WIDTH_SPACE, words=True)


def _large(item: tree.Node, operator: tree.Operator, operand: str) -> str:
    below, above = (item.below, item.above) if isinstance(item, tree.Scripts) else (None, None)
    settings = _values(
        chr=operator.text,
        limLoc="undOvr" if operator.limits else "subSup",
        subHide="0" if below else "1",
        supHide="0" if above else "1",
    )
    low, high = (_write(limit) if limit else "" for limit in (below, above))
    return _structure("nary", settings, sub=low, sup=high, e=operand)


def _leaf(node: tree.Leaf) -> str:
    match node:
        case tree.Letter(text, "italic" | "normal" as font):
            return _run(text, font, words=font != "italic")
        case tree.Letter(text, font) | tree.MathNumber(text, font):
            return _run(tree.in_alphabet(text, font))
        case tree.Sign(text, role):
            literal = role not in ("binary", "relation") or text in "|‖"
            return _run(text or _ZERO_WIDTH_SPACE, words=literal and text not in ("{", "}"))
        case tree.Operator(text):
            return _run(text, words=True)
        case tree.Words(text, font):
            return _run(text.replace('"', "”") or _ZERO_WIDTH_SPACE, font, words=True)
        case tree.Space(em):
            gap = "\u2003" * round(em) or ("\u2005" if em > 0.2 else "\u2009" * (em > 0))
            return _run(gap or _ZERO_WIDTH_SPACE, words=True)


def _write(node: tree.Node) -> str:
    match node:
        case tree.MathFraction(above, below, line):
            settings = "" if line else _values(type="noBar")
            return _structure("f", settings, num=_write(above), den=_write(below))
        case tree.Root(body, index):
            settings = "" if index else _values(degHide="1")
            return _structure("rad", settings, deg=_write(index) if index else "", e=_write(body))
        case tree.Scripts():
            return _scripts(node)
        case tree.Marked(body, mark):
            return _marked(_write(body), mark)
        case tree.Fenced(left, body, right):
            return _structure("d", _values(begChr=left, endChr=right), e=_write(body))
        case tree.MathGrid(rows, columns):
            sides = (
                _tag("mc", _tag("mcPr", _values(count="1", mcJc=_ALIGN[side]))) for side in columns
            )
            lines = (_tag("mr", *(_tag("e", _write(cell)) for cell in row)) for row in rows)
            return _tag("m", _tag("mPr", _tag("mcs", *sides)), *lines)
        case tree.Sized(body):
            return _write(body)
        case _:
            return _row(tree.items_of(node))


def _scripts(node: tree.Scripts) -> str:
    base = _write(node.base)
    below, above = (_write(script) if script else "" for script in (node.below, node.above))
    if node.stacked or (isinstance(node.base, tree.Operator) and node.base.limits):
        base = _structure("limLow", e=base, lim=below) if below else base
        return _structure("limUpp", e=base, lim=above) if above else base
    if below and above:
        return _structure("sSubSup", e=base, sub=below, sup=above)
    return _structure("sSub", e=base, sub=below) if below else _structure("sSup", e=base, sup=above)


def _marked(body: str, mark: str) -> str:
    if mark in tree.ACCENTS:
        accent = "\u0305" if mark == "bar" else tree.ACCENTS[mark][0]
        return _structure("acc", _values(chr=accent), e=body)
    hidden = _values(hideTop="1", hideBot="1", hideLeft="1", hideRight="1", strikeBLTR="1")
    name, settings = {
        "overline": ("bar", _values(pos="top")),
        "underline": ("bar", _values(pos="bot")),
        "overbrace": ("groupChr", _values(chr="⏞", pos="top", vertJc="bot")),
        "underbrace": ("groupChr", _values(chr="⏟", pos="bot", vertJc="top")),
        "boxed": ("borderBox", ""),
        "cancel": ("borderBox", hidden),
        "phantom": ("phant", _values(show="0")),
    }[mark]
    return _structure(name, settings, e=body)
