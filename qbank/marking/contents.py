"""Naming options by what they say, since their letters differ from paper to paper.

An amendment stores an id from the template as it was issued: one of `PartDraw.options`, a
statement's, ``mistake:NAME``, ``method:NAME``, ``value:NUMBER``, or ``KEY@N`` for an
assertion-reason key on the template's pair N alone.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from graders import Formula, Numeric
from qbank.errors import suggest
from qbank.templates.parts.assertion import AssertionReasonPart
from qbank.templates.parts.base import PartType
from qbank.templates.parts.numerical import NumericalPart
from qbank.templates.placeholders import Printer
from qbank.templates.variant import LETTERS, Draw, PartDraw

_LETTER = re.compile(r"(?:option\s*)?[(\[]?[a-h][)\].]?(?:\s*[,&]\s*[a-h])*", re.IGNORECASE)
_MARKUP = re.compile(r"\\displaystyle|[$*_`\\{}]")

Names = Mapping[str, Sequence[str]]
"""For each id, the words that name it, of which the first is shown to the teacher."""


def ids_of(part: PartType[Any], drawn: PartDraw, place: int) -> set[str]:
    """Every id that names the option in this place. For statements, those that it calls right."""
    option = drawn.options[place]
    if part.type == "statements":
        return set(option.split("+")) & set(drawn.layout)
    if isinstance(part, AssertionReasonPart):
        return {option, f"{option}@{drawn.layout[0]}"}
    if isinstance(part, NumericalPart):
        return {option, f"value:{float(drawn.layout[place])!r}"}
    return {option}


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
