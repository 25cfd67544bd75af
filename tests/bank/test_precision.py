"""A student who follows the words on the paper is marked right, all through the bank.

The words are read, and the key is rounded, without any of the code that chose them.
"""

import re
from decimal import ROUND_HALF_UP, Decimal

import pytest

from qbank.cli.show import as_text
from qbank.templates.render import render
from qbank.templates.summary import TOPICS
from tests.bank.test_bank import draws, having

COUNTS = {"one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6}


def rounded_as_asked(value, line):
    """The value as the line asks for it, or None if it asks for no rounding."""
    number = Decimal(repr(value))
    if "to the nearest whole number" in line:
        last = 0
    elif found := re.search(r"to (\w+) decimal place", line):
        last = -COUNTS[found[1]]
    elif found := re.search(r"to (\w+) significant figure", line):
        last = number.adjusted() + 1 - COUNTS[found[1]]
    else:
        return None
    return float(number.quantize(Decimal(10) ** last, ROUND_HALF_UP))


def instruction(variant, index):
    question = as_text(variant).partition("\n\nKey\n")[0]
    if len(variant.parts) > 1:
        question = question.rpartition(f"\n\n({chr(97 + index)}) ")[2].partition("\n\n")[0]
    return "".join(re.findall(r"^Answer .*", question, re.MULTILINE))


@pytest.mark.parametrize("topic", TOPICS)
def test_the_printed_rule_is_true_and_the_same_for_everyone(topic):
    for template in having("numerical", topic):
        lines = {}
        for drawn in draws(template, 10):
            variant = render(template, drawn)
            for index, part in enumerate(variant.parts):
                if part.entry != "number":
                    continue
                line = instruction(variant, index)
                assert lines.setdefault(index, line) == line, template.id
                if (typed := rounded_as_asked(part.accepted[0].value, line)) is None:
                    tried = [part.accepted[0].value * share for share in (0.98, 1.02)]
                else:
                    tried = [typed]
                grader = template.parts[index].grader(drawn)
                assert [grader.grade(repr(x)).credit for x in tried] == [1] * len(tried), (
                    template.id
                )
                for method in part.accepted[1:] if typed is not None else ():
                    assert method.low <= rounded_as_asked(method.value, line) <= method.high
