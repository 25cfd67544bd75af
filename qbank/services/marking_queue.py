"""The queue: all that needs a person once the answers are graded, counted and grouped."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.blueprints.labels import BlueprintLabel, PrintedLabel
from qbank.blueprints.models import Slot
from qbank.marking.models import Mark
from qbank.services import revisions
from qbank.services.exams import LoadedExam
from qbank.services.method_marks import WrongNumber, diagnosis, wrong_numbers
from qbank.services.review import waiting_marks
from qbank.services.workspace import Workspace
from qbank.store import exams
from qbank.store.marks import load_marks
from qbank.templates.numbers import FIGURES, cell
from qbank.templates.render import render
from qbank.templates.variant import Entry

MOST_LISTED = 200
"""How many of a group are shown, and so settled, at a time."""

_UNEXPLAINED = "No known mistake"
_TITLES = {
    "slip:sign": "Wrong sign",
    "slip:thousand": "Out by a factor of 1000",
    "slip:celsius": "°C for K",
    "amended": "Rejected when the key was changed",
    "wrong-dimension": "Wrong kind of unit",
    "follows-wrong-answer": "Follows from an earlier wrong answer",
    "follows-trivially": "Follows from an earlier wrong answer, with no work left",
}
"""By a mark's cause or, if it has none, the code of its reason."""


class QueuedPart(NamedTuple):
    slot: Slot
    title: str
    rolls: Sequence[str]
    """The students for whom it waits, in the roster's order."""
    left: int = 0
    """How many wrong numbers were left at zero."""


class QueuedStudent(NamedTuple):
    roll: str
    name: str
    printed: PrintedLabel
    response: str
    key: str
    """With its unit."""
    revision: str


class MistakeGroup(NamedTuple):
    """The students who went wrong in one way in one part."""

    title: str
    says: str
    """What a named mistake tells the first of them, as plain text."""
    size: int
    students: Sequence[QueuedStudent]
    """The first `MOST_LISTED`."""


@dataclass(frozen=True)
class MarkingQueue:
    """Each list has the parts for which anything waits or was left, in the blueprint's order."""

    wrong: Sequence[QueuedPart]
    written: Sequence[QueuedPart]
    reviews: Sequence[QueuedPart]
    unentered: Sequence[QueuedPart]
    """These wait for their responses, and not for the teacher's judgement."""
    opened: QueuedPart | None
    """The one of ``wrong`` that ``groups`` are of."""
    groups: Sequence[MistakeGroup]
    """The largest first, and the unexplained last."""
    ask: str
    """Markdown: what ``opened`` asks on one student's paper."""


def load(workspace: Workspace, exam: str, label: str = "") -> MarkingQueue:
    """The queue, opened at ``label``, or else at the next part that has wrong numbers waiting."""
    with workspace.store.reading() as db:
        loaded = LoadedExam.load(db, exam)
        numbers = wrong_numbers(db, loaded.issued)
        rolls: dict[str, dict[BlueprintLabel, list[str]]] = defaultdict(lambda: defaultdict(list))
        left = Counter(each.mark.label for each in numbers if each.is_left)
        for roll, mark, is_left in numbers:
            rolls["wrong"][mark.label] += [] if is_left else [roll]
        for result in load_marks(db, exam, waiting=True):
            for x, mark in waiting_marks(result).items():
                waits = "written" if loaded.plan.slots[x].entry is Entry.WRITTEN else "unentered"
                rolls["reviews" if mark.verdict == "review" else waits][x].append(result.roll)
        wrong, written, reviews, unentered = (
            [
                QueuedPart(slot, loaded.templates[slot.item].spec.title, rolls[kind][x], left[x])
                for x, slot in loaded.plan.slots.items()
                if x in rolls[kind]
            ]
            for kind in ("wrong", "written", "reviews", "unentered")
        )
        start = next((n for n, part in enumerate(wrong) if part.slot.label == label), 0)
        opened = next((part for part in wrong[start:] + wrong[:start] if part.rolls), None)
        own = [x for x in numbers if opened and x.mark.label == opened.slot.label and not x.is_left]
        groups, ask = _groups(db, loaded, own), _ask(db, loaded, own[0]) if own else ""
        return MarkingQueue(wrong, written, reviews, unentered, opened, groups, ask)


def _ask(db: Connection, loaded: LoadedExam, number: WrongNumber) -> str:
    exam, slot = loaded.plan.id, loaded.plan.slots[number.mark.label]
    (paper,) = exams.papers_by_id(db, exam, [load_marks(db, exam, [number.roll])[0].paper]).values()
    return render(*loaded.marker.amended(paper, slot.label)).parts[slot.part].ask


def _title(mark: Mark) -> str:
    if (name := mark.cause.removeprefix("mistake:")) != mark.cause:
        return f"Mistake: {name.replace('-', ' ').replace('_', ' ')}"
    return _TITLES.get(mark.cause or mark.reason.code, _UNEXPLAINED)


def _groups(db: Connection, loaded: LoadedExam, numbers: list[WrongNumber]) -> list[MistakeGroup]:
    members: dict[str, list[WrongNumber]] = defaultdict(list)
    for each in numbers:
        members[_title(each.mark)].append(each)
    listed = [(x.roll, x.mark.label) for own in members.values() for x in own[:MOST_LISTED]]
    states = revisions.part_states(db, loaded.issued, listed)
    papers = exams.papers_by_id(db, loaded.plan.id, {state.paper for state in states.values()})
    names = {student.roll: student.name for student in exams.students(db, loaded.plan.id)}

    def student(roll: str, mark: Mark) -> QueuedStudent:
        state, key = states[roll, mark.label], loaded.marker.answer_keys[mark.label]
        paper, number = papers[state.paper], key.key(papers[state.paper]).partition(" ")[0]
        assert key.numerical
        shown = number and f"{cell(float(number), FIGURES + 1)} {key.numerical.unit.pretty}".strip()
        printed = paper.printed(mark.label)
        return QueuedStudent(roll, names[roll], printed, mark.response, shown, state.revision)

    groups = [
        MistakeGroup(
            title,
            diagnosis(own[0].mark) if own[0].mark.cause.startswith("mistake:") else "",
            len(own),
            [student(roll, mark) for roll, mark, _ in own[:MOST_LISTED]],
        )
        for title, own in members.items()
    ]
    return sorted(groups, key=lambda group: (group.title == _UNEXPLAINED, -group.size))
