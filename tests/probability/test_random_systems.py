"""LimitState on series systems drawn at random, whose answers are known exactly.

A few chosen problems would pass a simulation that loses a region in one system out of a hundred.
"""

import warnings

import numpy as np
import pytest
from scipy.special import ndtr

from probmech import RangeWarning
from tests.probability.limit_states import of, passes

pytestmark = pytest.mark.sweep
SYSTEMS = 400
SMOOTH = {
    "alike": lambda margins, units: margins,
    "in unlike units": lambda margins, units: margins * units,
    "levelling off": lambda margins, units: np.tanh(margins * units**0.3),
}
FORMS = SMOOTH | {"pass or fail": lambda margins, units: passes(margins)}


def system(seed, form):
    """Up to five independent modes, some two-sided; their sorted indices; the exact probability."""
    rng = np.random.default_rng(seed)
    size = rng.choice([2, 3, 5, 8, 12, 20, 40, 100], p=[*[0.15] * 5, 0.12, 0.08, 0.05])
    modes = rng.integers(1, min(size, 5), endpoint=True)
    directions = np.linalg.qr(rng.standard_normal((size, modes)))[0].T
    indices = rng.uniform(2.5, 5.5) + rng.uniform(0, 0.7, (modes, 1))
    both_ways, units = rng.random((modes, 1)) < 0.3, 10 ** rng.uniform(-2, 2, (modes, 1))

    def margin(x):
        loads = directions @ x
        return FORMS[form](indices - np.where(both_ways, abs(loads), loads), units).min(axis=0)

    return (
        of(size, margin),
        np.sort(np.append(indices, indices[both_ways])),
        -np.expm1(np.log1p(-(1 + both_ways) * ndtr(-indices)).sum()),
    )


@pytest.mark.parametrize("form", FORMS)
def test_the_simulation_loses_no_region(form):
    misses = []
    for seed in range(SYSTEMS):
        state, _, exact = system(seed, form)
        estimate = state.simulate(seed=seed + SYSTEMS, progress=False)
        misses.append((estimate.probability - exact) / estimate.standard_error)
    assert abs(np.mean(misses)) < 0.25 and 0.85 < np.std(misses) < 1.15
    assert np.mean(np.abs(misses) > 4) <= 0.005


@pytest.mark.parametrize("form", SMOOTH)
def test_the_search_finds_the_nearest_point_and_warns_of_a_rival(form):
    for seed in range(SYSTEMS):
        state, indices, _ = system(seed, form)
        with warnings.catch_warnings(record=True, action="always", category=RangeWarning) as heard:
            point = state.design_point()
        assert point.index == pytest.approx(indices[0], abs=1e-4), seed
        assert len(heard) == any(ndtr(-indices[1:]) >= 0.05 * ndtr(-indices[0])), seed
