import pytest

from qbank.blueprints.models import Student
from qbank.spreadsheets.roster_reader import read_roster
from tests.spreadsheets.exam import refusal, save, save_workbook

CLASS = [Student("ME1", "Student One"), Student("ME2", "Student Two")]


@pytest.mark.parametrize(
    "heading",
    [
        "roll",
        "Roll No.",
        "USN",
        "Reg. No",
        "ROLL NUMBER",
        "roll_no",
        "Register Number",
        "ID",
        "Enrolment No",
        "Hall Ticket No",
        "Student ID",
        "Roll No / USN",
        "University Seat Number",
    ],
)
def test_headings_of_roll_numbers(tmp_path, heading):
    text = f"S.No,{heading},Name of the Student\n1,ME1,Student One\n2,ME2,Student Two\n"
    assert read_roster(save(tmp_path, text)) == CLASS


@pytest.mark.parametrize(
    "text",
    [
        "College\nRoll list, 2027\n\n,Name,Roll\n,Student One,ME1\n,,\n,Student  Two, ME2 \n",
        "Last name;First name;ID number\nOne;Student;ME1\nTwo;Student;ME2\n",
        "roll,name\nME1,Student One\nroll,name\nME2,Student Two\nTotal students: 2\n",
        "Sl No,roll,name\n1,ME1,Student One\n2,ME2,Student Two\n3,,\n",
        "Student,ID,SIS User ID\n  Points Possible,,\nStudent One,71,ME1\nStudent Two,72,ME2\n",
        "ME1,Student One\nME2,Student Two\n",
        "roll,name\nME1,Student One\nSection B\nME2,Student Two\n",
        "Sl,Roll,Name,,Sl,Roll,Name\n1,ME1,Student One,,2,ME2,Student Two\n",
        "Heat Transfer 2027\n1,ME1,Student One\n2,ME2,Student Two\n",
    ],
)
def test_layouts(tmp_path, text):
    assert read_roster(save(tmp_path, text)) == CLASS


def test_a_bare_list_keeps_its_first_row_and_its_zeros(tmp_path):
    assert [s.roll for s in read_roster(save(tmp_path, "007\n7\n101.0\n"))] == ["007", "7", "101"]


def test_a_student_named_like_a_total_is_not_dropped(tmp_path):
    assert (
        "row 3: Max Two has no roll"
        in refusal(read_roster, save(tmp_path, "roll,name\nME1,Student One\n,Max Two\n"))[0]
    )


def test_sections_on_worksheets_are_joined(tmp_path):
    path = save_workbook(
        tmp_path,
        hidden=["Old"],
        Cover=[["Class lists"]],
        A=[["Roll", "Email"], [101, "a@example.org"]],
        B=[["USN"], [102.0]],
        Old=[["Roll"], [99]],
    )
    assert read_roster(path) == [Student("101", "", "a@example.org"), Student("102")]


def test_every_problem_is_named_with_its_row(tmp_path):
    text = "roll,name\nME1,A\n\nme 1,B\n,C\n1.23E+11,D\n"
    repeated, missing, shortened = refusal(read_roster, save(tmp_path, text, "r.csv"))
    assert repeated.startswith('r.csv, row 4: roll number "me 1" is repeated: it is also in row 2')
    assert missing.startswith("r.csv, row 5: C has no roll number")
    assert shortened.startswith("r.csv, row 6") and "Excel has shortened" in shortened


@pytest.mark.parametrize(
    "text", ["S.No,Name\n1,Student 1\n", "Name\nStudent 1\n", "Code,Who\nME1,Student 1\n"]
)
def test_a_missing_roll_column_is_not_guessed(tmp_path, text):
    assert "row 1: there is no column of roll" in refusal(read_roster, save(tmp_path, text))[0]


def test_a_header_alone_is_no_class(tmp_path):
    assert "no students" in refusal(read_roster, save(tmp_path, "roll,name\n"))[0]


def test_students_sorted_above_the_header_are_not_lost(tmp_path):
    problems = refusal(read_roster, save(tmp_path, "A1,x\nA2,y\nroll,name\nS3,z\nA4,w\n"))
    assert ["above the header" in problem for problem in problems] == [True, True]


@pytest.mark.parametrize(
    "serial", ["Sr No", "Sr. No.", "SR.NO", "Sl. No", "S. No.", "S/N", "Serial Number", "No.", "#"]
)
@pytest.mark.parametrize("roll", ["Roll No", "Enrollment No.", "PRN", "Student ID"])
def test_a_serial_number_is_never_the_roll_number(tmp_path, serial, roll):
    text = f"{serial},{roll},Name\n1,ME1,Student One\n2,ME2,Student Two\n"
    assert read_roster(save(tmp_path, text)) == CLASS


def test_titles_and_an_unknown_header_are_not_taken_for_students(tmp_path):
    text = "Class list, 2027\nx,Badge,Name\n1,0101,Student One\n2,0102,Student Two\n"
    assert "no column of roll numbers" in str(refusal(read_roster, save(tmp_path, text)))
