"""A numerical answer as a template's steps, methods, mistakes and part."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from graders.units import TEMPERATURE, Unit, UnitError, parse_unit
from graders.units.dimension import si_factors
from graders.units.table import NAMES, SYMBOLS
from qbank.importers.models import (
    FULL,
    CannotImport,
    ImportedBand,
    ImportedCalculation,
    ImportedNumber,
    ImportedOption,
    spelt,
)
from qbank.importers.rich_text.inline import literal

MAX_METHODS = 20
"""How many bands of one width may be laid side by side to make up wider ones."""


@dataclass
class NumericalFields:
    """What the parts of one template add to it."""

    steps: dict[str, object] = field(default_factory=dict)
    methods: dict[str, object] = field(default_factory=dict)
    mistakes: dict[str, object] = field(default_factory=dict)
    solution: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    reserved: frozenset[str] = frozenset()
    """The parameters' names, which would hide units of the same name."""


def numerical_part(
    answer: ImportedNumber | ImportedCalculation, step: str, working: NumericalFields
) -> dict[str, object]:
    if isinstance(answer, ImportedNumber):
        options, tolerance = _from_bands(answer, working)
    else:
        options, tolerance = list(answer.options), answer.tolerance
    right = [option for option in options if option.credit >= FULL]
    if not right:
        raise CannotImport("no number earns full marks, so it has no key. Give it one.")
    unit = _unit(answer.unit, working)
    working.steps[step] = _quantity(right[0].text, unit)
    working.solution += [option.says for option in right]
    for option in right[1:]:
        way = {"steps": {step: _quantity(option.text, unit)}}
        working.methods[f"also-right-{len(working.methods) + 1}"] = way
    for option in options:
        if 0 < option.credit < FULL:
            working.notes.append(partial_credit(option.text, option.credit))
        if option.credit < FULL and option.says:
            wrong = {"steps": {step: _quantity(option.text, unit)}, "says": option.says}
            working.mistakes[f"wrong-{len(working.mistakes) + 1}"] = wrong
    part: dict[str, object] = {"type": "numerical", "answer": step}
    if unit:
        part["unit"] = answer.unit
    elif answer.unit:
        part["ask"] = f"Give the number alone, in {literal(answer.unit)}."
    part["tolerance"] = tolerance
    if isinstance(answer, ImportedCalculation):
        part |= {"allow_close": True, "exact": True}
    elif len(right) > 1 and len(options) > len(right):
        part["allow_close"] = True
    if unit and unit.dimension == TEMPERATURE:
        part["exact"] = True
    return part


def partial_credit(what: str, credit: Decimal) -> str:
    return f'"{what}" earned {credit:.4g}% of the marks, and now earns none.'.replace(".000%", "%")


def _from_bands(
    answer: ImportedNumber, working: NumericalFields
) -> tuple[list[ImportedOption], str]:
    right = [band for band in answer.bands if band.credit >= FULL]
    if answer.otherwise and answer.otherwise.credit >= FULL:
        raise CannotImport("any number earns full marks, so it has no key. Give it one.")
    if answer.otherwise and answer.otherwise.credit > 0:
        working.notes.append(partial_credit("any other number", answer.otherwise.credit))
    if answer.otherwise and answer.otherwise.says:
        working.solution.append(f"For any other answer: {answer.otherwise.says}")
    if not right:
        return [], ""
    wrong = []
    for index, band in enumerate(answer.bands):
        if band.credit >= FULL:
            continue
        later = [other for other in answer.bands[index:] if other.credit >= FULL]
        if any(
            (other.low < band.high and band.low < other.high) or band.low <= other.key <= band.high
            for other in later
        ):
            raise CannotImport(
                f"{_range(band)} is listed first for {spelt(band.credit)}% and then for full "
                "marks, "
                "so its keys conflict. Put the right answer first."
            )
        if not any(other.low <= band.key <= other.high for other in right):
            wrong.append(ImportedOption(spelt(band.key), band.credit, band.says))
            continue
        if band.credit > 0:
            working.notes.append(partial_credit(f"the rest of {_range(band)}", band.credit))
        if band.says:
            working.solution.append(f"For the rest of {_range(band)}: {band.says}")
    if answer.is_relative and (share := _share(right)):
        return [ImportedOption(spelt(band.key), FULL) for band in right], f"{spelt(share)}%"
    keys, tolerance = _cover(_merged(right), any(option.says for option in wrong), working)
    working.solution += [band.says for band in right]
    return [*(ImportedOption(spelt(key), FULL) for key in keys), *wrong], tolerance


def _range(band: ImportedBand) -> str:
    return spelt(band.low) if band.low == band.high else f"{spelt(band.low)} to {spelt(band.high)}"


def _reach(band: ImportedBand) -> Decimal:
    return (Decimal(spelt(band.high)) - Decimal(spelt(band.low))) / 2


def _is_centred(band: ImportedBand) -> bool:
    return spelt(band.key) == spelt((band.low + band.high) / 2)


def _merged(bands: Sequence[ImportedBand]) -> list[ImportedBand]:
    """Bands that do not overlap, the first holding the first key. Like bands stay as they are."""
    if all(map(_is_centred, bands)) and len(set(map(_reach, bands))) == 1:
        return list({band.key: band for band in bands}.values())
    if _share(bands):
        return list(bands)
    merged: list[ImportedBand] = []
    for band in sorted(bands, key=lambda band: band.low):
        if merged and band.low <= merged[-1].high:
            last = merged.pop()
            band = ImportedBand(last.key, last.low, max(last.high, band.high))
        merged.append(band)
    first = next(band for band in merged if band.low <= bands[0].key <= band.high)
    return [
        ImportedBand(bands[0].key, first.low, first.high),
        *(b for b in merged if b is not first),
    ]


def _share(bands: Sequence[ImportedBand]) -> Decimal | None:
    """The percentage of its key that every band reaches, if they all reach the same."""
    bands = [band for band in bands if band.low or band.high]  # Any share of zero is zero.
    if not all(band.key and _is_centred(band) for band in bands):
        return None
    shares = {Decimal(f"{100 * _reach(band) / abs(band.key):.12e}") for band in bands}
    return shares.pop() if len(shares) == 1 else None


def _cover(
    bands: list[ImportedBand], has_mistakes: bool, working: NumericalFields
) -> tuple[list[Decimal], str]:
    """Keys, and the one tolerance that a part has, which together accept just these bands."""
    reaches = [_reach(band) for band in bands]
    if len(bands) == 1 and not _is_centred(bands[0]) and not has_mistakes:
        return [bands[0].key], _range(bands[0])
    if len(set(reaches)) > 1 and (share := _share(bands)):
        return [band.key for band in bands], f"{spelt(share)}%"
    reach = next(
        reach
        for reach in sorted(reaches)
        if reach == max(reaches) or (reach and sum(r / reach for r in reaches) <= MAX_METHODS)
    )
    keys: list[Decimal] = []
    for band, own in zip(bands, reaches, strict=True):
        if own < reach:
            working.notes.append(
                f"a part has one tolerance, so {_range(band)} is now accepted within "
                f"{spelt(reach)}, as the other answers are."
            )
        if own <= reach:
            keys.append((band.low + band.high) / 2)
            continue
        if band.low + reach <= band.key <= band.high - reach:
            keys.append(band.key)
        keys += [band.low + reach * (2 * n + 1) for n in range(math.ceil(own / reach) - 1)]
        keys.append(band.high - reach)
    return list(dict.fromkeys(keys)), spelt(reach)


def _unit(text: str, working: NumericalFields) -> Unit | None:
    if not text:
        return None
    try:
        unit = parse_unit(text)
        if not working.reserved & {name for name, _ in _names(unit)}:
            if unit.dimension == TEMPERATURE and not unit.is_difference:
                working.notes.append(
                    "its answer is taken for a temperature. If it is a difference, give it the "
                    "unit delta_K, and take 273.15 out of its steps."
                )
            return unit
    except (UnitError, StopIteration):
        pass
    working.notes.append(f'the unit "{text}" is not known, so the answer is a plain number.')
    return None


def _names(unit: Unit) -> list[tuple[str, float]]:
    return [
        (next(name for name in NAMES if NAMES[name] == SYMBOLS[symbol]), float(power))
        for symbol, power in si_factors(unit.dimension)
    ]


def _quantity(expression: str, unit: Unit | None) -> str:
    """An expression for a number of ``unit``, as steps are worked out in SI."""
    if unit is None:
        return expression
    is_number = not any(sign in expression for sign in " (")
    text = expression if is_number else f"({expression})"
    if unit.scale != 1:
        text += f" * {unit.scale:.16g}"
    if unit.offset:
        text = f"({text} + {unit.offset:.16g})"
    for name, power in _names(unit):
        text += f" {'*' if power > 0 else '/'} {name}" + f"**{abs(power):g}" * (abs(power) != 1)
    return text
