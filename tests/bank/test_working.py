"""The working that the bank prints, checked with a calculator."""

import math

import pint
import pytest

from qbank.markup.maths.mathml import to_mathml
from qbank.markup.maths.omml import to_omml
from qbank.markup.maths.typst import to_typst_maths
from qbank.markup.maths.unicode import to_unicode
from qbank.markup.typeset import compile_pdf
from qbank.templates.summary import TOPICS
from qbank.templates.working import working_of
from qbank.templates.working_lines import COLUMN, width_of
from tests.bank.test_bank import draws, having
from tests.templates.working.calculator import calculate, quantities

PINT = pint.UnitRegistry()


def is_within_the_last_figure(found, printed, figures=4):
    last = 10.0 ** (math.floor(math.log10(abs(printed))) + 1 - figures) if printed else 1e-9
    return abs(found - printed) <= last


def in_si(number, latex):
    """A printed quantity in SI, by pint. All that follows a slash divides."""
    text = to_unicode(latex).replace("·", "*").replace("μ", "u") if latex else ""
    above, _, below = {"°": "degree", "%": "percent"}.get(text, text).partition("/")
    return PINT.Quantity(number, f"{above}/({below})" if below else above).to_base_units()


def assert_all_equal(value):
    first, *others = quantities(value)
    for other in others:
        ratio = (in_si(*other) / in_si(*first)).to("").magnitude
        assert ratio == pytest.approx(1, rel=1e-3), value


@pytest.mark.parametrize("topic", TOPICS)
def test_every_substitution_gives_its_value_and_the_last_gives_the_key(topic):
    for template in having("numerical", topic):
        for count, drawn in enumerate(draws(template, 6)):
            shown = {}
            for part in template.parts:
                working = working_of(template, drawn, part.index)
                for step in working.steps:
                    assert step.name not in shown and step.name not in template.calculation.shown
                    shown[step.name] = step
                    printed = quantities(step.value)[0][0]
                    assert is_within_the_last_figure(calculate(step.substitution), printed), step
                if part.numerical:
                    answer = shown[part.numerical.answer]
                    assert is_within_the_last_figure(
                        drawn.parts[part.index].value, float(answer.number)
                    )
                    assert answer.unit_text == part.numerical.unit.pretty
                    assert float(answer.number) in dict(quantities(answer.value))
                if not count:
                    conversions = [each.partition(" = ")[2] for each in working.conversions]
                    for value in [*conversions, *(step.value for step in working.steps)]:
                        assert_all_equal(value)
            assert len({step.symbol for step in shown.values()}) == len(shown), template.id


def test_all_of_it_prints_in_typst_word_and_html_and_no_width_is_underestimated():
    pieces = set()
    for template in having("numerical"):
        (drawn,) = draws(template, 1)
        for part in template.parts:
            for _, line in working_of(template, drawn, part.index).lines:
                pieces.update(piece.rstrip(";").strip("$") for piece in line)
    assert len(pieces) > 1000
    assert all(to_mathml(piece, False) and to_omml(piece, False) for piece in pieces)
    # Only a piece that is estimated to be wider than a column is measured when it is printed.
    unmeasured = [to_typst_maths(p, False) for p in sorted(pieces) if width_of(p) <= COLUMN]
    checks = (f"assert(measure([{each}]).width <= {COLUMN} * 10pt)" for each in unmeasured)
    assert compile_pdf("#set text(10pt)\n#context {\n" + "\n".join(checks) + "\n}")
