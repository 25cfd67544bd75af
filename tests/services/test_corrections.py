"""A correction from the template to the reprinted scheme."""

import pytest

from qbank import QbankError
from tests.printing.exams import pages
from tests.sample import QUIZ, ROSTER, example, right_answers, write, write_sheet

HALVED = ("q_bare: 2 * pi", "q_bare: 1 * pi")
GROUP = """\
id: group
sections:
  - questions:
      - group: [{use: example-plate-face, marks: 2}, {use: example-wire-sleeve, marks: 10}]
"""
KINDS = """\
id: kinds
title: Kinds
topic: fins
parts:
  - {type: text, ask: Name it., accept: [Biot number]}
  - {type: formula, ask: Give it., answer: k/h, symbols: [k, h]}
  - {type: msq, ask: Which?, right: [Copper, Silver], wrong: [Cork, Glass]}
"""


def add(bank, tmp_path, name, *edits):
    return bank.add(write(tmp_path / "t.yaml", example(name, *edits).split("examples:")[0])).notes


def scheme(exam, tmp_path):
    exam.write(tmp_path / "out")
    return " ".join(" ".join(pages(tmp_path / "out" / "scheme.pdf")).split())


@pytest.fixture
def exam(bank, tmp_path):
    return bank.issue(QUIZ, roster=write(tmp_path / "r.csv", "roll\nME001\n"))


def given(exam, label):
    (row,) = (row for row in exam.key() if row.label == label)
    return row, {name: printed.value for name, printed in row.params.items()}


def test_adding_a_correction_names_the_keys_that_it_changes(bank, exam, tmp_path):
    (note,) = add(bank, tmp_path, "wire-sleeve", HALVED)
    assert 'keys of 5b, 5d: run "qbank amend example-quiz 5 --latest"' in note
    exam.amend("5", latest=True)
    (note,) = add(bank, tmp_path, "wire-sleeve", HALVED, ("A long bare", "A bare"))
    assert "changes no key of 5a, 5b, 5c, 5d" in note
    (note,) = add(bank, tmp_path, "wire-sleeve", HALVED, ("tolerance: 3%", "tolerance: 4%"))
    assert "keys of 5d:" in note
    assert add(bank, tmp_path, "pipe-resistance", ("title: ", "title: New ")) == ()


def test_a_correction_with_other_parts_is_stored_and_said_not_to_fit(bank, exam, tmp_path):
    more = ("parts:\n", "parts:\n  - {type: text, ask: Name it., accept: [sleeve], marks: 1}\n")
    (note,) = add(bank, tmp_path, "wire-sleeve", more)
    assert "does not fit what was printed in 5a, 5b, 5c, 5d" in note


def test_a_number_amends_all_of_its_parts_in_one_entry(bank, tmp_path):
    exam = bank.issue(QUIZ, roster=ROSTER)
    exam.grade(write_sheet(tmp_path / "a.csv", right_answers(exam)))
    exam.amend("Q5", drop=True)
    assert (exam.maximum, exam.marks()[0].total) == (10, 10)
    assert len({line[:3] for line in exam.log() if line.action == "amend"}) == 1
    exam.amend("5", restore=True)
    assert (exam.maximum, exam.marks()[0].total) == (20, 20)
    with pytest.raises(QbankError, match="Name one of 5a, 5b, 5c, 5d"):
        exam.amend("5", tolerance="5%")


def test_latest_takes_only_the_corrected_templates_of_a_group(bank, tmp_path):
    exam = bank.issue(write(tmp_path / "b.yaml", GROUP), sets=1)
    add(bank, tmp_path, "wire-sleeve", HALVED)
    exam.amend("1b", latest=True)
    assert exam.amend("1c", latest=True).notes[0].endswith("by this: 1d, 1e.")
    changes = exam.amend("1", latest=True)
    assert (changes.summary.split(" (")[0], changes.notes) == ("1b, 1c, 1d, 1e", ())


def test_the_scheme_has_the_corrected_key_and_solution(bank, exam, tmp_path):
    row, _ = given(exam, "5b")
    add(bank, tmp_path, "wire-sleeve", HALVED, ("Their sum is", "Their total is"))
    assert "†" not in scheme(exam, tmp_path)
    papers = (tmp_path / "out" / "papers.pdf").read_bytes()
    exam.amend("5b", latest=True)
    text = scheme(exam, tmp_path)
    assert text.count(f"{float(row.key) / 2:.4g} W/m (") == 2
    assert f"{float(row.key):.4g} W/m" not in text
    assert "Their total is" in text
    assert "the key is as issued for 5a, 5c, 5d" in text
    assert (tmp_path / "out" / "papers.pdf").read_bytes() == papers


def test_the_scheme_follows_every_other_amendment(exam, tmp_path):
    _, p = given(exam, "5a")
    radius = 1000 * p["k"] / p["h"]
    exam.amend("5a", accept="sphere-formula")
    exam.amend("5a", reject="key")
    exam.amend("6", tolerance="1000 K")
    exam.amend("2", drop=True)
    exam.amend("3", full_marks=True)
    exam.amend("5c", reject="key")
    row, _ = given(exam, "1")
    other = next(c for c in "ABCD" if c != row.key)
    exam.amend("1", accept=row.options["ABCD".index(other)])
    text = scheme(exam, tmp_path)
    assert f"5a {2 * radius:.4g} mm (" in text
    assert f"{radius:.4g} mm (" not in text
    assert f"1 {' or '.join(sorted([row.key, other]))} †" in text
    assert "°C (−" in text
    for words in ("2 dropped †", "3 full marks to all †", "5c No answer", "maximum is now 19"):
        assert words in text


def test_the_scheme_has_amended_phrases_formulas_and_selections(bank, tmp_path):
    bank.add(write(tmp_path / "t.yaml", KINDS))
    blueprint = "id: b\nsections: [{questions: [{use: kinds, marks: 3}]}]"
    exam = bank.issue(write(tmp_path / "b.yaml", blueprint), sets=1)
    row, _ = given(exam, "1c")
    exam.amend("1a", accept="Bi #1")
    exam.amend("1b", accept="2*k/h")
    exam.amend("1c", accept="Glass")
    text = scheme(exam, tmp_path)
    assert "Biot number / Bi #1" in text
    assert "or 2*k/h" in text
    assert f"{row.key} (with or without {'ABCD'[row.options.index('Glass')]})" in text
