"""Moodle's cloze: a text whose gaps, such as ``{2:NUMERICAL:=9.8:0.1}``, become parts."""

import re
from collections.abc import Callable, Iterator
from decimal import Decimal

from qbank.importers.models import (
    FULL,
    NONE,
    Answer,
    CannotImport,
    ImportedBand,
    ImportedChoice,
    ImportedNumber,
    ImportedOption,
    ImportedPart,
    ImportedPhrases,
    brief,
    number,
)
from qbank.importers.rich_text.html_tree import unescaped
from qbank.importers.rich_text.question_text import QuestionText, gaps

_KINDS = (
    "NUMERICAL|NM|SHORTANSWER(?:_C)?|SAC?|MWC?|MULTI(?:CHOICE|RESPONSE)(?:_[VH]?S?)?|M[CR][VH]?S?"
)
_GAP = re.compile(rf"\{{([0-9]{{0,6}}):({_KINDS}):((?:\\\}}|[^}}]){{1,200000}}+)\}}")
_NEARLY_A_GAP = re.compile(
    r"\{[0-9.,]{0,8}:(?:[A-Z_]{2,20}[:}]|(?i:numerical|multi|short))[^}]{0,30}"
)
_CREDIT = re.compile(r"\s*(?:(=)|%(-?[0-9]{1,3}(?:[.,][0-9]{0,20})?)%)?")
# Neither after a backslash nor as part of a character such as &#126;.
_UNESCAPED = r"(?<!\\)(?<!&)(?<!&amp;)"


def read_cloze(
    source: str, prose: QuestionText, convert: Callable[[str], str]
) -> tuple[str, tuple[ImportedPart, ...]]:
    """The text with numbered blanks, and a part for each."""
    found = list(_GAP.finditer(source))
    if broken := _NEARLY_A_GAP.search(_GAP.sub("", source)):
        raise CannotImport(
            f'the gap "{brief(broken[0])}" cannot be read. Write it as {{1:MC:=yes~no}}.'
        )
    if not found:
        raise CannotImport("it has no gap to fill in. Add one, such as {1:NUMERICAL:=9.8:0.1}.")
    blanks = list(gaps(prose, len(found)))
    parts = tuple(
        ImportedPart(_answer(gap[2], gap[3], prose), Decimal(gap[1] or 1), ask)
        for gap, (_, ask) in zip(found, blanks, strict=True)
    )
    stand_ins = (stand_in for stand_in, _ in blanks)
    return convert(_GAP.sub(lambda _: next(stand_ins), source)), parts


def _alternatives(body: str, prose: QuestionText) -> Iterator[ImportedOption]:
    """Their texts are HTML, once the entities that hide a gap's own signs are decoded."""
    for piece in filter(str.strip, re.split(_UNESCAPED + "~", body)):
        mark = _CREDIT.match(piece)
        assert mark is not None
        credit = FULL if mark[1] else Decimal(mark[2].replace(",", ".")) if mark[2] else NONE
        texts = re.split(_UNESCAPED + "#", piece[mark.end() :], maxsplit=1)
        text, *says = (re.sub(r"\\([}#~])", r"\1", unescaped(text)) for text in texts)
        yield ImportedOption(text.strip(), credit, prose.html("".join(says)))


def _answer(kind: str, body: str, prose: QuestionText) -> Answer:
    options = list(_alternatives(body, prose))
    if kind in ("NUMERICAL", "NM"):
        bands: list[ImportedBand] = []
        for option in options:
            key, _, reach = option.text.replace(",", ".").partition(":")
            if key.strip() == "*":
                return ImportedNumber(tuple(bands), otherwise=option)
            tolerance = number(reach or "0", "the tolerance")
            bands.append(
                ImportedBand.around(number(key, "the key"), tolerance, option.credit, option.says)
            )
        return ImportedNumber(tuple(bands))
    if kind.startswith(("S", "MW")):
        phrases = (ImportedOption(_phrase(o.text, prose), o.credit, o.says) for o in options)
        return ImportedPhrases(tuple(phrases), kind.endswith("C"), wildcards=True)
    shown = tuple(ImportedOption(prose.html(o.text), o.credit, o.says) for o in options)
    is_multiple = kind.startswith(("MR", "MULTIRESPONSE"))
    if is_multiple and (right := sum(o.credit >= FULL for o in shown)) > 1:
        shown = tuple(ImportedOption(o.text, o.credit / right, o.says) for o in shown)
    return ImportedChoice(shown, is_multiple, shuffle=kind.endswith("S"))


def _phrase(html: str, prose: QuestionText) -> str:
    return prose.words(html) if "</" in html else html
