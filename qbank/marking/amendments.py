"""Checking what a teacher asks for before it is stored: marks, awards and amendments."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from graders import Formula, Numeric
from graders.tolerance import Tolerance
from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import ExamPlan, Paper
from qbank.errors import Problem, QbankError
from qbank.marking.answer_key import ActiveAmendments, AnswerKey
from qbank.marking.models import Amendment, AmendmentKind
from qbank.templates.parts.assertion import AssertionReasonPart
from qbank.templates.parts.base import PartType
from qbank.templates.parts.numerical import NumericalPart
from qbank.templates.placeholders import Printer
from qbank.templates.sampling import rekey
from qbank.templates.template import Template
from qbank.templates.variant import LETTERS, Draw, Entry
from qbank.util.text import suggest

_LETTER = re.compile(r"(?:option\s*)?[(\[]?[a-h][)\].]?(?:\s*[,&]\s*[a-h])*", re.IGNORECASE)
_MARKUP = re.compile(r"\\displaystyle|[$*_`\\{}]")

Names = Mapping[str, Sequence[str]]
"""For each id, the words that name it, of which the first is shown to the teacher."""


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
        raise QbankError(Problem(str(error), place)) from None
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
    return find_content(answer_key.part, draws, text)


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


def find_content(part: PartType[Any], draws: Sequence[Draw], wanted: str) -> str:
    """The id of the option that the teacher means. Raises ValueError with the choices."""
    if isinstance(part, NumericalPart):
        return _number(part, draws, wanted)
    if isinstance(part, AssertionReasonPart):
        return _assertion(part, draws[0], wanted)
    pool = getattr(part, "pool", None)
    if pool is None:
        raise ValueError(
            "its options are made afresh for each paper, so they cannot be named. "
            "Correct the template and use --latest, or use --full-marks or --drop."
        )
    names: dict[str, list[str]] = {name: [entry.text] for name, entry in pool.entries.items()}
    printed: set[str] = set()
    for draw in draws:
        drawn = draw.parts[part.index]
        printed.update(drawn.options, drawn.layout)
        for name in (*drawn.options, *drawn.layout):
            if name in names and "<<" in names[name][0]:
                names[name].append(Printer(part.calculation, draw)(names[name][0]))
    names = {name: words for name, words in names.items() if name in printed}
    if part.type == "formula" and not _LETTER.fullmatch(wanted):
        for name, words in names.items():
            if Formula(words[0], part.spec.symbols).grade(wanted).credit == 1:
                return name
    return _one_of(names, wanted, "statement" if part.type == "statements" else "option")


def _number(part: NumericalPart, draws: Sequence[Draw], wanted: str) -> str:
    drawn = [draw.parts[part.index] for draw in draws]
    lettered = bool(drawn[0].options)
    names = {"key": ["key"]}
    for each in drawn:
        for name, _ in each.mistakes:
            if not lettered or f"mistake:{name}" in each.options:
                names[f"mistake:{name}"] = [name, part.calculation.ways[name].says]
        for name, _ in () if lettered else each.methods:
            names[f"method:{name}"] = [name]
    value = Numeric(1.0, unit=part.unit.text).grade(wanted).value
    if not isinstance(value, float) or any(wanted == words[0] for words in names.values()):
        return _one_of(names, wanted, "answer")
    if lettered and any(value == float(number) for each in drawn for number in each.layout):
        return f"value:{value!r}"
    if not lettered and len({each.value for each in drawn}) == 1:
        return f"value:{value!r}"
    why = "is not an option on any paper" if lettered else "cannot suit papers whose keys differ"
    raise ValueError(f'"{wanted}" {why}. Name one of these, or use --latest:{_listed(names)}')


def _assertion(part: AssertionReasonPart, draw: Draw, wanted: str) -> str:
    options = part.render(draw.parts[part.index], Printer(part.calculation, draw)).options
    choice, _, piece = wanted.partition(":")
    # These four options keep their order, so a letter means the same on every paper.
    by_letter = dict(zip(LETTERS, (option.id for option in options), strict=False))
    key = by_letter.get(choice.strip("() ").upper()) or _one_of(
        {option.id: [option.id, option.text] for option in options}, choice, "option"
    )
    if not piece.strip():
        return key
    pairs = {str(n): [f"{p.assertion} {p.reason}"] for n, p in enumerate(part.spec.pairs)}
    return f"{key}@{_one_of(pairs, piece, 'pair')}"


def _one_of(names: Names, wanted: str, kind: str) -> str:
    wanted = wanted.strip()
    if _LETTER.fullmatch(wanted):
        # An option may itself read "h", but a capital is far more likely to be its letter.
        with suppress(StopIteration):
            return next(n for n, words in names.items() if wanted in words and wanted.islower())
        raise ValueError(
            f'"{wanted}" stands for different things on different papers. '
            f"Name the {kind} by its words, or by a piece of them:{_listed(names)}"
        )
    plain = _plain(wanted)
    found = (
        [name for name, words in names.items() if wanted == name or wanted in words]
        or [name for name, words in names.items() if plain in map(_plain, words)]
        or [name for name, words in names.items() if plain and _within(plain, words)]
    )
    if len(found) == 1:
        return found[0]
    if found:
        several = {name: names[name] for name in found}
        raise ValueError(
            f'"{wanted}" fits more than one {kind}. Give more of it:{_listed(several)}'
        )
    hint = suggest(wanted, (words[0] for words in names.values()))
    raise ValueError(f'no {kind} on the papers reads "{wanted}".{hint} They are:{_listed(names)}')


def _within(piece: str, texts: Iterable[str]) -> bool:
    # A piece begins with a word, so that "steady" is not found in "unsteady", nor "2" in "12".
    pattern = re.compile(rf"(?<![\w.]){re.escape(piece)}(?!\.?\d)")
    return any(pattern.search(_plain(text)) for text in texts)


def _plain(text: str) -> str:
    return " ".join(_MARKUP.sub("", text).casefold().split()).rstrip(".")


def _listed(names: Names) -> str:
    return "".join(f"\n  {' '.join(words[0].split())}" for words in names.values())
