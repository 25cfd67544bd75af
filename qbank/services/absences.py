"""Recording that students were absent, which tells them from those with nothing entered yet."""

from collections.abc import Collection

from qbank.blueprints.labels import BlueprintLabel
from qbank.marking.models import Response
from qbank.services.mark_updates import BATCH_SIZE, MarkUpdater
from qbank.store import exams
from qbank.store.audit_log import LoggedChange
from qbank.store.responses import add_responses, load_responses
from qbank.templates.variant import Entry
from qbank.util.batches import batched

_ABSENT = Response("ABSENT")


def record_absences(updater: MarkUpdater, rolls: Collection[str]) -> None:
    """Store, log and mark a note of absence for students who have no answer and no award."""
    db, plan = updater.db, updater.loaded.plan
    # Should the note be taken back, an empty descriptive cell is pending, where another is blank.
    first = min(plan.slots.values(), key=lambda slot: slot.entry is not Entry.WRITTEN)
    labels: dict[str, list[BlueprintLabel]] = {}
    for batch in batched(rolls, BATCH_SIZE):
        for roll, stored in load_responses(db, plan.id, batch).items():
            dashes = {label: cell.text for label, cell in stored.items() if cell.text.strip()}
            replaced = dashes or {first.label: ""}
            labels[roll] = list(replaced)
            add_responses(db, plan.id, updater.entry, [(roll, x, _ABSENT) for x in replaced])
            updater.record(
                [
                    LoggedChange(roll, x, "response", was, _ABSENT.text)
                    for x, was in replaced.items()
                ]
            )
    students = [each for each in exams.students(db, plan.id) if each.roll in labels]
    updater.remark(students, labels.__getitem__)
