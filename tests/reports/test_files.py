"""The command, the workbook and the slips."""

import shutil
import subprocess

import openpyxl
import pytest
from pypdf import PdfReader

from qbank import QbankError
from tests.reports.marked_exam import CHOICES, answered, issue, report, rows, simulated
from tests.sample import write

FILES = ["report.html", "items.csv", "outcomes.csv", "copying.csv", "marks.xlsx", "feedback.pdf"]


def values(path):
    book = openpyxl.load_workbook(path, data_only=True)
    return {sheet.title: [list(row) for row in sheet.values] for sheet in book}


def slips(path):
    """The text of each sheet of paper, front and back."""
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]
    assert len(pages) % 2 == 0
    return [f"{front} {back}" for front, back in zip(pages[::2], pages[1::2], strict=True)]


def test_the_command_writes_every_file(bank, cli, tmp_path):
    exam = issue(bank, tmp_path, 3)
    assert "qbank grade example-quiz" in cli("report", exam.id, "--out", "out", status=1).err
    assert not (tmp_path / "out").exists()
    answered(exam, tmp_path, lambda n, cells: None)
    assert "Give a folder" in cli("report", exam.id, "--out", "roster.csv", status=1).err
    cli("report", exam.id, "--out", "out")
    assert {path.name for path in (tmp_path / "out").iterdir()} == set(FILES)
    assert (tmp_path / "out" / "copying.csv").read_text() == "roll,other,labels,chance\n"
    again = cli("report", exam.id, "--out", "out", "--no-slips")
    assert "feedback.pdf" not in again.out
    assert "feedback.pdf is from an earlier report" in again.err


def test_the_workbook_has_live_totals_and_keeps_text_as_text(bank, tmp_path):
    exam = simulated(bank, tmp_path, 30, CHOICES)
    roster = write(
        tmp_path / "roster.csv", (tmp_path / "roster.csv").read_text().replace("Student 0", "=1+1")
    )
    bank.issue(tmp_path / "blueprint.yaml", roster=roster, rename=True)
    path = report(exam, tmp_path) / "marks.xlsx"
    sheet = openpyxl.load_workbook(path)["Marks"]
    assert (sheet["B8"].value, sheet["B8"].data_type) == ("=1+1", "s")
    assert "SUM($C8:$K8)" in sheet["L8"].value
    totals = {row[0]: row[-1] for row in values(path)["Marks"]}
    for student in exam.marks():
        expected = {"absent": "AB", "pending": "pending"}.get(student.status)
        assert totals[student.roll] == (expected or pytest.approx(float(student.total)))


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice to recalculate")
def test_libreoffice_works_out_the_values_that_are_stored(bank, tmp_path):
    exam = simulated(bank, tmp_path, 60, CHOICES)
    exam.amend("4d", drop=True)
    path = report(exam, tmp_path) / "marks.xlsx"
    openpyxl.load_workbook(path).save(tmp_path / "bare.xlsx")  # This drops the stored results.
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "worked"]
    subprocess.run([*command, "bare.xlsx"], cwd=tmp_path, check=True, capture_output=True)
    stored, worked = values(path), values(tmp_path / "worked" / "bare.xlsx")
    assert list(stored) == ["Marks", "Outcomes", "Bloom", "Attainment"]
    for name, table in stored.items():
        for ours, theirs in zip(table, worked[name], strict=True):
            assert ours == pytest.approx(theirs), name
    first = rows(path.with_name("outcomes.csv"))[0]
    assert worked["Attainment"][7][:3] == ["CO1", int(first["students"]), int(first["reached"])]


def test_each_slip_explains_one_students_marks_on_a_sheet_of_its_own(bank, tmp_path):
    changes = [
        {"4a": "40", "4c": "17.97", "4d": "186", "5a": "-", "5b": "-"},
        dict.fromkeys(["1", "2", "3", "4a", "4b", "4c", "4d", "5a", "5b"], ""),
        {"4a": '#panic("x") $a$ *b*', "4b": "9" * 3000},
    ]
    exam = issue(bank, tmp_path, 3, CHOICES)
    answered(exam, tmp_path, lambda n, cells: cells.update(changes[n]))
    first, last = slips(report(exam, tmp_path, slips=True) / "feedback.pdf")
    assert "S002" not in first
    assert "S000" not in last
    for words in ("11 of 13", "Answer 40", "Key 20", "radius of a sphere", "Error carried forward"):
        assert words in first
    assert "gives 19.03 W/m" in first
    assert "5a–5b: not chosen" in first
    assert '#panic("x") $a$ *b*' in last
    assert "pending" in last


def test_a_marked_paper_has_the_labels_that_the_student_saw(bank, tmp_path):
    exam = answered(issue(bank, tmp_path, 6, CHOICES), tmp_path, lambda n, cells: None)
    printed = [(row.paper, row.label, row.template) for row in exam.key(printed=False)]
    papers = [exam.marked_paper(student.roll) for student in exam.marks()]
    parts = [(p.roll, part, q) for p in papers for q in p.questions for part in q.parts]
    assert [(roll, part.label, q.variant.template) for roll, part, q in parts] == printed
    assert any(part.label != part.mark.label for _, part, _ in parts)
    assert all(part.chosen == part.key for _, part, _ in parts if part.question.options)
    with pytest.raises(QbankError, match='no roll number "S0O1"'):
        exam.marked_paper("S0O1")
