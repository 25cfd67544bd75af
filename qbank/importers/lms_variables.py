"""The variables of a calculated question as a template's parameters, in two readings.

The first draws each variable from its own range. The second, for values that were picked to go
together, draws one of the very sets that the source lists.
"""

import keyword
import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from itertools import islice, product

from qbank.importers.lms_formulas import Term, Values
from qbank.importers.models import CannotImport, ImportedExample, ImportedQuestion, spelt
from qbank.importers.rich_text.question_text import QuestionText
from qbank.messages import Message
from qbank.templates.numbers import EXACT
from qbank.templates.params import MAX_VALUES

MAX_SETS = 200
MAX_VARIABLES = 50

_EXAMPLES = 3
_MOST_CORNERS = 256
_SET = "item"
LISTED_KEY = f"{_SET}_listed_key"
_TAKEN = re.compile(r"answer|pi|item|name|listed_key|value_[0-9]+")


class _NoSets(CannotImport):
    """The source lists no values, so there is no second reading."""


@dataclass(frozen=True)
class Variable:
    name: str
    values: tuple[Decimal, ...]
    """Its value in each of the source's sets."""
    low: Decimal | None
    high: Decimal | None
    decimals: int

    def grid(self) -> tuple[Decimal, Decimal, Decimal] | None:
        """From, to and step, if these take in every value that the source lists."""
        if self.low is None or self.high is None:
            return None
        step = Decimal(1).scaleb(-self.decimals)
        low = (self.low / step).to_integral_value(ROUND_CEILING) * step
        high = (self.high / step).to_integral_value(ROUND_FLOOR) * step
        fits = all(
            low <= v <= high and (v / step).to_integral_value() == v / step for v in self.values
        )
        return (low, high, step) if fits and 0 <= (high - low) / step < MAX_VALUES else None


class Wildcards:
    """One reading of the variables. ``listed`` chooses the second."""

    def __init__(self, variables: Sequence[Variable], prose: QuestionText, *, listed: bool) -> None:
        if len(variables) > MAX_VARIABLES:
            raise CannotImport(
                Message(
                    "question-too-large",
                    f"it has more than {MAX_VARIABLES} variables. Split it.",
                    limit=MAX_VARIABLES,
                )
            )
        self.listed = listed
        self._prose = prose
        self._variables: dict[str, Variable] = {}
        self.terms: dict[str, Term] = {}
        """By the source's names."""
        for variable in variables:
            own = re.sub(r"[^A-Za-z0-9]+", "_", variable.name).strip("_")[:30]
            own = own if own[:1].isalpha() else f"x{own}"
            own += "_" * bool(_TAKEN.fullmatch(own) or keyword.iskeyword(own))
            name = f"{_SET}_{own}" if listed else own
            while name in self._variables:
                name += "_"
            self._variables[name], self.terms[variable.name] = variable, Term.named(name)
        count = min((len(variable.values) for variable in variables), default=0)
        self.sets: list[Values] = [
            {name: float(variable.values[n]) for name, variable in self._variables.items()}
            for n in range(min(count, MAX_SETS))
        ]
        if listed and not count:
            raise _NoSets(Message("unusable-variables", "it lists no sets of values."))
        if listed and count > MAX_SETS:
            prose.note(
                Message(
                    "value-sets-truncated",
                    f"only the first {MAX_SETS} of its sets of values were kept.",
                    limit=MAX_SETS,
                )
            )
        if not listed and not all(variable.grid() for variable in variables):
            raise CannotImport(
                Message(
                    "unusable-variables",
                    "a variable has no usable range and no values. Give it either.",
                )
            )
        self._steps: dict[tuple[str, int], str] = {}
        self._first: Term | None = None
        self._given: set[str] = set()

    def shown(self, term: Term, figures: int = EXACT, *, is_given: bool = False) -> str:
        """The stand-in that prints a term. ``is_given`` says that it stands in the question."""
        if is_given:
            self._given |= term.names
        if self.listed and is_given and self._first is None:
            self._first = term  # It names the rows, and so tells the student which was drawn.
        if self._first and self._first.text == term.text and figures == EXACT:
            name = _SET
        elif term.text in self._variables and figures == EXACT:
            name = term.text
        else:
            name = self._steps.setdefault((term.text, figures), f"value_{len(self._steps) + 1}")
        return self._prose.hold(f"<<{name}>>", f"<<{name}>>")

    def examples(self, keys: Sequence[float], note: str) -> tuple[ImportedExample, ...]:
        """Some of the source's sets, with the key that each of them has."""
        found = (
            ImportedExample(
                {name: _spelt(value) for name, value in values.items()},
                Decimal(f"{key:.10g}"),
                f"{note} {n}",
            )
            for n, (values, key) in enumerate(zip(self.sets, keys, strict=False), 1)
            if math.isfinite(key) and values not in self.sets[: n - 1]
        )
        return tuple(islice(found, _EXAMPLES))

    def check_spread(self, key: Term) -> None:
        """Refuse ranges that give a key of a sign which none of the source's sets does."""
        signs = {math.copysign(1, key.at(values)) for values in self.sets}
        if not self.listed and len(self.sets) > 1 and len(signs) == 1:
            sign = signs.pop()
            if any(key.at(corner) * sign < 0 for corner in self._corners()):
                raise CannotImport(
                    Message(
                        "unusable-variables", "its ranges give keys unlike those of its own values."
                    )
                )

    def _corners(self) -> Iterator[Values]:
        ends = [map(float, (variable.grid() or ())[:2]) for variable in self._variables.values()]
        for corner in islice(product(*ends), _MOST_CORNERS):
            yield dict(zip(self._variables, corner, strict=True))

    def fill(self, question: ImportedQuestion, keys: Sequence[Decimal] = ()) -> ImportedQuestion:
        """``question`` with its parameters. ``keys`` become the column `LISTED_KEY`."""
        steps = {name: {"expr": text, "figures": n} for (text, n), name in self._steps.items()}
        params: dict[str, object] = {}
        if self.listed:
            params[_SET] = self._table(keys)
        else:
            for name, variable in self._variables.items():
                low, high, step = map(spelt, variable.grid() or ())
                params[name] = (
                    {"value": low} if low == high else {"from": low, "to": high, "step": step}
                )
        note = Message(
            "values-from-ranges",
            "values are drawn from each variable's range, and not only from the sets listed.",
        )
        notes = question.notes + (note,) * bool(self.sets and not self.listed)
        return replace(question, params=params, steps=steps, notes=notes)

    def _table(self, keys: Sequence[Decimal]) -> dict[str, object]:
        rows = []
        for n, values in enumerate(self.sets):
            label = self._first.at(values) if self._first else n + 1
            if math.isnan(label):
                raise CannotImport(
                    Message(
                        "unusable-variables",
                        f"its text has no value for set {n + 1}. Remove that set.",
                        set=n + 1,
                    )
                )
            row = {_column(name): _spelt(value) for name, value in values.items()}
            rows.append(
                {"name": _spelt(float(f"{label:.{EXACT}g}"))}
                | row
                | ({_column(LISTED_KEY): spelt(keys[n])} if keys else {})
            )
        implied = sorted(map(_column, self._given | ({LISTED_KEY} if keys else set())))
        return {"rows": rows} | ({"implied": implied} if implied else {})


def either_reading(build: Callable[[bool], ImportedQuestion]) -> ImportedQuestion:
    """The question over ranges, falling back on its listed sets; or whichever can be had."""
    try:
        ranged = build(False)
    except CannotImport as first:
        try:
            return build(True)
        except _NoSets:
            raise first from None
    try:
        return replace(ranged, fallback=build(True))
    except CannotImport:
        return ranged


def decimals_in(text: str) -> int:
    return max(-12, min(12, int(text))) if re.fullmatch("-?[0-9]{1,3}", text) else 0


def _column(name: str) -> str:
    return name.removeprefix(f"{_SET}_")


def _spelt(value: float) -> str:
    return spelt(Decimal(repr(value)))
