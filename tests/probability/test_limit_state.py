import dataclasses
import math
import multiprocessing
import sys
import threading
import warnings
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from scipy import integrate, stats
from scipy.special import ndtr

from probmech import LimitState, PorousSection, PortalFrame, RangeWarning
from probmech.probability.simulation import rare_events, splitting
from probmech.probability.variables import Variable
from tests.probability.limit_states import NORMAL, of, passes

pytestmark = pytest.mark.filterwarnings("error")
BASIC = LimitState(
    function=lambda R, S: R - S,
    variables={"R": stats.lognorm(0.1, scale=4), "S": stats.gumbel_r(1, 0.3)},
)


def agrees(estimate, exact):
    return abs(estimate.probability - exact) <= 4 * estimate.standard_error


@pytest.mark.parametrize("unit", [1e-200, 1, 1e9])
@pytest.mark.parametrize("load", [2, 5, 7])
def test_normal_variables_have_the_textbook_point(unit, load):
    variables = {"R": stats.norm(5, 0.3), "S": stats.norm(load, 0.4)}
    point = LimitState(function=lambda R, S: unit * (R - S), variables=variables).design_point()
    index = (5 - load) / 0.5
    assert (point.index, point.probability) == pytest.approx((index, ndtr(-index)))
    assert point.sensitivities == pytest.approx({"R": 0.6, "S": -0.8})
    assert point.values == pytest.approx(dict.fromkeys("RS", 5 - 0.6 * index * 0.3))


def test_the_point_does_not_depend_on_how_the_margin_is_written():
    point = BASIC.design_point()
    for function in (lambda R, S: R / S - 1, lambda R, S: np.log(R / S), lambda R, S: R**5 - S**5):
        same = dataclasses.replace(BASIC, function=function).design_point()
        assert same.values == pytest.approx(point.values, rel=1e-4)
    for name, law in BASIC.variables.items():
        assert law.cdf(point.values[name]) == pytest.approx(
            ndtr(-point.sensitivities[name] * point.index)
        )


@pytest.mark.parametrize("rho", [-0.5, 0.2, 0.8])
def test_correlation_is_that_of_the_variables_themselves(rho):
    a, b = 0.5, 0.8
    variables = {"R": stats.lognorm(a, scale=12), "S": stats.lognorm(b)}
    covariance = math.log1p(rho * math.sqrt(math.expm1(a**2) * math.expm1(b**2)))
    index = math.log(12) / math.sqrt(a**2 + b**2 - 2 * covariance)
    for order in (variables, dict(reversed(variables.items()))):
        state = LimitState(function=BASIC.function, variables=order, correlation={("R", "S"): rho})
        point = state.design_point()
        assert point.index == pytest.approx(index, abs=1e-5)
        assert point.sensitivities == pytest.approx(
            {"R": a / math.hypot(a, b), "S": -b / math.hypot(a, b)}, abs=1e-4
        )
        assert agrees(state.simulate(), ndtr(-index))


@pytest.mark.parametrize(
    "law",
    [
        stats.gumbel_r(1e6, 3), stats.weibull_min(0.7), stats.uniform(0, 0.4), stats.t(2),
        stats.triang(0.3), stats.truncnorm(-1, 3), stats.poisson(4), stats.bernoulli(0.1),
        stats.poisson(128**2),
    ],
    ids=lambda law: law.dist.name,
)  # fmt: skip
def test_tabulated_quantiles_are_scipys(law):
    normal = np.random.default_rng(0).uniform(-8, 8, 5000)
    values = Variable("x", law)(normal)
    low, high = (
        np.where(z < 0, law.ppf(ndtr(z)), law.isf(ndtr(-z))) for z in (normal - 1e-6, normal + 1e-6)
    )
    # Far out, SciPy's own values for a bounded law are rough with rounding.
    slack = 4 * np.spacing(abs(values)) + 1e-10 * (normal > 6.5)
    assert np.all((low - slack <= values) & (values <= high + slack))


def test_strong_curvature_does_not_stop_the_search():
    """The plain FORM step circles for ever here."""
    point = of(2, lambda x: 3 - x[0] + 2 * (x[1] - 0.5) ** 2).design_point()
    along = np.linspace(0, 1, 100_001)
    assert point.index == pytest.approx(np.hypot(along, 3 + 2 * (along - 0.5) ** 2).min())


@pytest.mark.parametrize(
    ("count", "margin", "indices"),
    [
        (1, lambda x: 3 - abs(x[0]), (3, 3)),
        (2, lambda x: 3 - x[0] * x[1], (6**0.5, 6**0.5)),
        (2, lambda x: np.minimum(3.3 - x[0], 1e6 * (3 - x[1])), (3, 3.3)),
        (26, lambda x: np.minimum(4 - x[0], 1e3 * (4.2 - x[1:].sum(axis=0) / 5)), (4, 4.2)),
    ],
)
def test_a_second_design_point_is_warned_of(count, margin, indices):
    with pytest.warns(RangeWarning, match="second design point") as got:
        point = of(count, margin).design_point()
    assert (point.index, point.others[0].index) == pytest.approx(indices)
    assert got[0].filename == __file__


def test_a_corner_counts_as_a_second_point_and_a_remote_point_does_not():
    with pytest.warns(RangeWarning, match="second design point"):
        of(2, lambda x: np.minimum(3 + x[0], 2.2 - x.min(axis=0))).design_point()
    assert of(2, lambda x: np.minimum(3 - x[0], 5 - x[1])).design_point().others == ()


@pytest.mark.parametrize(
    ("margin", "message"),
    [
        (lambda x: 1 + x[0] ** 2, "no point at which the function changes sign"),
        (lambda x: np.exp(x[0]), "no point at which the function changes sign"),
        (lambda x: np.floor(3 - x[0]), "a jump"),
        (lambda x: np.maximum(2 - x[0], 3 - 2 * x[1]), "a corner"),
        (lambda x: np.minimum(4 + x[0], 9 * (2 - x.min(axis=0))), "a corner"),
    ],
)
def test_a_search_that_fails_says_so(margin, message):
    with pytest.raises(ValueError, match=f"did not converge.*{message}"):
        of(2, margin).design_point()


def groups(x, count):
    """Independent standard normal variables, none of which lies along an axis."""
    return x.reshape(count, -1, x.shape[1]).sum(axis=1) / math.sqrt(len(x) / count)


KNOWN = {
    "all but certain": (of(1, lambda x: x[0] - 4), ndtr(4)),
    "even": (of(2, lambda x: x[0] - x[1]), 0.5),
    "one in a billion": (of(3, lambda x: 6 - x[0]), ndtr(-6)),
    "far beyond": (of(2, lambda x: 20 - x[0]), ndtr(-20)),
    "pass or fail": (of(2, lambda x: passes(6 - x.sum(axis=0))), ndtr(-6 / 2**0.5)),
    "pass or fail, 10 variables": (of(10, lambda x: passes(15 - abs(x.sum(axis=0)))), 2 * ndtr(-15 / 10**0.5)),
    "pass or fail, 20 variables": (of(20, lambda x: passes(20 - x.sum(axis=0))), ndtr(-(20**0.5))),
    "pass or fail, seldom met": (of(20, lambda x: passes(13 - abs(x.sum(axis=0)))), 2 * ndtr(-13 / 20**0.5)),
    "steps": (of(2, lambda x: np.floor(5 - x[0])), ndtr(-5)),
    "infinite margins": (of(2, lambda x: np.where(x[1] > 0, np.inf, 4 - x[0])), ndtr(-4) / 2),
    "eight regions": (of(4, lambda x: 5 - abs(x).max(axis=0)), 8 * ndtr(-5)),
    "all round": (of(10, lambda x: 40 - (x**2).sum(axis=0)), stats.chi2.sf(40, 10)),
    "parallel": (of(5, lambda x: 1 - x.min(axis=0)), ndtr(-1) ** 5),
    "small region": (of(2, lambda x: np.hypot(x[0] - 2, x[1]) - 0.05), stats.ncx2.cdf(0.05**2, 2, 4)),
    "hidden region": (of(26, lambda x: np.minimum(4.5 - x[0], 1e3 * (4.5 - x[1:].sum(axis=0) / 5))), 2 * ndtr(-4.5)),
    "bounded": (of(3, lambda x: x.sum(axis=0) - 0.01, stats.uniform()), 1e-6 / 6),
    "discrete": (of(2, lambda x: 15.5 - x.sum(axis=0), stats.poisson(2)), stats.poisson.sf(15, 4)),
    "pass or fail, far beyond": (of(2, lambda x: passes(9 - abs(x[0]))), 2 * ndtr(-9)),
    "pass or fail, a band": (of(3, lambda x: passes(abs(x[0] - 4.3) - 0.3)), ndtr(-4) - ndtr(-4.6)),
    "pass or fail, all round": (of(20, lambda x: passes(60 - (x**2).sum(axis=0))), stats.chi2.sf(60, 20)),
    "pass or fail, eight regions": (of(24, lambda x: passes(4.5 - groups(x, 8).max(axis=0))), 8 * ndtr(-4.5)),
    "pass or fail, 100 variables": (of(100, lambda x: passes(45 - abs(x.sum(axis=0)))), 2 * ndtr(-4.5)),
    "a region without warning": (of(50, lambda x: np.where(groups(x, 2)[0] > 4, -1, 4 - groups(x, 2)[1])), 2 * ndtr(-4)),
    "all round, and one alone": (of(21, lambda x: np.minimum(60 - (x[1:] ** 2).sum(axis=0), 1e3 * (4.3 - x[0]))), stats.chi2.sf(60, 20) + ndtr(-4.3)),
    "100 variables": (of(100, lambda x: 45 - abs(x.sum(axis=0))), 2 * ndtr(-4.5)),
}  # fmt: skip


@pytest.mark.parametrize("name", KNOWN)
def test_known_probabilities(name):
    state, exact = KNOWN[name]
    estimate = state.simulate(progress=False)
    assert agrees(estimate, exact)
    assert 0 < estimate.standard_error <= 0.05 * estimate.probability <= 0.05


def test_a_search_that_meets_no_failure_does_not_deny_that_there_is_one():
    state, _ = KNOWN["pass or fail, 100 variables"]
    with pytest.raises(ValueError, match="found no point.*use simulate"):
        state.design_point()


@pytest.mark.parametrize("seldom", [1e-9, 2])
@pytest.mark.parametrize("name", ["steps", "pass or fail", "hidden region", "parallel"])
def test_splitting_has_no_bias_whatever_share_it_counts(name, seldom, monkeypatch):
    monkeypatch.setattr(rare_events, "_SELDOM", seldom)
    state, exact = KNOWN[name]
    assert agrees(state.simulate(rel_error=0.025, progress=False), exact)


@pytest.mark.parametrize("seed", range(3))
def test_each_level_of_splitting_lies_within_the_last(seed):
    """Here the margin rises on the way to failure, and the region ends again."""
    state = of(2, lambda x: np.where(abs(x[0] - 5) < 1, -1, np.floor(3 + abs(x[0]))))
    rng = np.random.default_rng(seed)
    levels, _, _ = splitting.pilot(state._space, 0.01, 6.9, rng)
    crowd = splitting.Crowd(state._space, 100_000, 6.9, 6.9, rng)
    inside = np.array([crowd.within(level, crowd.points, crowd.margins) for level in levels])
    assert len(levels) > 3 and inside[2].any()
    assert not (inside[1:] & ~inside[:-1]).any()


@pytest.mark.parametrize("share", [0.05, 0.4, 0.9, 1])
def test_a_crowd_keeps_its_size_however_many_pass_each_level(share):
    """A batch can keep more than the pilot did, and must not then multiply without end."""
    crowd = splitting.Crowd(BASIC._space, 1000, 6, 6, np.random.default_rng(0))
    for _ in range(20):
        kept = np.arange(crowd.margins.size) < share * crowd.margins.size
        mass = crowd.weight * kept.sum()
        crowd.split(splitting.Level(math.inf, ()), kept)
        assert 600 < crowd.margins.size <= 1500
        assert crowd.weight * crowd.margins.size / mass == pytest.approx(1)


@pytest.mark.parametrize("seed", [0, 1, 9])
def test_a_small_error_finds_a_small_second_region(seed):
    state = of(16, lambda x: passes((np.array([[4], [4.8]]) - groups(x, 2)).min(axis=0)))
    assert agrees(state.simulate(rel_error=0.005, seed=seed, progress=False), ndtr(-4) + ndtr(-4.8))


def test_failure_all_round_is_not_left_to_hundreds_of_centres():
    state, _ = KNOWN["all round"]
    assert max(state.simulate(seed=seed, progress=False).paths for seed in range(6)) < 500_000


def misses(name, seeds, **options):
    state, exact = KNOWN[name]
    estimates = [state.simulate(seed=seed, progress=False, **options) for seed in range(seeds)]
    return np.array([(e.probability - exact) / e.standard_error for e in estimates])


def test_the_standard_error_is_honest():
    assert 0.75 < np.sqrt(np.mean(misses("eight regions", 60) ** 2)) < 1.3


@pytest.mark.sweep
@pytest.mark.parametrize("name", [name for name in KNOWN if name != "all but certain"])
def test_the_standard_error_is_always_honest(name):
    errors = misses(name, 60)
    assert abs(errors.mean()) < 0.5 and 0.7 < errors.std() < 1.35


def test_a_small_error_shows_no_bias():
    R, S = BASIC.variables.values()
    exact = integrate.quad(lambda r: R.pdf(r) * S.sf(r), 1, 9, epsabs=0)[0]
    estimate = BASIC.simulate(rel_error=0.003, progress=False)
    assert agrees(estimate, exact) and estimate.standard_error <= 0.003 * estimate.probability


def frame_margin(depth, porosity, load):
    stiffness = PorousSection(width=0.1, height=depth, porosity=porosity).bending_stiffness
    frame = PortalFrame(height=3, span=3, column_stiffness=stiffness, girder_stiffness=stiffness)
    return frame.critical_load - load


def frame(porosity):
    variables = {
        "depth": stats.norm(0.12, 0.018),
        "porosity": porosity,
        "load": stats.gumbel_r(2e5, 2e4),
    }
    return LimitState(function=frame_margin, variables=variables)


def test_the_books_models_are_kept_to_values_that_matter():
    """A negative depth is 6.7 deviations away, and only 3.4 beyond the design point."""
    state = frame(stats.norm(0.3, 0.04))
    point = state.design_point()
    for seed in range(3):
        assert state.simulate(seed=seed).probability == pytest.approx(point.probability, rel=0.2)


def test_a_model_that_refuses_likely_values_is_named():
    with pytest.raises(
        ValueError, match=r"failed at depth = .*porosity = -.*not allowed.*truncnorm"
    ):
        frame(stats.norm(0.2, 0.1)).simulate()


def test_a_model_that_refuses_the_medians_is_named():
    with pytest.raises(ValueError, match=r"medians, depth = 0.12, porosity = 2.*not allowed"):
        frame(stats.norm(2, 0.1)).design_point()


@pytest.mark.parametrize("method", ["design_point", "simulate"])
def test_a_models_warning_comes_once(method):
    def margin(x):
        warnings.warn(f"x is {x.max()}", RangeWarning, stacklevel=1)
        return 3 - x[0]

    with pytest.warns(RangeWarning, match="x is") as got:
        getattr(of(1, margin), method)()
    assert len(got) == 1


def test_nan_is_named():
    with pytest.raises(ValueError, match="returned NaN at x0 = -"):
        of(1, lambda x: 3 - np.sqrt(x[0] + 2)).simulate()
    with pytest.raises(ValueError, match="returned NaN at x0 = 0"):
        of(1, lambda x: np.log(x[0] - 1)).design_point()
    with pytest.raises(ValueError, match="did not converge.*NaN at x0 = 2"):
        of(1, lambda x: np.where(x[0] > 2, np.nan, 3 - x[0])).design_point()


def test_executors_change_nothing():
    pytest.importorskip("cloudpickle")
    state = dataclasses.replace(BASIC, correlation={("R", "S"): 0.2})
    alone = state.simulate(rel_error=0.02, seed=3)
    with (
        ThreadPoolExecutor(2) as threads,
        ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool,
    ):
        for executor in (threads, pool):
            assert state.simulate(rel_error=0.02, seed=3, executor=executor) == alone
    assert state.simulate(rel_error=0.02, seed=4) != alone


def test_a_function_that_cannot_travel_is_named(monkeypatch):
    lock = threading.Lock()
    with ProcessPoolExecutor(1) as pool:
        with pytest.raises(ValueError, match="cannot be sent.*ThreadPoolExecutor"):
            of(1, lambda x: 3 - x[0] + lock.locked()).simulate(executor=pool)
        monkeypatch.setitem(sys.modules, "cloudpickle", None)
        with pytest.raises(ValueError, match="needs the package cloudpickle"):
            BASIC.simulate(executor=pool)


@pytest.mark.parametrize("progress", [True, False])
def test_a_long_run_shows_a_bar(progress, monkeypatch, capsys):
    monkeypatch.setattr(rare_events, "_LONG_RUN", 0)
    with warnings.catch_warnings(action="ignore"):
        BASIC.simulate(rel_error=0.01, progress=progress)
    assert ("Simulating" in capsys.readouterr().err) == progress


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"variables": {}}, "variables must map"),
        ({"variables": [NORMAL]}, "variables must map"),
        ({"variables": {"R": NORMAL, "S": 3.0}}, r"variables\['S'\].*constant"),
        ({"variables": {"R": NORMAL, "S": stats.norm(0, -1)}}, r"variables\['S'\]"),
        ({"variables": {"R": NORMAL, "S": stats.norm([0, 1])}}, r"variables\['S'\]"),
        ({"variables": {"R": NORMAL, "S": stats.lognorm}}, r"variables\['S'\]"),
        ({"function": 3}, "function must take R, S"),
        ({"function": lambda R, Q: R - Q}, "function must take R, S.*'Q'"),
        ({"function": lambda R, S: min(R, 5) - S}, "np.minimum"),
        ({"function": lambda R, S: math.sqrt(R) - S}, "np.vectorize"),
        ({"function": lambda R, S: np.min([R - S, R - 1])}, "returned shape"),
        ({"function": lambda R, S: R < S}, "must return a margin"),
        ({"function": lambda R, S: None}, "must return a margin"),
        ({"function": lambda R, S: math.nan}, "returned NaN at R = "),
        ({"correlation": 0.2}, "correlation must map"),
        ({"correlation": {("R", "Q"): 0.2}}, "two different names"),
        ({"correlation": {("R", "R"): 0.2}}, "two different names"),
        ({"correlation": {("R", "S"): 1.2}}, "less than 1"),
        ({"correlation": {("R", "S"): 0.2, ("S", "R"): 0.3}}, "two different values"),
        ({"correlation": {("R", "S"): -0.99}}, "impossible.*between -0.9"),
        ({"correlation": {("R", "S"): 0.2}, "variables": {"R": NORMAL, "S": stats.cauchy()}}, "S has no finite variance"),
    ],
)  # fmt: skip
@pytest.mark.parametrize("method", ["design_point", "simulate"])
def test_a_bad_problem_is_named(change, message, method):
    with pytest.raises(ValueError, match=message):
        getattr(dataclasses.replace(BASIC, **change), method)()


def test_correlations_must_be_possible_together():
    with pytest.raises(ValueError, match="x0, x1, x2 are impossible together"):
        of(3, np.sum, correlation={("x0", "x1"): 0.9, ("x1", "x2"): 0.9})


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"rel_error": 5}, "5 % is 0.05"),
        ({"rel_error": 1e-6}, "out of reach.*Ask for"),
        ({"seed": -1}, "seed = -1"),
        ({"executor": ThreadPoolExecutor}, "a running executor"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(ValueError, match=message):
        BASIC.simulate(**options)


def test_a_structure_that_cannot_fail_is_named():
    with pytest.raises(ValueError, match="found no failure"):
        of(2, lambda x: 1.5 + x[0] - x[1], stats.uniform()).simulate()
