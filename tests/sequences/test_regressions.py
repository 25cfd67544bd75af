"""Faults that the random sequences found, each in its shortest form."""

import pytest

from qbank import Bank
from tests.sample import write


@pytest.fixture
def issue(small_store, tmp_path):
    """Issues one section, given as YAML, to one student."""

    def issued(section, **options):
        blueprint = write(tmp_path / "quiz.yaml", f"id: quiz\ntitle: Quiz\nsections: [{section}]")
        roster = write(tmp_path / "roster.csv", "roll\nR1\n")
        return bank.issue(blueprint, roster=roster, seed=1, **options)

    with Bank(small_store) as bank:
        yield issued


@pytest.fixture
def grade(tmp_path):
    def graded(exam, header, row, **options):
        exam.grade(write(tmp_path / "answers.csv", f"roll,{header}\nR1,{row}\n"), **options)
        return exam.marks()[0]

    return graded


MSQ_AND_ESSAY = "{title: A, questions: [{use: small-msq, marks: 2}, {use: small-essay, marks: 4}]}"


@pytest.mark.parametrize("word", ["ABSENT", "abs", "Not present"])
def test_an_absence_written_under_an_msq_replaces_the_whole_row(issue, grade, word):
    exam = issue(MSQ_AND_ESSAY)
    grade(exam, "1,2", "A,3")
    assert grade(exam, "1,2", f"{word},", replace=True).status == "absent"
    student = grade(exam, "1,2", ",1", replace=True)
    assert (student.status, student.total) == ("marked", 1)


@pytest.mark.parametrize("letters", ["AB", "a.b"])
def test_ab_under_an_msq_replaces_only_that_cell(issue, grade, letters):
    exam = issue(MSQ_AND_ESSAY)
    grade(exam, "1,2", "A,3")
    assert grade(exam, "1,2", f"{letters},", replace=True).parts["2"].marks == 3


def test_replacing_a_row_with_an_absence_twice_changes_nothing(issue, grade):
    exam = issue(MSQ_AND_ESSAY)
    grade(exam, "1,2", "A,3")
    grade(exam, "1,2", ",AB", replace=True)
    log = exam.log()
    grade(exam, "1,2", ",AB", replace=True)
    assert exam.log() == log


def test_the_total_that_replaces_a_recorded_absence_is_logged(issue, grade):
    exam = issue(MSQ_AND_ESSAY)
    grade(exam, "1,2", ",AB")
    grade(exam, "1,2", ",3", replace=True)
    assert exam.log()[-1][-5:] == ("R1", "", "total", "absent", "3")


def test_full_marks_for_a_column_that_is_awaited_do_not_lower_a_total(issue, grade):
    questions = "[{use: small-mcq, marks: 1}, {use: small-mcq2, marks: 2}]"
    exam = issue(f"{{title: A, answer_any: 1, questions: {questions}}}")
    grade(exam, "1", "-")
    exam.amend("1", full_marks=True)
    exam.amend("2", full_marks=True)
    assert exam.marks()[0].total == 1
    assert grade(exam, "2", "-").total == 2
