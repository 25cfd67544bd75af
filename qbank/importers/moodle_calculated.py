"""Moodle's calculated, calculatedsimple and calculatedmulti questions."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from qbank.importers.lms_formulas import Term, rounded, translate
from qbank.importers.models import (
    FULL,
    CannotImport,
    ImportedCalculation,
    ImportedOption,
    ImportedPart,
    ImportedQuestion,
    as_number,
    number,
    paragraphs,
    spelt,
)
from qbank.importers.moodle_item import MoodleItem
from qbank.importers.rich_text.html_tree import unescaped
from qbank.importers.variables import Variable, Wildcards, decimals_in, either_reading
from qbank.importers.write_numerical import partial_credit
from qbank.importers.xml_tree import text_at
from qbank.templates.numbers import EXACT

_IN_TEXT = re.compile(r"\{=((?:[^{}]|\{[^{}]+\})*+)\}|\{([^{}]{1,60})\}")
_RELATIVE, _NOMINAL, _GEOMETRIC = "123"


def read_calculated(fresh_item: Callable[[], MoodleItem]) -> ImportedQuestion:
    return either_reading(lambda listed: _CalculatedQuestion(fresh_item(), listed).question())


def _variables(element: Element) -> Iterator[Variable]:
    used = "".join(
        text for child in element if child.tag != "dataset_definitions" for text in child.itertext()
    )
    for definition in element.iter("dataset_definition"):
        name = text_at(definition, "name")
        items = sorted(
            definition.iter("dataset_item"),
            key=lambda item: as_number(text_at(item, "number")) or 0,
        )
        values = tuple(number(text_at(item, "value"), f"{name}'s value") for item in items)
        low, high = (as_number(text_at(definition, end)) for end in ("minimum", "maximum"))
        if values and text_at(definition, "distribution") == "loguniform":
            low = high = None
        if f"{{{name}}}" in used:
            yield Variable(name, values, low, high, decimals_in(text_at(definition, "decimals")))


class _CalculatedQuestion:
    def __init__(self, item: MoodleItem, listed: bool) -> None:
        self._item = item
        self._wildcards = Wildcards(list(_variables(item.element)), item.prose, listed=listed)

    def question(self) -> ImportedQuestion:
        item = self._item
        item.substitute = lambda text: self._filled(text, is_given=True)
        text = item.as_stem(item.stem)
        item.substitute = self._filled
        if text_at(item.element, "synchronize", "0") != "0":
            item.prose.note("it shared its values with other questions, and now draws its own.")
        if item.element.get("type") != "calculatedmulti":
            return self._wildcards.fill(self._numerical(text))
        choice = item.choice(self._option)
        right = [option.text for option in choice.options if option.credit > 0]
        if (
            not self._wildcards.listed
            and self._wildcards.sets
            and not all("<<value_" in t for t in right)
        ):
            raise CannotImport(
                "its key is not worked out, so it may hold only for the values listed."
            )
        return self._wildcards.fill(item.question(text, (ImportedPart(choice, item.marks),)))

    def _term(self, formula: str) -> Term:
        return translate(unescaped(formula), self._wildcards.terms, php=True)

    def _filled(self, text: str, answer: Element | None = None, *, is_given: bool = False) -> str:
        """A text with its wildcards held. In an ``answer``, values are rounded as that says."""

        def held(found: re.Match[str]) -> str:
            if found[2]:
                known = self._wildcards.terms.get(found[2])
                return self._wildcards.shown(known, is_given=is_given) if known else found[0]
            term, figures = self._term(re.sub(r"</?(?:span|br)\b[^<>]*>", "", found[1])), EXACT
            if answer is not None:
                length = decimals_in(text_at(answer, "correctanswerlength", "2"))
                if text_at(answer, "correctanswerformat", "2") == "1":
                    term = rounded(term, length)
                else:
                    figures = max(1, length)
            return self._wildcards.shown(term, figures, is_given=is_given)

        return _IN_TEXT.sub(held, text)

    def _option(self, answer: Element) -> str:
        self._item.substitute = lambda text: self._filled(text, answer)
        text = self._item.text(answer)
        self._item.substitute = self._filled
        return text

    def _numerical(self, text: str) -> ImportedQuestion:
        item, wildcards = self._item, self._wildcards
        answers = list(zip(item.options(), item.element.findall("answer"), strict=True))
        right = [(option, answer) for option, answer in answers if option.credit >= FULL]
        if not right or any(option.text == "*" for option, _ in right):
            raise CannotImport("no formula alone earns full marks, so it has no key. Give it one.")
        key = self._term(right[0][0].text)
        wildcards.check_spread(key)
        options, remarks = [], []
        for option, _ in answers:
            formula = "" if option.text == "*" else self._term(option.text).text
            if option.credit >= FULL or formula not in ("", key.text):
                options.append(ImportedOption(formula, option.credit, option.says))
                continue
            what = "a number that is nearly right" if formula else "any other answer"
            if option.credit > 0:
                item.prose.note(partial_credit(what, option.credit))
            remarks.append(option.says and f"For {what}: {option.says}")
        computed = ImportedCalculation(
            tuple(options), self._tolerance([answer for _, answer in right]), item.unit()
        )
        question = item.question(text, (ImportedPart(computed, item.marks),))
        keys = [key.at(values) for values in wildcards.sets]
        if keys and not any(map(math.isfinite, keys)):
            raise CannotImport("its formula has no value for any of its dataset items. Correct it.")
        examples = wildcards.examples(keys, "Moodle's formula on dataset item")
        return replace(
            question, examples=examples, solution=paragraphs(question.solution, *remarks)
        )

    def _tolerance(self, answers: list[Element]) -> str:
        kinds = {text_at(answer, "tolerancetype", _RELATIVE) for answer in answers}
        amounts = {abs(number(text_at(a, "tolerance", "0"), "the tolerance")) for a in answers}
        if len(kinds) > 1 or not kinds <= {_RELATIVE, _NOMINAL, _GEOMETRIC}:
            raise CannotImport(
                "its right answers need one type of tolerance: relative, nominal or geometric."
            )
        if len(amounts) > 1:
            self._item.prose.note("a part has one tolerance, so every right answer has the widest.")
        if _GEOMETRIC in kinds:
            self._item.prose.note(
                "its geometric tolerance is now relative: a little wider towards zero."
            )
        return spelt(max(amounts)) if _NOMINAL in kinds else f"{spelt(100 * max(amounts))}%"
