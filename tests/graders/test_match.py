"""Pairs. The verdicts are model-labelled."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graders.match import Match

SEEDED = settings(derandomize=True, database=None, deadline=None)
KEY = "A-3,B-4,C-1,D-2"
CASES = {
    "correct": "3 4 1 2 ¦ 3-4-1-2 ¦ 3412.0 ¦ 3,412 ¦ iii, iv, i, ii ¦ a3b4c1d2 ¦ 1C 2D 3A 4B"
    " ¦ A→3; B→4; C→1; D→2 ¦ A->3\nB->4\nC->1\nD->2 ¦ aiii biv ci dii ¦ ABCD = 3412"
    " ¦ D C B A: 2 1 4 3 ¦ Answer: 3412. ¦ A to 3, B to 4, C to 1 and D to 2 ¦ ३४१२"
    " ¦ A-3, 4-B, C-1, 2-D ¦ (A,3),(B,4),(C,1),(D,2) ¦ A–Ⅲ B–Ⅳ C–Ⅰ D–Ⅱ",
    "incorrect": "1234 ¦ 3311 ¦ A3 B4 ¦ A3 B4 C2 ¦ DCBA 3412",
    "review": "341 ¦ 34122 ¦ 3412/4312 ¦ A3 A4 C1 D2 ¦ A-3/4 B4 C1 D2 ¦ CDAB ¦ B ¦ A3 B4 C1"
    " ¦ 3410 ¦ 3415 ¦ A3 B4 C1 E2 ¦ no idea ¦ ... ¦ 1 to 4 ¦ 2012-04-03 ¦ A3 B4 C1 D",
    "blank": "- ¦  ",
}


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [(typed, verdict) for verdict, answers in CASES.items() for typed in answers.split(" ¦ ")],
)
def test_verdict(typed, verdict):
    assert Match(KEY, choices=4).grade(typed).verdict == verdict


def test_partial_credit():
    result = Match(KEY, partial=True).grade("d1 c2 b4 a3")
    assert (result.verdict, result.credit) == ("partial", Fraction(1, 2))
    assert result.value == (("A", 3), ("B", 4), ("C", 2), ("D", 1))
    assert Match(KEY, partial=True).grade("1234").verdict == "incorrect"


def test_other_letters_and_long_lists():
    assert Match("P-2,Q-1,R-2").grade("p-ii q-i r-ii").verdict == "correct"
    assert Match("A-11,B-2", choices=12).grade("11, 2").verdict == "correct"
    assert Match("A-11,B-2", choices=12).grade("112").verdict == "review"


@pytest.mark.parametrize("key", ["", "3412", "A-1,A-2", "A-1,B", "A-0", "A-5,B-1"])
def test_bad_key(key):
    with pytest.raises(ValueError, match="The key"):
        Match(key, choices=4)


@SEEDED
@given(
    st.lists(st.integers(1, 6), min_size=2, max_size=6).flatmap(
        lambda numbers: st.permutations(list(zip("ABCDEF", numbers, strict=False)))
    ),
    st.sampled_from(["{0}-{1}", "{0}{1}", "({0}) ({2})", "{1}:{0}", "{2} → {0}", "{0} = {2}"]),
    st.sampled_from([",", " ", "; ", "\n", " and "]),
    st.sampled_from([str.lower, str.upper]),
)
def test_right_pairs_in_any_style_and_order(pairs, style, joint, case):
    roman = ["", "i", "ii", "iii", "iv", "v", "vi"]
    key = ",".join(f"{letter}-{number}" for letter, number in sorted(pairs))
    typed = joint.join(style.format(letter, number, roman[number]) for letter, number in pairs)
    assert Match(key, choices=6).grade(case(typed)).verdict == "correct"


@SEEDED
@given(st.text() | st.text("ABCDiv01234 ,-"))
def test_any_text_ends_in_a_result(typed):
    result = Match(KEY).grade(typed)
    assert (result.verdict == "correct") == (result.read_as == KEY)
