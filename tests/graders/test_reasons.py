"""Each marking branch has a stable code and fields. Stores hold them, so they must not change."""

import copy
import json
import pickle

import pytest

from graders import Choice, Formula, Match, Numeric, Phrase

POWER = Numeric("100 W")
STRICT = Numeric("100 W", unit_penalty=0.5, partial_tol="10%")
PAIRS = Match("A-3,B-1,C-2")
RESISTANCE = Formula("L/(k*A)")

BRANCHES = [
    (POWER, "-", "no-answer", {}),
    (POWER, "0.1 kW", "value-right", {}),
    (POWER, "90", "wrong-value", {"tolerance": "2%"}),
    (POWER, "100 J", "wrong-dimension", {"unit": "J", "key_unit": "W"}),
    (Numeric(3), "3 m", "wrong-dimension", {"unit": "m", "key_unit": ""}),
    (POWER, "100 or 200", "several-answers", {}),
    (POWER, "see the margin", "number-unreadable", {}),
    (POWER, "5 x 10-3", "reading-uncertain", {}),
    (POWER, "1 " * 150, "answer-too-long", {"limit": 200}),
    (Numeric("1.5 W"), "1,500", "ambiguous", {"meaning": "1.5 W"}),
    (STRICT, "95 W", "value-close", {"tolerance": "2%"}),
    (STRICT, "100", "unit-missing", {"value": "value-right"}),
    (STRICT, "95", "unit-missing", {"value": "value-close", "tolerance": "2%"}),
    (Choice("B"), "b", "matches-key", {}),
    (Choice("B"), "A", "wrong-option", {"key": "B"}),
    (Choice("B"), "A,B", "several-answers", {}),
    (Choice("B"), "no idea", "choice-unreadable", {}),
    (Choice("B", options=4), "E", "unknown-option", {"letter": "E"}),
    (Choice("B", options=["C", "A", "x"]), "A", "letter-or-option-text", {}),
    (Choice("A,C,D"), "A", "some-options-right", {"right": 1, "total": 3}),
    (PAIRS, "312", "matches-key", {}),
    (PAIRS, "321", "some-pairs-right", {"right": 1, "total": 3}),
    (PAIRS, "A-3,B-1", "last-pair-missing", {}),
    (PAIRS, "31", "unpaired-entries", {}),
    (PAIRS, "312 or 321", "several-answers", {}),
    (PAIRS, "A-3,Z-1", "unknown-entry", {"entry": "Z"}),
    (PAIRS, "A-3,B-12", "unknown-entry", {"entry": "12"}),
    (PAIRS, "A-3,A-1", "paired-twice", {"letter": "A"}),
    (PAIRS, "1" * 501, "answer-too-long", {"limit": 500}),
    (Phrase("Biot"), "biot", "matches-key", {}),
    (Phrase("Biot"), "Fourier", "phrase-unlisted", {}),
    (Phrase("Biot", reject=["Nusselt"]), "Nusselt", "wrong-phrase", {"key": "Biot"}),
    (RESISTANCE, "L/kA", "formula-equal", {}),
    (RESISTANCE, "L*k*A", "wrong-formula", {}),
    (RESISTANCE, "L/(k", "formula-unfinished", {}),
    (RESISTANCE, "L/k)", "unexpected-token", {"token": ")"}),
    (RESISTANCE, "L/z", "unknown-symbol", {"word": "z"}),
    (RESISTANCE, "L#k", "unknown-character", {"character": "#"}),
    (RESISTANCE, "L or k", "several-answers", {}),
    (RESISTANCE, "2 3", "adjacent-numbers", {}),
    (RESISTANCE, "pow(L)", "exponent-missing", {}),
    (RESISTANCE, "L 2", "stray-number", {}),
    (RESISTANCE, "kal", "word-or-formula", {}),
    (RESISTANCE, "L/(k*A) K", "unit-or-symbol", {"unit": "K"}),
    (RESISTANCE, "R = L*k = L/(k*A)", "sides-disagree", {}),
    (RESISTANCE, "1/R = k*A/L", "other-quantity", {}),
    (RESISTANCE, "L=L=L=L=L", "too-many-sides", {}),
    (RESISTANCE, "(" * 21 + "L" + ")" * 21, "formula-too-deep", {"limit": 20}),
    (Formula("L*A/k"), "L/kA", "ambiguous", {"meaning": "(L/k)*A"}),
    (Formula("x/3"), "0.3333*x", "formula-rounded", {}),
    (Formula("x/3"), "0.33*x", "formula-close", {}),
    (Formula("x-y"), "abs(x-y)", "formula-absolute-value", {}),
    (Formula("x"), "x/(x-x)", "formula-undefined", {}),
]


@pytest.mark.parametrize(("grader", "typed", "code", "fields"), BRANCHES, ids=lambda v: str(v)[:24])
def test_the_code_and_fields_of_each_branch(grader, typed, code, fields):
    reason = grader.grade(typed).reason
    assert (reason.code, json.loads(json.dumps(reason.fields))) == (code, fields)


def test_equal_tolerances_in_different_units_keep_their_own_reasons():
    reasons = [Numeric(key, abs_tol=1).grade("50").reason for key in ("5 W", "5 K")]
    assert [reason.fields["tolerance"] for reason in reasons] == ["1 W", "1 K"]


def test_a_reason_is_a_string_that_survives_copying():
    result = POWER.grade("90")
    for copied in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
        assert copied.reason == "The value is outside the tolerance (2%)."
        assert (copied.reason.code, copied.reason.fields) == ("wrong-value", {"tolerance": "2%"})
