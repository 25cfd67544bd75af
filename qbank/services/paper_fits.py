"""Looking, after answers are stored, for students who seem to have sat another paper."""

from collections.abc import Sequence

from qbank.analysis.paper_fit import KeyIndex, PaperFit, better_papers
from qbank.errors import QbankError
from qbank.messages import Message
from qbank.services.exams import LoadedExam
from qbank.services.mark_updates import BATCH_SIZE
from qbank.services.workspace import Workspace
from qbank.store import exams
from qbank.store.marks import count_statuses, load_marks
from qbank.util.batches import batched

_MAX_NOTES = 20
_last_index: dict[object, KeyIndex] = {}
"""The grid saves a page at a time, and reading every paper again for each would be slow."""


def find_fits(workspace: Workspace, loaded: LoadedExam, rolls: Sequence[str]) -> list[PaperFit]:
    """Those of ``rolls`` whose stored answers fit another paper much better than their own."""
    store, exam, answer_keys = workspace.store, loaded.plan.id, loaded.marker.answer_keys
    with store.reading() as db:
        ids, size = exams.all_paper_ids(db, exam), sum(count_statuses(db, exam).values())

    def index() -> KeyIndex:
        key = (loaded.issued.issue_code, tuple(ids), loaded.amendments)
        if (found := _last_index.get(key)) is None:
            found = KeyIndex(answer_keys, exams.stream_papers(store, loaded.issued, ids))
            _last_index.clear()
            _last_index[key] = found
        return found

    fits: list[PaperFit] = []
    for batch in batched(rolls, BATCH_SIZE):
        with store.reading() as db:
            results = load_marks(db, exam, batch)
        fits += better_papers(answer_keys, results, index, size)
    return fits


def fit_notes(workspace: Workspace, loaded: LoadedExam, rolls: Sequence[str]) -> list[Message]:
    """It does not raise, since the answers are stored by now."""
    try:
        fits = find_fits(workspace, loaded, rolls)
    except QbankError:
        statement = "The answers were not compared with other papers. The report does that too."
        return [Message("papers-not-compared", statement)]
    notes = [_note(fit, by_sets=loaded.issued.by_sets) for fit in fits[:_MAX_NOTES]]
    if more := [fit.roll for fit in fits[_MAX_NOTES:]]:
        statement = f"{len(more):,} more fit other papers. Check that the rows have not slipped."
        notes.append(Message("more-fit-other-papers", statement, rolls=more))
    return notes


def _note(fit: PaperFit, *, by_sets: bool) -> Message:
    other, own = f"the paper of {fit.paper}", "their own"
    check = "they may have been handed that paper, or the row may be another student's."
    if by_sets:
        other, own = f"set {fit.paper}", f"set {fit.own_paper}"
        check = "the wrong set may have been entered."
    statement = (
        f"{fit.roll} fits {other}: {fit.right} of {fit.answered} answers are right for it, and "
        f"{fit.right_on_own or 'none'} for {own}. Copying looks the same, so check the script: "
        f"{check}"
    )
    return Message(
        "fits-another-set" if by_sets else "fits-another-paper", statement, **fit._asdict()
    )
