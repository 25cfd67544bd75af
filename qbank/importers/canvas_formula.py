"""Canvas's formula questions.

Canvas marks by the answers that it lists for each set of values, and programs that write these
files often give a dummy formula. So the formula is used only if it gives every listed answer.
"""

import math
import re
from dataclasses import dataclass, replace
from decimal import Decimal
from xml.etree.ElementTree import Element

from qbank.importers.lms_formulas import Term, rounded, translate
from qbank.importers.models import (
    FULL,
    CannotImport,
    ImportedCalculation,
    ImportedOption,
    ImportedQuestion,
    as_number,
    number,
    spelt,
)
from qbank.importers.rich_text.question_text import QuestionText
from qbank.importers.variables import LISTED_KEY, Variable, Wildcards, decimals_in
from qbank.importers.xml_tree import text_at

MAX_FORMULAS = 30


@dataclass(frozen=True)
class CanvasFormula:
    answer: ImportedCalculation
    wildcards: Wildcards
    keys: tuple[Decimal, ...]

    def filled(self, html: str, *, is_given: bool = False) -> str:
        def held(found: re.Match[str]) -> str:
            term = self.wildcards.terms.get(found[1] or found[2])
            return self.wildcards.shown(term, is_given=is_given) if term else found[0]

        return re.sub(r"\[([^\[\]]{1,60})\]|`(\w{1,60})`", held, html)

    def complete(self, question: ImportedQuestion) -> ImportedQuestion:
        if self.wildcards.listed:
            return self.wildcards.fill(question, self.keys)
        examples = self.wildcards.examples(list(map(float, self.keys)), "Canvas's answer for set")
        return self.wildcards.fill(replace(question, examples=examples))


def read_formula(element: Element, prose: QuestionText, listed: bool) -> CanvasFormula:
    sets = list(element.iter("var_set"))
    keys = tuple(_listed(text_at(values, "answer")) for values in sets)
    variables = [_variable(variable, sets) for variable in element.findall("vars/var")]
    wildcards = Wildcards(variables, prose, listed=listed)
    if listed:
        expression = LISTED_KEY
        prose.note("it draws one of the sets of values that Canvas listed, with Canvas's answer.")
    else:
        term = _key(element, wildcards)
        found = map(term.at, wildcards.sets) if variables else [term.at({})] * len(keys)
        if not all(math.isclose(a, b, rel_tol=1e-9) for a, b in zip(found, keys, strict=False)):
            raise CannotImport("its formula does not give the answers that it lists. Correct one.")
        wildcards.check_spread(term)
        expression = term.text
    return CanvasFormula(
        ImportedCalculation((ImportedOption(expression, FULL),), _tolerance(element)),
        wildcards,
        keys,
    )


def _listed(text: str) -> Decimal:
    return number(re.sub(r"\*10\^", "e", text), "the listed value")


def _variable(variable: Element, sets: list[Element]) -> Variable:
    name = variable.get("name", "")
    own = (
        "".join(v.text or "" for v in values.findall("var") if v.get("name") == name)
        for values in sets
    )
    low, high = (as_number(text_at(variable, end)) for end in ("min", "max"))
    decimals = decimals_in(variable.get("scale") or variable.get("precision", ""))
    return Variable(name, tuple(map(_listed, own)), low, high, decimals)


def _key(element: Element, wildcards: Wildcards) -> Term:
    """The last formula, which may use what earlier ones named, as in ``area = w * h``."""
    known, term = dict(wildcards.terms), None
    formulas = [found for found in element.iter("formula") if text_at(found, ".")]
    if not 0 < len(formulas) <= MAX_FORMULAS:
        raise CannotImport(f"it needs from 1 to {MAX_FORMULAS} formulas, or a list of answers.")
    for formula in formulas:
        name, _, text = text_at(formula, ".").rpartition("=")
        known[name.strip()] = term = translate(text, known, php=False)
    assert term is not None
    places = [found.get("decimal_places") for found in (*element.findall("formulas"), formulas[-1])]
    return next((rounded(term, decimals_in(text)) for text in places if text), term)


def _tolerance(element: Element) -> str:
    text = text_at(element, "answer_tolerance", "0")
    kinds = [kind for found in element.iter("answer_tolerance") for kind in found.attrib.values()]
    is_share = text.endswith("%") or "percent" in kinds
    return spelt(abs(number(text.removesuffix("%"), "the tolerance"))) + "%" * is_share
