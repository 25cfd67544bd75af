"""The working of a question's parts, in Typst or in Markdown. Each part comes with its label."""

from collections.abc import Iterable

from qbank.markup.plain import escape
from qbank.printing.typst_source import TypstWriter, array, call, string
from qbank.templates.working_lines import COLUMN, Working, width_of


def working_source(writer: TypstWriter, parts: Iterable[tuple[str, Working]]) -> list[str]:
    """A Typst expression, if there is any working. The document needs ``library("working")``."""

    def line(caption: str, pieces: Iterable[str]) -> str:
        # Measuring is slow, so Typst does it only where the estimate leaves a doubt.
        boxes = (
            call("box" if width_of(piece) <= COLUMN else "fitted", writer.content(piece))
            for piece in pieces
        )
        return array([string(caption), *boxes])

    shown = [
        array([string(label), *(line(*each) for each in working.lines)])
        for label, working in parts
        if working
    ]
    return [call("working", *shown)] if shown else []


def working_paragraphs(parts: Iterable[tuple[str, Working]]) -> tuple[str, ...]:
    """Markdown for a heading and then for each line; nothing if there is no working."""
    paragraphs = []
    for label, working in parts:
        lead = f"**{escape(label)}** " if label else ""
        for caption, pieces in working.lines:
            paragraphs.append(lead + (f"{escape(caption)}: " if caption else "") + " ".join(pieces))
            lead = ""
    return ("**Working**", *paragraphs) if paragraphs else ()
