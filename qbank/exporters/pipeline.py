"""From a template to pools of questions that fit a format, and an account of what was lost."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from hashlib import sha256
from math import lcm

import numpy as np

from qbank.blueprints.models import MarkingRules, Slot
from qbank.errors import QbankError
from qbank.exporters import ranges
from qbank.exporters.fit_answers import Fitter
from qbank.exporters.format import Format, Holds
from qbank.exporters.html_writer import one_line
from qbank.exporters.losses import Loss, Severity, changed, left_out, lost
from qbank.exporters.models import (
    NOTHING,
    AnswerKind,
    Block,
    LmsAnswer,
    LmsColumns,
    LmsQuestion,
    QuestionPool,
)
from qbank.exporters.part_forms import reformed
from qbank.exporters.pictures import picture
from qbank.markup.plain import features
from qbank.templates.render import render
from qbank.templates.sampling import draw
from qbank.templates.template import Template
from qbank.templates.variant import LETTERS, Entry, Part, PartDraw, Variant
from qbank.util.text import listed

_ESSAYS = (Entry.WRITTEN, Entry.FORMULA)
_STARTS_A_BLOCK = re.compile(r"[#>|`~]|[-+*] |\d+[.)]\s|.*\|.*\n")
_MOST_RIGHT_CHOICES = 20
_SPARE_DRAWS = 6
_USUAL_RULES = MarkingRules()

_NO_PICTURES = left_out("the question shows a picture, which the format cannot hold.")
_ONLY_CHOICE = left_out("parts that are not answered by choosing one option.")
_TOO_MANY_RIGHT = left_out(f"the marks cannot be shared among over {_MOST_RIGHT_CHOICES} options.")
_SPLIT = changed(
    "the parts are separate questions. Each repeats the problem, and a student may get other "
    "values in each, so no error is carried forward."
)
_ESSAY_APART = changed("a part that you mark is a separate question, perhaps with other values.")
_ESSAY_WITHIN = changed("the item's score leaves out the part that you mark. Add that yourself.")
_NOT_CARRIED = changed("an error carried forward from an earlier part earns nothing.")
_REWEIGHTED = changed(
    "parts must have whole marks, so all are multiplied alike. Set the question's mark in the quiz."
)
_NO_MARKS = changed("the marks do not travel. Set them in the LMS.")
_REPEATED = changed("it is used again but has too few variants, so a student may get one twice.")
_FEWER = lost("some of the variants asked for, as the template has no more that differ.")
_NOT_MOSTLY_RIGHT = lost("variants with mostly right options, where ticking every box would pay.")
_INLINE_PICTURES = lost("picture files. Pictures are inside the text, where some sites strip them.")
_NO_MATHS = lost("the typesetting of maths, which is written as plain text.")
_NO_TABLES = lost("the layout of tables and lists, which are run into one line.")
_NO_SOLUTION = lost("the worked solution.")
_NO_TAGS = lost("the tags.")


@dataclass(frozen=True)
class ExportSource:
    """A template to export. In an exam, it has that exam's slots, one for each part."""

    template: Template
    exam: str = ""
    slots: tuple[Slot, ...] = ()
    rules: MarkingRules = _USUAL_RULES
    earlier_uses: int = 0


def pools_of(
    source: ExportSource, format: Format, count: int, seed: int
) -> tuple[list[QuestionPool], list[Loss]]:
    """Up to ``count`` variants, in one pool or, if the format parts them, in several."""
    try:
        template, variants, found = _variants(source, format, count, seed)
    except QbankError as error:
        return [], [left_out(f"no variant can be drawn in this form: {error}")]
    losses = dict.fromkeys(found)
    fitter, pools = Fitter(format, source.rules, losses), []
    for group in _groups(template, format, losses):
        before = dict(losses)
        pool = _pool(source, variants, group, fitter, seed)
        if reason := _refusal(pool, format):
            losses.clear()
            losses.update({**before, reason: None})
        else:
            pools.append(pool)
    if not pools:
        return [], [loss for loss in losses if loss.gravity is Severity.LEFT_OUT]
    losses.update(dict.fromkeys(_general_losses(template, pools, format, source.rules)))
    return pools, list(losses)


def identifier(*pieces: object) -> str:
    """A name that every format allows, and that changes if any of ``pieces`` does."""
    return "q" + sha256(repr(pieces).encode()).hexdigest()[:20]


def _variants(
    source: ExportSource, format: Format, count: int, seed: int, scattered: Sequence[int] = ()
) -> tuple[Template, list[Variant], list[Loss]]:
    """A template's later uses take its later variants, so that nobody gets one twice."""
    template, losses = reformed(
        source.template, format, as_printed=bool(source.slots), scattered=scattered
    )
    rng = np.random.default_rng(int.from_bytes(sha256(f"{seed} {template.id}".encode()).digest()))
    skipped = count * source.earlier_uses
    ticked = [part.index for part in template.parts if part.entry is Entry.LETTERS]
    if ticked and format.nets_ticks and Holds.ANY_ANSWER in format.holds:
        drawn = draw(template, _SPARE_DRAWS * (skipped + count + 5), rng, distinct=True)
        safe = [each for each in drawn if not any(_mostly_right(each.parts[n]) for n in ticked)]
        if 0 < len(safe) < len(drawn):
            losses.append(_NOT_MOSTLY_RIGHT)
        drawn = (safe or drawn)[: skipped + count]
    else:
        drawn = draw(template, skipped + count, rng, distinct=True)
    if len(drawn) <= skipped:
        losses.append(_REPEATED)
    variants = [render(template, each) for each in drawn[skipped:] or drawn[:count]]
    if len(variants) < count:
        losses.append(_FEWER)
    if Holds.SEVERAL_RANGES not in format.holds:
        found = {n for v in variants for n, part in enumerate(v.parts) if _is_scattered(part)}
        if found:
            return _variants(source, format, count, seed, [*scattered, *found])
    return template, variants, losses


def _mostly_right(drawn: PartDraw) -> bool:
    return 2 * len(drawn.key.split(",")) > len(drawn.options)


def _is_scattered(part: Part) -> bool:
    several = part.entry is Entry.NUMBER and len(part.accepted) > 1
    return several and ranges.joined(ranges.accepted(part.accepted, 0)) is None


def _groups(template: Template, format: Format, losses: dict[Loss, None]) -> list[list[int]]:
    """The parts that make each question."""
    entries = {part.index: part.entry for part in template.parts}
    if Holds.ANY_ANSWER not in format.holds and {*entries.values()} != {Entry.LETTER}:
        losses[_ONLY_CHOICE] = None
        entries = {index: entry for index, entry in entries.items() if entry is Entry.LETTER}
    essays = [index for index, entry in entries.items() if entry in _ESSAYS]
    others = [index for index in entries if index not in essays]
    if len(entries) < 2:
        return [[index] for index in entries]
    if Holds.SEVERAL_PARTS not in format.holds:
        losses[_SPLIT] = None
        return [[index] for index in entries]
    if essays and Holds.ESSAY_AMONG_PARTS not in format.holds:
        losses[_ESSAY_APART] = None
        return sorted(filter(None, [others, *([index] for index in essays)]))
    if essays and others:
        losses[_ESSAY_WITHIN] = None
    return [list(entries)]


def _pool(
    source: ExportSource,
    variants: Sequence[Variant],
    group: Sequence[int],
    fitter: Fitter,
    seed: int,
) -> QuestionPool:
    spec, holds = source.template.spec, fitter.format.holds
    slots = [source.slots[index] for index in group] if source.slots else []
    letters = listed([_letter(index) for index in group])
    which = f" {letters}" if len(group) < len(spec.parts) else ""
    name = f"{slots[0].label} {spec.id}{which}" if slots else spec.id + which
    id = identifier(source.template.digest, source.exam, name, seed)
    title, questions = one_line(spec.title[:120]) + which, []
    for place, variant in enumerate(variants, 1):
        shown = {
            file: picture(content, keep_svg=Holds.SVG in holds or Holds.PICTURES not in holds)
            for file, content in variant.files.items()
        }
        answers = _answers(variant, group, source.slots, fitter)
        named = f"{id}v{place}", f"{title} [{spec.id} {place}]"
        questions.append(LmsQuestion(*named, variant.text, answers, variant.solution, shown))
    blooms = [f"bloom-{level}" for level in [slot.bloom for slot in slots] or [spec.bloom]]
    tags = [spec.topic, *blooms, spec.difficulty, *(slot.outcome for slot in slots), *spec.tags]
    tags = list(dict.fromkeys(filter(None, map(one_line, tags))))
    return QuestionPool(
        id, one_line(source.exam or spec.topic), name, tuple(tags), tuple(questions)
    )


def _answers(
    variant: Variant, group: Sequence[int], slots: Sequence[Slot], fitter: Fitter
) -> tuple[LmsAnswer, ...]:
    """An earlier part that is answered elsewhere is still shown, as later ones lean on it."""
    answers: list[LmsAnswer] = []
    passed: list[Block] = []
    for index, part in enumerate(variant.parts[: group[-1] + 1]):
        if index not in group:
            if part.ask:
                passed += _labelled(f"{_letter(index)} *Not to be answered here:*", (part.ask,))
            continue
        marks, negative = part.weight, NOTHING
        if slots:
            marks, negative = slots[index].marks, slots[index].negative
        answer = fitter.answer(part, marks, negative, alone=len(group) == 1)
        if len(variant.parts) > 1:
            prompt = _labelled(f"**{_letter(index)}**", answer.prompt)
            answer, passed = answer._replace(prompt=(*passed, *prompt)), []
        answers.append(answer)
    if len(answers) > 1 and Holds.FRACTIONAL_PARTS not in fitter.format.holds:
        gaps = (a.marks / len(a.pairs.left) if a.pairs.left else a.marks for a in answers)
        factor = lcm(*(marks.denominator for marks in gaps))
        if factor > 1:
            fitter.losses[_REWEIGHTED] = None
            return tuple(answer._replace(marks=answer.marks * factor) for answer in answers)
    return tuple(answers)


def _letter(index: int) -> str:
    return f"({LETTERS[index].lower()})"


@lru_cache(maxsize=1024)
def _labelled(label: str, blocks: tuple[Block, ...]) -> tuple[Block, ...]:
    if blocks and isinstance(blocks[0], str) and not _STARTS_A_BLOCK.match(blocks[0]):
        return (f"{label} {blocks[0]}", *blocks[1:])
    return (label, *blocks)


def _refusal(pool: QuestionPool, format: Format) -> Loss | None:
    """Why a student could not answer these questions in this format."""
    for question in pool.questions:
        pictured = question.pictures and Holds.PICTURES not in format.holds
        if pictured and any(features(text).images for text in _seen(question)):
            return _NO_PICTURES
        choices = question.answers[0].choices
        crowded = len(choices) > _MOST_RIGHT_CHOICES and format.credits
        if crowded and sum(choice.right for choice in choices) > _MOST_RIGHT_CHOICES:
            return _TOO_MANY_RIGHT
    return None


def _seen(question: LmsQuestion) -> Iterator[str]:
    """The Markdown that a student reads before answering."""
    yield question.stem
    for answer in question.answers:
        for block in answer.prompt:
            if isinstance(block, str):
                yield block
            else:
                yield from (text for column in (block.headings, *block.entries) for text in column)
        yield from (choice.text for choice in answer.choices)
        yield from answer.pairs.left


def _general_losses(
    template: Template, pools: Sequence[QuestionPool], format: Format, rules: MarkingRules
) -> Iterator[Loss]:
    holds, spec = format.holds, template.spec
    questions = [question for pool in pools for question in pool.questions]
    if rules.carried_forward and Holds.SEVERAL_PARTS in holds and _builds_on_itself(template):
        yield _NOT_CARRIED
    if Holds.MARKS not in holds and any(pool.questions[0].marks != 1 for pool in pools):
        yield _NO_MARKS
    if Holds.PICTURES in holds and Holds.PICTURE_FILES not in holds and template.pictures:
        yield _INLINE_PICTURES
    if Holds.MATHS not in holds and _shows(questions, "$", "maths"):
        yield _NO_MATHS
    if Holds.TABLES not in holds:
        blocks = (block for answer in questions[0].answers for block in answer.prompt)
        if any(isinstance(block, LmsColumns) for block in blocks) or _shows(
            questions, "|", "tables"
        ):
            yield _NO_TABLES
    all_essays = all(pool.questions[0].answers[0].kind is AnswerKind.ESSAY for pool in pools)
    if Holds.FEEDBACK not in holds and spec.solution and not all_essays:
        yield _NO_SOLUTION
    if Holds.TAGS not in holds and spec.tags:
        yield _NO_TAGS


def _shows(questions: Sequence[LmsQuestion], sign: str, feature: str) -> bool:
    texts = (text for question in questions for text in _seen(question) if sign in text)
    return any(getattr(features(text), feature) for text in texts)


def _builds_on_itself(template: Template) -> bool:
    """Whether a typed number is worked out from the answer to an earlier part."""
    earlier: set[str] = set()
    for part in template.parts:
        if numerical := part.numerical:
            if part.entry is Entry.NUMBER and earlier & template.calculation.feeds(
                numerical.answer
            ):
                return True
            earlier.add(numerical.answer)
    return False
