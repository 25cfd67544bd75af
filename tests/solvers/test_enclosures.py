import numpy as np
import pytest
from pytest import approx

from qbank.solvers import OutOfRange
from qbank.solvers import enclosures as e

SIGMA = 5.67e-8


def bounced(areas, views, eps, T):
    """Net heat, radiosity and irradiation, by following the reflections until they die away.

    `views` holds F12, F13 and F23; whatever is left of a surface's view falls on itself.
    """
    areas, eps = np.array(areas, float), np.array(eps, float)
    exchange = np.zeros((len(areas), len(areas)))
    rows, columns = np.triu_indices(len(areas), 1)
    exchange[rows, columns] = exchange[columns, rows] = areas[rows] * views
    F = (exchange + np.diag(areas - exchange.sum(axis=1))) / areas[:, None]
    J = emitted = eps * SIGMA * np.array(T, float) ** 4
    for _ in range(400):
        J = emitted + (1 - eps) * (F @ J)
    return areas * (J - F @ J), J


def between(A1, A2, eps1, eps2, T1, T2, F12=1):
    return bounced([A1, A2], [F12], [eps1, eps2], [T1, T2])[0][0]


def test_two_surfaces():
    grey = 0.3, 0.7, 800, 400
    assert e.radiation_parallel_plates(*grey) == approx(between(1, 1, *grey))
    assert e.radiation_two_surfaces(2, 3, 0.6, *grey) == approx(between(2, 3, *grey, 0.6))
    tubes = between(2 * np.pi * 5, 2 * np.pi * 15, *grey)
    assert e.radiation_concentric_cylinders(1, 3, 5, *grey) == approx(tubes)
    assert e.radiation_concentric_spheres(1, 3, *grey) == approx(
        between(4 * np.pi, 36 * np.pi, *grey)
    )
    assert e.radiation_small_body(0.3, 2, 800, 400) == approx(between(2, 1e8, *grey))


@pytest.mark.parametrize("eps", [(0.3, 0.6, 0.8), (1, 0.2, 1), (1, 1, 1)])
def test_three_surfaces(eps):
    areas, views, T = (2, 3, 7), (0.25, 0.6, 0.7), (900, 500, 650)
    Q, J = bounced(areas, views, eps, T)
    assert e.radiation_three_surfaces(*areas, *views, *eps, *T) == approx(Q[0])
    assert e.surface_radiosity(Q, areas, eps, T) == approx(J)


@pytest.mark.parametrize("F12", [0, 0.3, 1])
def test_an_insulated_wall_acts_as_a_perfect_reflector(F12):
    Q, J = bounced((2, 3, 5), (F12, 1 - F12, 1 - 2 * F12 / 3), (0.4, 0.7, 0), (900, 500, 0))
    arguments = 2, 3, F12, 0.4, 0.7, 900, 500
    assert e.radiation_reradiating(*arguments) == approx(Q[0])
    assert SIGMA * e.reradiating_temperature(*arguments) ** 4 == approx(J[2])


def test_a_shield_passes_on_all_that_it_receives():
    T = e.shield_temperature(0.3, 0.8, 0.1, 900, 400)
    q = e.radiation_shielded_plates(0.3, 0.8, 0.1, 900, 400)
    assert [between(1, 1, 0.3, 0.1, 900, T), between(1, 1, 0.1, 0.8, T, 400)] == approx([q, q])


def test_gaps_between_shields_are_resistances_in_series():
    def gap(*surfaces):
        return 1 / between(*surfaces, 900, 400)

    plates = gap(1, 1, 0.3, 0.1) + 2 * gap(1, 1, 0.1, 0.1) + gap(1, 1, 0.1, 0.8)
    assert e.radiation_shielded_plates(0.3, 0.8, 0.1, 900, 400, 3) == approx(1 / plates)
    tubes = gap(2, 3, 0.3, 0.1) + gap(3, 5, 0.1, 0.8)
    assert e.radiation_shielded_enclosure(2, 5, 3, 0.3, 0.8, 0.1, 900, 400) == approx(1 / tubes)


def test_impossible_view_factors_are_refused():
    with pytest.raises(OutOfRange, match=r"F12 \+ F13 is 1.3"):
        e.radiation_three_surfaces(1, 5, 5, 0.6, 0.7, 0.1, 1, 1, 1, 900, 500, 300)
    with pytest.raises(OutOfRange, match="F21 is 2"):
        e.radiation_two_surfaces(2, 1, 1, 0.5, 0.5, 900, 500)
