"""An option's letter that is typed with an option's words."""

import pytest

from qbank import Bank
from tests.sample import EXAMPLES, write, write_sheet

BLUEPRINT = "id: t\ntitle: Test\nsections: [{title: A, negative: 1, questions: [{use: small-mcq}]}]"
VERDICTS = {
    "({right}) mango ✓": "correct",
    "({right}) because it is sweet": "correct",
    "({wrong}) {its_words}": "incorrect",
    "({right}) brick ✓": "review",
    "Ans: {right}) Brick.": "review",
    "({wrong}) mango": "review",
    "{wrong}. Mango ✓": "review",
    "({wrong})mango": "review",
}


@pytest.fixture
def exam(tmp_path):
    with Bank(tmp_path / "qbank.db") as bank:
        bank.add(EXAMPLES / "small" / "mcq.yaml")
        yield bank.issue(write(tmp_path / "t.yaml", BLUEPRINT), sets=1, seed=1)


def test_a_letter_with_another_options_words_goes_to_review(cli, exam, tmp_path):
    (key,) = exam.key()
    options = dict(zip("abcd", key.options, strict=True))
    wrong = next(letter for letter in options if options[letter] != "mango")
    fields = {"right": key.key.lower(), "wrong": wrong, "its_words": options[wrong]}
    cells = {f"R{n}": {"set": "A", "1": x.format(**fields)} for n, x in enumerate(VERDICTS)}
    cli("grade", "t", write_sheet(tmp_path / "a.csv", cells))
    verdicts = [row["verdict"] for row in cli("marks", "t", "--detail").rows]
    assert verdicts == list(VERDICTS.values())
