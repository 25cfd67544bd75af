from fractions import Fraction

from qbank.util.batches import batched
from qbank.util.text import counted, listed, percent, plural, truncated


def test_a_noun_is_singular_only_after_one():
    assert [counted(n, "student") for n in (0, 1, 1200)] == [
        "0 students",
        "1 student",
        "1,200 students",
    ]
    assert (plural(Fraction(1, 2), "mark"), plural(2, "entry", "entries")) == ("marks", "entries")


def test_percentages():
    assert (percent(Fraction(1, 3)), percent(Fraction(1, 3), 4)) == ("33%", "33.33%")


def test_long_lists_are_cut_short():
    assert listed(list("abc")) == "a, b and c"
    assert listed(list("abcde"), 2) == "a, b and 3 more"
    assert (truncated(list("ab"), 2), truncated(list("abc"), 2)) == ("a, b", "a, b and 1 more")


def test_batches_hold_every_item_once():
    assert list(batched(iter(range(5)), 2)) == [[0, 1], [2, 3], [4]]
    assert list(batched([], 2)) == []
