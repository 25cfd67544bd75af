import pytest


def test_every_type(load):
    choice, ticks, truth, phrase, pairs, number, span, essay, gap = load(
        """$CATEGORY: $course$/top/Modes

// [tag:first year]
::Vacuum\\: which::Which needs no medium? {~conduction#Needs one. =radiation ####It is a wave.}

Fluids? {~%50%air ~%-100%steel ~%50%water}

Heat flows uphill. {F#No, downhill.#Yes.}

Whose law? {=Fourier =Fourier's}

Match. {=k -> W/m K =h -> W/m2 K = -> J}

g? {#9.8:0.1}

Pi? {#-3.15..-3.14}

Explain. {}

Heat {=flows ~sits} downhill.
"""
    )
    assert (choice.spec.title, choice.spec.topic) == ("Vacuum: which", "modes")
    assert choice.spec.tags == ("Modes", "first year")
    assert (choice.right, choice.spec.solution) == (["radiation"], "It is a wave.")
    assert (ticks.part.type, ticks.right) == ("msq", ["air", "water"])
    assert [(o.text, o.right, o.says) for o in truth.part.options] == [
        ("True", False, "No, downhill."),
        ("False", True, "Yes."),
    ]
    assert phrase.part.accept == ("Fourier", "Fourier's")
    assert pairs.spec.parts[0].spare == ("J",)
    assert [number.accepts(value) for value in (9.7, 9.69)] == [True, False]
    assert [span.accepts(value) for value in (-3.15, -3.14, -3.139)] == [True, True, False]
    assert essay.part.type == "descriptive"
    assert gap.text == "Heat _____ downhill."


@pytest.mark.parametrize(
    "written", [r"\\(\\nu \= \\frac\{a\}\{b\}\\)", r"\(\nu = \frac{a}{b}\)"], ids=["escaped", "not"]
)
def test_maths_is_never_taken_for_answers(load, written):
    sat = load(f"::M::Is {written} right? {{=Yes ~{written}}}").one
    assert sat.spec.text == r"Is $\nu = \frac{a}{b}$ right?"
    assert sat.right == ["Yes"]


def test_an_equals_sign_inside_an_answer_is_not_a_second_key(load):
    result = load("Which? {\n=Bi < 0.1 # since Bi = hL/k\n~q=0\n~x = 5\n}")
    assert (result.one.options, result.one.right) == (["Bi < 0.1", "q=0", "x = 5"], ["Bi < 0.1"])
    assert "not escaped" in result.notes


def test_blank_lines_missing_or_spare(load):
    result = load("::A::One? {\n=yes\n\n~no\n\n}\n::B::Two? {T}\n// next\nThree? {F}\n")
    assert [sat.right for sat in result] == [["yes"], ["True"], ["False"]]


@pytest.mark.parametrize(
    ("faulty", "reason"),
    [
        ("Speed? {#9.8 m/s}", "is not a number"),
        ("Which? {~a ~b}", "no key"),
        ("Which? {=a ~b", "braces do not pair"),
        ("Just words.", "asks nothing"),
        (r"Find \frac{a}{b}.", "more than one pair of braces"),
        ("One? {=a ~b}\nTwo? {=c ~d}", "blank line between"),
        ("Match. {=a -> 1 =b}", "no arrow"),
        ("Match. {=a -> 1 =a -> 2 =b -> 3}", "two different matches"),
    ],
)
def test_a_faulty_question_is_skipped(load, faulty, reason):
    result = load(f"First. {{T}}\n\n{faulty}\n\nLast. {{F}}\n")
    assert [sat.text for sat in result] == ["First.", "Last."]
    assert result.reasons.startswith("bank.txt, line 3: ")
    assert reason in result.reasons
