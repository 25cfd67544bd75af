"""One student's paper as it was marked, for a feedback slip or a page."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from qbank.blueprints.labels import BlueprintLabel, PrintedLabel
from qbank.blueprints.models import ExamPlan, Paper
from qbank.marking.answer_key import AnswerKey
from qbank.marking.comments import split_reason
from qbank.marking.models import QUESTION_SHARE, Mark, Status, StudentMarks
from qbank.marking.reasons import (
    OPTION_FEEDBACK,
    awarded,
    not_attempted,
    not_counted,
    own_reason,
    question_share,
)
from qbank.marking.totals import exact_sum
from qbank.marking.working import paper_working
from qbank.templates.render import render
from qbank.templates.variant import LETTERS, Entry, Part, Variant
from qbank.templates.working_lines import Working

_OLD_SOLUTION = "*The key was changed after this was written. Where they differ, the key is right.*"
_AWARD_REASONS = {make("").code: make for make in (awarded, question_share, not_attempted)}


@dataclass(frozen=True)
class MarkedPart:
    label: PrintedLabel
    """As the student saw it. The blueprint's is ``mark.label``."""
    question: Part
    mark: Mark
    """Its ``response`` is the student's own text, never Markdown."""
    maximum: Fraction
    chosen: str
    """Markdown: the text of the options that the response names, if any."""
    key: str
    """Markdown: the key after amendments. Empty for a written part, or if no answer is right."""
    reason_is_markdown: bool
    """Whether ``mark.reason`` is the template's. Any other is plain, and may quote the student."""
    working: Working
    """How the key is worked out. Empty if the key was rejected or replaced."""

    @property
    def is_share(self) -> bool:
        """Whether the teacher marked the whole question, and gave this part no marks of its own."""
        return self.mark.cause == QUESTION_SHARE


class WholeQuestionMarks(NamedTuple):
    number: str
    marks: Fraction
    maximum: Fraction
    counted: bool
    comments: tuple[str, ...] = ()
    """Plain text: the comments on the whole question, which its parts' reasons then leave out."""
    has_shares: bool = True
    """False if each part has marks of its own."""


@dataclass(frozen=True)
class MarkedQuestion:
    """One template on the paper. The stem, solution and pictures are in ``variant``."""

    variant: Variant
    parts: tuple[MarkedPart, ...]
    whole: WholeQuestionMarks | None = None
    """If its question has marks or comments as a whole. A group's first template has this."""

    @property
    def chosen(self) -> bool:
        """False if the student chose another question instead."""
        verdicts = {part.mark.verdict for part in self.parts}
        return "not-chosen" not in verdicts

    @property
    def working(self) -> list[tuple[str, Working]]:
        """Each part's working, with its label if there are several parts."""
        return [(part.label if len(self.parts) > 1 else "", part.working) for part in self.parts]


@dataclass(frozen=True)
class MarkedPaper:
    """``questions`` are in the order printed, and empty for a student who was absent."""

    roll: str
    name: str
    paper: str
    status: Status
    total: Fraction | None
    maximum: Fraction
    questions: tuple[MarkedQuestion, ...]


def marked_paper(
    plan: ExamPlan,
    answer_keys: Mapping[BlueprintLabel, AnswerKey],
    maximum: Fraction,
    result: StudentMarks,
    paper: Paper | None,
) -> MarkedPaper:
    questions = []
    if paper is not None and result.parts:
        slots = paper.labels.in_printed_order(plan.slots).values()
        wholes = dict(_whole_questions(plan, result))
        result = _without_question_comments(plan, result, wholes)
        in_order = (answer_keys[slot.label] for slot in slots)
        for _, item_keys in groupby(in_order, lambda answer_key: answer_key.slot.item):
            question = _question(list(item_keys), result, paper)
            questions.append(replace(question, whole=wholes.get(question.parts[0].mark.label)))
    heading = (result.roll, result.name, result.paper, result.status, result.total, maximum)
    return MarkedPaper(*heading, tuple(questions))


def _whole_questions(
    plan: ExamPlan, result: StudentMarks
) -> Iterator[tuple[BlueprintLabel, WholeQuestionMarks]]:
    """The marks of each question marked or commented on whole, with the label of its first part."""
    for question in plan.questions:
        marks = [result.parts[slot.label] for slot in question.slots]
        has_shares = any(mark.cause == QUESTION_SHARE for mark in marks)
        reasons = [own_reason(mark.reason) for mark in marks]
        comments = [x for r in reasons if r.code in _AWARD_REASONS for x in split_reason(r)[1]]
        if has_shares or comments:
            kept = [mark for mark in marks if mark.verdict != "dropped"]
            earned = exact_sum(mark.marks for mark in kept)
            maximum = exact_sum(plan.slots[mark.label].marks for mark in kept)
            figures = (earned, maximum, kept[0].counted)
            whole = WholeQuestionMarks(question.number, *figures, tuple(comments), has_shares)
            yield marks[0].label, whole


def _without_question_comments(
    plan: ExamPlan, result: StudentMarks, wholes: Mapping[BlueprintLabel, WholeQuestionMarks]
) -> StudentMarks:
    """The result, with reasons that do not repeat the comments in ``wholes``."""
    commented = {whole.number for whole in wholes.values() if whole.comments}
    parts = dict(result.parts)
    for slot in (x for each in plan.questions if each.number in commented for x in each.slots):
        mark = parts[slot.label]
        own = own_reason(mark.reason)
        if own.code in _AWARD_REASONS:
            reason = _AWARD_REASONS[own.code](split_reason(own)[0])
            parts[slot.label] = mark._replace(
                reason=reason if mark.counted else not_counted(reason)
            )
    return replace(result, parts=parts)


def _question(answer_keys: list[AnswerKey], result: StudentMarks, paper: Paper) -> MarkedQuestion:
    variants: dict[str | None, Variant] = {}
    by_label = {answer_key.slot.label: answer_key for answer_key in answer_keys}
    parts = []
    for answer_key in answer_keys:
        (draw,), latest = answer_key.draws([paper]), answer_key.active.latest or None
        if latest or latest not in variants:
            variants[latest] = render(answer_key.template, draw)
        part, mark = (
            variants[latest].parts[answer_key.slot.part],
            result.parts[answer_key.slot.label],
        )
        letters = answer_key.grade(paper, draw, mark.response).value if part.options else None
        chosen = _options_text(part, sorted(letters)) if isinstance(letters, frozenset) else ""
        from_template = has_template_reason(mark)
        working = paper_working(by_label, paper, mark.label)
        label, key = paper.printed(mark.label), key_text(answer_key, paper, part)
        parts.append(
            MarkedPart(
                label, part, mark, answer_key.slot.marks, chosen, key, from_template, working
            )
        )
    # A corrected template's solution replaces the one that led to the wrong key.
    corrected = [variant for latest, variant in variants.items() if latest]
    variant = corrected[-1] if corrected else variants[None]
    if variant.solution and any(
        key.rejects_key(paper, *key.draws([paper])) for key in answer_keys if key.active.rejected
    ):
        variant = replace(variant, solution=f"{_OLD_SOLUTION}\n\n{variant.solution}")
    return MarkedQuestion(variant, tuple(parts))


def has_template_reason(mark: Mark) -> bool:
    """Whether its reason is the template's Markdown. Any other is plain, and may quote anyone."""
    is_named = mark.cause.startswith(("mistake:", "method:"))
    return is_named or own_reason(mark.reason).code == OPTION_FEEDBACK


def _options_text(part: Part, letters: list[str]) -> str:
    return "; ".join(f"({c}) {part.options[LETTERS.index(c)].text}" for c in letters)


def key_text(answer_key: AnswerKey, paper: Paper, part: Part) -> str:
    """Markdown: the key after amendments. Empty for a written part, or if no answer is right."""
    if not answer_key.active.contents:
        return _options_text(part, part.key.split(",")) if part.options else part.key_text
    if part.entry is Entry.LETTER:
        (draw,) = answer_key.draws([paper])
        letters = LETTERS[: len(part.options)]
        right = [c for c in letters if answer_key.grade(paper, draw, c).credit == 1]
        return " *or* ".join(_options_text(part, [letter]) for letter in right)
    cell = answer_key.key(paper)
    if not cell:
        return ""
    if part.options:
        return _options_text(part, cell.split(","))
    if cell.removesuffix(part.unit_text).strip() == part.key:
        return part.key_text
    if part.entry is Entry.NUMBER:
        return f"{float(cell.split()[0]):.4g} {part.unit_text}".rstrip()
    return f"`{cell}`"
