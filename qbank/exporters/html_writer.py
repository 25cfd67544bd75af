"""A question's texts as HTML, and plain text as XML."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from html import escape
from itertools import zip_longest
from typing import Literal

from qbank.exporters.models import Block, LmsColumns, LmsQuestion, Picture
from qbank.markup.document import printable
from qbank.markup.html import to_html

Maths = Literal["mathml", "tex"] | Callable[[str, bool], str]

XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'

_RULED = '<table border="1" cellpadding="4">'


class Html:
    """Writes one question's texts, and notes in ``shown`` the pictures that they use.

    ``source`` gives a picture's address. ``ruled`` gives tables lines, which QTI does not allow.
    """

    def __init__(
        self,
        question: LmsQuestion,
        source: Callable[[Picture], str],
        maths: Maths = "tex",
        *,
        ruled: bool = True,
    ) -> None:
        self._pictures, self._source = question.pictures, source
        self._maths, self._ruled = maths, ruled
        self.shown: dict[str, Picture] = {}

    def blocks(self, blocks: Iterable[Block]) -> str:
        return "".join(
            [self._text(b, False) if isinstance(b, str) else self._columns(b) for b in blocks]
        )

    def inline(self, text: str) -> str:
        return self._text(text, True)

    def _text(self, text: str, inline: bool) -> str:
        if not text:
            return ""
        if not self._pictures:
            return _unpictured(text, self._maths, inline, self._ruled)
        written = to_html(text, maths=self._maths, image=self._address, inline=inline)
        if "<img" in written:
            for shown in self.shown.values():
                if shown.width:
                    start = f'<img src="{escape(self._source(shown))}"'
                    written = written.replace(start, f'{start} width="{shown.width}"')
        return _with_rules(written) if self._ruled else written

    def _address(self, name: str) -> str:
        shown = self._pictures[name]
        self.shown[shown.name] = shown
        return self._source(shown)

    def _columns(self, columns: LmsColumns) -> str:
        head = "".join(f"<th>{self.inline(text)}</th>" for text in columns.headings)
        rows = "".join(
            "<tr>" + "".join(f"<td>{self.inline(text)}</td>" for text in row) + "</tr>"
            for row in zip_longest(*columns.entries, fillvalue="")
        )
        start = _RULED if self._ruled else "<table>"
        return f"{start}<thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>"


@lru_cache(maxsize=4096)
def _unpictured(text: str, maths: Maths, inline: bool, ruled: bool) -> str:
    """Most of a template's texts are the same in every variant."""
    written = to_html(text, maths=maths, inline=inline)
    return _with_rules(written) if ruled else written


def _with_rules(html: str) -> str:
    return html.replace("<table>", _RULED)


def as_xml(text: str) -> str:
    """Plain text, or HTML that is to travel as text, for the inside of an element."""
    return escape(text, quote=False)


def one_line(text: str) -> str:
    """A name, without line breaks or what XML forbids. No-break spaces stay."""
    return " ".join(filter(None, printable(text).replace("\t", " ").replace("\n", " ").split(" ")))
