"""The concrete chapter with a reader's numbers and assumptions, against the library."""

import numpy as np
import pytest

from probmech import HyperbolicEnvelope
from probmech.book import CannotContinue
from tests.running import log_uniform
from tools import stored

pytestmark = pytest.mark.sweep

SIGN, PRINTED, PARABOLA = stored.alternatives("06")
HYPERBOLA = "hyperbola = 2 * p * x + a**2 * x**2"


def drawn(seed):
    rng = np.random.default_rng(seed)
    ranges = {
        "compressive_strength": (12e6, 100e6), "slope": (0.3, 0.9), "side": (0.15, 0.9),
        "cover": (0.01, 0.06), "spacing": (0.03, 0.28), "diameter": (0.004, 0.014),
        "yield_stress": (220e6, 700e6), "concrete_cov": (0.05, 0.25), "steel_cov": (0.02, 0.1),
        "spacing_cov": (0.02, 0.25), "load_cov": (0.03, 0.35), "target_index": (2.5, 4.7),
    }  # fmt: skip
    own = log_uniform(rng, ranges)
    return own | {
        "tensile_strength": own["compressive_strength"] / rng.uniform(7, 18),
        "load_mean": own["compressive_strength"] * own["side"] ** 2 * rng.uniform(0.5, 1.1),
        "bars": int(rng.integers(2, 11)),
    }


def assert_follows(run, bracket=lambda wide: 1 / (1 + wide), slope=None):
    own = run.names

    def column(strength, yield_stress, spacing):
        force = own["bars"] * np.pi * own["diameter"] ** 2 / 4 * yield_stress
        factor = max(0, bracket((spacing / own["side"] / 3) ** 2))
        pressure = force / (own["side"] * spacing) * factor
        confined = HyperbolicEnvelope(
            compressive_strength=strength,
            tensile_strength=strength * own["tensile_strength"] / own["compressive_strength"],
            slope=own["slope"] if slope is None else slope,
        ).strength(pressure)
        return {"pressure": pressure, "strength": confined, "capacity": confined * own["side"] ** 2}

    def index(spacing):
        means = np.array([own["compressive_strength"], own["yield_stress"], spacing])
        steps = 1e-4 * np.diag(means * [own[f"{n}_cov"] for n in ("concrete", "steel", "spacing")])
        effects = [
            (column(*means + step)["capacity"] - column(*means - step)["capacity"]) / 2e-4
            for step in steps
        ]
        margin = column(*means)["capacity"] - own["load_mean"]
        return margin / np.linalg.norm([*effects, own["load_mean"] * own["load_cov"]])

    expected = column(own["compressive_strength"], own["yield_stress"], own["spacing"])
    assert run.results == pytest.approx(expected | {"index": index(own["spacing"])}, rel=1e-6)
    shown = run.explorers["mesh-spacing"].readouts()
    assert shown["Mean capacity"] == pytest.approx(expected["capacity"] / 1e3)
    assert shown["Reliability index"] == pytest.approx(run.results["index"])
    if own["designed"]:
        assert index(own["designed"]) == pytest.approx(own["target_index"])
    if run.results["index"] < own["target_index"]:
        assert "The column misses its target" in run.text


@pytest.mark.parametrize("seed", range(3))
def test_other_numbers(run_changed, seed):
    assert_follows(run_changed("06", **drawn(seed)))


def test_c40_under_a_parabola_with_the_sign_changed(run_changed):
    run = run_changed("06", tried=[PARABOLA, SIGN], compressive_strength=40e6)
    assert_follows(run, lambda wide: 1 - wide, slope=0)
    assert "The column meets its target" in run.text and "Your parabola" in run.text


def test_c80_needs_no_meshes_and_peaks_as_its_cover_falls(run_changed):
    run = run_changed("06", compressive_strength=80e6, tensile_strength=4.8e6)
    assert_follows(run)
    assert "needs no meshes" in run.text and "peak as the cover falls" in run.text


def test_the_printed_bracket_under_a_load_that_no_spacing_carries(run_changed):
    run = run_changed("06", tried=[PRINTED], load_mean=9e6, cover=0, spacing_cov=0)
    assert_follows(run, lambda wide: 1 + wide)
    assert "No spacing down to 40 mm" in run.text and "every column fails" in run.text


def test_distant_meshes_and_an_envelope_that_we_never_listed(run_changed):
    edit = HYPERBOLA, "hyperbola = 2 * p * x + 0.25 * x**2"
    run = run_changed("06", edit, tried=[SIGN], spacing=1.0, load_mean=1e6)
    assert_follows(run, lambda wide: 1 - wide, slope=0.5)
    assert run.results["pressure"] == 0 and "do not count on any gain" in run.text


@pytest.mark.parametrize(
    ("edits", "changes", "sentence"),
    [
        ([], {"tensile_strength": 5e6}, "No envelope exists.* 4 times.*at least 4.69"),
        ([(HYPERBOLA, "hyperbola = 2 * p * x + x**3")], {}, "a parabola or a hyperbola"),
    ],
)
def test_what_takes_the_envelope_away_stops_with_a_sentence(run_changed, edits, changes, sentence):
    with pytest.raises(CannotContinue, match=sentence):
        run_changed("06", *edits, **changes)


def test_megapascals_are_refused(run_changed):
    with pytest.raises(ValueError, match="compressive_strength = 40 Pa.*20e6"):
        run_changed("06", compressive_strength=40)
