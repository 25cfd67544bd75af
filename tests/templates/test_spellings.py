"""Other ways in which authors write a field."""

import pytest

from tests.templates.support import refusal, template, variants

PAIRS = "[[a, p], [b, q], [c, r], [d, s], [e, t]]"
COOLED = """
params: {T: {from: 100, to: 110, step: 1, unit: degC}}
steps: {cool: T – 40 * kelvin}
text: <<T>>
parts: [{type: numerical, ask: Find it, answer: cool, unit: degC, form: mcq, bounds: %s}]
"""


@pytest.mark.parametrize(("spare", "left", "right"), [(0, 4, 4), (1, 4, 5), (2, 3, 5)])
def test_a_number_of_spare_entries_comes_from_the_other_pairs(spare, left, right):
    match = template(f"parts: [{{type: match, pairs: {PAIRS}, spare: {spare}}}]")
    for variant in variants(match, 5):
        lists = variant.parts[0].lists
        assert (len(lists.left), len(set(lists.right))) == (left, right)
        assert set(lists.right) <= set("pqrst")
        partners = ["pqrst"["abcde".index(entry)] for entry in lists.left]
        assert [lists.right[index] for index in lists.matches] == partners


def test_more_spare_entries_than_pairs_is_refused():
    assert "too few pairs" in refusal(f"parts: [{{type: match, pairs: {PAIRS}, spare: 4}}]")


def test_bounds_may_be_quantities():
    as_quantities = variants(template(COOLED % "[30 degC, 373.15 K]"), 8)
    as_expressions = variants(template(COOLED % "[303.15 * kelvin, 373.15 * kelvin]"), 8)
    assert [v.parts[0].options for v in as_quantities] == [
        v.parts[0].options for v in as_expressions
    ]
    assert "wrong unit" in refusal(COOLED % "[30 kg, null]")


def test_difficulty_may_have_capitals():
    assert template("difficulty: Hard" + COOLED % "[null, null]").spec.difficulty == "hard"
