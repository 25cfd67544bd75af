"""One paragraph's characters and styles as Markdown that prints the same words."""

import re
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import Protocol

from qbank.markup.plain import escape, to_plain

Styles = frozenset[str]

STAND_IN = re.compile("[\U000f0000-\U000fffff]")

_MATHS = (
    r"\\\((?P<inline>(?:\\[^()]|[^\\]){1,5000}+)\\\)"
    r"|(?<!\\)\\\[(?P<display>(?:\\[^\[\]]|\\\[(?=\d)|[^\\]){1,5000}+)\\\]"
    r"|\$\$(?P<either>(?:\\.|[^$\\]|\$(?!\$)){1,5000}+)\$\$"
    r"|\[(?:la)?tex\](?P<tagged>[^\n]{1,1000}?)\[/(?:la)?tex\]"
    r"|(?P<environment>\\begin\{(?P<name>(?:align|equation|eqnarray|gather)\*?)\}"
    r".{1,2000}?\\end\{(?P=name)\})"
)
MATHS = re.compile(_MATHS, re.DOTALL)
# Between single dollars, only what cannot be two prices.
_TYPED_MATHS = re.compile(
    _MATHS + r"|\$(?=[^$\n]{0,200}(?:\\[a-zA-Z]|[\^=]|_[^_])|[a-zA-Z](?:/[a-zA-Z])?\$)"
    r"(?!\d[^$\n\\]{0,200} [a-z]{2,} )(?P<dollars>[^\s$][^$\n]{0,1000}+)(?<!\s)\$(?!\w)",
    re.DOTALL,
)
_ORDER = ("strong", "em", "sub", "sup", "code")
_SPACE = re.compile(r"[^\S\n]+")


class Holder(Protocol):
    single_dollars: bool

    def hold(self, markdown: str, in_maths: str = "") -> str: ...
    def formula(self, latex: str, display: bool = False) -> str: ...
    def restored(self, text: str) -> str: ...


class InlineText:
    """Text as it is gathered. A line break is a newline, and anything else a stand-in."""

    def __init__(self, holder: Holder) -> None:
        self._holder = holder
        self._pieces: list[str] = []
        self._styles: list[Styles] = []

    def add(self, text: str, styles: Styles = frozenset()) -> None:
        self._pieces.append(text)
        self._styles += [styles] * len(text)

    def paragraphs(self) -> list[str]:
        """What was gathered, which is then forgotten. Two line breaks part paragraphs."""
        text, styles = "".join(self._pieces), self._styles
        self._pieces, self._styles = [], []
        if not text.strip():
            return []
        maths = _TYPED_MATHS if self._holder.single_dollars else MATHS
        text, styles = _replaced(maths, self._formula, text, styles)
        text, styles = _replaced(_SPACE, _space, text, styles)
        text, styles = _replaced(re.compile("_{3,}"), self._blank, text, styles)
        found: list[list[str]] = [[]]
        at = 0
        for line in text.split("\n"):
            start, words = at + len(line) - len(line.lstrip()), line.strip()
            at += len(line) + 1
            if words:
                found[-1].append(self._line(words, styles[start : start + len(words)]))
            else:
                found.append([])
        return ["\\\n".join(filter(None, lines)) for lines in found if any(lines)]

    def _blank(self, found: re.Match[str]) -> str:
        return self._holder.hold(found[0][:40])

    def _formula(self, found: re.Match[str]) -> str:
        kind = next(name for name, text in found.groupdict().items() if text)
        before = found.string[max(0, found.start() - 80) : found.start()].rpartition("\n")[2]
        after = found.string[found.end() : found.end() + 80].partition("\n")[0]
        is_alone = not (before + after).strip(" \xa0.,")
        display = kind in ("display", "environment") or (kind == "either" and is_alone)
        return self._holder.formula(found[kind], display)

    def _line(self, text: str, styles: Sequence[Styles]) -> str:
        """Markdown's marks for emphasis fail beside some signs. Then the emphasis is left out."""
        written = self._written(text, styles, _ORDER)
        if not any("strong" in style or "em" in style for style in styles):
            return written
        plain = self._written(text, styles, _ORDER[2:])
        return written if to_plain(written) == to_plain(plain) else plain

    def _written(self, text: str, styles: Sequence[Styles], order: Sequence[str]) -> str:
        return self._holder.restored(literal(self._marked(text, styles, order).strip()))

    def _marked(self, text: str, styles: Sequence[Styles], order: Sequence[str]) -> str:
        if not order:
            return text
        pieces, at = [], 0
        for has, run in groupby(styles, key=lambda style: order[0] in style):
            own = list(run)
            piece = self._marked(text[at : at + len(own)], own, order[1:])
            pieces.append(self._wrapped(order[0], piece) if has else piece)
            at += len(own)
        return "".join(pieces)

    def _wrapped(self, style: str, text: str) -> str:
        hold, core = self._holder.hold, text.strip()
        if not core or (
            style == "code" and (STAND_IN.search(core) or re.search(r"<<|[`$|!]", core))
        ):
            return text
        if style == "code":
            return text.replace(core, hold(f"`{core}`"), 1)
        mark = {"strong": "**", "em": "*"}.get(style)
        start, end = hold(mark or f"<{style}>"), hold(mark or f"</{style}>")
        return text.replace(core, start + core + end, 1)


def literal(text: str) -> str:
    """Markdown that prints ``text``, even where it looks like a template's ``<<name>>``."""
    return re.sub(r"\\.|<(?=\\?<)|(?<=<)<", lambda c: c[0].rjust(2, "\\"), escape(text))


def _space(found: re.Match[str]) -> str:
    """One space. A fixed one is kept only between a number and its unit."""
    is_fixed = (
        found[0] in "\xa0\u202f" and found.string[found.start() - 1 : found.start()].isdigit()
    )
    return "\xa0" if is_fixed else " "


def _replaced(
    pattern: re.Pattern[str],
    replace: Callable[[re.Match[str]], str],
    text: str,
    styles: list[Styles],
) -> tuple[str, list[Styles]]:
    pieces: list[str] = []
    kept: list[Styles] = []
    at = 0
    for found in pattern.finditer(text):
        new = replace(found)
        pieces += [text[at : found.start()], new]
        kept += styles[at : found.start()] + [styles[found.start()]] * len(new)
        at = found.end()
    return "".join(pieces) + text[at:], kept + styles[at:]
