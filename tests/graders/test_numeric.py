"""The options of Numeric, what its result says, and properties that hold for any answer."""

import math
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graders import Numeric
from graders.numeric import MAX_LENGTH
from graders.result import is_blank

seeded = settings(derandomize=True, max_examples=400, deadline=None, database=None)

RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
DIGITS = ["0123456789", "０１２３４５６７８９", "०१२३४५६७८९", "೦೧೨೩೪೫೬೭೮೯"]
FRAMES = ["{}", "{}.", " {}\n", "Q = {}", "Ans: {} (approx)", "≈ {}", "The answer is {}", "${}$"]
# A key's unit, a spelling, and how many of the latter make one of the former.
SPELLINGS = [
    ("W", "", "1"),
    ("W", "kW", "0.001"),
    ("W", "watts", "1"),
    ("kW", "J/s", "1000"),
    ("m", "mm", "1000"),
    ("h", "mins", "60"),
    ("1/m", "m⁻¹", "1"),
    ("1/m", "1/cm", "0.01"),
    ("m^2", "sq cm", "10000"),
    ("W/(m*K)", "W/mK", "1"),
    ("W/(m*K)", "w/m-°C", "1"),
    ("W/(m^2*K)", "kW/m²·K", "0.001"),
    ("W/(m^2*K)", "W m-2 K-1", "1"),
    ("W/(m^2*K)", r"\mathrm{W/m^{2}K}", "1"),
    ("delta_K", "°F", "1.8"),
    ("", "%", "100"),
]


def indian(size):
    whole, point, decimals = f"{size:f}".partition(".")
    groups, whole = [whole[-3:]], whole[:-3]
    while whole:
        groups, whole = [whole[-2:], *groups], whole[:-2]
    return ",".join(groups) + point + decimals


def spellings_of(size):
    mantissa, exponent = f"{size:e}".split("e")
    power = str(int(exponent))
    above, below = size.as_integer_ratio()
    return [
        f"{size:f}",
        f"{size:,f}",
        f"{size:,f}".replace(",", "\u202f"),
        indian(size),
        f"{above}/{below}",
        f"{mantissa}E{exponent}",
        f"{mantissa} x 10^{power}",
        f"{mantissa}*10**({power})",
        f"{mantissa}×10{power.translate(RAISED)}",
        rf"{mantissa} \times 10^{{{power}}}",
    ]


@st.composite
def written(draw):
    """A key, its unit, and that same quantity as a student might type it."""
    size = Decimal(draw(st.integers(1, 99999))).scaleb(draw(st.integers(-9, 6)))
    unit, spelling, factor = draw(st.sampled_from(SPELLINGS))
    sign = draw(st.sampled_from(["", "", "-", "−", "–"]))
    number = draw(st.sampled_from(spellings_of(size * Decimal(factor))))
    number = number.translate(str.maketrans(DIGITS[0], draw(st.sampled_from(DIGITS))))
    gap = " " if spelling[:1] == "1" else draw(st.sampled_from(["", " ", "\u00a0"]))
    typed = draw(st.sampled_from(FRAMES)).format(sign + number + gap + spelling)
    return float(-size if sign else size), unit, typed


@seeded
@given(written())
def test_a_value_in_any_spelling_is_correct_for_its_own_key_only(case):
    key, unit, typed = case
    assert Numeric(key, unit=unit, rel_tol=0).grade(typed).verdict == "correct"
    assert Numeric(key * 1.37, unit=unit).grade(typed).verdict in ("incorrect", "review")


PIECES = r"""
    0 1 15 5 999 . , - + / ^ ** ( ) { } = ~ : ; e E x 10 × ² ⁻ ½ ° % W m K k C sq per or is in
    \frac \times \ $ Ans 1e300 ٣ ① ㎡
""".split()  # noqa: SIM905


@seeded
@given(st.text(max_size=30) | st.lists(st.sampled_from([*PIECES, " "]), max_size=12).map("".join))
def test_any_text_gets_a_verdict_and_only_a_right_value_earns_credit(typed):
    result = Numeric("15 W/m").grade(typed)
    assert result.reason
    assert result.value is None or math.isfinite(result.value)
    assert result.credit == (result.verdict == "correct")
    assert not result.credit or result.value == pytest.approx(15, rel=0.0201)


def test_the_result_says_how_the_answer_was_read():
    result = Numeric("1500 W").grade("Q = 1,2 KW")
    assert (result.read_as, result.value) == ("1.2 kW = 1200 W", 1200)
    assert result.reason == "The value is outside the tolerance (2%)."


def test_another_dimension_has_no_value():
    result = Numeric("1500 W").grade("1500 J")
    assert (result.verdict, result.read_as, result.value) == ("incorrect", "1500 J", None)


def test_a_review_names_the_reading_that_would_be_right():
    assert "15.537 W/m" in Numeric("15.5 W/m").grade("15,537").reason


@pytest.mark.parametrize(
    ("options", "inside", "outside"),
    [
        ({"range": (15.2, 15.9)}, "15.9", "15.91"),
        ({"sig_figs": 3}, "15.5", "15.6"),
        ({"tolerance": "1 mW"}, "15.538", "15.539"),
        ({"rel_tol": 0.5, "abs_tol": 0.1}, "15.6", "15.7"),
    ],
)
def test_each_kind_of_tolerance(options, inside, outside):
    key = Numeric(15.537, unit="W", **options)
    assert (key.grade(inside).verdict, key.grade(outside).verdict) == ("correct", "incorrect")


@pytest.mark.parametrize(
    ("typed", "verdict", "credit"),
    [
        ("100 W", "correct", 1),
        ("Q (W) = 100", "correct", 1),
        ("100", "partial", Fraction(2, 3)),
        ("Q = 100", "partial", Fraction(2, 3)),
        ("110 W", "partial", Fraction(1, 2)),
        ("110", "partial", Fraction(1, 3)),
        ("111 W", "incorrect", 0),
        ("100 J", "incorrect", 0),
    ],
)
def test_a_required_unit_and_a_wider_band(typed, verdict, credit):
    result = Numeric("100 W", unit_penalty=1 / 3, partial_tol="10%").grade(typed)
    assert (result.verdict, result.credit) == (verdict, credit)


def test_a_unit_penalty_can_take_all_marks_and_skips_pure_numbers():
    assert Numeric("100 W", unit_penalty=1).grade("100").verdict == "incorrect"
    assert Numeric("0.7", unit_penalty=1).grade("0.7").verdict == "correct"
    assert Numeric("70 percent", unit_penalty=1).grade("70").verdict == "correct"


@pytest.mark.parametrize(
    ("key", "options", "message"),
    [
        ("lots", {}, "not a quantity"),
        (math.nan, {}, "finite"),
        ("1 kW", {"unit": "W"}, "a unit of its own"),
        ("1 W", {"rel_tol": -1}, "negative"),
        ("1 W", {"rel_tol": 0.1, "sig_figs": 2}, "one tolerance"),
        ("1 W", {"unit_penalty": 25}, "from 0 to 1"),
    ],
)
def test_a_bad_key_says_why(key, options, message):
    with pytest.raises(ValueError, match=message):
        Numeric(key, **options)


def test_an_overlong_answer_goes_to_review():
    longest = "1." + "0" * (MAX_LENGTH - 2)
    assert Numeric(1).grade(longest).verdict == "correct"
    assert Numeric(1).grade(longest + "0").verdict == "review"


def test_blanks():
    assert all(map(is_blank, ["", " \t\n", "\u00a0\u200b\ufeff", "-", " — ", "−"]))
    assert not any(map(is_blank, ["0", "-0", ".", "?", "- -"]))
