"""Chapter 7 against the library, the library against its layered soils, and its prose's claims."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import ndtr

from probmech.book import value
from tests.running import accepted

X = np.linspace(-12, 12, 97)


@pytest.fixture(scope="module")
def names(run_chapter):
    return run_chapter("07").names


def foundation_at(names, values):
    """The library's model of a setting of the main explorer."""
    example, gaussian = names["foundation"], values["correlation"] == "Gaussian"
    soil = replace(
        example.soil,
        modulus=1e6 * values["soil_modulus"],
        growth=values["growth"],
        cov=values["soil_cov"] / 100,
        correlation=values["correlation"].lower(),
        decay=values["decay"] ** (1 + gaussian),
        wavenumber=values["wavenumber"],
    )
    concrete = replace(
        example.section.concrete,
        strength=1e6 * values["mean_strength"],
        cov=values["strength_cov"] / 100,
        tensile_cov=values["tensile_cov"] / 100,
    )
    return replace(
        example,
        soil=soil,
        section=replace(example.section, concrete=concrete, height=values["height"]),
        positions=[-values["spacing"], values["middle_position"], values["spacing"]],
        load_width=values["load_width"],
        forces=[1e3 * values[f"{place}_load"] for place in ("outer", "middle", "outer")],
    )


def settings(explorer, count):
    """The presets, and settings with each control at an end or in between."""
    rng = np.random.default_rng(0)
    yield from (values for _, values in explorer.spec["presets"])
    for _ in range(count):
        yield {
            c["name"]: c["options"][rng.integers(2)][0]
            if "options" in c
            else rng.choice([c["min"], c["max"], c["value"], rng.uniform(c["min"], c["max"])])
            for c in explorer.spec["controls"]
        }


def test_the_explorer_is_as_accurate_as_the_chapter_says(names):
    explorer, compared = names["explorer"], 0
    for values in settings(explorer, 24):
        one, shown = foundation_at(names, values), explorer.readouts(**values)
        x = np.r_[X, np.add.outer(one.positions, np.linspace(-0.5, 0.5, 21) * one.load_width).flat]
        assert shown["Largest mean moment"] == pytest.approx(
            one.beam.mean_moment(x).max() / 1e3, rel=1e-3
        )
        assert shown["Largest σ_M"] == pytest.approx(one.beam.moment_std(x).max() / 1e3, rel=0.01)
        if shown["Largest P_f"] is not None:
            testing = "tension" if values["testing"] == "tension too" else "compression"
            chance = one.cracking_probability(x, testing=testing).max()
            assert shown["Largest P_f"] == pytest.approx(chance, rel=0.03)
            compared += chance < 0.5
    assert compared >= 6


def test_the_other_explorers_agree_with_the_library(names, run_chapter):
    explorers, one = run_chapter("07").explorers, names["foundation"]
    expected = [one.beam.mean_moment(0) / 1e3, one.section.cracking_moment() / 1e3]
    assert list(explorers["will-it-crack"].readouts().values()) == pytest.approx(expected, rel=1e-3)
    expected = [
        one.cracking_probability(0),
        one.beam.moment_std(0) / 1e3,
        one.section.cracking_moment_std() / 1e3,
    ]
    assert list(explorers["moment-meets-resistance"].readouts().values()) == pytest.approx(
        expected, rel=0.01
    )
    steep = replace(one.soil, growth=0.5)
    expected = [2 * np.pi / 0.4, 1e9 * steep.compliance(0.4), 1e9 * steep.printed_compliance(0.4)]
    assert list(explorers["wave-of-pressure"].readouts(growth=0.5).values()) == pytest.approx(
        expected
    )
    kept = one.soil.canonical_expansion(10, 7)[1].sum() / 0.04
    assert explorers["random-layers"].readouts(terms=7)["Variance kept"] == pytest.approx(
        100 * kept
    )


@pytest.mark.parametrize(("growth", "poisson"), [(0, 0.3), (0.4, 0.5), (0.2, 0)])
def test_closed_forms_against_finite_elements(names, growth, poisson):
    soil = replace(names["foundation"].soil, growth=growth, poisson=poisson)
    waves, thicknesses = np.array([0.2, 0.6, 1.5]), 0.01 * 1.003 ** np.arange(1000)
    y = (np.cumsum(thicknesses) - thicknesses / 2)[:, None]
    layering = 1e-4 * np.hstack([np.cos(0.8 * y), np.sin(0.8 * y)])
    moduli = 30e6 * np.exp(growth * y) / (1 + np.hstack([layering, -layering]))
    found = names["layered_compliance"](waves, thicknesses, moduli, poisson).T / soil.compliance(
        waves
    )
    np.testing.assert_allclose(found.mean(axis=0), 1, rtol=2e-4)
    expected = soil.layer_response(waves, 0.8) / soil.compliance(waves)
    np.testing.assert_allclose((found[:2] - found[2:]) / 2e-4, expected, atol=3e-4)


def test_first_order_holds_as_far_as_the_chapter_says(names):
    excess = names["excess"]
    assert abs(excess[0.1]) < 0.01 and abs(excess[0.2]) < 0.01
    assert 0 < excess[0.4] < 0.02 < excess[0.6] < excess[0.8]
    assert all(0 < 1 - one.mean() / names["demand"] < 0.03 for one in names["simulated"].values())
    for method, counted in names["counted"].items():
        assert 0.9 < counted / value(names["probability"][method], names["critical"]) < 1


def test_a_section_modulus_that_follows_the_strength(names):
    section = names["foundation"].section
    batches = replace(section, concrete=replace(section.concrete, strength=names["cubes"]))
    counted = (names["applied"] > batches.cracking_moment()).mean()
    thawed = value(names["thawed"], names["standard"])
    assert counted == pytest.approx(thawed, rel=0.12)
    assert thawed < 0.7 * names["by_cubes"]


def test_what_testing_buys(names):
    assert names["by_cubes"] < min(names["same_variation"], names["unlinked"])
    one, tension = names["foundation"], names["probability"]["tension"]
    break_even = brentq(
        lambda cov: value(tension, names["critical"] | {names["Vt"]: cov}) - names["by_cubes"],
        0.01, 0.2, xtol=1e-5,
    )  # fmt: skip
    assert break_even < names["implied"]
    concrete = replace(one.section.concrete, tensile_cov=break_even)
    tested = replace(one, section=replace(one.section, concrete=concrete))
    assert tested.cracking_probability(0, testing="tension") == pytest.approx(
        one.cracking_probability(0), rel=0.01
    )


def test_a_tensile_strength_that_follows_the_cubes_with_an_error(names):
    error = np.sqrt((0.135 * 2.04e6) ** 2 - 194400**2)
    stress = names["applied"] / names["fibre_W"]
    simulated = ndtr((stress - 0.045 * names["cubes"] - 0.6e6) / error).mean()
    assert simulated == pytest.approx(names["by_both"], rel=0.05)
    assert names["by_cubes"] < names["by_both"] < names["by_tension"]


def test_the_headline_for_columns_and_for_points(names):
    one = names["foundation"]
    chances = [replace(one, load_width=width).cracking_probability(0) for width in (0.4, 0)]
    assert [names["by_cubes"], names["with_points"]] == pytest.approx(chances, rel=2e-3)
    assert [names["wide"][2], names["points"][2]] == pytest.approx(chances, rel=2e-3)


def test_soft_ground_cracks_the_beam_and_enough_depth_saves_it(run_chapter):
    opening = run_chapter("07").explorers["will-it-crack"]
    for changes, cracks in [
        ({}, False),
        ({"middle_position": 3}, True),
        ({"soil_modulus": 12}, True),
        ({"soil_modulus": 12, "height": 0.8}, True),
        ({"soil_modulus": 12, "height": 1.2}, False),
    ]:
        moment, capacity = opening.readouts(**changes).values()
        assert (moment > capacity) == cracks, changes


def test_the_sites_of_the_guess_have_the_variation_that_it_reveals(names, run_chapter):
    guess = run_chapter("07").explorers["how-much-gets-through"]
    dots = guess.spec["panels"][0]["marks"][1]["channels"]["y"]
    drawn = np.concatenate([guess._outputs({"sample": n})[dots] for n in range(1, 21)])
    beam = names["foundation"].beam
    expected = 100 * beam.moment_std(0) / beam.mean_moment(0)
    assert guess.readouts(answer="shown")["Of the moment"] == pytest.approx(expected, rel=2e-3)
    assert drawn.std() == pytest.approx(expected, rel=0.06)


def test_where_a_crack_is_likeliest(names):
    explorer, example = names["explorer"], names["foundation"]
    assert example.cracking_probability(X).argmax() == example.beam.mean_moment(X).argmax()
    rough = foundation_at(names, explorer.spec["presets"][-1][1])
    assert abs(X[rough.beam.mean_moment(X).argmax()]) == 4
    assert X[rough.cracking_probability(X).argmax()] == 0
    outer, middle = names["rivals"].values()
    assert [outer[2], middle[2]] == pytest.approx(rough.cracking_probability([4, 0]), rel=0.01)


def test_the_design_exercise_meets_its_target(names, run_chapter):
    one, depth = names["foundation"], float(run_chapter("07").answers["7.6"]["answer"]) / 1e3
    deeper = replace(one, section=replace(one.section, height=depth))
    assert deeper.cracking_probability(0) == pytest.approx(0.001, rel=0.02)


@pytest.mark.parametrize(
    ("label", "attempt"),
    [
        ("7.1", "345 kN m"),
        ("7.2", "2.02 GPa"),
        ("7.4", "(1 - mu^2)/(E0 g)"),
        ("7.5", "Va/3"),
        ("7.7", "1.13 %"),  # from a table, with the index rounded to 2.28
    ],
)
def test_answers_by_hand_are_accepted(run_chapter, label, attempt):
    assert accepted(run_chapter("07").answers[label], attempt)


def test_answers_read_off_the_explorer_are_accepted(names, run_chapter):
    def shown(**setting):
        return float(f"{names['explorer'].readouts(**setting)['Largest P_f']:.2g}")

    run = run_chapter("07")
    assert accepted(run.answers["7.3"], 100 * shown(soil_modulus=25), 100 * shown(soil_cov=40))
    least = next(depth for depth in range(600, 800, 5) if shown(height=depth / 1e3) < 0.001)
    assert accepted(run.answers["7.6"], least)
    assert not accepted(run.answers["7.6"], least - 5)
