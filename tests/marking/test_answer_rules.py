"""The examples on the page for students get the verdicts that it states."""

import re
from pathlib import Path

import pytest

from graders import Choice, Formula, Match, Numeric, Phrase

PAGE = (Path(__file__).parents[2] / "docs" / "answer-rules.md").read_text(encoding="utf-8")
GRADERS = {
    "Number": Numeric,
    "Letter": lambda key: Choice(key, options=4),
    "Letters": lambda key: Choice(key, options=4, multiple=True),
    "Pairs": Match,
    "Words": Phrase,
    "Formula": Formula,
}
ROWS = [line.split("|")[1:-1] for line in PAGE.splitlines() if re.match(r"\|.*`", line)]
EXAMPLES = [
    (kind.strip(), key.strip(" `"), typed, verdict)
    for kind, key, *cells in ROWS
    for cell, verdict in zip(cells, ("correct", "incorrect", "review"), strict=True)
    for typed in re.findall("`(.+?)`", cell)
]


def test_every_kind_of_answer_has_examples():
    assert {example[0] for example in EXAMPLES} == set(GRADERS)


@pytest.mark.parametrize(("kind", "key", "typed", "verdict"), EXAMPLES)
def test_an_example_gets_its_verdict(kind, key, typed, verdict):
    assert GRADERS[kind](key).grade(typed).verdict == verdict
