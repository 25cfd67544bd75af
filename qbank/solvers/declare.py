"""The `solver` decorator, which records a function's units and enforces its valid range."""

import functools
import inspect
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from typing import TypeAlias, cast, get_type_hints, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

Values: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]

# 0.1 + 0.2 must count as "at most 0.3": an inclusive limit has this relative tolerance.
ROUNDING = 1e-12


class OutOfRange(ValueError):
    """A solver was called with values for which its equation does not hold."""


@dataclass(frozen=True)
class Units:
    """The coherent SI unit of an argument or result, and its limits."""

    unit: str
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None

    def admits(self, values: Values) -> Mask:
        """Where the values are finite and within the limits."""
        inside = np.isfinite(values)
        if self.above is not None:
            inside = inside & (values > self.above)
        if self.at_least is not None:
            inside = inside & (values >= self.at_least - ROUNDING * abs(self.at_least))
        if self.below is not None:
            inside = inside & (values < self.below)
        if self.at_most is not None:
            inside = inside & (values <= self.at_most + ROUNDING * abs(self.at_most))
        return inside

    @property
    def limits(self) -> str:
        """The limits in words, such as "above 0 and at most 1"; empty if there are none."""
        bounds = {
            "above": self.above,
            "at least": self.at_least,
            "below": self.below,
            "at most": self.at_most,
        }
        return " and ".join(f"{word} {at:g}" for word, at in bounds.items() if at is not None)


@dataclass
class _RangeCheck:
    """The out-of-range elements of one evaluation so far, including nested solver calls."""

    solver: str
    refused: Mask
    why: str = ""

    def add(self, holds: ArrayLike, quantity: str, values: ArrayLike, limits: str) -> None:
        failed = np.broadcast_to(np.logical_not(holds), self.refused.shape)
        if not failed.any():
            return
        if not self.why:
            first = np.broadcast_to(values, failed.shape).flat[int(failed.argmax())]
            self.why = f"{self.solver}: {quantity} is {first:.6g}, but must be {limits}"
        self.refused |= failed


_range_check: ContextVar[_RangeCheck] = ContextVar("range_check")


def require(holds: ArrayLike, quantity: str, values: ArrayLike, limits: str) -> None:
    """Inside a solver, refuse the elements for which `holds` is false.

    The solver carries on, so that the other elements still get their results. The message reads
    "<solver>: <quantity> is <value>, but must be <limits>".
    """
    _range_check.get().add(holds, quantity, values, limits)


@dataclass(frozen=True)
class Solver:
    """A solver as templates see it. `arguments` pairs each name with its unit."""

    name: str
    arguments: tuple[tuple[str, str], ...]
    required: int
    unit: str
    function: Callable[..., Values] = field(repr=False)
    signature: inspect.Signature = field(repr=False)
    ranges: tuple[Units, ...] = field(repr=False)
    equation: str = ""
    """Its closed form, written like a template's step, in the names of its arguments."""
    relation: str = ""
    """LaTeX for what it solves or sums, where it has no closed form."""
    symbol: str = ""
    """LaTeX for its name, where it prints as a function of its arguments."""
    label: str = ""
    """What its result is called."""

    def evaluate(self, *args: ArrayLike, **kwargs: ArrayLike) -> tuple[Values, Mask, str]:
        """The values (NaN where refused), where they were refused, and the first reason."""
        arrays = self._arrays(*args, **kwargs)
        check = _RangeCheck(self.name, np.zeros(np.shape(arrays[0]) if arrays else (), bool))
        token = _range_check.set(check)
        try:
            with np.errstate(all="ignore"):
                values = self._apply(arrays)
                require(np.isfinite(values), "the result", values, "finite")
        finally:
            _range_check.reset(token)
        return np.where(check.refused, np.nan, values), check.refused, check.why

    def _arrays(self, *args: ArrayLike, **kwargs: ArrayLike) -> list[Values]:
        bound = self.signature.bind(*args, **kwargs)
        bound.apply_defaults()
        return list(np.broadcast_arrays(*(np.asarray(a, np.float64) for a in bound.args)))

    def _apply(self, arrays: list[Values]) -> Values:
        admitted = []
        for (name, unit), units, values in zip(self.arguments, self.ranges, arrays, strict=True):
            inside = units.admits(values)
            if inside.all():
                admitted.append(values)
                continue
            limits = f"{units.limits} {unit}".strip() if units.limits else "finite"
            require(inside, name, values, limits)
            admitted.append(np.where(inside, values, np.nan))
        return np.asarray(self.function(*admitted), np.float64)


SolverFunction: TypeAlias = Callable[..., Values]


@overload
def solver(function: SolverFunction) -> SolverFunction: ...
@overload
def solver(
    *, equation: str = "", relation: str = "", symbol: str = "", label: str = ""
) -> Callable[[SolverFunction], SolverFunction]: ...
def solver(
    function: SolverFunction | None = None,
    *,
    equation: str = "",
    relation: str = "",
    symbol: str = "",
    label: str = "",
) -> SolverFunction | Callable[[SolverFunction], SolverFunction]:
    """Declare a solver. Every argument, and the result, is `Annotated[Values, Units(...)]`.

    The function receives float arrays of one shape, with NaN in place of values outside their
    limits. Its callers may pass floats, and then get a float. The keywords say how it prints in
    a question's working: see `Solver`.
    """

    def declare(function: SolverFunction) -> SolverFunction:
        described = _describe(function)
        return _checked(
            replace(described, equation=equation, relation=relation, symbol=symbol, label=label)
        )

    return declare(function) if function else declare


def _checked(declared: Solver) -> SolverFunction:
    @functools.wraps(declared.function)
    def call(*args: ArrayLike, **kwargs: ArrayLike) -> Values:
        if (
            _range_check.get(None) is not None
        ):  # Called by another solver, which reports the errors.
            return declared._apply(declared._arrays(*args, **kwargs))  # noqa: SLF001
        values, _, why = declared.evaluate(*args, **kwargs)
        if why:
            raise OutOfRange(why)
        return values if values.ndim else cast(Values, float(values))

    vars(call)["solver"] = declared
    return call


def _describe(function: Callable[..., Values]) -> Solver:
    hints = get_type_hints(function, include_extras=True)
    signature = inspect.signature(function)

    def units_of(name: str) -> Units:
        found = [m for m in getattr(hints.get(name), "__metadata__", ()) if isinstance(m, Units)]
        if not found:
            raise TypeError(
                f'solver {function.__name__}: annotate "{name}" as Annotated[Values, Units("...")]'
            )
        return found[-1]

    parameters = signature.parameters.values()
    if any(p.kind is not p.POSITIONAL_OR_KEYWORD for p in parameters):
        raise TypeError(f"solver {function.__name__}: use plain arguments, without * or /")
    return Solver(
        name=function.__name__,
        arguments=tuple((p.name, units_of(p.name).unit) for p in parameters),
        required=sum(p.default is p.empty for p in parameters),
        unit=units_of("return").unit,
        function=function,
        signature=signature,
        ranges=tuple(units_of(p.name) for p in parameters),
    )
