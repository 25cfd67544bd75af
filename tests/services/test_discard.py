import pytest

from qbank import Bank, QbankError
from qbank.services import backup
from qbank.store import transactions
from tests.sample import QUIZ, ROSTER, right_answers, write_sheet
from tests.small_exam import blueprint
from tests.store.databases import contents


def test_discarding_removes_every_row_of_one_exam(bank, location, tmp_path):
    bank.issue(blueprint(tmp_path, "{use: example-fin-choice}"), sets=2)
    before = contents(location)
    exam = bank.issue(QUIZ, roster=ROSTER)
    exam.grade(write_sheet(tmp_path / "a.csv", right_answers(exam)))
    exam.award("ME001", "6", 1)
    exam.amend("1", drop=True)
    marks = exam.marks()
    kept = bank.discard(exam.id).backup
    assert contents(location) | {"discarded_issues": []} == before
    assert [line.action for line in bank.log(exam.id)] == ["discard"]
    Bank.restore(kept, location)
    assert exam.marks() == marks


def test_nobody_can_write_between_the_backup_and_the_change(bank, location, monkeypatch):
    exam = bank.issue(QUIZ, roster=ROSTER)
    write_backup, refusals = backup.write_backup, []

    def and_then_award(store, path):
        write_backup(store, path)
        monkeypatch.setattr(transactions, "WAIT_SECONDS", 0.05)
        with Bank(location) as other, pytest.raises(QbankError) as refusal:
            other.exam(exam.id).award("ME001", "6", 1)
        refusals.append(refusal.value.problems[0].code)

    monkeypatch.setattr(backup, "write_backup", and_then_award)
    bank.discard(exam.id)
    assert refusals == ["store-locked"]


def test_an_exam_stays_if_its_backup_cannot_be_written(bank, tmp_path, monkeypatch):
    exam = bank.issue(QUIZ, roster=ROSTER)
    (tmp_path / "file").touch()
    monkeypatch.setattr(backup, "base_path", lambda _: tmp_path / "file" / "qbank.db")
    with pytest.raises(QbankError):
        bank.discard(exam.id)
    assert len(exam.marks()) == 12
