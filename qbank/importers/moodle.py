"""Moodle XML."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from xml.etree.ElementTree import Element

from qbank.errors import Problem
from qbank.importers import xml_tree
from qbank.importers.models import (
    FULL,
    Answer,
    CannotImport,
    Entry,
    ImportedBand,
    ImportedChoice,
    ImportedEssay,
    ImportedMatching,
    ImportedNumber,
    ImportedOption,
    ImportedPart,
    ImportedPhrases,
    ImportedQuestion,
    attempt,
    brief,
    number,
    true_or_false,
)
from qbank.importers.moodle_calculated import read_calculated
from qbank.importers.moodle_cloze import read_cloze
from qbank.importers.moodle_item import MoodleItem, category_path
from qbank.importers.rich_text.question_text import gaps
from qbank.importers.source import ImportSource
from qbank.importers.xml_tree import text_at


def recognises(source: ImportSource) -> bool:
    return source.text.lstrip().startswith("<") and bool(
        re.search(r"<quiz[\s>/]|<question\s+type", source.text)
    )


def read(source: ImportSource) -> Iterator[Entry]:
    category: tuple[str, ...] = ()
    for element in xml_tree.elements(xml_tree.xml_text(source.content), source.name, "question"):
        if isinstance(element, Problem):
            yield element
        elif element.get("type") == "category":
            category = category_path(text_at(element, "category"))
        else:
            place = source.place(xml_tree.line_of(element))
            if name := brief(text_at(element, "name")):
                place += f' ("{name}")'
            yield attempt(place, _question, element, source, category)


def _question(
    place: str, element: Element, source: ImportSource, category: tuple[str, ...]
) -> ImportedQuestion:
    item, kind = MoodleItem(place, element, source, category), element.get("type", "").lower()
    if kind in ("cloze", "multianswer"):
        return item.question(*read_cloze(item.stem, item.prose, item.as_stem))
    if kind in ("calculated", "calculatedsimple", "calculatedmulti"):
        return read_calculated(lambda: MoodleItem(place, element, source, category))
    if kind in ("gapselect", "ddwtos"):
        return _missing_words(item)
    if kind == "description":
        raise CannotImport(
            "it is a description, which asks nothing. Copy it into the questions that need it."
        )
    if kind not in _ANSWERS:
        raise CannotImport(
            f'Moodle\'s type "{brief(kind)}" has no counterpart. Write it as a template.'
        )
    return item.question(item.as_stem(item.stem), (ImportedPart(_ANSWERS[kind](item), item.marks),))


def _true_or_false(item: MoodleItem) -> Answer:
    """Moodle reads the words, and failing those takes the first answer for "true"."""
    answers = item.element.findall("answer")
    words = [item.prose.words(text_at(answer, "text")).lower() for answer in answers]
    if len(answers) == 2 and not {"true", "false"} & {*words}:
        return replace(item.choice(), multiple=False, shuffle=False)
    options = dict(zip(words, item.options(), strict=True))
    right = [word for word, option in options.items() if option.credit >= FULL]
    if right not in (["true"], ["false"]):
        raise CannotImport("just one of true and false must earn full marks. Mark the right one.")
    says = (options[word].says if word in options else "" for word in ("true", "false"))
    return true_or_false(right == ["true"], *says)


def _ticks(item: MoodleItem) -> Answer:
    """The plug-ins for all or nothing, in which every right option has full credit."""
    return replace(item.choice(), multiple=True)


def _short_answer(item: MoodleItem) -> Answer:
    return ImportedPhrases(item.options(), item.flag("usecase", False), wildcards=True)


def _numerical(item: MoodleItem) -> Answer:
    bands: list[ImportedBand] = []
    for option, answer in zip(item.options(), item.element.findall("answer"), strict=True):
        if option.text in ("*", ""):
            return ImportedNumber(tuple(bands), item.unit(), option)
        tolerance = text_at(answer, "tolerance", "0")
        if tolerance.endswith("%"):
            item.prose.note(
                f'Moodle reads the tolerance "{brief(tolerance)}" as an amount, and so does this.'
            )
        reach = number(tolerance.removesuffix("%"), "the tolerance")
        bands.append(
            ImportedBand.around(number(option.text, "the key"), reach, option.credit, option.says)
        )
    return ImportedNumber(tuple(bands), item.unit())


def _matching(item: MoodleItem) -> Answer:
    rows = item.element.findall("subquestion")
    return ImportedMatching(
        tuple((item.text(row), item.text(row.find("answer"), "html")) for row in rows)
    )


def _ordering(item: MoodleItem) -> Answer:
    """The answers are listed in their right order, so each is matched with its place."""
    item.prose.note("it asked for an order, and now asks to match each entry with its place.")
    entries = map(item.text, item.element.findall("answer"))
    return ImportedMatching(tuple((text, f"Place {n}") for n, text in enumerate(entries, 1)))


def _missing_words(item: MoodleItem) -> ImportedQuestion:
    choices = [*item.element.findall("selectoption"), *item.element.findall("dragbox")]
    words = [(item.prose.html(text_at(c, "text")), text_at(c, "group", "1")) for c in choices]
    keys = [int(key) - 1 for key in re.findall(r"\[\[([0-9]{1,4})\]\]", item.stem)]
    if not keys or not all(0 <= key < len(words) for key in keys):
        raise CannotImport(
            "each gap must name one of the choices, as [[1]] does. Correct the gaps."
        )
    blanks, parts = list(gaps(item.prose, len(keys))), []
    share = item.marks / len(keys)
    for key, (_, ask) in zip(keys, blanks, strict=True):
        group = [text for text, own in words if own == words[key][1]]
        options = tuple(ImportedOption(text, FULL * (text == words[key][0])) for text in group)
        choice = ImportedChoice(options, shuffle=item.flag("shuffleanswers", True))
        parts.append(ImportedPart(choice, round(share, 4) or Decimal(1), ask))
    stand_ins = (stand_in for stand_in, _ in blanks)
    text = item.as_stem(re.sub(r"\[\[[0-9]{1,4}\]\]", lambda _: next(stand_ins), item.stem))
    return item.question(text, tuple(parts))


_ANSWERS: dict[str, Callable[[MoodleItem], Answer]] = {
    "multichoice": MoodleItem.choice,
    "multichoiceset": _ticks,
    "oumultiresponse": _ticks,
    "truefalse": _true_or_false,
    "shortanswer": _short_answer,
    "numerical": _numerical,
    "matching": _matching,
    "match": _matching,
    "ddmatch": _matching,
    "ordering": _ordering,
    "essay": lambda _: ImportedEssay(),
}
