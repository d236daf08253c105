import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from probmech import GaussianLoad, RangeWarning, ShallowArch
from probmech.kernels import shallow_arch as kernels

LOADS = ("ritz_load", "limit_load", "bifurcation_load", "critical_load")
EXAMPLE = {"span": 6, "rise": 0.1, "bending_stiffness": 109375, "axial_stiffness": 525e6}
SNAP, FORK, GOVERNS = (
    kernels.snap_threshold(),
    kernels.bifurcation_threshold(),
    kernels.governing_threshold(),
)


def arch(**changes):
    return ShallowArch(**EXAMPLE | changes)


def unit_arch(slenderness):
    """An arch whose loads are the dimensionless ones."""
    stiffness = np.square(slenderness) * 512
    with warnings.catch_warnings(action="ignore", category=RangeWarning):
        return ShallowArch(span=2, rise=1 / 16, bending_stiffness=8, axial_stiffness=stiffness)


@pytest.mark.parametrize(
    ("slenderness", "finite", "governs"),
    [
        (3.8, [], "limit_load"),
        (4.0, ["limit_load"], "limit_load"),
        (7.8, ["ritz_load", "limit_load"], "limit_load"),
        (9.1, ["ritz_load", "limit_load", "bifurcation_load"], "limit_load"),
        (9.3, ["ritz_load", "limit_load", "bifurcation_load"], "bifurcation_load"),
    ],
)
def test_each_regime_has_its_modes(slenderness, finite, governs):
    one = unit_arch(slenderness)
    assert one.slenderness == pytest.approx(slenderness)
    assert [name for name in LOADS[:3] if np.isfinite(getattr(one, name))] == finite
    assert one.critical_load == getattr(one, governs)


def test_a_bifurcation_beyond_the_limit_point_does_not_govern():
    one = unit_arch(8.3)
    assert one.bifurcation_load < one.critical_load == one.limit_load


@pytest.mark.parametrize("rise", [0, 1e-300, 0.02])
def test_an_arch_too_flat_to_buckle_is_sure_not_to(rise):
    flat = arch(rise=rise)
    assert [getattr(flat, name) for name in LOADS] == [np.inf] * 4
    load = GaussianLoad(mean=1530, std=150, alpha=0.3, beta=0.4)
    assert load.reliability(flat.critical_load, 315e6) == 1


def test_loads_at_the_thresholds_down_to_the_last_bit():
    nearby = 1 + np.concatenate([np.arange(-20, 21) * 2.0**-52, [-1e-12, 1e-12]])
    first = unit_arch(SNAP * nearby)
    snaps = first.slenderness > SNAP
    assert 0 < snaps.sum() < len(snaps) and np.isinf(first.critical_load[~snaps]).all()
    np.testing.assert_allclose(first.critical_load[snaps], np.pi**2 / 4, rtol=1e-12)

    second = unit_arch(FORK * nearby)
    forks = second.slenderness >= FORK
    assert 0 < forks.sum() < len(forks) and np.isinf(second.bifurcation_load[~forks]).all()
    touching = np.pi**2 * 9 / (15 + 2 * np.pi**2)
    np.testing.assert_allclose(second.bifurcation_load[forks], touching, rtol=1e-5)
    assert np.ptp(second.critical_load) < 1e-10

    third = unit_arch(GOVERNS * nearby)
    np.testing.assert_allclose(third.limit_load, third.bifurcation_load, rtol=1e-12)
    assert np.ptp(third.critical_load) < 1e-10


def test_a_very_slender_arch_buckles_as_an_inextensible_one():
    slender = unit_arch(np.logspace(8, 140, 67))
    np.testing.assert_allclose(slender.critical_load, np.pi**2, rtol=1e-14)
    # The symmetric mode of the inextensible arch has tan ψ = ψ + ψ³/3.
    root = np.sqrt(slender.limit_load)
    np.testing.assert_allclose(np.arctan(root + root**3 / 3) + np.pi, root, rtol=1e-7)


def test_loads_grow_with_the_slenderness_and_keep_their_order():
    sweep = unit_arch(np.geomspace(SNAP * (1 + 1e-6), 1e4, 5000))
    assert (np.diff(sweep.critical_load) > 0).all() and (np.diff(sweep.limit_load) > 0).all()
    assert (sweep.critical_load <= sweep.limit_load * (1 + 1e-14)).all()
    assert (sweep.limit_load < sweep.ritz_load).all()


@given(st.floats(0.035, 0.5), st.floats(1.01, 10), st.sampled_from(LOADS))
def test_scaling(rise, more, name):
    load = getattr(arch(rise=rise), name)
    assert getattr(arch(rise=rise, span=6 * more), name) == pytest.approx(load / more**4)
    stiffer = arch(rise=rise, bending_stiffness=109375 * more, axial_stiffness=525e6 * more)
    assert getattr(stiffer, name) == pytest.approx(load * more)
    larger = arch(
        span=6 * more,
        rise=rise * more,
        bending_stiffness=109375 * more**4,
        axial_stiffness=525e6 * more**2,
    )
    assert getattr(larger, name) == pytest.approx(load * more)


@pytest.mark.parametrize("name", [*LOADS, "slenderness"])
def test_lists_broadcast_across_regimes(name):
    spans, rises = [5, 6], [0.01, 0.03, 0.06, 0.1]
    each = [[getattr(arch(span=span, rise=rise), name) for rise in rises] for span in spans]
    assert all(type(number) is float for row in each for number in row)
    together = getattr(arch(span=[[5], [6]], rise=rises), name)
    assert together.shape == (2, 4)
    np.testing.assert_allclose(together, each, rtol=1e-13)
    assert getattr(arch(rise=[]), name).shape == (0,)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"span": 0}, "span = 0 m"),
        ({"rise": -0.1}, "rise = -0.1 m .* at least 0 m"),
        ({"bending_stiffness": np.nan}, "bending_stiffness = nan N m²"),
        ({"axial_stiffness": np.inf}, "axial_stiffness = inf N"),
        ({"span": [5, 6], "rise": [0.1, 0.2, 0.3]}, r"span has shape \(2,\), rise has"),
    ],
)
def test_bad_input_is_refused_with_its_cause(change, message):
    with pytest.raises(ValueError, match=message):
        arch(**change)


def test_a_steep_arch_gives_a_warning():
    with pytest.warns(RangeWarning, match="rise/span = 1.66.* above 0.1"):
        arch(rise=[0.1, 10])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"axial_stiffness": 362}, r"radius of gyration.* = 17.4 m, is implausible for span = 6 m"),
        ({"axial_stiffness": 525e3}, "radius of gyration.* = 0.456 m"),
        ({"axial_stiffness": [525e6, 525]}, "radius of gyration.* = 14.4 m"),
        ({"bending_stiffness": 0.109375}, "radius of gyration.* = 1.44e-05 m"),
        ({"bending_stiffness": 109.375}, "radius of gyration.* = 0.000456 m"),
        ({"span": 6000, "rise": 100}, "implausible for span = 6000 m"),
        ({"bending_stiffness": 0.109375, "axial_stiffness": 525}, r"modulus of only 2.1e\+05 Pa"),
        ({"bending_stiffness": 109.375, "axial_stiffness": 525e3}, r"modulus of only 2.1e\+08 Pa"),
    ],
)
def test_sizes_in_other_units_give_one_warning(change, message):
    with pytest.warns(RangeWarning, match=f"{message}.*not kN or MN") as issued:
        arch(**change)
    assert [warning.filename for warning in issued] == [__file__]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("span", "width", "depth", "modulus"),
    [(0.2, 0.02, 3e-4, 200e9), (0.1, 0.01, 1e-3, 1e9), (30, 0.2, 1.2, 11e9), (8, 1, 1, 30e9)],
    ids=["steel shim", "plastic strip", "timber rib", "concrete vault"],
)
def test_real_arches_give_no_warning(span, width, depth, modulus):
    axial = modulus * width * depth
    one = ShallowArch(
        span=span, rise=span / 11, bending_stiffness=axial * depth**2 / 12, axial_stiffness=axial
    )
    assert np.isfinite(one.critical_load)


@pytest.mark.filterwarnings("error")
def test_a_rise_of_exactly_a_tenth_is_accepted():
    spans = np.arange(1, 100) * 0.7
    assert np.isfinite(arch(span=spans, rise=spans / 10).critical_load).all()


def test_an_overflow_does_not_pass_for_an_arch_that_cannot_buckle():
    with pytest.warns(RangeWarning, match="radius of gyration"):
        tiny = arch(span=1e-100, rise=1e-102, bending_stiffness=1e50, axial_stiffness=1e300)
    with pytest.raises(ValueError, match="SI units"):
        _ = tiny.critical_load
