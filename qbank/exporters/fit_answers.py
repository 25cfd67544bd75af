"""Fitting one part of a variant to a format."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from graders.tolerance import Tolerance
from graders.units import parse_unit
from qbank.blueprints.models import MarkingRules
from qbank.exporters import ranges
from qbank.exporters.format import Format, Holds
from qbank.exporters.losses import Loss, changed, lost
from qbank.exporters.models import (
    FULL,
    NOTHING,
    AnswerKind,
    Block,
    LmsAnswer,
    LmsColumns,
    LmsOption,
    Pairs,
    Range,
    number,
)
from qbank.exporters.spellings import spellings
from qbank.markup.plain import escape, features, to_plain
from qbank.printing.wording import in_marks, prompt, share
from qbank.templates.numbers import as_text
from qbank.templates.variant import LETTERS, Band, Entry, Lists, Part

_CITES_LETTERS = re.compile(r"\([a-hA-H]\)|\b([A-H]|[a-h]) (and|or|nor|&) ([A-H]|[a-h])\b")
_UNNOTICED = 1000
"""A tolerance of so many of the last decimal kept is not noticeably changed by rounding."""

_UNLISTED = changed(
    "a phrase that is not listed is marked wrong, not sent to you. Read the wrong responses "
    "before you release the marks."
)
_FORMULA_BY_HAND = changed(
    "an LMS cannot tell that two formulas are equal, so you mark the formula, as an essay. Give "
    'the part "wrong" expressions to have it chosen from a list.'
)
_SHARED_CHOICES = changed(
    "some of the right options, with no wrong one, earn a share of the marks."
)
_NETTED_CHOICES = changed(
    "each right tick earns a share of the marks, and each wrong tick only takes one share back."
)
_EVERY_BOX = changed("ticking every box earns marks where most of the options are right.")
_WHOLE_CHOICES = changed("some of the right options earn nothing, unless you allow partial credit.")
_SHARED_PAIRS = changed("each right pair earns a share of the marks.")
_UNKNOWN_PAIRS = changed("the LMS's partial-credit setting decides what some right pairs earn.")
_NO_NEGATIVE = changed("a wrong answer loses no marks.")
_NO_NEAR = changed("a number that is nearly right earns nothing.")
_NO_UNIT_PENALTY = changed("the number is typed alone, so a missing unit costs nothing.")
_SCALED = changed("the key is very small, so it is asked for in units of 10⁻³, 10⁻⁶ or the like.")
_ZERO = changed("zero is a right answer, and a response that is no number counts as zero.")
_SHUFFLED = changed("the options must keep their order. Turn off shuffling within questions.")
_NEAR_SAYS = lost("the feedback for a mistake whose value earns marks.")
_NO_SAYS = lost("the feedback for wrong options and named mistakes.")


@dataclass(frozen=True)
class Fitter:
    """Makes answers for one template, and adds what they lose to ``losses``."""

    format: Format
    rules: MarkingRules
    losses: dict[Loss, None]

    def answer(self, part: Part, marks: Fraction, negative: Fraction, *, alone: bool) -> LmsAnswer:
        """``alone`` says that the part will be its question's only answer."""
        words = _words(part)
        match part.entry:
            case Entry.NUMBER:
                return self._number(part, words, marks)
            case Entry.LETTER | Entry.LETTERS:
                return self._choice(part, words, marks, negative, alone)
            case Entry.PAIRS:
                return self._pairs(part, words, marks)
            case Entry.PHRASE:
                self._lose(_UNLISTED)
                return LmsAnswer(AnswerKind.PHRASE, words, marks, phrases=spellings(part.accept))
        guide = [f"{in_marks(portion * marks)}: {line}" for portion, line in part.scheme]
        if part.entry is Entry.FORMULA:
            self._lose(_FORMULA_BY_HAND)
            guide.insert(0, f"Key: {part.key_text}, or any equal expression.")
        return LmsAnswer(AnswerKind.ESSAY, words, marks, guide=tuple(guide))

    def _lose(self, loss: Loss) -> None:
        self.losses[loss] = None

    def _holds(self, feature: Holds, otherwise: Loss) -> bool:
        if feature not in self.format.holds:
            self._lose(otherwise)
        return feature in self.format.holds

    def _credit(self, wanted: Fraction) -> Fraction:
        """The nearest share that the format allows."""
        if not self.format.credits or wanted in self.format.credits:
            return wanted
        near = min(self.format.credits, key=lambda credit: abs(credit - wanted))
        self._lose(changed(f"{share(wanted)} of the marks is not allowed, so it is {share(near)}."))
        return near

    def _number(self, part: Part, words: tuple[Block, ...], marks: Fraction) -> LmsAnswer:
        format, power = self.format, ranges.power_for(part.accepted[0], self.format.finest)
        if power:
            self._lose(_SCALED)
        if self.rules.unit_penalty and part.unit_text:
            self._lose(_NO_UNIT_PENALTY)
        found = ranges.accepted(part.accepted, power)
        if Holds.SEVERAL_RANGES not in format.holds:
            whole = ranges.joined(found)
            assert whole is not None, "a part with scattered ranges is asked as a choice"
            found = [whole]
        if format.decimals is not None:
            found = [self._rounded(exact, format.decimals) for exact in found]
        if format.unread_is_zero and any(each.low <= 0 <= each.high for each in found):
            self._lose(_ZERO)
        if self.rules.partial_tolerance and self._holds(Holds.GRADED_RANGES, _NO_NEAR):
            wider = Tolerance.parse(self.rules.partial_tolerance, parse_unit(part.unit))
            near = [Band(band.value, *wider.bounds(band.value)) for band in part.accepted]
            found += ranges.accepted(near, power, self._credit(self.rules.partial_credit))
        earning = len(found)
        if any(band.says for band in part.mistakes) and self._holds(Holds.FEEDBACK, _NO_SAYS):
            found += ranges.mistaken(part.mistakes, power, found)
            if len(found) < earning + sum(bool(band.says) for band in part.mistakes):
                self._lose(_NEAR_SAYS)
        asked = (*words, _how_to_type(part.unit_text, power))
        return LmsAnswer(AnswerKind.NUMBER, asked, marks, tuple(found), "" if power else part.unit)

    def _rounded(self, exact: Range, decimals: int) -> Range:
        wider = ranges.after_rounding(exact, decimals)
        if exact.reach.scaleb(decimals) < _UNNOTICED / 2:
            slack = number(Fraction(1, 2 * 10**decimals))
            cause = f"a typed number keeps {decimals} decimals"
            self._lose(lost(f"the exact edges of the range, by up to {slack}, since {cause}."))
        return wider

    def _choice(
        self, part: Part, words: tuple[Block, ...], marks: Fraction, negative: Fraction, alone: bool
    ) -> LmsAnswer:
        holds, texts = self.format.holds, [option.text for option in part.options]
        if part.fixed_order:
            self._holds(Holds.ORDER, _SHUFFLED)
            lettered = alone and Holds.OPTION_LETTERS in holds
            if not (lettered or part.assertion) and any(map(_CITES_LETTERS.search, texts)):
                texts = [f"({LETTERS[n].lower()}) {text}" for n, text in enumerate(texts)]
        if any(option.says for option in part.options):
            self._holds(Holds.FEEDBACK, _NO_SAYS)
        if part.entry is Entry.LETTERS:
            count = sum(option.right for option in part.options)
            self._mark_several(count, len(texts) - count)
            kind, right, wrong = AnswerKind.CHOICES, Fraction(1, count), -FULL
        else:
            kind, right, wrong = AnswerKind.CHOICE, FULL, NOTHING
            if negative and self._holds(Holds.NEGATIVE_MARKS, _NO_NEGATIVE):
                wrong = -self._credit(negative)
        choices = tuple(
            LmsOption(text, right if option.right else wrong, option.says)
            for text, option in zip(texts, part.options, strict=True)
        )
        if part.lists:
            words = (*words, _side_by_side(part.lists))
        shared = self.rules.partial_msq
        return LmsAnswer(kind, words, marks, (), "", choices, part.fixed_order, shared=shared)

    def _mark_several(self, right: int, wrong: int) -> None:
        if self.format.nets_ticks:
            if right > 1:
                self._lose(_NETTED_CHOICES)
            if right > wrong > 0:
                self._lose(_EVERY_BOX)
        elif right > 1 and self.rules.partial_msq:
            self._holds(Holds.SHARED_CHOICES, _WHOLE_CHOICES)
        elif right > 1:
            self._holds(Holds.WHOLE_CHOICES, _SHARED_CHOICES)

    def _pairs(self, part: Part, words: tuple[Block, ...], marks: Fraction) -> LmsAnswer:
        assert part.lists is not None
        lists, right, shared = part.lists, part.lists.right, self.rules.partial_pairs
        if self._holds(Holds.SHARED_PAIRS, _UNKNOWN_PAIRS) and not shared:
            self._holds(Holds.WHOLE_PAIRS, _SHARED_PAIRS)
        if any(lists.headings):
            words = (*words, " → ".join(filter(None, lists.headings)))
        if Holds.RICH_MATCHES not in self.format.holds:
            right = tuple(" ".join(to_plain(text).split()) for text in right)
            rich = any(any(features(text)) for text in lists.right)
            # A drop-down list shows only plain text, and may take <b> for a tag.
            if (
                rich
                or not all(right)
                or len({*right}) < len(right)
                or re.search("[<&]", "".join(right))
            ):
                words = (*words, LmsColumns(("List II",), _side_by_side(lists).entries[1:]))
                right = tuple(map(str, range(1, len(right) + 1)))
        pairs = Pairs(lists.left, right, lists.matches)
        return LmsAnswer(AnswerKind.PAIRS, words, marks, pairs=pairs, shared=shared)


def _words(part: Part) -> tuple[Block, ...]:
    words = [part.ask, prompt(part)]
    if part.assertion:
        words += [f"**Assertion (A):** {part.assertion}", f"**Reason (R):** {part.reason}"]
    words += [f"{n}\\. {text}" for n, text in enumerate(part.statements, 1)]
    return tuple(filter(None, words))


def _side_by_side(lists: Lists) -> LmsColumns:
    headings = tuple(
        f"List {numeral}" + (heading and f": {heading}")
        for numeral, heading in zip(("I", "II"), lists.headings, strict=True)
    )
    left = tuple(f"{LETTERS[n]}. {text}" for n, text in enumerate(lists.left))
    return LmsColumns(headings, (left, tuple(f"{n}\\. {t}" for n, t in enumerate(lists.right, 1))))


@lru_cache(maxsize=512)
def _how_to_type(unit: str, power: int) -> str:
    if not power:
        return f"Give your answer in {escape(unit)}. " * bool(unit) + "Type only the number."
    example = f"{as_text(f'2.5e{power}', None)} {escape(unit)}".rstrip()
    scale = example[example.index("10") :]
    return f"Give your answer in units of {scale}. Type only the number: for {example}, type 2.5."
