"""The problems that a draft keeps in its file."""

import json

import pytest

from qbank.bank import workspace_of
from qbank.services import drafts
from qbank.services.draft_files import Draft, DraftFolder, read_data
from qbank.web.remedies import PAGES

AVOIDS = "{id: a, avoid: zzzz, sections: [{questions: [{use: example-fin-choice, marks: 1}]}]}"


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    """The drafts of a PostgreSQL store are kept in the current folder."""
    monkeypatch.chdir(tmp_path)


def test_a_saved_problem_keeps_its_code_so_that_each_front_end_can_word_it(bank):
    workspace = workspace_of(bank)
    name = drafts.add(workspace, Draft(read_data(AVOIDS)))
    (problem,) = drafts.load(workspace, name).problems
    assert (problem.location, problem.code) == (("avoid",), "unknown-exam-to-avoid")
    assert problem.message.worded(PAGES) == 'there is no exam "zzzz" to avoid.'
    assert problem.message.endswith('"qbank exams" lists those there are.')


def test_a_draft_of_release_1_opens_and_its_problems_are_found_again(bank):
    workspace = workspace_of(bank)
    stored = {
        "data": read_data(AVOIDS),
        "seed": 5,
        "files": {"logo.png": "aGk="},
        "roster": [["ME001", "Student 1", ""]],
        "roster_name": "class.csv",
        "faults": [[["avoid"], 'there is no exam "zzzz" to avoid.']],
    }
    (folder := DraftFolder(workspace).folder).mkdir()
    (folder / "0123456789ab.json").write_text(json.dumps(stored), encoding="utf-8")
    draft = drafts.preview(workspace, "0123456789ab").draft
    assert (draft.seed, draft.files, draft.roster[0].roll) == (5, {"logo.png": b"hi"}, "ME001")
    assert [problem.location for problem in draft.problems] == [("avoid",)]
