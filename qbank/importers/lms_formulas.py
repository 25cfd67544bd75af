"""Translate Moodle's formulas (which are PHP) and Canvas's into template expressions.

Each term can also be evaluated by the source's rules, independently of the template engine, so
that its values can serve as the template's test examples.
"""

import math
import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from qbank.importers.models import CannotImport, shorten
from qbank.messages import Message
from qbank.templates.expressions import MAX_LENGTH

MAX_DEPTH = 30
MAX_TOKENS = 400

Values = Mapping[str, float]

_TOKEN = re.compile(
    r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|\{[^{}]*\}|\[\w+\]|[^\W\d]\w*"
    r"|\*\*|[=!]==?|[<>]=|<>|&&|\|\||\S"
)
_IF, _OR, _AND, _TEST, _SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(9)


@dataclass(frozen=True)
class Term:
    """A translated expression, its evaluator, the variables that it uses, and its precedence."""

    text: str
    value: Callable[[Values], float]
    names: frozenset[str] = frozenset()
    precedence: int = _ATOM

    @classmethod
    def named(cls, name: str) -> "Term":
        return cls(name, operator.itemgetter(name), frozenset([name]))

    def at(self, values: Values) -> float:
        """Evaluate the term. The result is NaN where it is undefined."""
        try:
            found = float(self.value(values))
        except (ArithmeticError, ValueError, TypeError):
            return math.nan
        return found if math.isfinite(found) else math.nan

    def within(self, precedence: int) -> str:
        """The text as an operand at this precedence, in brackets if it needs them."""
        return self.text if self.precedence >= precedence else f"({self.text})"


def _round(x: float, decimals: float = 0) -> float:
    """Round halves away from zero, in decimal, so that 1.005 rounds to 1.01."""
    return float(
        Decimal(f"{x:.15g}")
        .scaleb(int(decimals))
        .to_integral_value(ROUND_HALF_UP)
        .scaleb(-int(decimals))
    )


def _remainder(a: float, b: float) -> float:
    return math.fmod(math.trunc(a), math.trunc(b))


# Keyed by name and argument count. ``{0}`` is bracketed if need be, and ``{0!s}`` never is.
_Function = tuple[str, Callable[..., float]]
_SAME_IN_PYTHON = (
    "sqrt exp log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh floor ceil"
)
_SHARED: dict[tuple[str, int], _Function] = {
    **{(name, 1): (name + "({0!s})", getattr(math, name)) for name in _SAME_IN_PYTHON.split()},
    ("abs", 1): ("abs({0!s})", abs),
    ("pi", 0): ("pi", lambda: math.pi),
    ("round", 1): ("round({0!s})", _round),
    ("round", 2): ("round({0!s}, {1!s})", _round),
    ("log", 2): ("(ln({0!s}) / ln({1!s}))", math.log),
    ("pow", 2): ("({0} ** {1})", math.pow),
}
_RADIANS: _Function = ("({0} * pi / 180)", math.radians)
_DEGREES: _Function = ("({0} * 180 / pi)", math.degrees)
_PHP: dict[tuple[str, int], _Function] = _SHARED | {
    ("log", 1): ("ln({0!s})", math.log),
    ("log1p", 1): ("ln(1 + {0})", math.log1p),
    ("expm1", 1): ("(exp({0!s}) - 1)", math.expm1),
    ("atan2", 2): ("atan2({0!s}, {1!s})", math.atan2),
    ("deg2rad", 1): _RADIANS,
    ("rad2deg", 1): _DEGREES,
    ("fmod", 2): ("(abs({0!s}) % abs({1!s}) * (1 if {0} >= 0 else -1))", math.fmod),
    ("%", 2): ("(floor(abs({0!s})) % floor(abs({1!s})) * (1 if {0} >= 0 else -1))", _remainder),
}
_CANVAS: dict[tuple[str, int], _Function] = _SHARED | {
    ("e", 0): ("exp(1)", lambda: math.e),
    ("e", 1): ("exp({0!s})", math.exp),
    ("ln", 1): ("ln({0!s})", math.log),
    ("log", 1): ("log10({0!s})", math.log10),
    ("deg_to_rad", 1): _RADIANS,
    ("rad_to_deg", 1): _DEGREES,
    ("sec", 1): ("(1 / cos({0!s}))", lambda x: 1 / math.cos(x)),
    ("cosec", 1): ("(1 / sin({0!s}))", lambda x: 1 / math.sin(x)),
    ("cotan", 1): ("(1 / tan({0!s}))", lambda x: 1 / math.tan(x)),
    ("if", 3): ("({1} if {0} != 0 else {2})", lambda test, a, b: a if test else b),
}
_OPERATORS: dict[str, tuple[str, int, Callable[[Any, Any], Any]]] = {
    "||": ("or", _OR, lambda a, b: bool(a or b)),
    "&&": ("and", _AND, lambda a, b: bool(a and b)),
    **dict.fromkeys(("==", "==="), ("==", _TEST, operator.eq)),
    **dict.fromkeys(("!=", "!==", "<>"), ("!=", _TEST, operator.ne)),
    "<": ("<", _TEST, operator.lt),
    "<=": ("<=", _TEST, operator.le),
    ">": (">", _TEST, operator.gt),
    ">=": (">=", _TEST, operator.ge),
    "+": ("+", _SUM, operator.add),
    "-": ("-", _SUM, operator.sub),
    "*": ("*", _PRODUCT, operator.mul),
    "/": ("/", _PRODUCT, operator.truediv),
    "%": ("%", _PRODUCT, _remainder),
    "**": ("**", _POWER, math.pow),
    "^": ("**", _POWER, math.pow),
}


def translate(formula: str, known: Mapping[str, Term], *, php: bool) -> Term:
    """Translate a formula whose variables are ``known``, or raise `CannotImport`.

    With ``php`` it is Moodle's, which writes variables in braces.
    """
    return _LmsFormulaParser(formula, known, php).parse()


def rounded(term: Term, decimals: int) -> Term:
    return _call(_SHARED["round", 2], [term, Term(str(decimals), lambda _: decimals)])


class _Bracketed:
    def __init__(self, term: Term) -> None:
        self._term = term

    def __str__(self) -> str:
        return self._term.text

    def __format__(self, _: str) -> str:
        return self._term.within(_ATOM)


def _new_term(
    text: str, value: Callable[[Values], float], parts: list[Term], precedence: int
) -> Term:
    if len(text) > MAX_LENGTH:
        raise CannotImport(
            Message(
                "question-too-large",
                f"a formula is longer than {MAX_LENGTH:,} characters. Write it as a template.",
                limit=MAX_LENGTH,
            )
        )
    return Term(text, value, frozenset().union(*(part.names for part in parts)), precedence)


def _call(function: _Function, arguments: list[Term]) -> Term:
    pattern, compute = function
    text = pattern.format(*(_Bracketed(_as_number(term)) for term in arguments))
    return _new_term(
        text, lambda v: compute(*(term.value(v) for term in arguments)), arguments, _ATOM
    )


def _is_condition(term: Term) -> bool:
    return _OR <= term.precedence <= _TEST


def _as_number(term: Term) -> Term:
    return (
        _new_term(f"1 if {term.text} else 0", term.value, [term], _IF)
        if _is_condition(term)
        else term
    )


def _as_condition(term: Term) -> Term:
    return (
        term
        if _is_condition(term)
        else _new_term(f"{term.within(_SUM)} != 0", term.value, [term], _TEST)
    )


class _LmsFormulaParser:
    def __init__(self, formula: str, known: Mapping[str, Term], php: bool) -> None:
        self._formula, self._known, self._php = formula, known, php
        self._functions = _PHP if php else _CANVAS
        self._tokens = _TOKEN.findall(formula[: 10 * MAX_LENGTH])[::-1]
        self._depth = 0
        if len(self._tokens) > MAX_TOKENS or len(formula) > 10 * MAX_LENGTH:
            raise self._error("is too long")

    def parse(self) -> Term:
        term = _as_number(self._expression(_IF))
        if self._tokens:
            raise self._error(f'cannot be read at "{self._tokens[-1][:20]}"')
        return term

    def _error(self, cause: str) -> CannotImport:
        return CannotImport(
            Message(
                "invalid-lms-formula",
                f'the formula "{shorten(self._formula, 60)}" {cause}. Correct it.',
                formula=self._formula,
                cause=cause,
            )
        )

    def _accept(self, token: str) -> bool:
        return self._tokens[-1:] == [token] and bool(self._tokens.pop())

    def _expect(self, token: str) -> None:
        if not self._accept(token):
            raise self._error(f'lacks a "{token}"')

    def _expression(self, min_precedence: int) -> Term:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise self._error(f"is nested more than {MAX_DEPTH} deep")
        left = self._operand()
        while self._tokens and (sign := self._tokens[-1]) in _OPERATORS:
            if sign == "^" and self._php:
                raise self._error("has ^, which is not a power in Moodle: that is pow(a, b)")
            precedence = _OPERATORS[sign][1]
            if precedence < min_precedence:
                break
            self._tokens.pop()
            left = self._binary(
                sign, left, self._expression(_SIGN if precedence == _POWER else precedence + 1)
            )
        if min_precedence == _IF and self._accept("?"):
            left = self._ternary(_as_condition(left))
        self._depth -= 1
        return left

    def _ternary(self, test: Term) -> Term:
        yes = _as_number(self._expression(_IF))
        self._expect(":")
        no = _as_number(self._expression(_OR))
        if self._tokens[-1:] == ["?"]:
            raise self._error("has one ? after another, which versions of PHP read differently")
        text = f"{yes.within(_SUM)} if {test.text} else {no.within(_SUM)}"
        return _new_term(
            text, lambda v: (yes if test.value(v) else no).value(v), [test, yes, no], _IF
        )

    def _binary(self, sign: str, left: Term, right: Term) -> Term:
        if sign == "%":
            return self._function_call("%", [left, right])
        word, precedence, compute = _OPERATORS[sign]
        a, b = map(_as_condition if precedence < _TEST else _as_number, (left, right))
        first, second = (_ATOM, _SIGN) if precedence == _POWER else (precedence, precedence + 1)
        text = f"{a.within(first)} {word} {b.within(second)}"
        return _new_term(text, lambda v: compute(a.value(v), b.value(v)), [a, b], precedence)

    def _operand(self) -> Term:
        if not self._tokens:
            raise self._error("is incomplete")
        token = self._tokens.pop()
        if token in ("+", "-", "!"):
            inner = self._expression(_SIGN)
            if token == "!":
                return self._binary("==", inner, Term("0", lambda _: 0))
            inner = _as_number(inner)
            negated = _new_term(
                f"-{inner.within(_POWER)}", lambda v: -inner.value(v), [inner], _SIGN
            )
            return negated if token == "-" else inner
        if token == "(":
            inner = self._expression(_IF)
            self._expect(")")
            return inner
        if re.match(r"\.?[0-9]", token):
            return self._number(token)
        if self._accept("("):
            return self._function_call(token.lower(), self._arguments())
        name = token[1:-1] if token[0] in "{[" else token
        if name in self._known and self._php == (token[0] == "{"):
            return self._known[name]
        if token[0] in "{[":
            raise self._error(f"uses {token[:30]}, which has no values")
        return self._function_call(token.lower(), [])

    def _number(self, token: str) -> Term:
        if self._php and re.fullmatch("0[0-9]+", token) and int(token[:50]) > 7:
            raise self._error(f"has {token[:20]}, which PHP reads as an octal number")
        value = float(token)
        return Term(re.sub("^0+(?=[0-9])", "", token), lambda _: value)

    def _arguments(self) -> list[Term]:
        if self._accept(")"):
            return []
        arguments = [self._expression(_IF)]
        while self._accept(","):
            arguments.append(self._expression(_IF))
        self._expect(")")
        return arguments

    def _function_call(self, name: str, arguments: list[Term]) -> Term:
        if name in ("min", "max") and len(arguments) > 1:
            pattern = ", ".join(f"{{{n}!s}}" for n in range(len(arguments)))
            return _call((f"{name}({pattern})", min if name == "min" else max), arguments)
        if (name, len(arguments)) not in self._functions:
            raise self._error(f'uses "{name[:20]}" in a way that a template cannot')
        return _call(self._functions[name, len(arguments)], arguments)
