from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qbank.blueprints.mark_shares import part_marks, share


@pytest.mark.parametrize(
    ("marks", "weights", "expected"),
    [
        ([10], [2, 2, 4, 2], [2, 2, 4, 2]),
        ([5], [2, 2, 4, 2], [1, 1, 2, 1]),
        ([8], [2, 2, 4, 2], [1.5, 1.5, 3.5, 1.5]),
        ([10], [1, 1, 1], [3.5, 3.5, 3]),
        ([2], [1, 1, 20], [0.5, 0.5, 1]),
        ([1.25], [3], [1.25]),
        ([], [2, 3], [2, 3]),
        ([0.25, 4], [2, 3], [0.25, 4]),
    ],
)
def test_marks_of_each_part(marks, weights, expected):
    assert part_marks([*map(Fraction, marks)], [*map(Fraction, weights)]) == tuple(expected)


@pytest.mark.parametrize(
    ("marks", "cause"),
    [([1.5], "at least 2"), ([4.25], "multiple of 0.5"), ([1, 2], "number of parts is 4")],
)
def test_marks_that_cannot_be_shared(marks, cause):
    with pytest.raises(ValueError, match=cause):
        part_marks([*map(Fraction, marks)], [Fraction(1)] * 4)


@settings(derandomize=True, deadline=None)
@given(st.lists(st.integers(1, 12), min_size=1, max_size=8), st.integers(0, 40))
def test_shares_add_up_in_half_marks_and_follow_the_weights(weights, spare):
    marks = Fraction(len(weights) + spare, 2)
    parts = share(marks, [*map(Fraction, weights)])
    assert sum(parts) == marks
    assert all(part > 0 and (2 * part).denominator == 1 for part in parts)
    pairs = list(zip(weights, parts, strict=True))
    assert all(mine >= theirs for w, mine in pairs for v, theirs in pairs if w > v)
