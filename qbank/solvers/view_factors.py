"""View factors from surface 1 to surface 2. Strips and cylinders are very long."""

from typing import Annotated

import numpy as np

from qbank.solvers.declare import Units, Values, require, solver
from qbank.solvers.limits import require_range, require_within
from qbank.solvers.quantities import Area, Distance, Fraction, Length

Opening = Annotated[Values, Units("rad", above=0, at_most=np.pi)]


@solver(equation="A1 * F12 / A2", label="View factor, by reciprocity")
def view_factor_reciprocal(F12: Fraction, A1: Area, A2: Area) -> Fraction:
    """The way back: F21 = A1 F12 / A2, which must not exceed 1.

    >>> view_factor_reciprocal(F12=0.5, A1=2, A2=4)
    0.25
    """
    F21 = A1 * F12 / A2
    require_range(F21, "F21", at_most=1)
    return np.minimum(F21, 1)


@solver(equation="1 - A_inner / A_outer", label="View factor")
def view_factor_enclosure_self(A_inner: Area, A_outer: Area) -> Fraction:
    """Of a surface to itself, around a convex body or behind a flat opening: 1 - A_inner/A_outer.

    >>> view_factor_enclosure_self(A_inner=1, A_outer=2)
    0.5
    """
    return 1 - view_factor_reciprocal(1, A_inner, A_outer)


@solver(
    equation="gap**2 / (pi * a * b) * ln((a**2 + gap**2) * (b**2 + gap**2)"
    " / (gap**2 * (a**2 + b**2 + gap**2)))"
    " + 2 * sqrt(b**2 + gap**2) / (pi * b) * atan(a / sqrt(b**2 + gap**2))"
    " + 2 * sqrt(a**2 + gap**2) / (pi * a) * atan(b / sqrt(a**2 + gap**2))"
    " - 2 * gap / (pi * b) * atan(a / gap) - 2 * gap / (pi * a) * atan(b / gap)",
    label="View factor",
)
def view_factor_parallel_rectangles(a: Length, b: Length, gap: Length) -> Fraction:
    """Equal a by b rectangles, face to face; each side from 0.001 to 1e6 times the gap.

    >>> round(view_factor_parallel_rectangles(a=1, b=1, gap=1), 4)
    0.1998
    """
    x, y = _aspect(a / gap, "a/gap"), _aspect(b / gap, "b/gap")
    root_x, root_y = np.sqrt(1 + x**2), np.sqrt(1 + y**2)
    total = (
        np.log1p((x * y) ** 2 / (1 + x**2 + y**2)) / 2
        + x * (root_y * np.arctan(x / root_y) - np.arctan(x))
        + y * (root_x * np.arctan(y / root_x) - np.arctan(y))
    )
    return np.asarray(2 * total / (np.pi * x * y))


@solver(
    equation="1 / pi * atan(edge / w1) + w2 / (pi * w1) * atan(edge / w2)"
    " - sqrt(w1**2 + w2**2) / (pi * w1) * atan(edge / sqrt(w1**2 + w2**2))"
    " + edge / (4 * pi * w1) * ln((edge**2 + w1**2) * (edge**2 + w2**2)"
    " / (edge**2 * (edge**2 + w1**2 + w2**2)))"
    " - w1 / (4 * pi * edge) * ln(1 + edge**2 / w1**2)"
    " - w2**2 / (4 * pi * edge * w1) * ln(1 + edge**2 / w2**2)"
    " + (w1**2 + w2**2) / (4 * pi * edge * w1) * ln(1 + edge**2 / (w1**2 + w2**2))",
    label="View factor",
)
def view_factor_perpendicular_rectangles(edge: Length, w1: Length, w2: Length) -> Fraction:
    """At right angles along a shared edge; each width from 0.001 to 1e6 times the edge.

    >>> round(view_factor_perpendicular_rectangles(edge=1, w1=1, w2=1), 4)
    0.2
    """
    w, h = _aspect(w1 / edge, "w1/edge"), _aspect(w2 / edge, "w2/edge")

    def part(s: Values) -> Values:
        return s * np.arctan(1 / s) + (np.log1p(s**2) - s**2 * np.log1p(1 / s**2)) / 4

    return (part(w) + part(h) - part(np.hypot(w, h))) / (np.pi * w)


@solver(
    equation="((r1**2 + r2**2 + gap**2) - sqrt((r1**2 + r2**2 + gap**2)**2"
    " - 4 * r1**2 * r2**2)) / (2 * r1**2)",
    label="View factor",
)
def view_factor_coaxial_discs(r1: Length, r2: Length, gap: Length) -> Fraction:
    """Parallel discs: (S - sqrt(S^2 - 4 (r2/r1)^2)) / 2, with S = 1 + (gap^2 + r2^2) / r1^2.

    >>> round(view_factor_coaxial_discs(r1=1, r2=1, gap=1), 4)
    0.382
    """
    return np.asarray((2 * r2 / (np.hypot(gap, r1 + r2) + np.hypot(gap, r1 - r2))) ** 2)


@solver(equation="r**2 / (r**2 + gap**2)", label="View factor")
def view_factor_element_to_disc(r: Length, gap: Length) -> Fraction:
    """From a small patch that faces the centre of a disc: r^2 / (r^2 + gap^2).

    >>> view_factor_element_to_disc(r=1, gap=2)
    0.2
    """
    return r**2 / (r**2 + gap**2)


@solver(equation="1 / 2 * (1 - gap / sqrt(gap**2 + r**2))", label="View factor")
def view_factor_sphere_to_disc(r: Length, gap: Length) -> Fraction:
    """From a sphere centred `gap` along the axis of a disc: (1 - gap / sqrt(gap^2 + r^2)) / 2.

    >>> round(view_factor_sphere_to_disc(r=3, gap=4), 6)
    0.1
    """
    return (1 - gap / np.hypot(gap, r)) / 2


@solver(
    equation="(sqrt((w1 + w2)**2 + 4 * gap**2) - sqrt((w2 - w1)**2 + 4 * gap**2)) / (2 * w1)",
    label="View factor",
)
def view_factor_parallel_strips(w1: Length, w2: Length, gap: Length) -> Fraction:
    """Centred face to face: (sqrt((w1 + w2)^2 + 4 gap^2) - sqrt((w2 - w1)^2 + 4 gap^2)) / (2 w1).

    >>> round(view_factor_parallel_strips(w1=1, w2=1, gap=1), 4)
    0.4142
    """
    return np.asarray(2 * w2 / (np.hypot(w1 + w2, 2 * gap) + np.hypot(w1 - w2, 2 * gap)))


@solver(equation="(w1 + w2 - sqrt(w1**2 + w2**2)) / (2 * w1)", label="View factor")
def view_factor_perpendicular_strips(w1: Length, w2: Length) -> Fraction:
    """At right angles along a shared edge: (w1 + w2 - sqrt(w1^2 + w2^2)) / (2 w1).

    >>> round(view_factor_perpendicular_strips(w1=4, w2=3), 6)
    0.25
    """
    return w2 / (w1 + w2 + np.hypot(w1, w2))


@solver(equation="1 - sin(angle / 2)", label="View factor")
def view_factor_inclined_strips(angle: Opening) -> Fraction:
    """Of equal width, opening at this angle from a shared edge: 1 - sin(angle/2).

    >>> round(view_factor_inclined_strips(angle=np.pi / 3), 6)
    0.5
    """
    return 1 - np.sin(angle / 2)


@solver(equation="(w1 + w2 - w3) / (2 * w1)", label="View factor")
def view_factor_triangular_duct(w1: Length, w2: Length, w3: Length) -> Fraction:
    """Between two sides of a duct: (w1 + w2 - w3) / (2 w1); the widths must form a triangle.

    >>> view_factor_triangular_duct(w1=4, w2=3, w3=5)
    0.25
    """
    longest = np.maximum(w1, np.maximum(w2, w3))
    require(2 * longest < w1 + w2 + w3, "the widest side", longest, "below the other two together")
    return (w1 + w2 - w3) / (2 * w1)


@solver(equation="(crossed - uncrossed) / (2 * w1)", label="View factor")
def view_factor_crossed_strings(crossed: Length, uncrossed: Distance, w1: Length) -> Fraction:
    """Hottel's rule, from the sums of the strings: (crossed - uncrossed) / (2 w1), from 0 to 1.

    >>> view_factor_crossed_strings(crossed=10, uncrossed=6, w1=4)
    0.5
    """
    require_within(uncrossed, "uncrossed", crossed, "crossed")
    require_within(crossed, "crossed", uncrossed + 2 * w1, "uncrossed + 2 w1")
    return np.clip((crossed - uncrossed) / (2 * w1), 0, 1)


@solver(
    equation="1 / pi * (sqrt((1 + gap / D)**2 - 1) + asin(D / (D + gap)) - (1 + gap / D))",
    label="View factor",
)
def view_factor_parallel_cylinders(D: Length, gap: Distance) -> Fraction:
    """Equal cylinders, `gap` between surfaces: (sqrt(X^2 - 1) + asin(1/X) - X)/pi, X = 1 + gap/D.

    >>> round(view_factor_parallel_cylinders(D=1, gap=0), 4)
    0.1817
    """
    x = 1 + gap / D
    return (np.arcsin(1 / x) - 1 / (x + np.sqrt(x**2 - 1))) / np.pi


def _aspect(ratio: Values, name: str) -> Values:
    """Beyond these shapes the closed forms lose precision to cancellation."""
    require_range(ratio, name, at_least=1e-3, at_most=1e6)
    return ratio
