"""The value of a formula at a point, with a bound on its floating-point error.

The bound lets values of any size be compared relatively, and keeps a right answer that loses
digits in a subtraction from looking wrong.
"""

import math
import sys
from collections.abc import Callable, Mapping
from typing import NamedTuple

from graders.formula.functions import FUNCTIONS
from graders.formula.tree import (
    ConstantNode,
    FunctionCall,
    Negative,
    Node,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    SymbolNode,
)

_EPSILON = sys.float_info.epsilon
_UNDERFLOW = 1e-300

Point = Mapping[str, float]
"""Values by symbol. A number's text may be a key too, to replace it with a nearby value."""


class Estimate(NamedTuple):
    value: float
    error: float


def evaluate(node: Node, point: Point) -> Estimate:
    """Raises ValueError if there is no real value, and ArithmeticError if precision is lost."""
    match node:
        case SymbolNode(name):
            return Estimate(point[name], 0.0)
        case Numeral(text):
            value = point.get(text, float(text))
            return Estimate(value, 0.0) if value.is_integer() else _rounded(value, 0.0)
        case Product(factors):
            value, error = 1.0, 0.0
            for factor in factors:
                other, slack = evaluate(factor, point)
                value, error = _rounded(
                    value * other, error * abs(other) + slack * (abs(value) + error)
                )
            return Estimate(value, error)
        case Sum(terms):
            values, errors = zip(*[evaluate(term, point) for term in terms], strict=True)
            return _rounded(math.fsum(values), sum(errors))
        case Negative(operand):
            value, error = evaluate(operand, point)
            return Estimate(-value, error)
        case Quotient(above, below):
            return _divided(evaluate(above, point), evaluate(below, point))
        case Power(base, exponent):
            return _raised(evaluate(base, point), evaluate(exponent, point))
        case FunctionCall(function, argument):
            return _applied(FUNCTIONS[function], evaluate(argument, point))
        case ConstantNode(name):
            return _rounded(math.pi if name == "pi" else math.e, 0.0)


def _rounded(value: float, error: float) -> Estimate:
    error += abs(value) * _EPSILON + _UNDERFLOW
    if not math.isfinite(error):
        raise OverflowError
    return Estimate(value, error)


def _divided(above: Estimate, below: Estimate) -> Estimate:
    if abs(below.value) <= 2 * below.error:
        raise ZeroDivisionError
    value = above.value / below.value
    return _rounded(value, (above.error + abs(value) * below.error) / abs(below.value))


def _raised(base: Estimate, exponent: Estimate) -> Estimate:
    whole = round(exponent.value)
    if base.value < 0 and abs(exponent.value - whole) <= exponent.error < 1e-9:
        exponent = Estimate(whole, 0.0)
    value, error = _applied(lambda x: math.pow(x, exponent.value), base)
    if exponent.error and base.value:
        error += abs(value) * math.expm1(abs(math.log(abs(base.value))) * exponent.error)
    return _rounded(value, error)


def _applied(function: Callable[[float], float], argument: Estimate) -> Estimate:
    value = function(argument.value)
    if not argument.error:
        return _rounded(value, 0.0)
    if argument.error > 0.1 * max(1.0, abs(argument.value) * 1e-9) and function is not abs:
        raise OverflowError
    try:
        spread = max(
            abs(function(argument.value + step) - value)
            for step in (argument.error, -argument.error)
        )
    except ValueError:
        raise OverflowError from None
    return _rounded(value, spread + abs(value) * _EPSILON)
