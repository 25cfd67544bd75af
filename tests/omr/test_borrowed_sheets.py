"""A photocopy of another student's sheet."""

from random import Random

import pytest

from tests.omr import filling, spoiling, trial
from tests.omr.distortions import noisy, skewed
from tests.omr.exam import Printed, issue
from tests.omr.test_grading import keys, notes_on, without_code
from tests.sample import write


def renamed(page, kind="both struck"):
    spoiling.write_on_heading(page, 100, Random(0), kind)
    return page


def causes(changes):
    asked = (note.fields for note in changes.notes if note.code == "page-unassigned")
    return {fields["page"]: fields["cause"] for fields in asked}


def test_a_name_that_is_struck_out_is_noticed_and_a_signature_is_not(roster):
    kinds, random = spoiling.ALTERED + spoiling.UNALTERED, Random(0)
    pages = (renamed(roster.page("ME001", 2), kind) for kind in kinds)
    scan = roster.save("s.tif", *(noisy(skewed(page, 100, random), 100, random) for page in pages))
    altered = (f"s.tif:{n}" for n, kind in enumerate(kinds, 1) if kind in spoiling.ALTERED)
    assert causes(roster.exam.grade(scan)) == dict.fromkeys(altered, "name-altered")


def test_a_copy_counts_for_nobody_until_assigned_and_never_spoils_the_original(roster, cli):
    own = [roster.page("ME001", n, keys(roster.exam, "ME001")) for n in (1, 2)]
    copy = [roster.page("ME001", n, {"11": "D", "12": "77"}) for n in (1, 2)]
    scan = roster.save("s.tif", renamed(copy[0]), copy[1], *own)
    # The name is struck out on the first page only, so either second page may be the copy's.
    assert causes(roster.exam.grade(scan)) == {
        "s.tif:1": "name-altered",
        "s.tif:2": "sheet-borrowed",
        "s.tif:4": "sheet-borrowed",
    }
    assert roster.statuses() == {"ME001": "pending", "ME002": "absent", "ME003": "absent"}
    run = cli("grade", "scanned", scan, "--assign", "s.tif:1=ME002", "--assign", "s.tif:2=ME002")
    assert "printed for ME001, and counts for ME002" in run.err and "--assign" not in run.err
    assert roster.exam.marks()[0].total == 29
    assert [roster.marks("ME002")[label].response for label in ("11", "12")] == ["D", "77"]


def test_an_assigned_copy_answers_the_students_own_paper_by_its_printed_labels(roster, cli):
    moved = trial.orders(roster.exam)
    grids = {roll: moved[roll].get("5", "5") for roll in moved}
    student = next(roll for roll in moved if grids[roll] != grids["ME001"])
    unsuited = {grids["ME001"], grids[student]}
    right = keys(roster.exam, student)
    cells = {label: cell for label, cell in right.items() if label not in unsuited}
    scan = roster.save("s.tif", *(renamed(roster.page("ME001", n, cells)) for n in (1, 2)))
    assert "counts for nobody" in cli("grade", "scanned", scan, status=1).err
    assign = [f"s.tif:{n}={student}" for n in (1, 2)]
    roster.exam.grade(scan, assign=assign, marked=roster.folder / "marked.pdf")
    marks = roster.marks(student)
    assert {x for x, mark in marks.items() if mark.verdict == "review"} == unsuited
    assert {marks[x].verdict for x in {*"1234567", "8a", "9", "12"} - unsuited} == {"correct"}
    assert roster.statuses()["ME001"] == "absent"


@pytest.mark.parametrize(("unit", "read"), [("W", "5 W"), ("m", "")])
def test_a_number_on_a_copy_is_in_the_papers_unit_unless_the_sheets_could_be_meant(
    bank, tmp_path, unit, read
):
    for name, own in (("a", "mm"), ("b", unit)):
        template = (
            f"id: {name}\ntitle: T\ntopic: convection\nbloom: 1\ndifficulty: easy\n"
            f"params: {{x: {{from: 1, to: 9, step: 1, unit: {own}}}}}\nsteps: {{y: 2 * x}}\n"
            f"parts: [{{type: numerical, ask: Double <<x>>., answer: y, unit: {own}}}]\n"
            "solution: It is <<y>>.\n"
        )
        bank.add(write(tmp_path / f"{name}.yaml", template))
    blueprint = (
        "id: two\ntitle: T\nseed: 1\nmarking: {unit_penalty: 50%}\nsections:\n"
        "  - {title: A, shuffle: true, questions: [{use: a, marks: 1}, {use: b, marks: 1}]}\n"
    )
    roster = write(tmp_path / "roster.csv", "roll\n" + "".join(f"R{n}\n" for n in range(6)))
    exam = bank.issue(write(tmp_path / "two.yaml", blueprint), roster=roster)
    exam.write(tmp_path, pdf=False, bubbles=True)
    plain, swapped = (
        next(roll for roll, moved in trial.orders(exam).items() if bool(moved) == wanted)
        for wanted in (False, True)
    )
    printed = Printed(tmp_path)
    filling.fill(printed, *printed.of(plain), {"1": "5"}, Random(0)).save(tmp_path / "s.png")
    exam.grade(tmp_path / "s.png", assign=[f"s.png={swapped}"])
    mark = trial.marks_as_printed(exam)[swapped]["1"]
    assert (mark.response, mark.verdict == "review") == (read, not read)


def test_an_assignment_is_obeyed_or_the_reason_is_given(roster):
    first = roster.save("a.png", roster.page("ME001", 2, {"12": "5"}))
    roster.exam.grade(first)
    changes = roster.exam.grade(first, assign=["a.png=ME002"])
    assert roster.marks("ME002")["12"].response == "5"
    assert notes_on(changes, "a.png", "also stored for ME001")
    page = roster.page("ME003", 2, {"12": "6"})
    scan = roster.save("b.tif", page.point(lambda shade: 255), page, renamed(page.copy()))
    changes = roster.exam.grade(scan, assign=["b.tif:1=ME002", "b.tif:2=ME002:1", "b.tif:3=ME003"])
    assert notes_on(changes, "b.tif, page 1", "could not be assigned to ME002")
    assert causes(changes) == {"b.tif:2": "assigned-page-mismatch"}
    assert roster.marks("ME003")["12"].response == "6"


def test_shuffled_rows_go_to_review_on_a_copy_whose_code_is_lost(roster):
    page = renamed(without_code(roster.page("ME001", 1, {"1": "A", "11": "B"})))
    roster.exam.grade(roster.save("s.png", page), assign=["s.png=ME001:1"])
    marks = roster.marks("ME001")
    assert (marks["1"].reason.code, marks["11"].response) == ("sheet-of-another-paper", "B")


def test_a_sheet_printed_before_a_spelling_was_corrected_is_still_its_students(bank, tmp_path):
    def issued(name):
        roster = write(tmp_path / "names.csv", f"roll,name\nME001,{name}\n")
        return bank.issue(tmp_path / "exam.yaml", roster=roster)

    issue(bank, tmp_path, students=1)
    issued("Laxmi Narayanan").write(tmp_path, pdf=False, bubbles=True)
    filling.fill(Printed(tmp_path), 2, {"12": "5"}, Random(0)).save(tmp_path / "s.png")
    exam = issued("Lakshmi Narayanan")
    exam.grade(tmp_path / "s.png")
    assert exam.marks()[0].parts["12"].response == "5"
