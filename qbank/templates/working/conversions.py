"""Which of a step's inputs a student has to convert, to SI or to kelvin.

Nothing is converted needlessly: 25 mm / 2 is 12.5 mm, and 80 °C − 20 °C is 60 K.
"""

import math
from collections.abc import Mapping
from functools import lru_cache, partial
from typing import NamedTuple

from graders.units import Unit, parse_unit, si_unit
from qbank.templates.expressions import Call, Expression, Name, NumberLiteral, Operation, names_in
from qbank.templates.working.equations import DEGREES, evaluator, mapped

IN_SI = " in SI"
"""Ends the name of an input that is put in after conversion."""

_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}

_Powers = dict[str, float]
"""The power of each unit that is not coherent SI, such as mm."""


class Arithmetic(NamedTuple):
    """What a student keys in, and the unit of the number that comes out."""

    tree: Expression
    unit: Unit


class _MixedUnitsError(Exception):
    """The numbers cannot be combined in the units in which they are given."""


def coherent(unit: Unit) -> Unit:
    """The SI unit to which ``unit`` is converted, symbol by symbol: MJ/m² is J/m², not N/m."""
    return _coherent(unit, unit.pretty)


@lru_cache(maxsize=1024)
def _coherent(unit: Unit, pretty: str) -> Unit:
    """Cached by ``pretty`` too, since units of one size are equal however they are spelt."""
    if pretty == "°":
        return parse_unit("rad")
    factors = tuple(
        (base, power * own)
        for symbol, power in unit.factors
        for base, own in si_unit(symbol.dimension).factors
    )
    return Unit.of(str(unit.dimension) if factors else "", factors)


def arithmetic(tree: Expression, units: Mapping[str, Unit], wanted: Unit) -> Arithmetic:
    """The arithmetic for a result in ``wanted``, or in SI if that has to be converted last."""
    tree = _with_degrees(tree, units, in_angle=False)
    try:
        powers = _powers(tree, units)
        is_direct = not powers or (powers == _powers_of(wanted) and not wanted.offset)
    except _MixedUnitsError:
        is_direct = False
    if not is_direct:
        tree, powers = _in_si(tree, units), {}
    offsets = {name: unit.offset for name, unit in units.items()}
    if wanted.offset and wanted.scale == 1 and math.isclose(_offset(tree, offsets), wanted.offset):
        return Arithmetic(_in_celsius(tree, offsets), wanted)
    is_wanted = bool(powers) or (wanted.scale == 1 and not wanted.offset)
    return Arithmetic(_in_kelvin(tree, offsets), wanted if is_wanted else coherent(wanted))


def _with_degrees(tree: Expression, units: Mapping[str, Unit], *, in_angle: bool) -> Expression:
    """An angle keeps its degrees inside a sine, as in sin(60°/2)."""
    match tree:
        case Name(name) if in_angle and units[name].pretty == "°":
            return Call(DEGREES, (tree,))
        case Call("sin" | "cos" | "tan"):
            in_angle = True
        case Call() | Operation("**"):
            in_angle = False
    return mapped(tree, partial(_with_degrees, units=units, in_angle=in_angle))


def _in_si(tree: Expression, units: Mapping[str, Unit]) -> Expression:
    if isinstance(tree, Name) and units[tree.name].scale != 1:
        return Name(tree.name + IN_SI)
    if isinstance(tree, Call) and tree.function == DEGREES:
        return tree
    return mapped(tree, partial(_in_si, units=units))


def _powers_of(unit: Unit) -> _Powers:
    powers: _Powers = {}
    for symbol, power in unit.factors if unit.scale != 1 else ():
        if symbol.scale != 1:  # A kilojoule in each second is a kilowatt.
            powers = _product(powers, {symbol.printed.replace("W", "J"): 1}, float(power))
    return powers


def _product(left: _Powers, right: _Powers, power: float) -> _Powers:
    total = {
        name: round(left.get(name, 0) + power * right.get(name, 0), 9) for name in left | right
    }
    return {name: each for name, each in total.items() if each}


def _powers(tree: Expression, units: Mapping[str, Unit]) -> _Powers:
    """The units left in the result if every input is put in as it is given."""
    if isinstance(tree, Name):
        unit = units[tree.name]
        if unit.offset and unit.scale != 1:
            raise _MixedUnitsError
        return _powers_of(unit)
    if isinstance(tree, NumberLiteral) or (isinstance(tree, Call) and tree.function == DEGREES):
        return {}
    first, *rest = [_powers(operand, units) for operand in tree.operands] or [{}]
    match tree:
        case Operation("*" | "/" as sign):
            return _product(first, rest[0], 1 if sign == "*" else -1)
        case Operation("**", (_, exponent)) if not names_in(exponent):
            return _product({}, first, evaluator(exponent)({}))
        case Call("sqrt" | "cbrt" as root):
            return _product({}, first, _ROOTS[root])
        case Operation("+" | "-" | "neg" | "%") | Call("abs" | "min" | "max"):
            if all(other == first for other in rest):
                return first
    if first or any(rest):
        raise _MixedUnitsError
    return {}


def _linear_offset(tree: Expression, offsets: Mapping[str, float]) -> float | None:
    """How far the result is below kelvin if temperatures stay in °C; None if they cannot."""
    match tree:
        case Name(name):
            return offsets.get(name, 0.0)
        case Operation("+" | "-" as sign, (left, right)):
            return _offset(left, offsets) + _offset(right, offsets) * (1 if sign == "+" else -1)
        case Operation("/", (left, NumberLiteral(divisor))) if divisor:
            return _offset(left, offsets) / divisor
        case Call("min" | "max", operands):
            found = {_offset(operand, offsets) for operand in operands}
            return found.pop() if len(found) == 1 else None
    return None


def _offset(tree: Expression, offsets: Mapping[str, float]) -> float:
    return round(_linear_offset(tree, offsets) or 0.0, 9)


def _in_celsius(tree: Expression, offsets: Mapping[str, float]) -> Expression:
    inner = _in_kelvin if _linear_offset(tree, offsets) is None else _in_celsius
    return mapped(tree, partial(inner, offsets=offsets))


def _in_kelvin(tree: Expression, offsets: Mapping[str, float]) -> Expression:
    offset = _offset(tree, offsets)
    if not offset:
        return _in_celsius(tree, offsets)
    is_sum = isinstance(tree, Operation) and tree.operator in "+-"
    if offset in offsets.values() and not is_sum:
        return Operation("+", (_in_celsius(tree, offsets), NumberLiteral(offset)))
    return mapped(tree, partial(_in_kelvin, offsets=offsets))
