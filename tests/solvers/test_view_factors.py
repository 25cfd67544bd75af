import numpy as np
import pytest
from pytest import approx

from qbank.solvers import OutOfRange
from qbank.solvers import view_factors as v

RAYS = 200_000
X, Y, SPIN, SINE_SQUARED = np.random.default_rng(0).random((4, RAYS))
# Simulated diffuse rays, leaving the plane z = 0 upwards.
DX, DY = np.sqrt(SINE_SQUARED) * [np.cos(2 * np.pi * SPIN), np.sin(2 * np.pi * SPIN)]
DZ = np.sqrt(1 - SINE_SQUARED)


def share(hits):
    """The share of rays that hit, give or take four standard errors."""
    return approx(hits.mean(), abs=4 * hits.std() / np.sqrt(RAYS))


def inside(values, length):
    return (values > 0) & (values < length)


def test_facing_surfaces_by_ray_tracing():
    dx, dy = 1.5 * DX / DZ, 1.5 * DY / DZ
    rectangle = inside(2 * X + dx, 2) & inside(3 * Y + dy, 3)
    assert v.view_factor_parallel_rectangles(2, 3, 1.5) == share(rectangle)
    assert v.view_factor_parallel_strips(2, 3, 1.5) == share(inside(2 * X + 0.5 + dx, 3))
    assert v.view_factor_coaxial_discs(2, 3, 1.5) == share(np.hypot(2 * np.sqrt(X) + dx, dy) < 3)
    assert v.view_factor_element_to_disc(3, 1.5) == share(np.hypot(dx, dy) < 3)


def test_surfaces_that_share_an_edge_by_ray_tracing():
    reach = -2 * X / DX
    strip = inside(reach * DZ, 3)
    assert v.view_factor_perpendicular_strips(2, 3) == share(strip)
    rectangle = strip & inside(4 * Y + reach * DY, 4)
    assert v.view_factor_perpendicular_rectangles(4, 2, 3) == share(rectangle)
    along = X * DZ / (DZ * np.cos(1.1) - DX * np.sin(1.1))
    assert v.view_factor_inclined_strips(1.1) == share(inside(along, 1))
    third = np.sqrt(1 + 2**2 - 2 * 2 * np.cos(1.1))
    assert v.view_factor_triangular_duct(1, 2, third) == share(inside(along, 2))


def test_disc_to_sphere_by_ray_tracing():
    x = -3 * np.sqrt(X)
    hits = x * DX + 2 * DZ > np.sqrt(x**2 + 2**2 - 1)
    assert v.view_factor_reciprocal(v.view_factor_sphere_to_disc(3, 2), 4, 9) == share(hits)


def test_cylinders_by_ray_tracing():
    normal = 2 * np.pi * X
    heading = normal + np.arctan2(DX, DZ)
    x, y = 3 - np.cos(normal), -np.sin(normal)
    hits = x * np.cos(heading) + y * np.sin(heading) > np.sqrt(x**2 + y**2 - 1)
    assert v.view_factor_parallel_cylinders(2, 1) == share(hits)


@pytest.mark.parametrize(("a", "b", "c"), [(1, 1, 1), (2, 3, 7), (1, 900, 30), (900, 900, 1)])
def test_the_views_from_the_floor_of_a_box_add_up_to_one(a, b, c):
    walls = v.view_factor_perpendicular_rectangles([a, b], [b, a], c)
    assert v.view_factor_parallel_rectangles(a, b, c) + 2 * walls.sum() == approx(1, rel=1e-9)


@pytest.mark.parametrize(
    ("solver", "arguments", "reason"),
    [
        (v.view_factor_reciprocal, (0.8, 4, 2), "F21 is 1.6"),
        (v.view_factor_triangular_duct, (1, 2, 4), "widest side"),
        (v.view_factor_inclined_strips, (60,), "angle is 60"),
        (v.view_factor_crossed_strings, (6, 10, 4), "at most crossed"),
    ],
)
def test_refusals(solver, arguments, reason):
    with pytest.raises(OutOfRange, match=reason):
        solver(*arguments)
