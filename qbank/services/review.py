"""The review queue: the responses that wait for the teacher, and settling them."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.blueprints.labels import UNSHUFFLED, BlueprintLabel, PrintedLabel
from qbank.blueprints.models import Slot
from qbank.errors import QbankError
from qbank.marking.models import Mark, Status
from qbank.marking.responses import same_response
from qbank.messages import Message
from qbank.printing.filenames import FileNames
from qbank.services import awards, grid
from qbank.services.amendments import accepts_other_answers
from qbank.services.exams import LoadedExam
from qbank.services.mark_updates import BATCH_SIZE
from qbank.services.models import Changes
from qbank.services.workspace import Workspace
from qbank.spreadsheets.award_file import AwardRow
from qbank.store import exams
from qbank.store.marks import load_marks, parts_with_verdict
from qbank.store.responses import load_picture, load_responses
from qbank.templates.render import render
from qbank.templates.variant import Entry, Variant
from qbank.util.batches import batched
from qbank.util.files import write_bytes


@dataclass(frozen=True)
class ReviewCase:
    """One response that could not be marked, with what the teacher needs to mark it."""

    place: int
    """Its position in the queue, from 0. The queue holds each question's responses together."""
    total: int
    roll: str
    name: str
    paper: str
    slot: Slot
    printed: PrintedLabel
    mark: Mark
    key: str
    variant: Variant
    picture: bytes | None
    alike: int
    """How many others in the queue wrote the same for this part."""
    amended: bool
    """Whether amendments make the accepted answers differ from those of ``variant``."""


def case(
    workspace: Workspace, exam: str, place: int, who: tuple[str, str] = ("", "")
) -> ReviewCase | None:
    """The case of ``who``, a roll and a label, or else that at ``place``. None if none waits."""
    with workspace.store.reading() as db:
        loaded = LoadedExam.load(db, exam)
        order = {label: n for n, label in enumerate(loaded.plan.slots)}
        queue = sorted(parts_with_verdict(db, exam, "review"), key=lambda each: order[each[1]])
        if not queue:
            return None
        place = next((n for n, each in enumerate(queue) if each[:2] == who), place) % len(queue)
        roll, label, text = queue[place]
        (result,) = load_marks(db, exam, [roll])
        paper = exams.papers_by_id(db, exam, [result.paper])[result.paper]
        picture = load_picture(db, exam, roll, label)
    slot = loaded.plan.slots[label]
    alike = sum(x == label and same_response(other, text, slot.entry) for _, x, other in queue)
    return ReviewCase(
        place,
        len(queue),
        roll,
        result.name,
        paper.id,
        slot,
        paper.printed(label),
        result.parts[label],
        loaded.marker.key(paper, label),
        render(*loaded.marker.amended(paper, label)),
        picture,
        alike - 1,
        accepts_other_answers(label, loaded.amendments),
    )


def count(workspace: Workspace, exam: str) -> int:
    """How many responses are in the queue."""
    with workspace.store.reading() as db:
        return len(parts_with_verdict(db, exam, "review"))


def settle(
    workspace: Workspace,
    exam: str,
    roll: str,
    label: str,
    marks: str,
    reason: str,
    seen: str,
    *,
    all_equal: bool,
) -> Changes:
    """Award marks to a response, unless it is no longer the one that was ``seen``."""
    row = AwardRow(roll, label, marks, reason, "")

    def check(db: Connection) -> None:
        stored = load_responses(db, exam, [roll])[roll].get(BlueprintLabel(label))
        if (stored.text if stored else "").split() != seen.split():
            statement = (
                f"the response of {roll} to {label} was replaced after this page was "
                "opened, so no marks were given. Look at it again."
            )
            raise QbankError(Message("response-replaced", statement, roll=roll, label=label))

    return awards.award_rows(
        workspace, exam, [row], all_equal=all_equal, dry_run=False, check=check
    )


def retype(
    workspace: Workspace, exam: str, roll: str, printed: str, seen: str, text: str
) -> Changes:
    """Store and mark ``text`` in place of the response that was ``seen`` under a printed label."""
    row = grid.EditedRow(roll, {printed: seen}, {printed: text.strip() or "-"}, confirmed=True)
    return grid.save(workspace, exam, [row])


def undo_awards(workspace: Workspace, exam: str, label: str, rolls: Sequence[str]) -> Changes:
    rows = [AwardRow(roll, label, awards.AUTOMATIC, "", "") for roll in rolls]
    return awards.award_rows(workspace, exam, rows, all_equal=False, dry_run=False)


class ReviewItem(NamedTuple):
    """A part that has no marks until the teacher gives them."""

    roll: str
    label: BlueprintLabel
    response: str
    key: str
    reason: str
    maximum: Fraction
    printed: PrintedLabel
    """The label that the student saw."""
    verdict: str
    """``review`` for a response that could not be marked, ``pending`` for one not yet entered."""
    unit: str = ""
    """The unit of a key that is a typed number."""
    written: bool = False
    """Whether the teacher marks it by hand."""

    @property
    def is_moved(self) -> bool:
        """Whether the student saw it under another label than the blueprint's."""
        return self.printed != UNSHUFFLED.printed(self.label)

    @property
    def is_unentered(self) -> bool:
        """Whether it waits for its response to be entered, and not for the teacher's marks."""
        return self.verdict == "pending" and not self.written


def waiting(workspace: Workspace, exam: str) -> list[ReviewItem]:
    found = []
    with workspace.store.reading() as db:
        loaded = LoadedExam.load(db, exam)
        for results in batched(load_marks(db, exam, waiting=True), BATCH_SIZE):
            papers = exams.papers_by_id(db, exam, {result.paper for result in results})
            for result in results:
                paper = papers[result.paper]
                wanted = ("review", "pending") if result.status is Status.PENDING else ("review",)
                found += [
                    ReviewItem(
                        result.roll,
                        label,
                        mark.response,
                        loaded.marker.key(paper, label),
                        mark.reason,
                        loaded.plan.slots[label].marks,
                        paper.printed(label),
                        mark.verdict,
                        _unit(loaded, label),
                        loaded.plan.slots[label].entry is Entry.WRITTEN,
                    )
                    for label, mark in result.parts.items()
                    if mark.verdict in wanted
                ]
    return found


def _unit(loaded: LoadedExam, label: BlueprintLabel) -> str:
    answer_key = loaded.marker.answer_keys[label]
    return (
        answer_key.numerical.unit.pretty
        if answer_key.numerical and answer_key.slot.entry is Entry.NUMBER
        else ""
    )


def picture(workspace: Workspace, exam: str, roll: str, label: str) -> bytes | None:
    with workspace.store.reading() as db:
        return load_picture(db, exam, roll, BlueprintLabel(label))


def write_pictures(workspace: Workspace, exam: str, folder: Path) -> dict[tuple[str, str], Path]:
    parts = waiting(workspace, exam)
    rolls = dict.fromkeys(part.roll for part in parts)
    names = FileNames(rolls)
    stems = {roll: names.stem(roll) for roll in rolls}
    files: dict[tuple[str, str], Path] = {}
    with workspace.store.reading() as db:
        for roll, label, *_ in parts:
            if picture := load_picture(db, exam, roll, label):
                files[roll, label] = write_bytes(folder / f"{stems[roll]}-{label}.png", picture)
    return files
