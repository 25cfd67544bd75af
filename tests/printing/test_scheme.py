import re
from fractions import Fraction

import pytest

from qbank.printing.keys import accepted_range, band_text, step_marks
from qbank.printing.papers import write_papers
from qbank.printing.scheme import write_scheme
from qbank.templates.variant import Band, Entry, Part
from tests.printing.exams import AWKWARD, job_of, pages, students


@pytest.fixture(scope="module")
def folder(tmp_path_factory, kinds, executor):
    folder = tmp_path_factory.mktemp("scheme")
    write_papers(folder / "papers.pdf", job_of(kinds, students(3)), executor)
    assert write_scheme(folder / "scheme.pdf", job_of(kinds, students(3)), executor) == []
    return folder


def about(folder, number):
    """A student's paper, row of keys, and solutions."""
    paper = " ".join(page for page in pages(folder / "papers.pdf") if f"ME00{number}" in page)
    keys, *rest = pages(folder / "scheme.pdf")
    own = (re.split(r"ME\d+ Student \d", text)[number] for text in (keys, " ".join(rest)))
    return paper, *own


@pytest.mark.parametrize("number", [1, 2, 3])
def test_numbers_follow_from_those_on_the_students_paper(folder, number):
    paper, keys, solutions = about(folder, number)
    thickness = int(re.search(r"A wall is (\d+) mm", paper)[1])
    resistance = thickness / 1000 / 2
    found = re.search(r"8d (\S+) m²·K/W \((\S+) to (\S+)\) or (\S+)", keys).groups()
    expected = [resistance * factor for factor in (1, 0.98, 1.02, 1.5)]
    assert list(map(float, found)) == pytest.approx(expected, rel=1e-3)
    assert f"Dividing {thickness} mm by" in solutions
    assert f"Also accept {1.5 * resistance:.4g} m²·K/W" in solutions
    assert f"Fourier's law 1 – The value {resistance:g} m²·K/W 3" in solutions


@pytest.mark.parametrize("number", [1, 2, 3])
def test_letters_are_keyed_by_the_label_that_the_student_saw(folder, number):
    paper, keys, solutions = about(folder, number)
    label, options = re.search(r"(\d)\. Which are metals(.*?\(D\) \w+)", paper).groups()
    key = ",".join(re.findall(r"\((\w)\) (?:Copper|Silver)", options))
    assert f" {label} {key} " in keys
    assert f" {label} {'(blueprint 5) ' * (label != '5')}{key}:" in solutions


def test_a_solution_without_numbers_is_printed_once(folder):
    text = " ".join(pages(folder / "scheme.pdf"))
    assert text.count("Energy balance 4 – Boundary conditions 2 Balance conduction") == 1
    assert text.count("See common solution 9.") == 3


def test_a_class_in_several_batches_loses_nobody(tmp_path, quiz, executor):
    names, seen = students(36) | {"ME001": AWKWARD}, []
    write_scheme(tmp_path / "a.pdf", job_of(quiz, names), executor, lambda *n: seen.append(n))
    text = " ".join(pages(tmp_path / "a.pdf"))
    assert re.findall(r"(ME\d+) (?:Student|#panic)", text) == [*names, *names]
    assert AWKWARD in text
    assert seen == sorted(seen)
    assert seen[-1] == (36, 36)
    assert len(seen) > 4


@pytest.mark.parametrize(
    ("low", "high", "words"),
    [
        (19.551, 20.349, "19.56 to 20.34"),
        (49, 51, "49 to 51"),
        (0.1 + 0.2, 0.7, "0.3 to 0.7"),
        (-10.2049, -9.8049, "−10.2 to −9.81"),
        (-0.5, 0.5, "−0.5 to 0.5"),
        (1273.104, 1273.204, "1273.104 to 1273.204"),
        (1.47e-5, 1.53e-5, "1.47 × 10⁻⁵ to 1.53 × 10⁻⁵"),
        (0, 0, "exactly"),
    ],
)
def test_a_printed_range_holds_only_what_is_accepted(low, high, words):
    assert accepted_range(Band((low + high) / 2, low, high)).replace("\xa0", " ") == words


def test_a_key_has_enough_figures_to_be_in_its_range():
    assert band_text(Band(1273.46, 1273.36, 1273.56)) == "1273.5 (1273.36 to 1273.56)"


def test_steps_add_up_to_the_marks():
    part = Part("descriptive", Entry.WRITTEN, "", 1, "", "", scheme=((Fraction(1, 3), "x"),) * 3)
    assert [float(marks) for marks, _ in step_marks(part, Fraction(5, 2))] == [0.83, 0.84, 0.83]
