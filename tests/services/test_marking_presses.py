from fractions import Fraction

import pytest

from qbank import QbankError
from qbank.bank import workspace_of
from qbank.services import comments, marking_screen, question_keys, undo
from qbank.services.marking_presses import Press, PressAction, choose_set, save
from qbank.services.revisions import StaleDecisionError
from tests.booklets import issue_booklets
from tests.sample import QUIZ, ROSTER, right_answers, write_sheet


class Screen:
    """One teacher's page, open at one student. It sends what it saw, as the script does."""

    def __init__(self, bank, roll="ME001", exam="booklets"):
        self.workspace, self.exam, self.roll = workspace_of(bank), exam, roll
        self.opened = self.stored
        self.seen = {label: part.state.revision for label, part in self.opened.parts.items()}

    @property
    def stored(self):
        return marking_screen.booklet(self.workspace, self.exam, self.roll)

    @property
    def standing(self):
        result = self.stored.student.result
        return result.status.value, result.total

    def marks(self, *labels):
        return [self.stored.parts[label].mark.marks for label in labels]

    def press(self, action, place="", text="", **fields):
        """``place`` is a part such as 3a, or a whole question such as Q3."""
        number, label = place.strip("Qabcd"), "" if place.startswith("Q") else place
        paper, keys = self.opened.student.result.paper, self.opened.keys_revision
        press = Press(
            PressAction(action), self.roll, paper, keys, number, label, self.seen, text, **fields
        )
        saved = save(self.workspace, self.exam, press)
        self.seen |= {x: new for x, (old, new) in saved.revised.items() if self.seen[x] == old}
        return saved.undo

    def undo(self, token):
        undo.undo(self.workspace, self.exam, token)


@pytest.fixture
def exam(bank, tmp_path):
    return issue_booklets(bank, tmp_path)


@pytest.fixture
def screen(bank, exam):
    return Screen(bank)


def refusal(work, *arguments, **options):
    with pytest.raises(QbankError) as raised:
        work(*arguments, **options)
    return raised.value.problems[0].code


def test_a_booklet_is_marked_and_undone_step_by_step(screen):
    steps = [
        (("full", "Q1"), ("pending", 1)),
        (("not-attempted", "2"), ("pending", 1)),
        (("marks", "3a", "4"), ("pending", 5)),
        (("marks", "3a", "4.5"), ("pending", 5.5)),
        (("full", "3b"), ("marked", 11.5)),
        (("marks", "Q3", "7"), ("marked", 8)),
        (("marks", "4", "10"), ("marked", 11)),
        (("clear", "4"), ("marked", 8)),
    ]
    history = []
    for press, expected in steps:
        history.append((screen.stored.parts, screen.press(*press)))
        assert screen.standing == expected
    assert screen.marks("3a", "3b") == [3.5, 3.5]
    assert screen.stored.parts["4"].mark.verdict == "not-chosen"
    for parts, token in reversed(history):
        screen.undo(token)
        assert screen.stored.parts == parts
    assert screen.standing == ("absent", None)


def test_undoing_a_whole_question_names_its_one_student(screen):
    changes = undo.undo(screen.workspace, screen.exam, screen.press("full", "Q3"))
    assert changes.summary == "Undone: questions 3a, 3b and 4 of ME001 are as they were before."


def test_the_other_side_is_reopened_when_the_first_was_marked_by_mistake(screen):
    for place in ("Q1", "Q2", "Q3"):
        screen.press("full", place)
    assert screen.standing == ("marked", 15)
    screen.press("not-attempted", "Q3")
    assert screen.standing == ("pending", 3)
    screen.press("not-attempted", "Q4")
    assert screen.standing == ("marked", 3)


def test_what_cannot_be_given_stores_nothing(screen, exam):
    logged = exam.log()
    for code, press, fields in [
        ("marks-out-of-range", ("marks", "3a", "6.5"), {}),
        ("marks-out-of-range", ("marks", "Q3", "13"), {}),
        ("marks-out-of-range", ("marks", "3a", "-1"), {}),
        ("marks-unreadable", ("marks", "Q3", "lots"), {}),
        ("part-not-found", ("full", "3c"), {}),
        ("part-not-found", ("full", "Q9"), {}),
        ("tick-unknown", ("ticks", "3a"), {"ticks": ("Q",)}),
        ("comment-not-found", ("comment", "3a"), {"comment": 5}),
        ("deduction-too-large", ("comment", "3a", "careless, -13"), {}),
    ]:
        assert refusal(screen.press, *press, **fields) == code
    assert exam.log() == logged


def test_two_teachers_conflict_only_over_the_same_part(bank, screen):
    other = Screen(bank)
    first = screen.press("marks", "3a", "4")
    other.press("marks", "3b", "1")
    other.press("marks", "4", "2")  # The first teacher's press only settled it.
    assert other.press("marks", "3a", "4") is None
    for press in [("marks", "3a", "5"), ("full", "Q3"), ("clear", "3a"), ("not-attempted", "Q3")]:
        with pytest.raises(StaleDecisionError, match="with an award of 4"):
            other.press(*press)
    screen.press("full", "1")  # Its reply shows the other's marks, but they are not yet seen.
    assert refusal(screen.press, "full", "3b") == "decision-outdated"
    assert screen.marks("3a", "3b", "4") == [4, 1, 2]
    Screen(bank).press("marks", "3a", "5")
    assert refusal(screen.undo, first) == "decision-outdated"
    assert screen.marks("3a") == [5]


def test_a_sheet_keeps_its_answers_and_marks_beside_the_teachers(bank, exam, tmp_path):
    early, right = Screen(bank), right_answers(exam)["ME001"]
    exam.grade(write_sheet(tmp_path / "a.csv", {"ME001": {"3a": right["3a"], "3b": "1"}}))
    assert refusal(early.press, "not-attempted", "Q3") == "decision-outdated"
    screen = Screen(bank)
    assert [x for x, part in screen.opened.parts.items() if part.is_open] == ["1", "2", "4"]
    screen.press("marks", "4", "3")
    screen.press("comment", "3b", "see me")
    assert screen.marks("3a", "3b", "4") == [6, 0, 3]
    assert screen.stored.awards.keys() == {"3b", "4"}
    assert refusal(screen.press, "absent") == "absent-with-marks"


def test_ticks_give_their_shares(bank):
    bank.issue(QUIZ, roster=ROSTER)
    screen = Screen(bank, exam="example-quiz")
    (plate,) = question_keys.of_question(screen.workspace, screen.exam, "ME001", "6")
    names = [step.name for step in plate.working.steps]
    assert len(names) > 1 and not plate.part.scheme
    screen.press("ticks", "6", ticks=(names[0], names[0]))
    assert screen.marks("6") == [Fraction(4, len(names))]
    screen.press("ticks", "6", ticks=tuple(reversed(names)))
    assert screen.marks("6") == [4]
    assert screen.stored.awards["6"].details.ticks == tuple(names)
    screen.press("marks", "6", "1")
    assert screen.stored.awards["6"].details.ticks == ()


def test_a_wrong_option_takes_its_negative_marks(bank):
    bank.issue(QUIZ, roster=ROSTER)
    screen = Screen(bank, exam="example-quiz")
    for action, place in [("wrong", "1"), ("not-attempted", "2"), ("wrong", "6")]:
        screen.press(action, place)
    assert screen.marks("1", "2", "6") == [Fraction(-1, 3), 0, 0]


def test_comments_and_values_stay_with_new_marks(bank, exam, screen):
    screen.press("comment", "3a", "unit missing, -0.5", values=(("q", "12"),))
    screen.press("comment", "3a", "<b>neat</b>")
    assert screen.marks("3a") == [5.5]
    screen.press("marks", "3a", "3")
    award = screen.stored.awards["3a"]
    assert (award.marks, award.reason) == (2.5, "unit missing (−0.5); <b>neat</b>")
    assert award.details.values == (("q", "12"),)
    screen.press("values", "3a", values=(("q", "13"),))
    assert screen.press("values", "3b", values=(("Q", "1"),)) is None
    screen.press("full", "3a")
    award = screen.stored.awards["3a"]
    assert (award.marks, award.reason, award.details.values) == (6, "<b>neat</b>", (("q", "13"),))

    screen.press("marks", "Q3", "8")
    screen.press("comment", "Q3", "no sketch, -2")
    assert screen.marks("3a", "3b") == [3, 3]
    screen.press("not-attempted", "3b")
    assert screen.marks("3a", "3b") == [2, 0]
    id = comments.create(screen.workspace, exam.id, "no sketch").id
    screen.press("uncomment", "Q3", comment=id)
    assert screen.marks("3a", "3b") == [4, 0]


def test_absence_differs_from_not_yet_marked_and_ends_with_a_mark(screen):
    def absentees():
        listed = marking_screen.class_list(screen.workspace, screen.exam)
        return [each.result.roll for each in listed if each.is_absent]

    screen.press("not-attempted", "Q1")
    assert (screen.standing, absentees()) == (("pending", 0), [])
    token = screen.press("absent")
    assert (screen.standing, absentees()) == (("absent", None), ["ME001"])
    assert screen.press("absent") is None
    found = screen.press("full", "Q3")
    assert (screen.standing, absentees()) == (("pending", 12), [])
    assert screen.stored.parts["4"].mark.verdict == "not-chosen"
    assert refusal(screen.press, "absent") == "absent-with-marks"
    screen.undo(found)
    assert absentees() == ["ME001"]
    screen.undo(token)
    assert (screen.standing, absentees()) == (("pending", 0), [])


def test_an_amendment_stops_a_page_that_shows_the_old_keys(bank, exam, screen):
    def keys():
        return question_keys.of_question(screen.workspace, exam.id, "ME001", "3")[0]

    key = float(right_answers(exam)["ME001"]["3a"])
    assert keys().ranges == (pytest.approx((0.98 * key, 1.02 * key), rel=1e-3),)
    exam.amend("3a", tolerance="10%")
    exam.amend("3b", drop=True)
    assert keys().ranges == (pytest.approx((0.9 * key, 1.1 * key), rel=1e-3),)
    assert refusal(screen.press, "full", "Q3") == "keys-outdated"
    screen = Screen(bank)
    assert refusal(screen.press, "full", "3b") == "part-not-found"
    assert refusal(screen.press, "marks", "Q3", "7") == "marks-out-of-range"
    screen.press("marks", "Q3", "5")
    assert screen.marks("3a") == [5]


def test_sets_are_chosen_and_students_added_but_never_changed_under_marks(bank, tmp_path):
    exam, workspace = issue_booklets(bank, tmp_path, sets=2), workspace_of(bank)

    def choose(roll, paper, seen="", name=""):
        return choose_set(workspace, exam.id, roll, paper, seen=seen, name=name).student.result

    assert choose(" me7 ", "A", name="Asha  Rao")[:3] == ("me7", "Asha Rao", "A")
    assert refusal(choose, "ME7", "B") == "paper-changed"
    assert refusal(choose, "ME8", "C") == "set-unknown"
    assert refusal(choose, "--", "A") == "not-on-roster"
    stale = Screen(bank, "me7")
    assert choose("ME7", "B", seen="A")[:3] == ("me7", "Asha Rao", "B")
    assert refusal(stale.press, "full", "Q1") == "paper-changed"
    Screen(bank, "me7").press("full", "Q3")
    assert refusal(choose, "me7", "A", seen="B") == "set-has-marks"
    assert [(each.roll, each.paper, each.total) for each in exam.marks()] == [("me7", "B", 12)]


def test_a_student_with_no_set_can_only_be_absent(bank, tmp_path):
    exam = issue_booklets(bank, tmp_path, sets=2, roster=ROSTER)
    screen = Screen(bank)
    assert refusal(choose_set, screen.workspace, exam.id, "X1", "A", seen="") == "not-on-roster"
    assert refusal(screen.press, "full", "Q1") == "set-missing"
    token = screen.press("absent")
    assert screen.stored.student.is_absent
    screen.undo(token)
    assert not screen.stored.student.is_absent
    screen.press("absent")
    choose_set(screen.workspace, exam.id, "ME001", "B", seen="")
    Screen(bank).press("full", "Q4")
    assert screen.standing == ("pending", 12)
