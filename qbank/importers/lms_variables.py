"""Convert the variables of a Moodle or Canvas calculated question to template parameters.

There are two conversions. The ranged one draws each variable from its own range. The listed one,
for values that were chosen to go together, draws one of the sets of values that the source lists.
"""

import keyword
import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from itertools import islice, product

from qbank.importers.lms_formulas import Term, Values
from qbank.importers.models import CannotImport, ImportedExample, ImportedQuestion, format_number
from qbank.importers.rich_text.question_text import QuestionText
from qbank.messages import Message
from qbank.templates.numbers import EXACT
from qbank.templates.params import MAX_VALUES

MAX_SETS = 200
MAX_VARIABLES = 50

_MAX_EXAMPLES = 3
_MAX_CORNERS = 256
_SET = "item"
LISTED_KEY = f"{_SET}_listed_key"
_RESERVED_NAMES = re.compile(r"answer|pi|item|name|listed_key|value_[0-9]+")


class _NoSets(CannotImport):
    """The source lists no values, so the listed conversion is impossible."""


@dataclass(frozen=True)
class Variable:
    name: str
    values: tuple[Decimal, ...]
    """Its value in each of the source's sets."""
    low: Decimal | None
    high: Decimal | None
    decimals: int

    def grid(self) -> tuple[Decimal, Decimal, Decimal] | None:
        """From, to and step, if that grid includes every value that the source lists."""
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
    """A question's variables, under the ranged conversion or, with ``listed``, the listed one."""

    def __init__(
        self, variables: Sequence[Variable], converter: QuestionText, *, listed: bool
    ) -> None:
        if len(variables) > MAX_VARIABLES:
            raise CannotImport(
                Message(
                    "question-too-large",
                    f"it has more than {MAX_VARIABLES} variables. Split it.",
                    limit=MAX_VARIABLES,
                )
            )
        self.listed = listed
        self._converter = converter
        self._variables: dict[str, Variable] = {}
        self.terms: dict[str, Term] = {}
        """Keyed by the variables' names in the source."""
        for variable in variables:
            base = re.sub(r"[^A-Za-z0-9]+", "_", variable.name).strip("_")[:30]
            base = base if base[:1].isalpha() else f"x{base}"
            base += "_" * bool(_RESERVED_NAMES.fullmatch(base) or keyword.iskeyword(base))
            name = f"{_SET}_{base}" if listed else base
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
            converter.note(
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

    def placeholder(self, term: Term, figures: int = EXACT, *, is_given: bool = False) -> str:
        """A stand-in for the placeholder of a term. ``is_given`` means it is in the question."""
        if is_given:
            self._given |= term.names
        if self.listed and is_given and self._first is None:
            self._first = term  # Its value names each row, so the student sees which was drawn.
        if self._first and self._first.text == term.text and figures == EXACT:
            name = _SET
        elif term.text in self._variables and figures == EXACT:
            name = term.text
        else:
            name = self._steps.setdefault((term.text, figures), f"value_{len(self._steps) + 1}")
        return self._converter.protect(f"<<{name}>>", f"<<{name}>>")

    def examples(self, keys: Sequence[float], note: str) -> tuple[ImportedExample, ...]:
        """The first few of the source's sets, each with its key."""
        found = (
            ImportedExample(
                {name: _format_float(value) for name, value in values.items()},
                Decimal(f"{key:.10g}"),
                f"{note} {n}",
            )
            for n, (values, key) in enumerate(zip(self.sets, keys, strict=False), 1)
            if math.isfinite(key) and values not in self.sets[: n - 1]
        )
        return tuple(islice(found, _MAX_EXAMPLES))

    def check_spread(self, key: Term) -> None:
        """Refuse ranges that can give a key whose sign differs from that of all the listed sets."""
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
        for corner in islice(product(*ends), _MAX_CORNERS):
            yield dict(zip(self._variables, corner, strict=True))

    def fill(self, question: ImportedQuestion, keys: Sequence[Decimal] = ()) -> ImportedQuestion:
        """Add the parameters and steps to ``question``. ``keys`` become the column `LISTED_KEY`."""
        steps = {name: {"expr": text, "figures": n} for (text, n), name in self._steps.items()}
        params: dict[str, object] = {}
        if self.listed:
            params[_SET] = self._table(keys)
        else:
            for name, variable in self._variables.items():
                low, high, step = map(format_number, variable.grid() or ())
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
            row = {_column(name): _format_float(value) for name, value in values.items()}
            rows.append(
                {"name": _format_float(float(f"{label:.{EXACT}g}"))}
                | row
                | ({_column(LISTED_KEY): format_number(keys[n])} if keys else {})
            )
        implied = sorted(map(_column, self._given | ({LISTED_KEY} if keys else set())))
        return {"rows": rows} | ({"implied": implied} if implied else {})


def read_with_fallback(build: Callable[[bool], ImportedQuestion]) -> ImportedQuestion:
    """Build the ranged conversion with the listed one as its fallback, or whichever succeeds."""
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


def _format_float(value: float) -> str:
    return format_number(Decimal(repr(value)))
