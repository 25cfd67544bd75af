import ht
import numpy as np
import pytest
from pytest import approx

from qbank.solvers import OutOfRange, effectiveness

HT_NAMES = {
    "parallel": "parallel",
    "counter": "counterflow",
    "shell": "S&T",
    "cross_cmax_mixed": "crossflow, mixed Cmax",
    "cross_cmin_mixed": "crossflow, mixed Cmin",
    "cross_unmixed_approx": "crossflow approximate",
    "cross_unmixed_exact": "crossflow",
}
each_kind = pytest.mark.parametrize("kind", HT_NAMES)
NTU = np.array([0.01, 0.4, 1, 3, 7])


def both_ways(kind):
    return getattr(effectiveness, f"effectiveness_{kind}"), getattr(effectiveness, f"ntu_{kind}")


@each_kind
@pytest.mark.parametrize("Cr", [0.05, 0.6, 1])
def test_against_ht(kind, Cr):
    forward, inverse = both_ways(kind)
    theirs = [ht.effectiveness_from_NTU(n, Cr, HT_NAMES[kind]) for n in NTU]
    assert forward(NTU, Cr) == approx(theirs)
    assert inverse(theirs, Cr) == approx(NTU)


@each_kind
@pytest.mark.parametrize("Cr", [0, 1e-13])
def test_every_arrangement_is_alike_when_one_side_changes_phase(kind, Cr):
    forward, inverse = both_ways(kind)
    assert forward(NTU, Cr) == approx(1 - np.exp(-NTU))
    assert inverse(1 - np.exp(-NTU), Cr) == approx(NTU)


@each_kind
def test_capacity_rates_equal_but_for_rounding(kind):
    forward, inverse = both_ways(kind)
    nearly = np.array([1 - 1e-12, 1 - 1e-16, 1 + 2e-16])
    assert forward(1.5, nearly) == approx(forward(1.5, 1), rel=1e-10)
    assert inverse(0.4, nearly) == approx(inverse(0.4, 1), rel=1e-10)


@each_kind
def test_no_area_no_heat(kind):
    forward, inverse = both_ways(kind)
    assert forward(0, [0, 0.5, 1]).tolist() == inverse(0, [0, 0.5, 1]).tolist() == [0, 0, 0]


@pytest.mark.parametrize("shells", [2, 4])
@pytest.mark.parametrize("Cr", [0.3, 1])
def test_several_shells_against_ht(shells, Cr):
    theirs = [ht.effectiveness_from_NTU(n, min(Cr, 1 - 1e-7), "S&T", shells) for n in NTU]
    assert effectiveness.effectiveness_shell(NTU, Cr, shells) == approx(theirs, rel=1e-5)
    assert effectiveness.ntu_shell(theirs, Cr, shells) == approx(NTU, rel=1e-4)


@pytest.mark.parametrize("kind", ["cross_unmixed_approx", "cross_unmixed_exact"])
def test_root_finding_over_the_whole_range(kind):
    forward, inverse = both_ways(kind)
    ntu, Cr = np.meshgrid(np.geomspace(1e-4, 49, 40), np.linspace(0, 1, 21))
    share = forward(ntu, Cr)
    telling = share < 1 - 1e-7
    assert inverse(share[telling], Cr[telling]) == approx(ntu[telling])


@each_kind
def test_an_effectiveness_beyond_reach_is_refused(kind):
    with pytest.raises(OutOfRange, match="effectiveness is"):
        both_ways(kind)[1](1 if kind == "counter" else 0.95, 1)
