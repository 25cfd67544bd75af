"""What the pages that give marks share: the notice that offers Undo, and reading it back."""

from qbank.errors import QbankError
from qbank.services.awards import StoredDecisions
from qbank.services.revisions import StaleDecisionError, UndoToken
from qbank.web.request import Notice, PageRequest


def notice_of(decision: StoredDecisions, roll: str, label: str) -> Notice:
    changes, undo = decision
    fields = undo and {"entry": undo.entry, "revision": undo.revisions}
    details = {**fields, "roll": roll, "label": label} if fields else {}
    return Notice(changes.summary, changes.notes, details)


def undo_token(request: PageRequest) -> UndoToken:
    return UndoToken(request.text("entry"), tuple(request.texts("revision")))


def is_conflict(request: PageRequest, error: QbankError | None) -> bool:
    """Whether a decision was refused as stale, and can be made again. An undo cannot."""
    return isinstance(error, StaleDecisionError) and request.text("do") != "undo"
