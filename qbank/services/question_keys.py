"""One question of one paper as a marker needs it: its keys, its working and what can be ticked."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from qbank.analysis.marked_paper import key_text
from qbank.blueprints.labels import PrintedLabel
from qbank.blueprints.models import Paper, Slot
from qbank.errors import QbankError
from qbank.marking.answer_key import AnswerKey
from qbank.messages import Message
from qbank.services.exams import LoadedExam
from qbank.services.workspace import Workspace
from qbank.store import exams
from qbank.templates.render import render
from qbank.templates.variant import Draw, Entry, Part, Variant
from qbank.templates.working_lines import Working


class PartKey(NamedTuple):
    slot: Slot
    printed: PrintedLabel
    variant: Variant
    key: str
    """Markdown: the key after amendments. Empty for a written part, or if no answer is right."""
    ranges: tuple[tuple[float, float], ...]
    """The lowest and highest of each run of numbers that is accepted, in the part's unit."""
    working: Working
    is_amended: bool
    is_free: bool
    """Whether everyone was given its full marks."""
    answer: str
    """The step that is asked for. Empty unless the part is numerical."""

    @property
    def part(self) -> Part:
        return self.variant.parts[self.slot.part]

    @property
    def shares(self) -> dict[str, Fraction]:
        """The marks for each point of the scheme by its number or, with no scheme, for each step
        of the working by its name. Steps count equally."""
        marks, steps = self.slot.marks, self.working.steps
        if scheme := self.part.scheme:
            return {str(n): share * marks for n, (share, _) in enumerate(scheme, 1)}
        return {step.name: marks / len(steps) for step in steps}

    @property
    def traceable(self) -> list[tuple[str, str]]:
        """The name and description of each value that can be traced, ending with the answer."""
        if not self.answer:
            return []
        steps = [(x.name, x.label, x.unit_text) for x in self.working.steps]
        own = next((unit for name, _, unit in steps if name == self.answer), self.part.unit_text)
        steps = [*(x for x in steps if x[0] != self.answer), (self.answer, "Final answer", own)]
        return [(name, f"{words} ({unit})" if unit else words) for name, words, unit in steps]


def of_question(workspace: Workspace, exam: str, paper: str, number: str) -> list[PartKey]:
    """The parts of the question with this number in the blueprint."""
    with workspace.store.reading() as db:
        loaded = LoadedExam.recent(db, exam)
        found = exams.papers_by_id(db, exam, [paper]).get(paper)
    if found is None or number not in loaded.questions:
        statement = f'{exam} has no paper "{paper}" with a question "{number}".'
        raise QbankError(Message("question-not-found", statement, exam=exam, paper=paper))
    return part_keys([loaded.marker.answer_keys[x] for x in loaded.questions[number]], found)


def part_keys(answer_keys: Sequence[AnswerKey], paper: Paper) -> list[PartKey]:
    keys, variants = [], dict[object, Variant]()
    for answer_key in answer_keys:
        slot, active = answer_key.slot, answer_key.active
        (draw,) = answer_key.draws([paper])
        # A corrected template is keyed afresh for each of its parts.
        which = slot.label if active.latest else slot.item
        variant = variants.get(which) or render(answer_key.template, draw)
        variants[which] = variant
        keys.append(
            PartKey(
                slot,
                paper.printed(slot.label),
                variant,
                key_text(answer_key, paper, variant.parts[slot.part]),
                tuple(_ranges(answer_key, paper, draw)) if slot.entry is Entry.NUMBER else (),
                variant.working(slot.part),
                active.changes_key or bool(active.latest),
                active.full_marks,
                answer_key.numerical.answer if answer_key.numerical else "",
            )
        )
    return keys


def _ranges(answer_key: AnswerKey, paper: Paper, draw: Draw) -> Iterator[tuple[float, float]]:
    drawn = draw.parts[answer_key.slot.part]
    key = drawn.value or 0.0
    if not answer_key.rejects_key(paper, draw):
        yield answer_key.tolerance.bounds(key)
    for _, other in answer_key.other_keys(drawn):
        yield answer_key.band_around(key, other).bounds(other)
    for band in answer_key.accepted_ranges.values():
        yield band.bounds(key)
