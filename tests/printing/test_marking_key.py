import re

import pytest

from qbank.printing.marking_key import write_marking_key
from qbank.printing.papers import write_papers
from tests.marks_exam import issue
from tests.printing.exams import job_of, pages, students
from tests.sample import write
from tests.small_exam import TEMPLATES


def blocks(path, owner=r"ME\d+"):
    """Each paper's text, by page."""
    return [re.split(rf"({owner})", page)[1:] for page in pages(path)]


def test_blocks_are_whole_in_roster_order_and_keyed_as_printed(kinds, executor, tmp_path):
    write_papers(tmp_path / "papers.pdf", job_of(kinds, students(1)), executor)
    assert write_marking_key(tmp_path / "key.pdf", job_of(kinds, students(24)), executor) == []
    by_page = blocks(tmp_path / "key.pdf", r"ME\d+(?= Student)")
    assert 1 < len(by_page) <= 4
    rolls, texts = ([x for page in by_page for x in page[start::2]] for start in (0, 1))
    assert rolls == [f"ME{n:03}" for n in range(1, 25)]
    assert all(" 8d " in text for text in texts)
    paper = " ".join(pages(tmp_path / "papers.pdf"))
    label, options = re.search(r"(\d)\. Which are metals(.*?\(D\) \w+)", paper).groups()
    key = ",".join(re.findall(r"\((\w)\) (?:Copper|Silver)", options))
    assert f" {label} {key} " in texts[0]
    resistance = int(re.search(r"A wall is (\d+) mm", paper)[1]) / 1000 / 2
    found = re.search(r"8d .*?(\S+) m²·K/W \((\S+) to (\S+)\)", texts[0]).groups()
    expected = [resistance * factor for factor in (1, 0.98, 1.02)]
    assert list(map(float, found)) == pytest.approx(expected, rel=1e-3)


def test_the_key_has_step_values_and_follows_amendments(bank, tmp_path):
    text = (TEMPLATES / "wall.yaml").read_text().replace("small-wall", "last-part")
    bank.add(write(tmp_path / "last.yaml", re.sub(r".*Find the flux.*\n", "", text)))
    questions = "{use: last-part, marks: 4}, {use: small-mcq, marks: 1}"
    exam = issue(bank, tmp_path, questions=questions, names=None, sets=1)
    exam.amend("1", tolerance="10%")
    exam.amend("2", drop=True)
    exam.write(tmp_path)
    given = re.search(
        r"wall of (\S+) m² is (\S+) m thick, has a conductivity of (\S+) \S+ and (\d+)",
        pages(tmp_path / "papers.pdf")[0],
    )
    area, thickness, conductivity, difference = map(float, given.groups())
    flux, (text,) = conductivity * difference / thickness, pages(tmp_path / "marking-key.pdf")
    found = re.search(r"Set A 1 \[4] \S+ W \((\S+) to (\S+)\) † from \S+ = (\S+)", text)
    expected = [0.9 * flux * area, 1.1 * flux * area, flux]
    assert list(map(float, found.groups())) == pytest.approx(expected, rel=2e-3)
    assert "2 dropped †" in text


def test_a_block_longer_than_a_column_has_a_page_to_itself(bank, tmp_path):
    questions = ", ".join(["{use: small-essay, marks: 1}"] * 90)
    issue(bank, tmp_path, questions=questions, names=None, sets=2).write(tmp_path)
    first, second = pages(tmp_path / "marking-key.pdf")
    assert ("Set B" in first, "Set A" in second) == (False, False)
    assert first.count("[1]") == second.count("[1]") == 90
