"""Checking what a teacher asks for before it is stored: marks, awards and amendments."""

from collections.abc import Iterable, Sequence

from graders.tolerance import Tolerance
from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import ExamPlan, Paper
from qbank.errors import Problem, QbankError
from qbank.marking.answer_key import ActiveAmendments, AnswerKey
from qbank.marking.models import Amendment, AmendmentKind
from qbank.messages import message_of
from qbank.templates.sampling import rekey
from qbank.templates.template import Template
from qbank.templates.variant import Draw, Entry
from qbank.util.text import suggest


def make_amendment(
    plan: ExamPlan,
    templates: Sequence[Template],
    papers: Iterable[Paper],
    label: BlueprintLabel,
    change: AmendmentKind,
    value: str = "",
    reason: str = "",
    corrected: Template | None = None,
) -> Amendment:
    """The amendment to store, once it is known to fit the part on every paper.

    ``templates`` are those that were issued, whatever amendments there have been since.
    """
    if label not in plan.slots:
        hint = suggest(label, plan.slots) or f" Its parts are {', '.join(plan.slots)}."
        raise QbankError(f'{plan.id} has no part "{label}".{hint}')
    slot = plan.slots[label]
    answer_key = AnswerKey(plan, slot, templates[slot.item], ActiveAmendments(), {})
    draws = (paper.draws[slot.item] for paper in papers)
    try:
        if change == AmendmentKind.TOLERANCE:
            stored = _tolerance(answer_key, list(draws), value.strip())
        elif change in (AmendmentKind.ACCEPT, AmendmentKind.REJECT):
            stored = _content(answer_key, list(draws), value.strip())
        elif change == AmendmentKind.LATEST:
            stored = _latest(plan, answer_key, list(draws), corrected)
        else:
            stored = ""
    except ValueError as error:
        place = f"{plan.id}, question {label} ({answer_key.template.id})"
        raise QbankError(Problem(message_of(error, "amendment-invalid"), place)) from None
    return Amendment(label, AmendmentKind(change), stored, reason)


def _tolerance(answer_key: AnswerKey, draws: Sequence[Draw], text: str) -> str:
    if answer_key.numerical is None or answer_key.slot.entry is not Entry.NUMBER:
        raise ValueError(
            "it is not answered with a typed number, so it has no tolerance. "
            "Use --accept, --full-marks or --drop."
        )
    band = Tolerance.parse(text, answer_key.numerical.unit)
    keys = {draw.parts[answer_key.slot.part].value or 0.0 for draw in draws}
    if len(keys) > 1 and not all(band.contains(key, key) for key in keys):
        raise ValueError(
            f"the keys differ from paper to paper, and not all lie within {band}. "
            'Give a percentage or a quantity, such as "5%".'
        )
    return text


def _content(answer_key: AnswerKey, draws: Sequence[Draw], text: str) -> str:
    entry = answer_key.slot.entry
    if entry is Entry.WRITTEN:
        raise ValueError('it is marked by hand. Use "qbank award", --full-marks or --drop.')
    if entry is Entry.PAIRS:
        raise ValueError(
            "its pairs differ from paper to paper. Correct the template and use --latest."
        )
    if not text or not draws:
        raise ValueError("there is nothing to accept or reject. Give the answer's words.")
    if entry in (Entry.FORMULA, Entry.PHRASE):
        answer_key.like(text)
        return text
    return answer_key.part.find_option(draws, text)


def _latest(
    plan: ExamPlan, answer_key: AnswerKey, draws: Sequence[Draw], corrected: Template | None
) -> str:
    if corrected is None or corrected.digest == answer_key.template.digest:
        raise ValueError(
            "the bank holds the version that was issued. "
            'Correct the template and store it with "qbank add" first.'
        )
    item = plan.items[answer_key.slot.item]
    rekey(
        corrected.configured(item.form, item.params),
        answer_key.template,
        draws,
        answer_key.slot.part,
    )
    return corrected.digest
