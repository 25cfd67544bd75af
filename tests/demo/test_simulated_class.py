from collections import Counter
from statistics import correlation

from qbank.demo.simulated_class import simulate
from qbank.marking.models import StudentWork
from qbank.marking.teacher_marks import problems_in
from tests.marking.exams import WIRE, Exam, examples


def sit(exam, seed=1):
    rows = simulate(exam.plan, exam.templates, exam.papers, seed)
    scripts = [
        StudentWork(
            row.roll, paper, {k: row.responses[paper.printed(k)] for k in exam.plan.slots}, {}, {}
        )
        for row, paper in zip(rows, exam.papers, strict=True)
    ]
    return rows, scripts, exam.marker.mark(scripts)


def test_a_simulated_class_has_all_that_a_real_one_does():
    exam = Exam(
        *(f"use: {name}, marks: 4" for name in examples()),
        "use: example-numbers-match, marks: 2, form: pairs",
        f"either: [{{{WIRE}}}, {{{WIRE}}}]",
        papers=60,
    )
    rows, scripts, results = sit(exam)
    assert rows == sit(exam)[0] != sit(exam, 2)[0]
    assert problems_in(exam.plan, rows) == []
    assert Counter(r.status for r in results) == {"marked": 56, "absent": 2, "pending": 2}
    marks = [mark for result in results for mark in result.parts.values()]
    assert {"partial", "blank", "review", "not-chosen"} < {mark.verdict for mark in marks}
    assert {"carried-forward", "mistake:mid-plane"} < {mark.cause for mark in marks}
    stored = [s._replace(kept=result.parts) for s, result in zip(scripts, results, strict=True)]
    assert exam.marker.mark(stored) == results


def test_abilities_show_through_shuffled_labels():
    exam = Exam(*["use: example-fin-choice, marks: 1"] * 12, shuffle="true", papers=80)
    present = [list(result.parts.values()) for result in sit(exam)[2] if result.parts]
    halves = [[float(sum(m.marks or 0 for m in marks[n::2])) for marks in present] for n in (0, 1)]
    assert correlation(*halves) > 0.4
