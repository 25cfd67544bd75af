"""A paper's questions in the order in which they are printed, for PDF and Word alike."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import ExamPlan, Paper, Question, Section, Slot
from qbank.printing import wording
from qbank.templates.render import render
from qbank.templates.template import Template
from qbank.templates.variant import LETTERS, Part, Variant


@dataclass(frozen=True)
class SectionHead:
    """``instructions`` is Markdown, and the rest plain text."""

    title: str
    marks: str
    instructions: str
    rules: str


@dataclass(frozen=True)
class Or:
    """What stands between the sides of an ``either``."""


@dataclass(frozen=True)
class PaperRow:
    """A part, or without ``slot`` and ``part`` the stem that the next few parts share."""

    number: str
    """Only on a question's first row."""
    letter: str
    stem: str
    files: Mapping[str, bytes]
    slot: Slot | None = None
    part: Part | None = None
    lead: str = ""
    """Which parts of a group this stem is for."""

    @property
    def option_letters(self) -> str:
        """Capitals, unlike the letters of parts; but small beside a list that has the capitals."""
        beside_list = self.part is not None and self.part.lists is not None
        return LETTERS.lower() if beside_list and not self.letter else LETTERS


def in_order(section: Section, paper: Paper) -> list[tuple[Question, ...]]:
    """A section's choices as this paper prints them."""
    return sorted(
        section.choices,
        key=lambda sides: wording.label_order(paper.printed(sides[0].slots[0].label)),
    )


def items_of(question: Question) -> list[tuple[int, list[Slot]]]:
    """Each item under a number, with its slots."""
    return [(item, list(own)) for item, own in groupby(question.slots, lambda slot: slot.item)]


def variants_of(templates: Sequence[Template], paper: Paper) -> list[Variant]:
    return [render(*pair) for pair in zip(templates, paper.draws, strict=True)]


def contents(
    plan: ExamPlan, templates: Sequence[Template], paper: Paper
) -> Iterator[SectionHead | Or | PaperRow]:
    """All that stands between a paper's instructions and its data sheet."""
    variants = variants_of(templates, paper)
    for section in plan.sections:
        marks = wording.section_marks(section) if section.title else ""
        rules = wording.section_rules(section, paper)
        if section.title or section.instructions or rules:
            yield SectionHead(section.title, marks, section.instructions, rules)
        for sides in in_order(section, paper):
            for index, question in enumerate(sides):
                if index:
                    yield Or()
                yield from _rows(question, variants, paper)


def _rows(question: Question, variants: Sequence[Variant], paper: Paper) -> Iterator[PaperRow]:
    number: str = paper.printed(BlueprintLabel(question.number))
    items = items_of(question)
    for item, slots in items:
        variant = variants[item]
        letters = [slot.label.removeprefix(question.number) for slot in slots]
        stem = variant.text
        if stem and len(slots) > 1:
            span = f"({letters[0]}) {'and' if len(slots) == 2 else 'to'} ({letters[-1]})"
            lead = f"For {span}:" if len(items) > 1 else ""
            yield PaperRow(number, "", stem, variant.files, lead=lead)
            number = stem = ""
        for slot, letter in zip(slots, letters, strict=True):
            yield PaperRow(number, letter, stem, variant.files, slot, variant.parts[slot.part])
            number = ""
