"""Distractor analysis: the options that a class chose, and the mistakes that it made.

Options are counted by their content, because their letters differ from paper to paper.
"""

import re
from collections import defaultdict
from collections.abc import Container
from dataclasses import dataclass

from qbank.analysis.class_answers import PartAnswers, StudentAnswer
from qbank.templates.parts.base import Selectable
from qbank.templates.placeholders import placeholders
from qbank.templates.render import printer
from qbank.templates.template import Template
from qbank.templates.variant import Entry

_CAUSES = {
    "slip:sign": "The wrong sign.",
    "slip:thousand": "A factor of 1000.",
    "slip:celsius": "°C and K mixed up.",
    "carried-forward": "Carried forward: right, given the student's own earlier answer.",
}
_PLACEHOLDER = re.compile(r"(?<!\\)<< ?([^\W\d]\w*)(?: in [^<>\n]+| bare)? ?>>")


@dataclass(frozen=True)
class OptionStatistics:
    """An option, a statement or a pairing, over all the papers that printed it."""

    group: str
    """Markdown for the prompt that it belongs to, if that varies: an assertion or a match entry."""
    text: str
    """Markdown."""
    right: bool
    shown: tuple[StudentAnswer, ...]
    chosen: tuple[StudentAnswer, ...]
    catch_all: bool = False
    """Whether it stands for unrelated options, which differ from paper to paper."""


@dataclass(frozen=True)
class CauseStatistics:
    """A named mistake, a slip, another method or an error carried forward."""

    name: str
    """As in `Mark.cause`."""
    description: str
    """Markdown."""
    students: tuple[StudentAnswer, ...]


def _with_placeholder_names(text: str, keep: Container[str] = ()) -> str:
    """A template's text, with each placeholder shown as its name in brackets."""
    return _PLACEHOLDER.sub(
        lambda found: found[0] if found[1] in keep else f"[{found[1].replace('_', ' ')}]", text
    )


def option_statistics(answers: PartAnswers) -> list[OptionStatistics]:
    """How often each option was shown and chosen. Blank and unreadable responses are left out."""
    shown: dict[tuple[str, str, bool, bool], list[StudentAnswer]] = defaultdict(list)
    chosen: dict[tuple[str, str, bool, bool], list[StudentAnswer]] = defaultdict(list)
    reader = _OptionReader(answers)
    for answer in answers.responses:
        if answer.share is not None and answer.graded.verdict not in ("blank", "review"):
            options = reader.selectable(answer)
            contents = [(each.group, each.text, each.right, each.catch_all) for each in options]
            for content in dict.fromkeys(contents):
                shown[content].append(answer)
            for content, option in zip(contents, options, strict=True):
                if option.chosen:
                    chosen[content].append(answer)
    found = [
        OptionStatistics(
            _with_placeholder_names(key[0]),
            _with_placeholder_names(key[1]),
            key[2],
            tuple(students),
            tuple(chosen[key]),
            key[3],
        )
        for key, students in shown.items()
    ]
    return sorted(
        found, key=lambda c: (c.group, not c.right, -len(c.chosen) / len(c.shown), c.text)
    )


def cause_statistics(answers: PartAnswers) -> list[CauseStatistics]:
    """The commonest first. A mistake possible on any paper is listed even if nobody made it."""
    found: dict[str, list[StudentAnswer]] = {}
    required = answers.answer_key.active.required
    for answer in answers.responses:
        for name, _ in answer.draw.parts[answers.answer_key.slot.part].mistakes:
            if f"mistake:{name}" not in required:
                found.setdefault(f"mistake:{name}", [])
        if answer.mark.cause not in ("", "award", "amended"):
            found.setdefault(answer.mark.cause, []).append(answer)
    template = answers.answer_key.template
    listed = [
        CauseStatistics(name, _describe_cause(template, name), tuple(students))
        for name, students in found.items()
    ]
    return sorted(listed, key=lambda cause: (-len(cause.students), cause.name))


def common_wrong(answers: PartAnswers) -> list[list[StudentAnswer]]:
    """Groups of two or more equal formulas or phrases that earned nothing or await review."""
    by_text: dict[str, list[StudentAnswer]] = defaultdict(list)
    entry = answers.answer_key.slot.entry
    if entry in (Entry.FORMULA, Entry.PHRASE):
        for answer in answers.responses:
            if answer.graded.verdict != "blank" and not answer.share:
                text = "".join((answer.graded.read_as or answer.mark.response).split())
                by_text[text.casefold() if entry is Entry.PHRASE else text].append(answer)
    return sorted((same for same in by_text.values() if len(same) > 1), key=len, reverse=True)


def _describe_cause(template: Template, cause: str) -> str:
    name = cause.partition(":")[2]
    way = template.calculation.ways.get(name)
    return _CAUSES.get(cause) or (_with_placeholder_names(way.says) if way else "") or name or cause


class _OptionReader:
    def __init__(self, answers: PartAnswers) -> None:
        self._answer_key, self._issued = answers.answer_key, answers.issued
        sources = self._answer_key.part.option_sources()
        printed = {found.name for text in sources for found in placeholders(text)}
        self._cases = [
            axis
            for axis in self._answer_key.template.axes
            if axis.name not in axis.units and printed & axis.columns.keys()
        ]
        """The tables and lists of words from which the options take their text."""

    def selectable(self, answer: StudentAnswer) -> list[Selectable]:
        """Everything that a student could have chosen, and whether it is right as amended."""
        key, response = self._answer_key, answer.graded.value
        options = key.part.selectable(answer.draw, response)
        if key.active.contents:
            # Amendments name the options of the template as it was issued.
            printed = answer.paper.draws[key.slot.item]
            issued = self._issued.parts[key.slot.part].selectable(printed, response)
            options = [self._amended(o, was.ids) for o, was in zip(options, issued, strict=True)]
        return [self._in_case(answer, option) for option in options] if self._cases else options

    def _amended(self, option: Selectable, ids: Container[str]) -> Selectable:
        amended = [accepted for name, accepted in self._answer_key.active.contents if name in ids]
        return option._replace(right=amended[-1]) if amended else option

    def _in_case(self, answer: StudentAnswer, option: Selectable) -> Selectable:
        """The option grouped under the rows that a paper drew, with their values filled in."""
        known = {name for axis in self._cases for name in axis.columns}
        case = " · ".join(str(answer.draw.params[axis.name]) for axis in self._cases)
        fill = printer(self._answer_key.template, answer.draw)
        return option._replace(
            group=f"Case: {case}", text=fill(_with_placeholder_names(option.text, known))
        )
