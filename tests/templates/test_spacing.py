import pytest

from tests.templates.support import draws, template


def with_keys(choices, tolerance="2%"):
    return template(f"""
params:
  x: {{choose: {choices}}}
  other: {{from: 1, to: 50, step: 1}}
steps: {{y: 3 * x, z: 7 * other}}
parts:
  - {{type: numerical, ask: <<x>>, answer: y, tolerance: {tolerance}, allow_close: true}}
  - {{type: numerical, ask: <<other>>, answer: z, allow_close: true}}
""")


def least_ratio(drawn, part, places):
    keys = [each.parts[part].value for each in drawn]
    return min(max(a / b, b / a) for a, b in zip(keys, keys[places:], strict=False))


@pytest.mark.parametrize("values", [2, 3, 4, 5, 9])
def test_a_key_comes_back_as_late_as_the_values_allow(values):
    drawn = draws(with_keys([10 * n for n in range(1, values + 1)]), 700)
    for places in range(1, 5):
        assert least_ratio(drawn, 1, places) > 1.04
        assert least_ratio(drawn, 0, places) > 1.04 or places >= values


def test_rare_keys_are_used_again_before_a_nearby_key_is_accepted():
    crowded = [100 + n / 100 for n in range(60)]
    drawn = draws(with_keys([*crowded, 110, 120, 130, 140]), 300)
    assert all(least_ratio(drawn, 0, places) > 1.04 for places in range(1, 5))
    assert len({tuple(each.params.values()) for each in drawn}) > 80


def test_keys_that_cannot_be_two_tolerances_apart_are_one_apart():
    drawn = draws(with_keys([100, 103, 106, 109, 112]), 60)
    assert all(least_ratio(drawn, 0, places) > 1.025 for places in range(1, 5))


def test_the_first_draws_do_not_depend_on_the_count():
    made = with_keys([100, 101, 102, 110, 120])
    many = draws(made, 650)
    assert all(draws(made, count) == many[:count] for count in (1, 60, 100, 610))
