import math
import re
from collections import Counter
from itertools import combinations, pairwise

import pytest

from qbank import QbankError
from qbank.templates.numbers import cell
from qbank.templates.render import render
from qbank.templates.sampling import rekey
from tests.sample import example
from tests.templates.support import draws, template, variants


def number(text):
    return float(re.match(r"[-\d.]+", text.replace("−", "-"))[0])


def test_keys_follow_from_the_printed_text():
    for variant in variants(template(example("wire-sleeve")), 100):
        d, wire, air, k, h = map(float, re.findall(r"([\d.]+)\xa0", variant.text))
        bare = math.pi * d / 1000 * h * (wire - air)
        best = 2 * math.pi * k * (wire - air) / (1 + math.log(2000 * k / h / d))
        expected = [1000 * k / h, bare, best, 100 * (best / bare - 1)]
        assert [float(part.key) for part in variant.parts] == pytest.approx(expected, rel=1e-5)


def test_a_printed_step_is_used_as_printed_and_no_mistake_moves_it():
    made = template("""
params: {a: {value: 2}}
steps: {third: {expr: a / 3, figures: 2}, x: third * 300 + a}
mistakes: {doubled: {steps: {a: 50 * a}}}
parts: [{type: numerical, ask: '<<a>>, <<third>>', answer: x}]
""")
    (variant,) = variants(made)
    assert (variant.parts[0].ask, variant.parts[0].key) == ("2, 0.67", "203")
    assert variant.parts[0].mistakes[0].value == pytest.approx(301)


def test_values_print_in_text_and_in_maths():
    (variant,) = variants(
        template(r"""
params: {nu: {value: 1.5e-5, unit: m^2/s}, T: {value: -3, unit: degC}}
text: '<<nu>>, $\nu = <<nu>>$, <<T>>, <<T in K bare>>, $Bi << 1$, \$5 <<sigma>>'
parts: [{type: descriptive}]
""")
    )
    assert variant.text.replace("\xa0", " ") == (
        r"1.5 × 10⁻⁵ m²/s, $\nu = {1.5\,{\times}\,10^{-5}\,\mathrm{m^{2}/s}}$, −3 °C, 270.15, "
        r"$Bi << 1$, \$5 5.67 × 10⁻⁸ W/m²·K⁴"
    )


def test_a_conversion_that_is_not_exact_is_rounded():
    text = (
        "params: {m: {value: 1700, unit: kg/h}}\ntext: <<m in kg/s>>\nparts: [{type: descriptive}]"
    )
    assert variants(template(text))[0].text == "0.47222\xa0kg/s"


@pytest.mark.parametrize(
    ("value", "figures", "text"),
    [
        (12345.6, 4, "12350"),
        (0.00012, 4, "1.2e-4"),
        (2.675, 3, "2.68"),
        (-0.0, 4, "0"),
        (3e6, 4, "3e6"),
    ],
)
def test_numbers_are_spelt_as_people_round(value, figures, text):
    assert cell(value, figures) == text


def test_a_row_brings_its_own_properties():
    made = template("""
params:
  body: {rows: [{name: wire, n: 1, k: 0.1}, {name: ball, n: 2, k: 0.3}], units: {k: W/(m*K)}}
steps: {r: body_n * body_k / (10 * watt / metre**2 / kelvin)}
parts: [{type: numerical, ask: <<body>> <<body_k>>, answer: r, unit: mm}]
""")
    found = {(v.parts[0].ask, v.parts[0].key) for v in variants(made, 6)}
    assert found == {("wire 0.1\xa0W/m·K", "10"), ("ball 0.3\xa0W/m·K", "60")}


def test_neighbours_and_repeats_get_keys_well_apart():
    made = template(example("wire-sleeve"))
    first = draws(made, 300)
    second = draws(made, 300, seed=2, before=first, unlike=[first])
    for one, other in [*pairwise(first + second), *zip(first, second, strict=True)]:
        for a, b, share in zip(one.parts, other.parts, (0.02, 0.02, 0.02, 0.03), strict=True):
            assert abs(a.value - b.value) > 2 * share * max(a.value, b.value)


def test_numerical_options_are_fair():
    ranks, letters, mistakes = Counter(), Counter(), 0
    for variant in variants(template(example("plate-face")).configured("mcq"), 400):
        (part,) = variant.parts
        given = {name: p.value for name, p in variant.params.items()}
        exact = given["T_hot"] - 10 * given["q"] * given["L"] / given["k"]
        values = [number(option.text) for option in part.options]
        key = values["ABCD".index(part.key)]
        assert key == pytest.approx(exact, abs=0.5)
        assert all(abs(a - b) > 2 for a, b in combinations(values, 2))
        assert all(250 - 273.15 < value < given["T_hot"] for value in values)
        ranks[sorted(values).index(key)] += 1
        letters[part.key] += 1
        mistakes += any(option.says for option in part.options)
    assert set(letters.values()) == {100}
    assert min(ranks[rank] for rank in range(4)) >= 90
    assert mistakes >= 250


@pytest.mark.parametrize("key", ["0", "-40", "1e-9", "0.97", "16", "123456789"])
def test_options_are_found_around_awkward_keys(key):
    made = template(
        f"steps: {{x: {key}}}\nparts: [{{type: numerical, ask: x, answer: x, form: mcq}}]"
    )
    for drawn in draws(made, 8):
        (part,) = drawn.parts
        assert float(part.layout["ABCD".index(part.key)]) == pytest.approx(float(key), rel=0.01)
        assert len(set(map(float, part.layout))) == 4


def test_the_options_for_a_count_are_whole_numbers():
    made = template("""
params: {a: {from: 0.5, to: 30, step: 1}}
steps: {n: ceil(a)}
parts: [{type: numerical, ask: <<a>>, answer: n, form: mcq}]
""")
    for drawn in draws(made, 40):
        counts = [int(option) for option in drawn.parts[0].layout]
        assert counts["ABCD".index(drawn.parts[0].key)] == drawn.params["a"] + 0.5
        assert len(set(counts)) == 4


def test_an_mcq_has_one_right_option_and_even_letters():
    right = {
        "A metal of higher conductivity",
        "A smaller pin diameter",
        "A lower surface coefficient",
    }
    parts = [v.parts[0] for v in variants(template(example("fin-choice")), 60)]
    for part in parts:
        assert [x for x, o in zip("ABCD", part.options, strict=True) if o.text in right] == [
            part.key
        ]
    keys = "".join(part.key for part in parts)
    assert set(Counter(keys).values()) == {15}
    assert keys[:4] * 15 != keys


def test_an_msq_keys_every_right_option_and_never_all():
    made = template("parts: [{type: msq, ask: x, right: [r1, r2, r3, r4], wrong: [w1, w2, w3]}]")
    parts = [variant.parts[0] for variant in variants(made, 50)]
    for part in parts:
        letters = [x for x, o in zip("ABCD", part.options, strict=True) if o.text[0] == "r"]
        assert part.key == ",".join(letters)
    assert {part.key.count(",") + 1 for part in parts} == {1, 2, 3}


@pytest.mark.parametrize(
    "fields", ["options: [x, y, both], right: both", "wrong: [x, y], right: both"]
)
def test_a_fixed_order_is_kept(fields):
    for variant in variants(
        template(f"parts: [{{type: mcq, ask: x, fixed_order: true, {fields}}}]"), 5
    ):
        (part,) = variant.parts
        assert ([o.text for o in part.options], part.key) == (["x", "y", "both"], "C")


@pytest.mark.parametrize("show", [2, 3, 4])
def test_the_keyed_combination_names_the_true_statements(show):
    made = template(
        f"parts: [{{type: statements, show: {show}, right: [t1, t2, t3], wrong: [f1, f2]}}]"
    )
    for variant in variants(made, 40):
        (part,) = variant.parts
        true = [str(n) for n, text in enumerate(part.statements, 1) if text[0] == "t"]
        claims = [[] if "Neither" in o.text else re.findall(r"\d", o.text) for o in part.options]
        assert [x for x, claim in zip("ABCD", claims, strict=True) if claim == true] == [part.key]


@pytest.mark.parametrize(
    "fields",
    [
        "pairs: [[a1, b1], [a2, b2], [a3, b3], [a4, b4], [a5, b5]]",
        "pairs: [[a1, b1], [a2, b2], [a3, b3]]",
        "pairs: [[a1, b1], [a2, b2]], spare: [b8, b9]",
        "pairs: [[a1, b1], [c1, b1], [d1, b1], [a2, b2]]",
    ],
)
@pytest.mark.parametrize("form", ["mcq", "pairs"])
def test_the_keyed_code_matches_the_lists(fields, form):
    for variant in variants(template(f"parts: [{{type: match, {fields}}}]").configured(form), 30):
        (part,) = variant.parts
        lists = part.lists
        pairs = [
            f"{x}-{lists.right.index('b' + a[1]) + 1}"
            for x, a in zip("ABCD", lists.left, strict=False)
        ]
        if form == "pairs":
            assert part.key == ",".join(pairs)
        else:
            texts = [option.text for option in part.options]
            assert texts["ABCD".index(part.key)] == ", ".join(pairs)
            assert len(set(texts)) == len(texts)


def test_no_vote_among_the_codes_reveals_the_key():
    for variant in variants(template(example("numbers-match")), 30):
        for column in zip(*variant.parts[0].lists.codes, strict=True):
            assert set(Counter(column).values()) == {2}


def test_assertion_and_reason_use_the_standard_letters():
    found = {
        (v.parts[0].reason[:8], v.parts[0].key)
        for v in variants(template(example("lumped-reason")), 8)
    }
    assert found == {("Its resi", "A"), ("The Four", "B"), ("Its Biot", "C"), ("The Biot", "D")}


def test_distinct_draws_stop_when_there_are_no_more():
    assert len(draws(template(example("fin-choice")), 100, distinct=True)) == 3 * math.comb(5, 3)
    many = draws(template(example("plate-face")), 3000, distinct=True)
    assert len({tuple(drawn.params.values()) for drawn in many}) == 3000


def test_a_corrected_template_gives_keys_on_the_printed_values():
    wrong = template(example("plate-face", ("q * L / k,", "q * L / (4 * k),")))
    corrected = template(
        example("plate-face", ("from: 8, to: 20, step: 1, unit: cm", "value: 1, unit: m"))
    )
    printed = draws(wrong, 10)
    for old, new in zip(printed, rekey(corrected, wrong, printed, 0), strict=True):
        p = old.params
        assert new.parts[0].value == pytest.approx(p["T_hot"] - 10 * p["q"] * p["L"] / p["k"])


def test_a_corrected_option_is_found_by_its_words():
    wrong = template("parts: [{type: mcq, ask: x, right: a, wrong: [b, c, d]}]")
    corrected = template("parts: [{type: mcq, ask: x, right: c, wrong: [d, a, b]}]")
    printed = draws(wrong, 8)
    for old, new in zip(printed, rekey(corrected, wrong, printed, 0), strict=True):
        assert render(wrong, old).parts[0].options["ABCD".index(new.parts[0].key)].text == "c"
    with pytest.raises(QbankError, match="no longer has"):
        rekey(template("parts: [{type: mcq, ask: x, right: c, wrong: [d]}]"), wrong, printed, 0)
