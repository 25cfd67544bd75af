"""Text that a teacher typed, which can be searched and cut without losing its formatting."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from itertools import groupby
from typing import NamedTuple

from qbank.importers.rich_text.question_text import QuestionText
from qbank.markup.maths.unicode import script

OBJECT = "\ufffc"
"""Stands in the text for a picture, an equation or a table."""

_EMPHASIS = frozenset(("b", "i", "u"))
_OWN_LINE = re.compile(
    r"[ \t]*+(?:\(?(?:[0-9]{1,2}|[A-Za-z]|[ivxIVX]{1,4})[.)]\s|[•*–-]\s|\w[\w ()-]{0,20}:|[^\n]*\t)"
)


class TextStyle(NamedTuple):
    """One character's HTML tags, or the HTML of the object for which it stands."""

    tags: frozenset[str] = frozenset()
    html: str = ""


PLAIN = TextStyle()


@dataclass(frozen=True)
class StyledText:
    text: str
    looks: tuple[TextStyle, ...] = ()
    """For each character, or empty if the text is plain."""

    @classmethod
    def joined(cls, pieces: Iterable["StyledText"], between: str = "") -> "StyledText":
        pieces = [each for piece in pieces for each in (cls(between), piece)][1:]
        text = "".join(piece.text for piece in pieces)
        if not any(piece.looks for piece in pieces):
            return cls(text)
        return cls(text, tuple(look for p in pieces for look in p.looks or (PLAIN,) * len(p.text)))

    def cut(self, start: int, end: int | None = None) -> "StyledText":
        """A stretch of the text, without the space around it."""
        words = self.text[start:end]
        start += len(words) - len(words.lstrip())
        end = start + len(words.strip())
        return StyledText(self.text[start:end], self.looks[start:end])

    @property
    def reading(self) -> str:
        """The text with its scripts, so that 10 squared is not taken for 102."""
        pieces = []
        for look, words in self._runs():
            is_script = bool(look.tags & {"sub", "sup"})
            pieces.append(script(words, raised="sup" in look.tags) if is_script else words)
        return "".join(pieces)

    def markdown(self, prose: QuestionText) -> str:
        """Emphasis on the whole text is dropped, since it often marks the right option."""
        seen = (look.tags for look, words in self._runs() if words.strip(" .\n\t" + OBJECT))
        return prose.html(self.html(without=_EMPHASIS.intersection(*seen)))

    def html(self, without: frozenset[str] = frozenset()) -> str:
        pieces = []
        for look, words in self._runs():
            html = look.html * len(words) or escape(words, quote=False).replace("\n", "<br>")
            for tag in sorted(look.tags - without):
                html = f"<{tag}>{html}</{tag}>"
            pieces.append(html)
        return "".join(pieces)

    def unwrapped(self) -> "StyledText":
        """With the lines of a sentence joined. A statement or a row of a table keeps its own."""

        def joint(found: re.Match[str]) -> str:
            return "\n" if _OWN_LINE.match(self.text, found.end(), found.end() + 200) else " "

        return StyledText(re.sub(r"(?<![\n:\ufffc])\n(?![\n\ufffc])", joint, self.text), self.looks)

    def _runs(self) -> list[tuple[TextStyle, str]]:
        if not self.looks:
            return [(PLAIN, self.text)]
        runs, at = [], 0
        for look, run in groupby(self.looks):
            count = len(list(run))
            runs.append((look, self.text[at : at + count]))
            at += count
        return runs
