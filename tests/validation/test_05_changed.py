"""The arch chapter with a reader's numbers and assumptions, against a long sine series."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import minimize_scalar

from probmech import GaussianLoad, PorousSection
from probmech.book import CannotContinue, value
from tests.running import log_uniform
from tests.validation.test_05_arch_series import ORDERS, PARABOLA, first_top
from tools import stored

pytestmark = pytest.mark.sweep
SINE_ARCH, SINE_LIFT, BEAM_LIFT, SINE_SHIFT = stored.alternatives("05")
SINE = np.where(ORDERS == 1, 1.0, 0.0)
ENERGY = "return sp.integrate(sp.expand(bending + squeezing + q * lift), (x, 0, l))"


def drawn(seed, slenderness):
    """Random data, with the rise that gives this slenderness and a load that matters."""
    rng = np.random.default_rng(seed)
    ranges = {
        "span": (2, 30), "width": (0.03, 0.3), "porosity": (0.01, 0.55), "life": (1e5, 3e9),
        "load_alpha": (0.01, 2), "load_beta": (0.05, 3), "flaw": (1e-3, 0.05),
        "porosity_cov": (0.02, 0.2),
    }  # fmt: skip
    own = log_uniform(rng, ranges)
    own["depth"] = own["span"] / rng.uniform(100, 300)
    bar = PorousSection(width=own["width"], height=own["depth"], porosity=own["porosity"])
    own["rise"] = slenderness / 2 * (bar.bending_stiffness / bar.axial_stiffness) ** 0.5
    unit = 32 * bar.bending_stiffness * own["rise"] / own["span"] ** 4
    mean = unit * min(slenderness, 14) * rng.uniform(0.3, 0.45)
    return own | {"load_mean": mean, "load_std": mean / 10, "target": 1 - 10 ** -rng.uniform(2, 5)}


def assert_follows(run, sines=PARABOLA):
    own, results = run.names, run.results
    bar = PorousSection(width=own["width"], height=own["depth"], porosity=own["porosity"])
    slenderness = 2 * own["rise"] * (bar.axial_stiffness / bar.bending_stiffness) ** 0.5
    unit = 32 * bar.bending_stiffness * own["rise"] / own["span"] ** 4
    capacity, flawed = (unit * first_top(slenderness, flaw, sines) for flaw in (0, own["flaw"]))
    load = GaussianLoad(**{name: own[f"load_{name}"] for name in ("mean", "std", "alpha", "beta")})
    failure = load.failure_probability(capacity, own["life"])
    assert results["critical_load"] == pytest.approx(capacity, rel=1e-6)
    assert results["flawed_load"] == pytest.approx(flawed, rel=1e-6)
    assert results["failure_probability"] == pytest.approx(failure, rel=1e-3, abs=1e-300)
    shown = run.explorers["arch-reliability"].readouts()
    assert shown["Capacity, perfect"] == pytest.approx(capacity, rel=1e-6)
    assert shown["Capacity, flawed"] == pytest.approx(flawed, rel=1e-3)
    safe = load.reliability(flawed, own["life"]) >= own["target"]
    assert ("The arch meets its target" in run.text) == safe
    assert ("so it bifurcates" in run.text) == (slenderness > 9.5)


def ritz_by_quadrature(slenderness, deflection, rest, lift, shift):
    """The load p at a deflection. The shapes are slopes by x/l, and `lift` has its curvature too."""
    slope, curvature = lift

    def integral(function):
        return quad(function, 0, 1)[0]

    def stored_energy(down):
        def squeezing(size):
            return integral(
                lambda s: (
                    (size * shift(s) - down * rest(s) * slope(s) + (down * slope(s)) ** 2 / 2) ** 2
                )
            )

        bending = down**2 * integral(lambda s: curvature(s) ** 2)
        return bending / 4 + slenderness**2 / 16 * minimize_scalar(squeezing).fun

    rate = (stored_energy(deflection + 1e-4) - stored_energy(deflection - 1e-4)) / 2e-4
    return rate / integral(lambda s: (1 - s) * slope(s))


def assert_ritz_follows(run, *shapes):
    own = run.names
    ours = value(own["ritz_path"], {own["lam"]: 12, own["delta"]: 0.4})
    assert ours == pytest.approx(ritz_by_quadrature(12, 0.4, *shapes), rel=1e-6)


def sine_slope(s):
    return np.pi / 2 * np.cos(np.pi * s / 2)


@pytest.mark.parametrize(
    "changes",
    [
        drawn(0, 45),
        drawn(2, 4.05),
        {"rise": 0.2, "porosity": 0, "flaw": 0, "load_beta": 0},
    ],
    ids=["very slender", "barely snaps", "solid and perfect"],
)
def test_other_numbers(run_changed, changes):
    assert_follows(run_changed("05", **changes))


def test_an_arch_that_cannot_snap_is_not_called_safe(run_changed):
    run = run_changed("05", rise=0.02)
    assert run.results["critical_load"] == np.inf
    assert "no verdict of safety" in run.text and "The arch meets" not in run.text
    assert run.explorers["arch-reliability"].readouts()["P_f, flawed"] is None


def test_a_sine_arch_with_sines_for_trial_functions(run_changed):
    run = run_changed("05", tried=[SINE_ARCH, SINE_LIFT, SINE_SHIFT])
    assert_follows(run, SINE)
    lift = sine_slope, lambda s: np.pi**2 / 4 * np.sin(np.pi * s / 2)
    assert_ritz_follows(run, sine_slope, lift, lambda s: np.cos(np.pi * s))


def test_a_sine_arch_held_symmetric_is_not_drawn_through_its_jump(run_changed):
    def gap(**changes):
        explorer = run_changed("05", **changes).explorers["arch-path"]
        marks = explorer.spec["panels"][1]["marks"]
        (path,) = (mark for mark in marks if mark.get("label") == "symmetric")
        return not explorer._outputs({"slenderness": 16})[path["channels"]["when"]].all()

    assert gap(tried=[SINE_ARCH]) and not gap()


def test_a_sine_arch_that_snaps_symmetrically(run_changed):
    assert_follows(run_changed("05", tried=[SINE_ARCH], **drawn(3, 7)), SINE)


def test_a_beams_deflection_for_the_lift_of_an_arch_between_the_last_thresholds(run_changed):
    run = run_changed("05", tried=[BEAM_LIFT], **drawn(1, 8.4))
    assert_follows(run)
    lift = lambda s: (8 - 12 * s**2 + 4 * s**3) / 5, lambda s: (12 * s**2 - 24 * s) / 5
    assert_ritz_follows(run, lambda s: 2 * (1 - s), lift, lambda s: 3 * (1 - s) ** 2 - 1)


@pytest.mark.parametrize(
    ("old", "new", "sentence"),
    [
        (
            ENERGY,
            "return sp.integrate(sp.expand(bending + squeezing), (x, 0, l))"
            " + q * l * lift.subs(x, l)",
            "uniform load",
        ),
        ("\nlift = A * x * (2 * l - x)", "\nlift = A * x * (l - x)", "level at the crown"),
        ("\narch = Y0 * x * (2 * l - x) / l**2", "\narch = Y0 * x / l", "must be symmetric"),
    ],
    ids=["point load", "lopsided lift", "lopsided arch"],
)
def test_what_cannot_be_followed_stops_with_a_sentence(run_changed, old, new, sentence):
    with pytest.raises(CannotContinue, match=sentence):
        run_changed("05", (old, new))
