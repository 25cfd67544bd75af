"""Find the roots of many increasing functions at once, in a bounded number of steps."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from qbank.solvers.declare import Values

TOLERANCE = 1e-11
SECANT_STEPS = 16
BISECTION_STEPS = 50


def find_root(
    residual: Callable[..., Values], low: ArrayLike, start: Values, high: ArrayLike, *data: Values
) -> Values:
    """The positive x from `low` to `high` at which the increasing `residual(x, *data)` is zero.

    The last axes of each of `data` have the shape of `start`. Where `start` is NaN, so is the
    root. A secant step that leaves the bracket becomes a bisection. Converged elements drop out.
    """
    shape = np.shape(start)
    roots = np.array(start, np.float64).ravel()
    active = np.flatnonzero(np.isfinite(roots))
    lo, hi = (np.broadcast_to(limit, shape).ravel()[active] for limit in (low, high))
    columns = [
        np.reshape(d, (*d.shape[: d.ndim - len(shape)], roots.size)).take(active, axis=-1)
        for d in data
    ]
    x = np.clip(roots[active], lo, hi)
    x_before = x * (1 + 1e-5)
    f_before = residual(x_before, *columns)
    for step in range(SECANT_STEPS + BISECTION_STEPS):
        f = residual(x, *columns)
        lo, hi = np.where(f <= 0, x, lo), np.where(f >= 0, x, hi)
        secant = x - f * (x - x_before) / (f - f_before)
        usable = (secant >= lo) & (secant <= hi) & (step < SECANT_STEPS)
        x_before, f_before, x = x, f, np.where(usable, secant, np.sqrt(lo) * np.sqrt(hi))
        roots[active] = np.where(np.isnan(f), np.nan, x)
        moving = np.flatnonzero((np.abs(x - x_before) > TOLERANCE * x) & ~np.isnan(f))
        if not moving.size:
            break
        if moving.size < active.size:
            active, x, x_before, f_before, lo, hi, *columns = (
                a.take(moving, axis=-1) for a in (active, x, x_before, f_before, lo, hi, *columns)
            )
    return roots.reshape(shape)
