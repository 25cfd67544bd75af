"""The marking screen's page and requests. test_chromium.py presses its keys."""

import json

import pytest

from tests.booklets import issue_booklets
from tests.sample import right_answers, write, write_sheet

HERE = "/exams/booklets/mark"
MARKUP = "<img src=x>'\"&"


@pytest.fixture
def exam(bank, tmp_path):
    names = "".join(f"ME00{n},<img src=x>'&\n" for n in range(1, 7))
    return issue_booklets(bank, tmp_path, roster=write(tmp_path / "r.csv", f"roll,name\n{names}"))


def data_of(page):
    return json.loads(page.tree.get_element_by_id("marking").get("data-exam"))


def press(teacher, status=200, **fields):
    keys = teacher.get(f"{HERE}/booklet?roll=ME001").json()["booklet"]["keys"]
    response = teacher.post(HERE, data={"roll": "ME001", "paper": "ME001", "keys": keys, **fields})
    assert response.status_code == status, response.text
    return response.json()


def test_the_page_opens_at_a_place_and_shows_each_papers_own_keys(teacher, exam, tmp_path):
    assert teacher.open("/exams/booklets").follow("Mark the booklets").url.path == HERE
    page = teacher.open(f"{HERE}?roll=ME002&label=Q3&by=question")
    assert data_of(page)["start"] == {"roll": "ME002", "label": "3a", "by": "question"}
    assert data_of(page)["students"][0]["name"] == "<img src=x>'&"
    assert 'no part "9z"' in teacher.open(f"{HERE}?label=9z", 404).text
    teacher.open(f"{HERE}/question?paper=ME009&number=1", 404)

    printed = set()
    for row in exam.key(printed=False):
        if row.template == "small-mcq":
            page = teacher.open(f"{HERE}/question?paper={row.paper}&number=1")
            assert page.texts("//*[@class='letter']") == [row.label]
            assert page.texts("//*[@class='expected']")[0].startswith(f"({row.key})")
            printed.add(row.label)
    assert printed == {"1", "2"}

    exam.grade(write_sheet(tmp_path / "a.csv", {"ME001": {"3a": MARKUP}}))
    part = teacher.get(f"{HERE}/booklet?roll=ME001").json()["booklet"]["parts"]["3a"]
    assert (part["response"], part["verdict"]) == (MARKUP, "review")
    assert "<img" not in part["why"]


def test_a_press_that_is_sent_twice_acts_once_and_a_stale_one_shows_the_mark(teacher, exam):
    fields = {"do": "marks", "question": "3", "label": "3a"}
    first = press(teacher, press="one", text="2.5", **fields)
    assert press(teacher, press="one", text="2.5", **fields) == first
    refused = press(teacher, 422, press="two", text="4", **fields)
    stored = refused["booklet"]["parts"]["3a"]
    assert (refused["conflicts"], stored["marks"]) == ({"3a": stored["revision"]}, 2.5)
    assert press(teacher, 422, do="shout")["code"] == "request-refused"
    assert press(teacher, do="undo", **first["undo"])["booklet"]["status"] == "unmarked"


def test_a_comment_is_edited_only_after_its_preview(teacher, exam):
    (comment,) = press(teacher, do="comment", question="4", label="4", text="vague, -1")["comments"]
    edit = {"comment": comment["id"], "text": "too vague", "deduction": "2.5"}
    preview = teacher.post(f"{HERE}/comment", data=edit).json()
    assert (preview["rolls"], preview["totals"]) == (["ME001"], {"ME001": ["11", "9.5"]})
    assert exam.marks()[0].total == 11
    teacher.post(f"{HERE}/comment", data=edit | {"seen": preview["seen"]}).raise_for_status()
    assert exam.marks()[0].total == 9.5


def test_a_wrong_value_is_explained_and_carried_on(teacher, exam):
    flux = float(right_answers(exam)["ME001"]["3a"])
    page = teacher.open(f"{HERE}/trace?roll=ME001&label=3a&step=q&value={-flux}")
    assert "sign" in page.texts("//*[@class='summary']")[0]
    assert page.texts("//*[@class='working']/strong") == ["3b"]
    page = teacher.open(f"{HERE}/trace?roll=ME001&label=3a&step=q&value=<img src=x>")
    assert "<img src=x>" in page.text and not page.tree.xpath("//img")
