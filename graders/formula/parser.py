"""The formula parser, which finds every reading of an ambiguous formula.

Wherever handwritten notation is ambiguous (`L/kA`, `e^-mx`, `√2gh`, `log`), the parser asks
`_choose` which branch to take. Choosing 0 every time gives the usual reading; `readings` then
replays the parse with other choices.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from graders.formula.functions import INVERSES
from graders.formula.tokens import Token, Tokens
from graders.formula.tree import (
    ConstantNode,
    FunctionCall,
    Negative,
    Node,
    Numeral,
    Power,
    Quotient,
    Sum,
    SymbolNode,
    product,
)
from graders.result import Reason, Unreadable

MAX_DEPTH = 20
"""How deeply brackets, powers and functions may be nested."""

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_STARTS_GROUP = frozenset({*_CLOSING, r"\frac", r"\vulgar", r"\root"})
_END = Token("mark", "")
_MINUS_ONE = Negative(Numeral("1"))

_TOO_MANY_READINGS = Reason("too-many-readings", "It can be read in too many ways.")
_UNFINISHED = Reason("formula-unfinished", "The formula is unfinished, or a bracket is not closed.")
_TOO_DEEP = Reason(
    "formula-too-deep", f"The formula is nested more than {MAX_DEPTH} deep.", limit=MAX_DEPTH
)
_ADJACENT_NUMBERS = Reason("adjacent-numbers", "Two numbers stand side by side.")
_NO_EXPONENT = Reason("exponent-missing", "pow needs a base and an exponent.")


class FormulaReading(NamedTuple):
    """One way to parse a formula.

    Attributes:
        tree: The formula.
        stray_number: Whether a number comes straight after a factor. It may be an exponent that
            lost its `^`, or a second answer.
        loose: Whether any name was spelt inexactly.
    """

    tree: Node
    stray_number: bool
    loose: bool


def readings(pieces: Sequence[Sequence[Tokens]], limit: int) -> Iterator[FormulaReading]:
    """Each reading of the tokens, the usual one first. Raises Unreadable if there is none."""
    queue: deque[tuple[int, ...]] = deque([()])
    failure: Unreadable | None = None
    found = False
    for _ in range(limit):
        choices = queue.popleft()
        parser = _FormulaParser(pieces, choices)
        try:
            reading = parser.read()
        except Unreadable as problem:
            failure = failure or problem
        else:
            found = True
            yield reading
        for place in range(len(choices), len(parser.branch_counts)):
            if len(queue) <= limit:
                usual = choices + (0,) * (place - len(choices))
                queue.extend((*usual, way) for way in range(1, parser.branch_counts[place]))
        if not queue:
            break
    if failure and not found:
        raise failure
    if queue:
        raise Unreadable(_TOO_MANY_READINGS)


class _FormulaParser:
    def __init__(self, pieces: Sequence[Sequence[Tokens]], choices: Sequence[int]) -> None:
        self.branch_counts: list[int] = []
        self._choices = choices
        self._tokens = [token for piece in pieces for token in piece[self._choose(len(piece))]]
        self._tokens += [_END, _END]
        self._at = 0
        self._depth = 0
        self._in_bars = False
        self._stray_number = False
        self._log: str | None = None

    def read(self) -> FormulaReading:
        tree = self._sum()
        if self._next is not _END:
            raise self._unexpected()
        return FormulaReading(tree, self._stray_number, any(token.loose for token in self._tokens))

    def _choose(self, ways: int) -> int:
        if ways < 2:
            return 0
        place = len(self.branch_counts)
        self.branch_counts.append(ways)
        return self._choices[place] if place < len(self._choices) else 0

    @property
    def _next(self) -> Token:
        return self._tokens[self._at]

    def _take(self, mark: str) -> bool:
        found = self._tokens[self._at].text == mark
        self._at += found
        return found

    def _expect(self, mark: str) -> None:
        if not self._take(mark):
            raise self._unexpected()

    def _unexpected(self) -> Unreadable:
        if self._next is _END:
            return Unreadable(_UNFINISHED)
        token = self._next.text
        return Unreadable(Reason("unexpected-token", f'"{token}" is out of place.', token=token))

    def _nested(self, rule: Callable[[], Node]) -> Node:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise Unreadable(_TOO_DEEP)
        node = rule()
        self._depth -= 1
        return node

    def _signed(self, rule: Callable[[], Node]) -> Node:
        negative = False
        while self._next.text in ("+", "-"):
            negative ^= self._next.text == "-"
            self._at += 1
        return Negative(rule()) if negative else rule()

    def _sum(self) -> Node:
        terms = [self._signed(self._term)]
        while self._next.text in ("+", "-"):
            terms.append(self._signed(self._term))
        return terms[0] if len(terms) == 1 else Sum(tuple(terms))

    def _term(self) -> Node:
        factors: list[Node] = []
        above = self._run()
        while True:
            below: list[Node] = []
            after: list[Node] = []
            while not after and self._take("/"):
                # In L/kA the denominator is usually all of "kA", but it may be only "k".
                closed = self._is_closed_off()
                run = self._signed_run()
                cut = (self._choose(len(run)) + closed) or len(run)
                below += run[:cut]
                after = run[cut:]
            factors += [Quotient(product(above), product(below))] if below else []
            if below:
                above = after
            if after and self._next.text == "/":
                continue
            if not self._take("*"):
                return product(factors + above)
            above = above + self._signed_run()

    def _is_closed_off(self) -> bool:
        """Whether brackets, then a space or a function, end a divisor, as in 1/(2k) ln(r)."""
        depth = 0
        for place in range(self._at, len(self._tokens) - 1):
            text = self._tokens[place].text
            depth += (text in _CLOSING) - (text in _CLOSING.values())
            if depth <= 0:
                after = self._tokens[place + 1]
                apart = after.kind == "function" or (after.spaced and after.text not in _CLOSING)
                return place > self._at and apart
        return False

    def _signed_run(self) -> list[Node]:
        if self._next.text in ("+", "-"):
            return [self._signed(lambda: product(self._run()))]
        return self._run()

    def _run(self) -> list[Node]:
        """Factors written side by side."""
        factors = [self._power()]
        while self._starts_factor():
            if self._next.kind == "number":
                if isinstance(factors[-1], Numeral):
                    raise Unreadable(_ADJACENT_NUMBERS)
                self._stray_number = True
            factor = self._power()
            if _is_mixed_number(factors[-1], factor) and self._choose(2):
                factor = Sum((factors.pop(), factor))
            factors.append(factor)
        return factors

    def _starts_factor(self) -> bool:
        token = self._next
        if token.text == "|":
            return not self._in_bars
        return token.kind != "mark" or token.text in _STARTS_GROUP

    def _power(self) -> Node:
        base = self._atom()
        if self._next.text == r"\vulgar" and not isinstance(base, Numeral):
            # It is usually a power in "Re½ Pr" and "(a) ½", and a factor in "m ½v".
            spaced, start = self._next.spaced, self._at
            fraction = self._atom()
            if (spaced and self._starts_factor()) == bool(self._choose(2)):
                return Power(base, fraction)
            self._at = start
        if not self._take("^"):
            return base
        greedy = base == ConstantNode("e")
        return Power(base, self._nested(lambda: self._signed(lambda: self._exponent(greedy))))

    def _exponent(self, greedy: bool) -> Node:
        """x^2y is usually x²·y, but e^2y is usually exp(2y)."""
        if self._next.kind == "mark":
            return self._power()
        return self._unbracketed(greedy, across_spaces=False)

    def _unbracketed(self, greedy: bool, *, across_spaces: bool) -> Node:
        """An exponent or argument that has no brackets to show where it ends."""
        above = self._short_run(greedy, across_spaces)
        if self._next.text == "*" and greedy and self._choose(2):
            while self._take("*"):
                above += self._short_run(True, across_spaces)
        if self._next.text == "/" and self._choose(2):
            self._at += 1
            return Quotient(product(above), product(self._short_run(greedy, across_spaces)))
        return product(above)

    def _short_run(self, greedy: bool, across_spaces: bool) -> list[Node]:
        factors = [self._power()]
        while self._next.kind in ("symbol", "constant") or self._next.text in ("(", "["):
            token = self._next
            if not (greedy or across_spaces) and (token.spaced or token.kind == "mark"):
                break
            if token.kind == "mark":
                # Textbooks write cosh m(L-x), but e^-x(1+x) is as often a product.
                usual = greedy and across_spaces and not token.spaced
            else:
                # The next e^… is a factor of its own, as is the next function.
                joined = across_spaces or not token.spaced
                usual = greedy and joined and token[:2] != ("constant", "e")
            if usual == bool(self._choose(2)):
                break
            factors.append(self._power())
        return factors

    def _atom(self) -> Node:
        token = self._next
        if token.kind == "mark":
            return self._nested(self._group)
        self._at += 1
        if token.kind == "number":
            return Numeral(token.text)
        if token.kind == "symbol":
            return SymbolNode(token.text)
        if token.kind == "constant":
            return ConstantNode(token.text)
        return self._nested(lambda: self._call(token.text))

    def _group(self) -> Node:
        if self._take(r"\frac") or self._take(r"\vulgar"):
            return Quotient(self._braced(), self._braced())
        if self._take(r"\root"):
            degree, radicand = self._braced(), self._braced()
            if degree == Numeral("3"):
                return FunctionCall("cbrt", radicand)
            return Power(radicand, Quotient(Numeral("1"), degree))
        if self._take("|"):
            return FunctionCall("abs", self._inside("|")[0])
        return self._bracketed()[0]

    def _braced(self) -> Node:
        return self._bracketed()[0] if self._next.text in _CLOSING else self._atom()

    def _bracketed(self, most: int = 1) -> list[Node]:
        closing = _CLOSING.get(self._next.text)
        if closing is None:
            raise self._unexpected()
        self._at += 1
        return self._inside(closing, most)

    def _inside(self, closing: str, most: int = 1) -> list[Node]:
        outer, self._in_bars = self._in_bars, closing == "|"
        found = [self._sum()]
        while len(found) < most and self._take(","):
            found.append(self._sum())
        self._expect(closing)
        self._in_bars = outer
        return found

    def _call(self, name: str) -> Node:
        exponent = self._signed(self._atom) if self._take("^") else None
        if exponent == _MINUS_ONE and name in INVERSES and not self._choose(2):
            name, exponent = INVERSES[name], None
        if self._next.text in _CLOSING:
            arguments = self._bracketed(2 if name in ("log", "pow") else 1)
        else:
            # A root sign usually covers one factor, and "sin" all that follow it.
            greedy = name not in ("sqrt", "cbrt")
            arguments = [self._signed(lambda: self._unbracketed(greedy, across_spaces=True))]
        call = self._applied(name, *arguments)
        return call if exponent is None else Power(call, exponent)

    def _applied(self, name: str, first: Node, second: Node | None = None) -> Node:
        if name == "pow":
            if second is None:
                raise Unreadable(_NO_EXPONENT)
            return Power(first, second)
        if second is not None:
            return Quotient(FunctionCall("ln", first), FunctionCall("ln", second))
        if name == "log":
            name = self._log = self._log or ("ln", "log10")[self._choose(2)]
        return FunctionCall(name, first)


def _is_mixed_number(whole: Node, part: Node) -> bool:
    match whole, part:
        case Numeral(), Quotient(Numeral(), Numeral()):
            return True
    return False
