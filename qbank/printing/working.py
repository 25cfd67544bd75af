"""The working of a question's parts, in Typst or in Markdown. Each part comes with its label."""

from collections.abc import Iterable, Iterator

from qbank.markup.plain import escape
from qbank.printing.typst_source import TypstWriter, array, call, string
from qbank.templates.variant import Working

_SURELY_FITS = 45
"""A piece of LaTeX that is no longer than this is narrower than any column, and is not measured."""


def working_source(writer: TypstWriter, parts: Iterable[tuple[str, Working]]) -> list[str]:
    """A Typst expression, if there is any working. The document needs ``library("working")``."""

    def line(caption: str, pieces: Iterable[str]) -> str:
        boxes = (
            call("box" if len(piece) <= _SURELY_FITS else "fitted", writer.content(piece))
            for piece in pieces
        )
        return array([string(caption), *boxes])

    shown = [
        array([string(label), *(line(*each) for each in working.lines)])
        for label, working in parts
        if working
    ]
    return [call("working", *shown)] if shown else []


def working_markdown(parts: Iterable[tuple[str, Working]]) -> str:
    """A paragraph for each line, under a heading; empty if there is no working."""

    def paragraphs() -> Iterator[str]:
        for label, working in parts:
            lead = f"**{escape(label)}** " if label else ""
            for caption, pieces in working.lines:
                yield lead + (f"{escape(caption)}: " if caption else "") + " ".join(pieces)
                lead = ""

    text = "\n\n".join(paragraphs())
    return text and f"**Working**\n\n{text}"
