"""The notes that go with a printed table of keys."""

from qbank.printing import wording
from qbank.printing.amended_keys import amended_answer_keys
from qbank.printing.job import PrintJob
from qbank.templates.variant import Entry


def key_notes(job: PrintJob, written: str) -> str:
    """How to read a table of keys. ``written`` is said if any part is descriptive."""
    plan = job.plan
    entries = {slot.entry for slot in plan.slots.values()}
    notes = ["Questions are numbered as on each paper."]
    if Entry.NUMBER in entries:
        notes.append("A number is right if it is in the range in brackets, ends included.")
        if plan.rules.partial_tolerance:
            notes.append(
                f"One outside it, but within {plan.rules.partial_tolerance} of the key, earns "
                f"{wording.share_text(plan.rules.partial_credit)} of its marks."
            )
        if plan.rules.unit_penalty:
            penalty = wording.share_text(plan.rules.unit_penalty)
            notes.append(f"Without its unit, it loses {penalty} of its marks.")
    if Entry.WRITTEN in entries:
        notes.append(written)
    if amended_answer_keys(job):
        notes.append("† marks a part that was amended after issue: its key is the one in force.")
    if job.marker and job.marker.maximum != plan.maximum:
        notes.append(f"The maximum is now {wording.format_marks(job.marker.maximum)}.")
    return " ".join(notes)
