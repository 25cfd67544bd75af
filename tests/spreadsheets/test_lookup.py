import pytest

from qbank.marking.labels import find_label
from qbank.spreadsheets.roll_numbers import Rolls

LABELS = ["1", "3", "5a", "5b", "10", "12c"]


@pytest.mark.parametrize(
    "text",
    [
        *("5a", "Q5(a)", "5 A", "Q.5a", "Question 5 (a)", "5a [mm]", "5a (2 marks)", "q5_a", "5.a"),
        *("5a. Find the heat loss", "5 (a) Find the loss", "Q. No. 5 a)", "5-A", "05a", "5(a)."),
        *("５ａ", "Ans 5a", "5a: radius", "5a\n(2 marks)", "5 a (mm)", "05:00:00", "Q5 part a"),
    ],
)
def test_spellings_of_a_part(text):
    assert find_label(text, LABELS) == "5a"


@pytest.mark.parametrize(
    "text",
    [
        "3.0",
        "Q3",
        "3.",
        "(3)",
        "3 (W)",
        "3 [m]",
        "3 (1 mark)",
        "3. A wire is hot",
        "Q3 A wire is hot",
    ],
)
def test_spellings_of_a_whole_question(text):
    assert find_label(text, LABELS) == "3"


@pytest.mark.parametrize(
    "text",
    [
        "5",
        "5c",
        "3b",
        "3 (b)",
        "3.1",
        "3-4",
        "1st year",
        "100",
        "CO1",
        "5ab",
        "5. A wire is hot",
        "",
    ],
)
def test_what_names_no_label(text):
    assert find_label(text, LABELS) is None


@pytest.mark.parametrize(
    ("text", "roll"),
    [
        (" me 001\xa0", "ME001"),
        ("ME-001", "ME001"),
        ("101.0", "101"),
        ("0101", "101"),
        ("42", "0042"),
        ("42.0", "0042"),
        ("'0042", "0042"),
        ("7", "7"),
        ("07", "07"),
        ("007", None),
        ("1.23456789012E+11", "123456789012"),
        ("1.23E+11", None),
        ("2.1e+102", "21E101"),
        ("1/23", None),
        ("ME1", None),
        ("", None),
    ],
)
def test_a_roll_number_finds_one_student_or_none(text, roll):
    known = ["ME001", "101", "0042", "7", "07", "123456789012", "123000000000", "21E101", "12/3"]
    assert Rolls(known).find(text) == roll


def test_an_unknown_roll_number_gets_a_suggestion():
    rolls = Rolls([f"ME{n:03}" for n in range(1, 30)] + ["7", "07"])
    assert rolls.suggest("ME01O") == " Did you mean ME010?"
    assert rolls.suggest("me2") == " Did you mean ME002?"
    assert rolls.suggest("007") == " Did you mean 7 or 07?"
    assert "Excel has shortened" in rolls.suggest("1.23E+11")
    assert rolls.suggest("zzzz") == ""
