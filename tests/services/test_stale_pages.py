"""What a page showed is checked in the transaction that stores what was sent from it."""

import pytest

from qbank import Bank, QbankError
from qbank.bank import workspace_of
from qbank.services import amendments, drafts, grid, mark_updates, review, revisions
from qbank.services.draft_files import read_data
from qbank.services.revisions import Seen
from tests.sample import QUIZ, ROSTER, example, write, write_sheet


@pytest.fixture
def overtake(bank, location, monkeypatch):
    """Has another process act just before this one's next transaction that is to be kept."""

    def arrange(act):
        writing = workspace_of(bank).store.writing

        def late(*, dry_run=False):
            if not dry_run:
                with Bank(location) as other:
                    act(other)
            return writing(dry_run=dry_run)

        monkeypatch.setattr(workspace_of(bank).store, "writing", late)

    return arrange


@pytest.fixture
def exam(bank, overtake, tmp_path):
    exam = bank.issue(QUIZ, roster=ROSTER)
    exam.grade(write_sheet(tmp_path / "a.csv", {"ME001": {"6": "1 or 2"}}))
    newer = write_sheet(tmp_path / "b.csv", {"ME001": {"6": "77"}})
    overtake(lambda other: other.exam(exam.id).grade(newer, replace=True))
    return exam


def test_the_grid_does_not_write_over_a_newer_response(bank, exam):
    typed = grid.EditedRow("ME001", {"6": "1 or 2"}, {"6": "1"})
    with pytest.raises(grid.GridError, match='has become "77"'):
        grid.save(workspace_of(bank), exam.id, [typed])
    assert exam.marks()[0].parts["6"].response == "77"


def test_review_gives_no_marks_to_a_newer_response(bank, exam):
    seen = Seen(exam.review()[0].revision)
    with pytest.raises(QbankError, match='It is now "77", marked 0'):
        review.settle(workspace_of(bank), exam.id, "ME001", "6", "full", "", seen, all_equal=False)
    assert exam.marks()[0].total == 0


def test_a_preview_is_not_confirmed_over_a_newer_response(bank, exam):
    workspace = workspace_of(bank)
    seen = revisions.of_preview(workspace, exam.id)
    with pytest.raises(revisions.StalePreviewError):
        amendments.amend(workspace, exam.id, "6", {"drop": True}, "", dry_run=False, seen=seen)
    with pytest.raises(revisions.StalePreviewError):
        mark_updates.regrade(workspace, exam.id, "", dry_run=False, seen=seen)
    assert exam.log()[-1].action == "grade"


def test_a_draft_is_not_issued_with_a_template_newer_than_its_preview(bank, overtake, tmp_path):
    draft = drafts.start(workspace_of(bank), read_data(QUIZ.read_text(encoding="utf-8")))
    preview = drafts.resolve(workspace_of(bank), draft)
    name = drafts.add(workspace_of(bank), preview.draft)
    newer = write(tmp_path / "t.yaml", example("fin-choice", ("A hotter base", "A colder base")))
    overtake(lambda other: other.add(newer))
    with pytest.raises(QbankError, match="changed after it was previewed"):
        drafts.issue(workspace_of(bank), name, preview.digest, 2, False)
    assert bank.exams() == []
