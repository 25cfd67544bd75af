"""What the marking screen shows: the exam's outline, its class, and one student's marks."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.analysis.marked_paper import has_template_reason
from qbank.blueprints.labels import UNSHUFFLED, BlueprintLabel, PrintedLabel
from qbank.blueprints.models import Slot
from qbank.errors import QbankError
from qbank.marking.models import Award, Mark, Response, Status
from qbank.marking.responses import is_absence
from qbank.marking.unchosen import UNCHOSEN, is_attempted
from qbank.messages import Message
from qbank.services import revisions
from qbank.services.exams import LoadedExam, find_exam
from qbank.services.revisions import PartState
from qbank.services.workspace import Workspace
from qbank.store import exams
from qbank.store.marks import StudentTotal, load_marks, load_totals, recorded_absentees
from qbank.store.responses import load_awards, load_responses


class OutlineQuestion(NamedTuple):
    number: str
    """The blueprint's."""
    title: str
    slots: tuple[Slot, ...]
    """Those that were not dropped."""
    section: int
    choice: int
    """The sides of an OR have the same one."""
    needed: int
    """How many of its section's choices count."""


class Outline(NamedTuple):
    """What is the same for every student."""

    revision: str
    """It changes with the keys, and with what was dropped."""
    questions: tuple[OutlineQuestion, ...]
    maximum: Fraction


def outline(workspace: Workspace, exam: str) -> Outline:
    with workspace.store.reading() as db:
        loaded = LoadedExam.recent(db, exam)
    return Outline(revisions.of_keys(loaded), tuple(_questions(loaded)), loaded.marker.maximum)


def _questions(loaded: LoadedExam) -> Iterator[OutlineQuestion]:
    sections = enumerate(loaded.plan.sections)
    choices = ((index, section, sides) for index, section in sections for sides in section.choices)
    for choice, (index, section, sides) in enumerate(choices):
        for side in sides:
            if slots := tuple(loaded.counting_slots(side.number)):
                titles = dict.fromkeys(loaded.templates[slot.item].spec.title for slot in slots)
                needed = section.answer_any or len(section.choices)
                yield OutlineQuestion(side.number, "; ".join(titles), slots, index, choice, needed)


def labels_named(workspace: Workspace, exam: str, text: str) -> list[BlueprintLabel]:
    """The part, or all of the question, that an address names by the blueprint's label."""
    with workspace.store.reading() as db:
        loaded = LoadedExam.recent(db, exam)
    try:
        return loaded.labels(text)
    except ValueError as error:
        raise QbankError(error.args[0]) from None


class ListedStudent(NamedTuple):
    result: StudentTotal
    is_absent: bool
    """Whether somebody said so. One whose booklet is not marked yet also has the status absent."""


def class_list(workspace: Workspace, exam: str) -> list[ListedStudent]:
    with workspace.store.reading() as db:
        find_exam(db, exam)
        results, absent = load_totals(db, exam), recorded_absentees(db, exam)
    return [ListedStudent(each, each.roll in absent) for each in results]


def _notes(responses: Mapping[BlueprintLabel, Response]) -> list[BlueprintLabel]:
    return [label for label, response in responses.items() if is_absence(response.text)]


class BookletPart(NamedTuple):
    printed: PrintedLabel
    state: PartState
    mark: Mark | None
    """None while the student counts as absent."""
    is_attempted: bool
    is_open: bool
    """Whether it still needs the teacher, should its question be one that the student chose."""

    @property
    def reason_is_markdown(self) -> bool:
        return self.mark is not None and has_template_reason(self.mark)


@dataclass(frozen=True)
class Booklet:
    """All that is stored for one student, by the blueprint's labels."""

    student: ListedStudent
    parts: Mapping[BlueprintLabel, BookletPart]
    responses: Mapping[BlueprintLabel, Response]
    """Without any note of absence."""
    absence_notes: tuple[BlueprintLabel, ...]
    keys_revision: str

    @property
    def awards(self) -> dict[BlueprintLabel, Award]:
        return {x: part.state.award for x, part in self.parts.items() if part.state.award}


def booklet(workspace: Workspace, exam: str, roll: str) -> Booklet:
    with workspace.store.reading() as db:
        return booklet_in(db, LoadedExam.recent(db, exam), roll)


def booklet_in(db: Connection, loaded: LoadedExam, roll: str) -> Booklet:
    """`booklet`, in the caller's transaction. ``roll`` is as the roster spells it."""
    exam, slots = loaded.plan.id, loaded.plan.slots
    if not (results := load_marks(db, exam, [roll])):
        statement = f'{exam} has no roll number "{roll}".'
        raise QbankError(Message("student-not-found", statement, exam=exam, roll=roll))
    result, stored = results[0], load_responses(db, exam, [roll])[roll]
    awards = load_awards(db, exam, [roll])[roll]
    labels = exams.label_maps(db, exam, result.paper).get(result.paper, UNSHUFFLED)
    notes = _notes(stored) if result.status is Status.ABSENT else []
    responses = {label: cell for label, cell in stored.items() if label not in notes}
    # An empty cell is a blank only among answers. Alone, it is what an undone absence leaves.
    has_answers = any(cell.text.strip() or cell.doubt for cell in responses.values())
    parts = {}
    for label in slots:
        state = revisions.part_state(loaded.issued, result, label, stored, awards)
        mark = result.parts.get(label)
        waits = not has_answers or mark is None or mark.verdict in ("pending", "review")
        is_open = waits if state.award is None else state.award == UNCHOSEN
        attempted = is_attempted(responses.get(label), state.award)
        parts[label] = BookletPart(labels.printed(label), state, mark, attempted, is_open)
    total = StudentTotal(roll, result.name, result.paper, result.status, result.total)
    student, keys = ListedStudent(total, bool(notes)), revisions.of_keys(loaded)
    return Booklet(student, parts, responses, tuple(notes), keys)
