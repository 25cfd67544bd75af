"""What a class chose and which mistakes it made, by content, since letters differ by paper."""

import re
from collections import defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from qbank.analysis.class_answers import PartAnswers, StudentAnswer
from qbank.marking.answer_key import ids_of
from qbank.templates.parts.assertion import AssertionReasonPart
from qbank.templates.parts.match import MatchPart
from qbank.templates.parts.numerical import NumericalPart
from qbank.templates.placeholders import placeholders
from qbank.templates.render import printer
from qbank.templates.template import Template
from qbank.templates.variant import LETTERS, Entry

OTHER_VALUE = "Another value"
CAUSES = {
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
    """Markdown for what it answers, if that varies: an assertion, or an entry to be matched."""
    text: str
    """Markdown."""
    right: bool
    shown: tuple[StudentAnswer, ...]
    chosen: tuple[StudentAnswer, ...]


@dataclass(frozen=True)
class CauseStatistics:
    """A named mistake, a slip, another method or an error carried forward."""

    name: str
    """As in `Mark.cause`."""
    says: str
    """Markdown."""
    students: tuple[StudentAnswer, ...]


class _Offer(NamedTuple):
    group: str
    text: str
    right: bool
    taken: bool


def in_general(text: str, keep: Container[str] = ()) -> str:
    """A template's words, with each drawn value named instead of given."""
    return _PLACEHOLDER.sub(
        lambda found: found[0] if found[1] in keep else f"[{found[1].replace('_', ' ')}]", text
    )


def choices(answers: PartAnswers) -> list[OptionStatistics]:
    """Counted among the students whose answer could be read: blanks choose nothing."""
    shown: dict[tuple[str, str, bool], list[StudentAnswer]] = defaultdict(list)
    chosen: dict[tuple[str, str, bool], list[StudentAnswer]] = defaultdict(list)
    reader = _OptionReader(answers)
    for answer in answers.given:
        if answer.share is not None and answer.read.verdict not in ("blank", "review"):
            offers = list(reader.offers(answer))
            for content in dict.fromkeys(offer[:3] for offer in offers):
                shown[content].append(answer)
            for offer in offers:
                if offer.taken:
                    chosen[offer[:3]].append(answer)
    found = [
        OptionStatistics(
            in_general(key[0]), in_general(key[1]), key[2], tuple(own), tuple(chosen[key])
        )
        for key, own in shown.items()
    ]
    return sorted(
        found, key=lambda c: (c.group, not c.right, -len(c.chosen) / len(c.shown), c.text)
    )


def causes(answers: PartAnswers) -> list[CauseStatistics]:
    """The commonest first. A mistake that some paper allowed is listed even if nobody made it."""
    found: dict[str, list[StudentAnswer]] = {}
    for answer in answers.given:
        for name, _ in answer.draw.parts[answers.answer_key.slot.part].mistakes:
            found.setdefault(f"mistake:{name}", [])
        if answer.mark.cause not in ("", "award", "amended"):
            found.setdefault(answer.mark.cause, []).append(answer)
    template = answers.answer_key.template
    listed = [
        CauseStatistics(name, says(template, name), tuple(own)) for name, own in found.items()
    ]
    return sorted(listed, key=lambda cause: (-len(cause.students), cause.name))


def common_wrong(answers: PartAnswers) -> list[list[StudentAnswer]]:
    """The typed formulas or phrases, given by two or more, that earned nothing or still wait."""
    alike: dict[str, list[StudentAnswer]] = defaultdict(list)
    if answers.answer_key.slot.entry in (Entry.FORMULA, Entry.PHRASE):
        for answer in answers.given:
            if answer.read.verdict != "blank" and not answer.share:
                text = "".join((answer.read.read_as or answer.mark.response).split())
                alike[text.casefold() if answers.answer_key.slot.type == "text" else text].append(
                    answer
                )
    return sorted((same for same in alike.values() if len(same) > 1), key=len, reverse=True)


def says(template: Template, cause: str) -> str:
    name = cause.partition(":")[2]
    way = template.calculation.ways.get(name)
    return CAUSES.get(cause) or (in_general(way.says) if way else "") or name or cause


class _OptionReader:
    def __init__(self, answers: PartAnswers) -> None:
        self._answer_key, self._issued = answers.answer_key, answers.issued
        self._part: Any = self._answer_key.part
        self._rulings = dict(self._answer_key.active.contents)
        self._standard: Mapping[str, str] = {}
        entries = self._part.pool.entries.values() if hasattr(self._part, "pool") else ()
        printed = {found.name for entry in entries for found in placeholders(entry.text)}
        self._cases = [
            axis
            for axis in self._answer_key.template.axes
            if axis.name not in axis.units and printed & axis.columns.keys()
        ]
        """The tables and lists of words from which the options take their text."""

    def offers(self, answer: StudentAnswer) -> Iterator[_Offer]:
        """Everything that a student could have chosen."""
        part, drawn = self._part, answer.draw.parts[self._part.index]
        if isinstance(part, MatchPart):
            yield from self._pairings(answer)
        elif not isinstance(letters := answer.read.value, frozenset):
            return
        elif part.type == "statements":
            called = {s for c in letters for s in drawn.options[LETTERS.index(c)].split("+")}
            printed = answer.paper.draws[self._answer_key.slot.item].parts[part.index].layout
            for name, issued in zip(drawn.layout, printed, strict=True):
                right = self._rulings.get(issued, name in part.pool.right)
                yield _Offer(
                    *self._in_case(answer, part.pool.entries[name].text), right, name in called
                )
        else:
            for place, name in enumerate(drawn.options):
                right = self._is_right(answer, place, LETTERS[place] in drawn.key)
                yield _Offer(*self._words(answer, name), right, LETTERS[place] in letters)

    def _in_case(self, answer: StudentAnswer, text: str) -> tuple[str, str]:
        """The rows that a paper drew, and an option's text with their words filled in."""
        if not self._cases:
            return "", text
        known = {name for axis in self._cases for name in axis.columns}
        case = " · ".join(str(answer.draw.params[axis.name]) for axis in self._cases)
        fill = printer(self._answer_key.template, answer.draw)
        return f"Case: {case}", fill(in_general(text, known))

    def _is_right(self, answer: StudentAnswer, place: int, keyed: bool) -> bool:
        if not self._rulings:
            return keyed
        slot = self._answer_key.slot
        printed = answer.paper.draws[slot.item].parts[slot.part]
        names = ids_of(self._issued.parts[slot.part], printed, place)
        ruled = [accepted for name, accepted in self._answer_key.active.contents if name in names]
        return ruled[-1] if ruled else keyed

    def _words(self, answer: StudentAnswer, name: str) -> tuple[str, str]:
        part, drawn = self._part, answer.draw.parts[self._part.index]
        if isinstance(part, NumericalPart):
            if name.startswith("mistake:"):
                return "", f"The value from the mistake `{name.removeprefix('mistake:')}`"
            return "", "The key" if name == "key" else OTHER_VALUE
        if part.type in ("mcq", "msq"):
            return self._in_case(answer, part.pool.entries[name].text)
        if name not in self._standard:
            options = part.render(drawn, printer(self._answer_key.template, answer.draw)).options
            self._standard = {**self._standard, **{o.id: o.text for o in options}}
        if isinstance(part, AssertionReasonPart):
            pair = part.spec.pairs[int(drawn.layout[0])]
            return f"**A:** {pair.assertion} **R:** {pair.reason}", self._standard[name]
        return "", self._standard[name]

    def _pairings(self, answer: StudentAnswer) -> Iterator[_Offer]:
        part, layout = self._part, answer.draw.parts[self._part.index].layout
        left, right, *codes = ([int(n) for n in entry.split()] for entry in layout)
        value: Any = answer.read.value
        picked: Sequence[int | None]
        if self._answer_key.slot.entry is Entry.LETTER and isinstance(value, frozenset):
            picked = codes[LETTERS.index(min(value))]
        elif self._answer_key.slot.entry is Entry.PAIRS and value:
            pairs = dict(value)
            picked = [int(pairs[c]) - 1 if c in pairs else None for c in LETTERS[: len(left)]]
        else:
            return
        for entry, taken in zip(left, picked, strict=True):
            for place, other in enumerate(right):
                is_partner = part.partners[entry] == other
                yield _Offer(part.lefts[entry], part.rights[other], is_partner, place == taken)
