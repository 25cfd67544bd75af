"""What the conditions of a QTI 1.2 item give marks for."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from xml.etree.ElementTree import Element

from qbank.importers.models import FULL, NONE, CannotImport, ImportedBand, number
from qbank.importers.xml_tree import text_at


@dataclass(frozen=True)
class ScoringRule:
    condition: Element
    credit: Decimal
    """As a percentage of the highest score that any of the item's rules gives."""
    feedback: tuple[str, ...]

    def values(self, response: str | None = None) -> list[str]:
        """What a response must equal, leaving out what it must not."""
        tests = [
            test for test in _positive(self.condition) if response in (None, test.get("respident"))
        ]
        return [(test.text or "").strip() for test in tests]


def rules_of(item: Element) -> list[ScoringRule]:
    found = [c for c in item.iter("respcondition") if c.find("conditionvar") is not None]
    scores = list(map(_score, found))
    top = max([NONE, *scores]) or FULL
    return [
        ScoringRule(
            condition.findall("conditionvar")[0],
            FULL * score / top,
            tuple(shown.get("linkrefid", "") for shown in condition.iter("displayfeedback")),
        )
        for condition, score in zip(found, scores, strict=True)
    ]


def bands(condition: Element) -> list[ImportedBand]:
    """The numbers that meet a condition: a value, a range, or either of several."""
    tests = [test for test in condition if test.tag != "other"]
    if condition.tag == "varequal":
        return [_exact(condition)]
    if len(tests) == 1 and tests[0].tag in ("or", "and"):
        return bands(tests[0])
    lows = [_value(test) for test in tests if test.tag in ("vargte", "vargt")]
    highs = [_value(test) for test in tests if test.tag in ("varlte", "varlt")]
    if condition.tag != "or" and len(lows) == len(highs) == 1 and len(tests) == 2:
        return [ImportedBand.between(lows[0], highs[0])]
    if any(test.tag not in ("varequal", "and", "or") for test in tests):
        raise CannotImport("its answer is neither a number nor a range with two ends. Give it one.")
    found = [band for test in tests for band in bands(test)]
    if [test.tag for test in tests] != ["varequal", "and"] or len(found) != 2:
        return found
    exact, whole = found
    if whole.low <= exact.key <= whole.high:
        return [ImportedBand(exact.key, whole.low, whole.high)]
    if exact.low < exact.high:  # Canvas goes by the margin or precision where it states one.
        return [exact]
    raise CannotImport(
        f"its key, {exact.key}, is outside its range, so the two conflict. Correct one."
    )


def _exact(test: Element) -> ImportedBand:
    key, reach = _value(test), NONE
    if margin := test.get("margin"):
        reach = number(margin, "the margin") * (
            key / 100 if test.get("margintype") == "percent" else 1
        )
    elif re.fullmatch("[0-9]{1,2}", digits := test.get("precision", "")):
        first = 0 if test.get("precisiontype") == "decimals" else key.adjusted() + 1
        reach = Decimal(5).scaleb(first - int(digits) - 1)
    return ImportedBand.around(key, reach)


def _value(test: Element) -> Decimal:
    return number(test.text or "", "the key")


def _positive(condition: Element) -> Iterator[Element]:
    for test in condition:
        if test.tag == "varequal":
            yield test
        elif test.tag != "not":
            yield from _positive(test)


def _score(condition: Element) -> Decimal:
    for change in condition.iter("setvar"):
        if re.search("incorrect|wrong", change.get("varname", ""), re.IGNORECASE):
            continue
        text = text_at(change, ".", "0")
        score = FULL if text == "SCORE.max" else number(text, "the score")
        return -score if change.get("action") == "Subtract" else score
    return NONE
