"""The text of a Moodle cloze question, which holds several answers as gaps."""

import re
from collections.abc import Iterator
from functools import lru_cache

from qbank.exporters.html_writer import HtmlWriter
from qbank.exporters.models import AnswerKind, LmsAnswer, LmsQuestion, number
from qbank.exporters.moodle_rules import literal, percent
from qbank.exporters.pictures import data_uri

_LOOKS_LIKE_A_GAP = re.compile(r"\{(?=\d*:|#)")


def cloze_text(question: LmsQuestion, html: HtmlWriter) -> str:
    """Pictures in a gap are inlined, because a gap cannot refer to the question's files."""
    inside = HtmlWriter(question, data_uri)
    pieces = [_outside(html.blocks([question.stem]))]
    for answer in question.answers:
        pieces.append(_outside(html.blocks(answer.prompt)))
        if answer.kind is AnswerKind.PAIRS:
            pieces += _rows(answer, html)
        else:
            pieces.append(f"<p>{_gap(answer, inside)}</p>")
    return "".join(pieces)


def _gap(answer: LmsAnswer, html: HtmlWriter) -> str:
    def feedback(text: str) -> str:
        return text and "#" + _marked_up(html.inline(text))

    if answer.kind is AnswerKind.NUMBER:
        type = "NUMERICAL"
        entries = [
            f"{'=' if r.credit == 1 else f'%{percent(r.credit)}%'}"
            f"{number(r.middle)}:{number(r.half_width)}{feedback(r.feedback)}"
            for r in answer.ranges
        ]
    elif answer.kind is AnswerKind.PHRASE:
        type, entries = "SA", ["=" + _escaped(literal(phrase)) for phrase in answer.phrases]
    else:
        type = ("MCV" if answer.kind is AnswerKind.CHOICE else "MR") + (
            "" if answer.fixed_order else "S"
        )
        entries = [
            ("=" if choice.right else f"%{percent(choice.credit)}%")
            + _marked_up(html.inline(choice.text))
            + feedback(choice.feedback)
            for choice in answer.choices
        ]
    return f"{{{answer.marks}:{type}:{'~'.join(entries)}}}"


def _rows(answer: LmsAnswer, html: HtmlWriter) -> Iterator[str]:
    left, right, matches = answer.pairs
    for text, match in zip(left, matches, strict=True):
        entries = (("=" if n == match else "%0%") + _escaped(r) for n, r in enumerate(right))
        gap = f"{{{answer.marks / len(left)}:MC:{'~'.join(entries)}}}"
        yield f"<div>{_outside(html.inline(text))} {gap}</div>"


def _outside(html: str) -> str:
    return _LOOKS_LIKE_A_GAP.sub("&#123;", html) if "{" in html else html


@lru_cache(maxsize=1024)
def _marked_up(html: str) -> str:
    """In HTML a tilde can stay an entity, which every version of Moodle leaves alone."""
    return _escaped(html.replace("~", "&#126;"))


def _escaped(text: str) -> str:
    """Moodle decodes entities once inside a gap, so an ampersand is encoded once more."""
    text = text.replace("&", "&amp;").replace("}", r"\}").replace("#", r"\#")
    return text.replace("~", "&#126;") + " " * text.endswith(("\\", "&amp;"))
