"""The chapter on systems and evidence, as stored and as changed, against sums on fine grids."""

import numpy as np
import pytest
from scipy import integrate, special, stats

from probmech import PorousSection, PortalFrame
from probmech.book import CannotContinue
from tools import stored

GUMBEL = "not_exceeded = sp.exp(-sp.exp(-(G - G_0) / s))"


def gumbel(mean, std):
    width = std * 6**0.5 / np.pi
    return stats.gumbel_r(mean - np.euler_gamma * width, width)


def cracking(own, weigh):
    """A crack anywhere, summed over strengths whose prior is multiplied by `weigh`."""
    strength = own["strength_mean"] + own["strength_std"] * np.linspace(-14, 14, 40001)
    weights = stats.norm(own["strength_mean"], own["strength_std"]).pdf(strength) * weigh(strength)
    holds = stats.norm(own["demand_mean"], own["demand_std"]).logcdf(strength)
    return np.average(-np.expm1(own["columns"] * holds), weights=weights)


def frames(own):
    """Capacities and their weights, on a grid of two independent normal variables."""
    section = PorousSection(width=own["width"], height=own["depth"], porosity=own["porosity"])
    stiffness = dict.fromkeys(["column_stiffness", "girder_stiffness"], section.bending_stiffness)
    sways = PortalFrame(height=own["height"], span=own["span"], **stiffness).critical_load
    yields = own["yield_strength"] * section.axial_stiffness / section.law.a1
    # Turned, so that no line of equal capacity runs along the grid.
    across, up = np.meshgrid(*2 * [np.linspace(-8, 8, 901)])
    first, free = (np.cos(turn) * across + np.sin(turn) * up for turn in (0.4, 0.4 + np.pi / 2))
    linked = own["capacity_correlation"]
    second = linked * first + (1 - linked**2) ** 0.5 * free
    capacity = np.minimum(
        sways * np.exp(own["sway_variation"] * first),
        yields * np.exp(own["yield_variation"] * second),
    )
    return capacity, np.exp(-(across**2 + up**2) / 2)


def assert_follows(run, law=gumbel):
    own = run.names
    load = law(own["load_mean"], own["load_std"])
    capacity, prior = frames(own)
    holds = load.logcdf(capacity)
    survivors = prior * np.exp(own["age"] * holds)
    loss = -own["collapse_cost"] * np.expm1(own["remaining"] * holds)

    def of_cores(strength):
        return np.prod([stats.norm(strength, own["core_std"]).pdf(c) for c in own["cores"]], axis=0)

    expected = {
        "cracking_probability": cracking(own, np.ones_like),
        "updated_cracking_probability": cracking(own, of_cores),
        "first_year_probability": np.average(-np.expm1(holds), weights=prior),
        "failure_probability": np.average(-np.expm1(holds), weights=survivors),
        "proof_load": load.ppf((1 - 1 / own["collapse_cost"]) ** (1 / own["remaining"])),
        "cost_without_test": np.average(loss, weights=survivors),
        # The best test replaces just those frames that would cost more to keep.
        "cost_with_test": own["test_cost"] + np.average(np.minimum(loss, 1), weights=survivors),
    }
    results = dict(run.results)
    # With no test the owner still chooses between leaving the frame and replacing it.
    uninformed = min(expected["cost_without_test"], 1)
    informed = expected["cost_with_test"] - own["test_cost"]
    worth = results.pop("value_of_information")
    assert worth == pytest.approx(uninformed - informed, abs=4e-3 * uninformed)
    assert results == pytest.approx(expected, rel=2e-3, abs=0)
    costs = {
        "leave the frame alone": expected["cost_without_test"],
        "test it": expected["cost_with_test"],
        "replace it now": 1,
    }
    assert f"cheapest to **{min(costs, key=costs.get)}" in run.text
    meets = expected["failure_probability"] <= special.ndtr(-own["target_index"])
    assert ("the frame **meets** it" in run.text) == meets
    shown = run.explorers["proof-load"].readouts(proof_load=expected["proof_load"] / 1e3)
    assert shown["Cost with the test"] == pytest.approx(expected["cost_with_test"], rel=0.01)
    assert shown["Cost with no test"] == pytest.approx(uninformed, rel=0.02)


def test_the_example(run_chapter):
    run = run_chapter("12")
    assert_follows(run)
    assert "cheapest to **test it" in run.text and "That also meets the target" in run.text
    assert "weaker than we expected, and yet" in run.text


@pytest.mark.parametrize("correlation", [0, 0.5, 0.8, 0.99])
def test_two_sections_against_owens_function(run_chapter, correlation):
    shown = (
        run_chapter("12")
        .explorers["crack-anywhere"]
        .readouts(correlation=correlation, parts=2, index=3, answer="shown")
    )
    one = special.ndtr(-3)
    both = one - 2 * special.owens_t(3, ((1 - correlation) / (1 + correlation)) ** 0.5)
    assert shown["Two chosen ones both crack"] == pytest.approx(both, rel=1e-4)
    assert shown["Any section cracks"] == pytest.approx(2 * one - both, rel=1e-4)


def test_the_bolt_by_conditioning_on_the_other_force(run_chapter):
    def yields(pull):
        shear = ((300**2 - pull**2) / 3) ** 0.5
        return stats.norm.pdf(pull, 150, 30) * 2 * special.ndtr(-shear / 40)

    ratio = 1 + integrate.quad(yields, -300, 300, epsabs=0)[0] / special.ndtr(-5)
    run = run_chapter("12")
    assert f"| no answer | {ratio:.0f} |" in run.text
    left, right = sorted(point.values["shear"] for point in run.names["both"])
    assert left == pytest.approx(-right, rel=1e-3)


def test_survival_teaches_only_when_the_capacity_is_in_doubt(run_chapter):
    explorer = run_chapter("12").explorers["two-hundred-frames"]
    for variation, low, high in [(15, 0.1, 0.4), (2, 0.99, 1)]:
        shown = explorer.readouts(capacity_variation=variation)
        assert low < shown["Risk in the coming year"] / shown["Risk in the first year"] < high


def test_the_explorer_answers_its_exercise(run_chapter):
    run = run_chapter("12")
    key = run.answers["12.5"]
    least = 5 * np.ceil(float(key["answer"]) / 5)
    below, above = (run.explorers["proof-load"].readouts(proof_load=q) for q in (least - 5, least))
    assert below["Yearly index if it passes"] < 4.7 <= above["Yearly index if it passes"]
    assert above["Breaks in the test"] == pytest.approx(float(key["also"][0]["answer"]), rel=0.1)


def drawn(seed):
    rng = np.random.default_rng(seed)
    ranges = {
        "strength_mean": (25e6, 45e6), "strength_std": (2e6, 6e6), "demand_mean": (12e6, 24e6),
        "demand_std": (0.5e6, 4e6), "core_std": (2e6, 5e6), "height": (2.5, 3.5), "span": (2, 6),
        "width": (0.1, 0.15), "depth": (0.11, 0.15), "porosity": (0, 0.5),
        "yield_strength": (220e6, 350e6), "sway_variation": (0.05, 0.25),
        "yield_variation": (0.05, 0.25), "capacity_correlation": (-0.5, 0.9),
        "load_mean": (6e5, 1e6), "load_std": (4e4, 1.5e5), "collapse_cost": (5, 500),
    }  # fmt: skip
    counts = {name: int(rng.integers(1, 60)) for name in ("columns", "age", "remaining")}
    cores = rng.uniform(20e6, 40e6, rng.integers(1, 7)).tolist()
    return {name: rng.uniform(*ends) for name, ends in ranges.items()} | counts | {"cores": cores}


STRONG = {"depth": 0.16, "age": 0, "columns": 1, "cores": [40e6], "test_cost": 0.8}
WEAK = {"load_mean": 1.3e6, "test_cost": 0.6, "cores": [16e6, 18e6], "demand_mean": 34e6}
SMALL = {"width": 0.05, "depth": 0.06, "load_mean": 40e3, "load_std": 8e3}


@pytest.mark.sweep
@pytest.mark.parametrize("changes", [*map(drawn, range(3)), STRONG, WEAK, SMALL])
def test_other_numbers(run_changed, changes):
    assert_follows(run_changed("12", **changes))


@pytest.mark.sweep
@pytest.mark.parametrize("line", stored.alternatives("12"))
def test_other_loads(run_changed, line):
    def law(mean, std):
        return stats.lognorm(std / mean, scale=mean) if "log" in line else stats.norm(mean, std)

    assert_follows(run_changed("12", tried=[line]), law)


@pytest.mark.sweep
def test_a_load_that_is_not_listed(run_changed):
    run = run_changed("12", (GUMBEL, "not_exceeded = sp.exp(-((m_G / G) ** 14))"))
    assert_follows(run, lambda mean, _: stats.invweibull(14, scale=mean))


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("edits", "changes", "sentence"),
    [
        ([(GUMBEL, "not_exceeded = sp.exp(-G / m_G)")], {}, "must rise from 0 to 1"),
        ([], {"load_mean": 4e6}, "Hardly any such frame stands"),
        ([], {"columns": 2.5}, "whole number"),
    ],
)
def test_senseless_changes_stop_with_a_sentence(run_changed, edits, changes, sentence):
    with pytest.raises(CannotContinue, match=sentence):
        run_changed("12", *edits, **changes)
