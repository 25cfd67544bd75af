import pytest

from graders import Formula


@pytest.mark.parametrize(
    ("key", "symbols", "typed", "verdict"),
    [
        ("epsilon*A*(E - J)/(1 - epsilon)", "epsilon A E J", "eA(E-J)/(1-e)", "review"),
        ("epsilon*A*(E - J)/(1 - epsilon)", "epsilon A E J", "eA(E-J)/(1+e)", "incorrect"),
        ("1/epsilon1 + 1/epsilon2", "epsilon1 epsilon2 E1 E2", "1/e1 + 1/e2", "review"),
        ("V*D/nu", "V D nu", "VD/v", "review"),
        ("alpha*t/A", "alpha t A", "a*t/A", "review"),
        ("alpha*a", "alpha a", "a*a", "incorrect"),
    ],
)
def test_a_latin_letter_for_a_greek_one_is_not_marked_wrong(key, symbols, typed, verdict):
    assert Formula(key, symbols.split()).grade(typed).verdict == verdict
