"""The arch paper's example, values found by other routes, and what the chapter says of them."""

import numpy as np
import pytest
import sympy as sp
from scipy import integrate, interpolate, stats

from probmech import GaussianLoad, PorousSection, ShallowArch
from probmech.book import value
from tests.validation.test_05_arch_series import first_top

LOAD = GaussianLoad(mean=1530, std=150, alpha=0.3, beta=0.4)
LIFE = 315e6
SOLID, PRINTED, DERIVED = (109375, 525e6), (98622, 362.022484e6), (88241.92, 362.0238e6)


def arch(stiffnesses, rise=0.1):
    bending, axial = stiffnesses
    return ShallowArch(span=6, rise=rise, bending_stiffness=bending, axial_stiffness=axial)


def porous_arch(rise=0.1, height=0.05, porosity=0.2):
    section = PorousSection(width=0.05, height=height, porosity=porosity)
    return arch((section.bending_stiffness, section.axial_stiffness), rise)


def flawed_load(one, flaw):
    return first_top(one.slenderness, flaw) * 32 * one.bending_stiffness * one.rise / one.span**4


@pytest.fixture
def names(run_chapter):
    return run_chapter("05").names


@pytest.mark.parametrize(
    ("stiffnesses", "loads"),
    [
        (SOLID, (3679.86, 3229.74, 2319.97)),
        (PRINTED, (2615.67, 2419.01, 1981.79)),
        (DERIVED, (2580.52, 2348.33, 1818.23)),
    ],
)
def test_the_three_loads_and_that_no_arch_survives(stiffnesses, loads):
    one = arch(stiffnesses)
    assert (one.ritz_load, one.limit_load, one.bifurcation_load) == pytest.approx(loads, abs=0.006)
    assert one.critical_load == one.bifurcation_load
    assert LOAD.reliability(one.critical_load, LIFE) < 1e-9


def test_a_flatter_arch_snaps_symmetrically():
    assert arch(SOLID, 0.06).critical_load == pytest.approx(884.655, abs=5e-4)


def test_the_printed_figures(names):
    for case, printed in [
        ("solid", (53.25, 54.504, 54.378)),
        ("as_printed", (41.7815, 42.952, 42.926)),  # printed as 41.815
    ]:
        at = [names[case] | {names["zeta"]: zeta} for zeta in (0.75, 0.9, 0.95)]
        assert [value(names["papers_cubic"], one) for one in at] == pytest.approx(printed, abs=1e-3)
    capacity = value(names["R"], names["as_printed"] | names["best_entry"])
    assert capacity == pytest.approx(2614.83, abs=0.02)
    assert LOAD.reliability(capacity, LIFE) == pytest.approx(0.999889, abs=2e-6)
    assert LOAD.reliability(arch(DERIVED).ritz_load, LIFE) == pytest.approx(0.99944, abs=5e-6)


def test_our_equations_are_the_printed_ones(names):
    A, D, B, C, l, Y0, q, f = (names[name] for name in ("A", "D", "B", "C", "l", "Y0", "q", "f"))
    growth = 4 * Y0 * A / l**2 + 2 * A**2 + 3 * D / l**2
    squeezing = D**2 * l - 2 * l**3 * D * growth / 3 + l**5 * growth**2 / 5
    printed = {
        "guessed_strain": growth * (l - names["x"]) ** 2 - D,
        "energy": 2 * B * A**2 * l + C * squeezing / 2 + 2 * q * A * l**3 / 3,
        "cubic": f * (6 * B + 8 * C * (Y0 - f) * (Y0 - f / 2) / 3) / l**4,
    }
    for name, formula in printed.items():
        assert sp.expand(names[name] - formula) == 0


def test_thresholds(names):
    assert [names[f"lam{n}"] for n in (1, 2, 3)] == pytest.approx([3.876, 7.829, 9.185], abs=5e-4)
    assert arch(SOLID).slenderness == pytest.approx(13.86, abs=5e-3)


def test_the_ritz_series_converges(names):
    for loads, exact in (("tops", "exact_limit"), ("branchings", "exact_bifurcation")):
        errors = [abs(load / names[exact] - 1) for load in names[loads].values()]
        assert errors == sorted(errors, reverse=True) and errors[-1] < 1e-5


def test_the_loss_goes_as_the_imperfection_to_the_two_thirds(names):
    losses = names["losses"]
    assert np.log10(losses[1e-3] / losses[1e-4]) == pytest.approx(2 / 3, abs=0.01)


def test_the_chapters_elements_find_the_modes_and_converge(names):
    for rise, stiffnesses, mode in [
        (0.06, SOLID, "symmetric"),
        (0.1, SOLID, "antisymmetric"),
        (0.1, DERIVED, "antisymmetric"),
    ]:
        theory = pytest.approx(arch(stiffnesses, rise).critical_load, rel=0.005)
        assert names["finite_elements"](6, rise, *stiffnesses) == (theory, mode)
    assert names["finite_elements"](6, 0.02, *SOLID)[1] == "no snap"
    coarse, middle, fine = (names["finite_elements"](6, 0.1, *SOLID, n)[0] for n in (8, 16, 32))
    assert (coarse - middle) / (middle - fine) == pytest.approx(4, rel=0.2)


def test_the_error_of_a_steep_arch_is_as_the_chapter_says(names):
    rises = 6 / 20, 6 / 10
    elements = [names["finite_elements"](6, rise, *SOLID)[0] for rise in rises]
    assert arch(SOLID, rises).critical_load / elements - 1 == pytest.approx([0.02, 0.08], abs=0.005)


def test_the_design_of_a_perfect_arch_fails_with_its_flaw(names):
    rise = names["on_paper"][names["Y0"]]
    assert rise == pytest.approx(0.13066, abs=5e-6)
    one = porous_arch(rise=rise)
    assert LOAD.reliability(one.critical_load, LIFE) == pytest.approx(0.999, abs=1e-9)
    assert LOAD.reliability(flawed_load(one, 0.01), LIFE) < 0.01


def test_the_chapters_designs(names):
    rise = names["higher"][1][names["Y0"]]
    solid, depth = (case[names["h"]] for case in names["deeper"])
    solid_arch = arch((210e9 * 0.05 * solid**3 / 12, 210e9 * 0.05 * solid))
    for one in (porous_arch(rise=rise), porous_arch(height=depth), solid_arch):
        assert LOAD.reliability(flawed_load(one, 0.01), LIFE) == pytest.approx(0.999, abs=1e-9)
    assert names["true_saving"] == pytest.approx(1 - depth * (1 - 0.4 / 3) / solid)


def averaged(rise, factor=1):
    """The failure probability of the flawed arch, over the porosities, by Simpson's rule."""
    few, porosity = np.linspace(0.05, 0.35, 11), np.linspace(0.05, 0.35, 2001)
    loads = [factor * flawed_load(porous_arch(rise, 0.05, one), 0.01) for one in few]
    failure = LOAD.failure_probability(
        interpolate.barycentric_interpolate(few, loads, porosity), LIFE
    )
    return integrate.simpson(failure * stats.norm.pdf(porosity, 0.2, 0.02), x=porosity)


def test_variation_in_the_porosity_by_simpsons_rule(names):
    for design, expected in [("safe_arch", names["with_spread"]), ("robust", 1e-3)]:
        assert averaged(names[design][names["Y0"]]) == pytest.approx(expected, rel=1e-5)


def test_the_final_design_meets_the_target_by_finite_elements(names):
    rise = names["results"]["design_rise"]
    elements, _ = names["finite_elements"](6, rise, *DERIVED, flaw=0.01)
    factor = elements / flawed_load(porous_arch(rise), 0.01)
    assert averaged(rise, factor) < 1e-3 < averaged(rise - 0.001, factor)


def test_the_key_to_the_crooked_arch(run_chapter):
    rise = float(run_chapter("05").answers["5.7"]["answer"]) / 1000
    needed = LOAD.required_capacity(0.999, LIFE)
    assert flawed_load(porous_arch(rise), 0.02) == pytest.approx(needed, rel=1e-4)


@pytest.mark.parametrize("rise", [45, 63, 71, 131])
def test_the_explorers_agree_with_the_library(run_chapter, rise):
    explorers, one = run_chapter("05").explorers, porous_arch(rise / 1000)
    opening = explorers["when-it-snaps"].readouts(rise=rise)
    assert list(opening.values()) == pytest.approx([one.critical_load, one.ritz_load])
    regimes = explorers["arch-regimes"].readouts(rise=rise)
    assert [np.inf if shown is None else shown for shown in regimes.values()] == pytest.approx(
        [one.slenderness, one.limit_load, one.bifurcation_load, one.critical_load]
    )
    lasting = explorers["arch-reliability"].readouts(rise=rise)
    assert lasting["Capacity, perfect"] == pytest.approx(one.critical_load)
    assert lasting["Capacity, flawed"] == pytest.approx(flawed_load(one, 0.01), rel=1e-5)
    failure = LOAD.failure_probability(one.critical_load, LIFE)
    assert lasting["P_f, perfect"] == pytest.approx(failure)


def test_the_explorer_says_when_the_arch_is_too_flat(run_chapter):
    explorer = run_chapter("05").explorers["arch-reliability"]
    shown, outputs = explorer.readouts(rise=25), explorer._outputs({"rise": 25})
    assert [label for label, number in shown.items() if number is not None] == ["Steel"]
    note = next(note for note in explorer.spec["notes"] if outputs[note["when"]][0])
    assert note["text"].startswith("Too flat to buckle, which does not mean safe")


def test_the_pushed_arch_holds_eulers_thrust_only_if_it_may_tilt(run_chapter):
    explorer = run_chapter("05").explorers["arch-path"]
    thrust = "Thrust ÷ Euler's load of a half"
    assert explorer.readouts(push=1)[thrust] == pytest.approx(100)
    held = explorer.readouts(push=1, may_tilt="held symmetric")
    assert held[thrust] > 150
    one = ShallowArch(span=2, rise=1 / 16, bending_stiffness=8e3, axial_stiffness=512e3 * 12.8**2)
    assert held["It snaps at p"] == pytest.approx(one.limit_load / 1e3)
