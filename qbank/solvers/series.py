"""The eigenfunction series of a wall, cylinder or sphere that is suddenly put into a fluid.

The three differ only in their pair of functions (F0, F1): cos and sin, the Bessel functions, or the
spherical Bessel functions. The eigenvalues z solve z F1(z) = Bi F0(z), and

    theta = sum of C F0(z position) exp(-z^2 Fo).
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from qbank.solvers.declare import ROUNDING, Values, require
from qbank.solvers.roots import find_root

# From each Fourier number upwards, this many terms leave out less than 1e-10 of the sum.
TIERS = ((0.7, 2), (0.16, 4), (0.04, 8), (0.008, 18), (0.001, 50))
LEAST_FOURIER = TIERS[-1][0]
NEWTON_STEPS = 8


@dataclass(frozen=True)
class Body:
    """A shape whose area grows as r^curvature, and its first eigenvalue at infinite Bi."""

    curvature: int
    first_zero: float
    functions: Callable[[Values], tuple[Values, Values]]

    def modes(self, Bi: Values, terms: int) -> tuple[Values, Values, Values]:
        """Eigenvalues, coefficients and the volume means of F0, a row for each term."""
        distinct, inverse = np.unique(Bi, return_inverse=True)
        z = self._eigenvalues(distinct, terms)
        f0, f1 = self.functions(z)
        coefficient = 2 * f1 / (z * (f0**2 + f1**2) - (self.curvature - 1) * f0 * f1)
        mean = (self.curvature + 1) * f1 / z
        return (
            z.take(inverse, axis=1),
            coefficient.take(inverse, axis=1),
            mean.take(inverse, axis=1),
        )

    def eigenvalue(self, Bi: Values) -> Values:
        """The first eigenvalue."""
        return np.reshape(self.modes(Bi.ravel(), 1)[0], Bi.shape)

    def coefficient(self, Bi: Values) -> Values:
        """The first coefficient."""
        return np.reshape(self.modes(Bi.ravel(), 1)[1], Bi.shape)

    def theta(self, Bi: Values, Fo: Values, position: Values | None) -> Values:
        """The fraction of the initial excess temperature left at a position, or else on average."""
        least = LEAST_FOURIER * (1 - ROUNDING)
        require((Fo == 0) | (Fo >= least), "Fo", Fo, f"0 or at least {LEAST_FOURIER}")
        theta = np.where(Fo == 0, 1.0, np.nan)
        pending = ~np.isnan(Bi)
        for floor, terms in TIERS:
            here = pending & (Fo >= floor * (1 - ROUNDING))
            if here.any():
                at = None if position is None else position[here]
                theta[here] = _series_sum(Fo[here], *self._terms(Bi[here], at, terms))
                pending = pending & ~here
        return np.clip(theta, 0, 1)

    def fourier(self, Bi: Values, theta: Values, position: Values) -> Values:
        """The Fourier number at which a position has cooled to theta."""
        Fo = np.where(theta >= 1, 0.0, np.nan)
        pending = np.array(np.isfinite(Bi + position) & (theta < 1))
        for floor, terms in TIERS[1:]:
            if not pending.any():
                break
            amplitude, rate = self._terms(Bi[pending], position[pending], terms)
            target = theta[pending]
            later = _series_sum(floor, amplitude, rate) >= target
            one_term = np.where(later, np.log(amplitude[0] / target) / rate[0], np.nan)
            ceiling = np.log(np.abs(amplitude).sum(axis=0) / target) / rate[0]
            Fo[pending] = find_root(_residual, floor, one_term, ceiling, amplitude, rate, target)
            pending[pending] = ~later
        require(~pending, "theta", theta, f"low enough to need Fo of at least {LEAST_FOURIER}")
        return Fo

    def _terms(self, Bi: Values, position: Values | None, terms: int) -> tuple[Values, Values]:
        z, coefficient, mean = self.modes(Bi, terms)
        if position is None:
            return coefficient * mean, z**2
        if position.any():
            coefficient = coefficient * self.functions(z * position)[0]
        return coefficient, z**2

    def _eigenvalues(self, Bi: Values, terms: int) -> Values:
        # Newton's method on the angle of (F0, F1), which is almost linear in z.
        m = self.curvature
        base = np.pi * (np.arange(terms)[:, np.newaxis] + m / 4)
        z: Values = base + np.arctan((Bi - m / 2) / (base + np.pi / 4))
        z[0] = (1 / ((m + 1) * Bi) + self.first_zero**-2) ** -0.5
        for _ in range(NEWTON_STEPS):
            f0, f1 = self.functions(z)
            angle = np.arctan((z * f1 - Bi * f0) / (z * f0 + Bi * f1))
            step = angle / (1 - m * f0 * f1 / (z * (f0**2 + f1**2)) + Bi / (z**2 + Bi**2))
            z = z - step
            if not (np.abs(step) > 1e-6 * z).any():  # The error is now about the step squared.
                break
        return z


def _series_sum(Fo: Values | float, amplitude: Values, rate: Values) -> Values:
    return np.asarray((amplitude * np.exp(-rate * Fo)).sum(axis=0))


def _residual(Fo: Values, amplitude: Values, rate: Values, target: Values) -> Values:
    return np.log(target / _series_sum(Fo, amplitude, rate))


def _circular(z: Values) -> tuple[Values, Values]:
    return np.cos(z), np.sin(z)


def _bessel(z: Values) -> tuple[Values, Values]:
    from scipy.special import j0, j1

    return j0(z), j1(z)


def _spherical(z: Values) -> tuple[Values, Values]:
    f0 = np.where(z == 0, 1.0, np.sin(z) / z)
    return f0, (f0 - np.cos(z)) / z


WALL = Body(0, np.pi / 2, _circular)
CYLINDER = Body(1, 2.404825557695773, _bessel)
SPHERE = Body(2, np.pi, _spherical)
