import pytest

from qbank.blueprints.labels import LabelMap
from qbank.blueprints.models import Paper
from qbank.printing.filenames import FileNames
from qbank.printing.wording import instructions, section_rules
from tests.printing.exams import blueprint, planned

CHOICE, TYPED = "{use: example-fin-choice}", "{use: example-plate-face}"
UNITS = "marking: {unit_penalty: 50%}"
NO_PENALTY = "{use: example-fin-choice, negative: 0}"


@pytest.mark.parametrize(
    ("questions", "section", "words"),
    [
        ([CHOICE], "", ""),
        ([CHOICE, TYPED], "answer_any: 1,", "Answer any one question."),
        ([TYPED], "negative: 1/3,", ""),
        ([CHOICE], "negative: 1/4,", "A wrong answer loses one quarter of its marks. No marks"),
        ([CHOICE, TYPED], "negative: 20%,", "to a single-choice question loses 20% of its marks"),
        ([CHOICE, NO_PENALTY, TYPED], "negative: 1/2,", "to question 3 loses half of its marks"),
    ],
)
def test_a_sections_rules(questions, section, words):
    plan, _ = planned(blueprint(*questions, section=section))
    said = section_rules(plan.sections[0], Paper("A", (), LabelMap({"1": "3", "3": "1"})))
    assert words in said if words else not said


def test_units_are_asked_for_only_where_they_earn_marks():
    def said(question, head):
        return " ".join(instructions(planned(blueprint(question, head=head))[0]))

    assert "without its unit loses half" in said(TYPED, UNITS)
    assert "unit" not in said(TYPED, "")
    assert said(CHOICE, UNITS) == ""


def test_file_names_are_legal_and_distinct_whatever_the_case():
    rolls = ["me01", "ME01", "a:b", "a?b", "nul", "COM1", "..", "x" * 300, "छात्र१"]
    names = FileNames(rolls)
    assert [names.stem(roll) for roll in rolls] == [
        *("me01", "ME01 (2)", "a-b", "a-b (2)", "nul_", "COM1_", "paper", "x" * 50, "छात्र१")
    ]
