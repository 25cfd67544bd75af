"""Words and phrases. The verdicts are model-labelled."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graders.phrase import Phrase


@pytest.mark.parametrize(
    ("accept", "typed"),
    [
        ("Fourier's law", "  the FOURIERS  law."),
        ("Fourier's law", "Fourier’s Law"),
        ("black body", "A blackbody"),
        ("Stefan-Boltzmann", "stefan – boltzmann"),
        ("R-134a", "r134a"),
        ("2-D", "2D"),
        ("-0.5", "−.5"),
        ("A", "a"),
        ("ऊष्मा", "ऊष्मा।"),
    ],
)
def test_differences_that_are_ignored(accept, typed):
    assert Phrase(accept).grade(typed).verdict == "correct"


@pytest.mark.parametrize(
    ("accept", "typed"),
    [
        ("conduction", "not conduction"),
        ("conduction", "conducton"),
        ("1", "-1"),
        ("1", "- 1"),
        ("1.5", "15"),
        ("1.5", "1 5"),
        ("5", ".5"),
        ("12", "1/2"),
        ("102", "10²"),
        ("Bi < 0.1", "Bi > 0.1"),
        ("k/h", "kh"),
        ("-ve", "+ve"),
        ("ऊष्मा", "ऊष्म"),
    ],
)
def test_differences_that_count(accept, typed):
    assert Phrase(accept).grade(typed).verdict == "review"


def test_rejected_and_blank():
    phrase = Phrase(["Biot number", "Bi"], reject=["Nusselt number"])
    verdicts = [phrase.grade(typed).verdict for typed in ("bi", "the nusselt number", " - ")]
    assert verdicts == ["correct", "incorrect", "blank"]


@pytest.mark.parametrize(
    ("accept", "reject", "message"),
    [([], [], "no accepted"), ("...", [], "no letters"), ("fin", ["A fin"], "read the same")],
)
def test_bad_key(accept, reject, message):
    with pytest.raises(ValueError, match=message):
        Phrase(accept, reject=reject)


@settings(derandomize=True, database=None, deadline=None)
@given(st.text())
def test_unlisted_text_is_never_incorrect(typed):
    assert Phrase("thermal diffusivity").grade(typed).verdict in ("review", "blank")
