"""Option letters. The verdicts are model-labelled."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graders.choice import Choice

SEEDED = settings(derandomize=True, database=None, deadline=None)
CASES = {
    ("B", "correct"): "b) ¦ [B] ¦ B. ¦ Ans: b ¦ ans-b ¦ Ｂ ¦ ⓑ ¦ optionB ¦ **B** ¦ B is correct"
    " ¦ I think it's B ¦ (b) convection ¦ B - a thin fin ¦ B, because it is thin ¦ \u200bB",
    ("B", "incorrect"): "a ¦ The answer is a ¦ Option (D) ¦ c) radiation",
    ("B", "review"): "B/C ¦ BC ¦ B, C ¦ not B ¦ 2 ¦ bad ¦ x ¦ NA ¦ A good conductor ¦ Both ¦ ?"
    " ¦ b) or c) ¦ b) no, c ¦ B) is wrong ¦ A-C ¦ none of these ¦ I ¦ Because",
    ("A,C", "correct"): "ca ¦ A;C ¦ (a) and (c) ¦ Both A and C ¦ A+C ¦ a c ¦ A, C only"
    " ¦ ['A', 'C'] ¦ a) c) ¦ A\nC",
    ("A,C", "incorrect"): "A ¦ abc ¦ B, D",
    ("A,C", "review"): "A or C ¦ A-C ¦ A to C ¦ all ¦ A, not C ¦ cab ¦ A, C, Z ¦ A/C",
    ("A,B,D", "review"): "bad",
    ("A,D", "correct"): "ad",
}
TEXTS = ["Copper, pure", "Copper", "5 mW", "5 MW", "Both (a) and (b)"]


@pytest.mark.parametrize(
    ("key", "typed", "verdict"),
    [(key, typed, v) for (key, v), answers in CASES.items() for typed in answers.split(" ¦ ")],
)
def test_verdict(key, typed, verdict):
    assert Choice(key).grade(typed).verdict == verdict


@pytest.mark.parametrize(
    ("typed", "letters"),
    [
        ("copper", "B"),
        ("Copper, pure", "A"),
        ("(b) Copper.", "B"),
        ("5 MW", "D"),
        ("Both (a) and (b)", "E"),
        ("Copper, pure, 5 mW", "AC"),
        ("b) Copper;d) 5 MW;", "BD"),
        ("5 mw", ""),
        ("a) Copper", ""),
        ("F", ""),
    ],
)
def test_option_texts(typed, letters):
    result = Choice("A", options=TEXTS, multiple=True).grade(typed)
    assert result.value == (frozenset(letters) or None)
    assert (result.verdict == "review") == (not letters)


def test_a_letter_that_is_also_an_options_text():
    assert Choice("A", options=["c", "k", "h"]).grade("c").verdict == "review"
    assert Choice("C", options=["c", "k", "h"]).grade("c").verdict == "correct"
    assert Choice("B", options=["c", "k", "h"]).grade("k").verdict == "correct"


def test_select_many_with_one_right_letter():
    assert Choice("B", multiple=True).grade("B, C").verdict == "incorrect"


def test_partial_credit_needs_no_wrong_letter():
    choice = Choice("A,C,D", partial=True)
    assert choice.grade("d a")[:2] == ("partial", Fraction(2, 3))
    assert choice.grade("a b")[:2] == ("incorrect", 0)


@pytest.mark.parametrize(
    ("key", "settings"),
    [("", {}), ("2", {}), ("A or B", {}), ("E", {"options": 4}), ("A,B", {"multiple": False})],
)
def test_bad_key(key, settings):
    with pytest.raises(ValueError, match="The key"):
        Choice(key, **settings)


@SEEDED
@given(
    st.lists(st.sampled_from("ABCDE"), min_size=1, unique=True),
    st.sampled_from(["{}", "({})", "{})", "Option {}", "{}."]),
    st.sampled_from([",", ", ", " ", " and ", " & ", ";"]),
    st.sampled_from([str.lower, str.upper]),
)
def test_right_letters_in_any_style(letters, style, joint, case):
    typed = case(joint.join(map(style.format, letters)))
    assert Choice(",".join(sorted(letters)), options=5).grade(typed).verdict == "correct"


@SEEDED
@given(st.text() | st.text("abAB ,.)(-or"), st.sampled_from([None, 4, TEXTS]))
def test_any_text_ends_in_a_result(typed, options):
    result = Choice("B", options=options).grade(typed)
    assert (result.verdict == "correct") == (result.value == {"B"})


def test_a_letter_may_have_its_words_in_brackets():
    choice = Choice("B", options=["It is colder", "It conducts heat faster"])
    assert choice.grade("B (It conducts heat faster)").verdict == "correct"
    assert choice.grade("A (It conducts heat faster)").verdict == "review"
