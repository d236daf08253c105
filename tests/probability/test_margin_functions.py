"""Limit-state functions as students write them: slips are named, and sound ones are let through."""

import numpy as np
import pytest
from scipy import stats
from scipy.special import ndtr

from probmech import LimitState
from tests.probability.limit_states import of, passes

pytestmark = [
    pytest.mark.filterwarnings("error"),
    pytest.mark.parametrize("method", ["design_point", "simulate"]),
]
VARIABLES = {"A": stats.norm(5, 0.3), "B": stats.lognorm(0.05, scale=6), "S": stats.norm(3.5, 0.4)}
SLIPS = {
    "min without an axis": lambda A, B, S: np.min([A, B]) - S,
    "in tiny units": lambda A, B, S: 1e-30 * (np.min([A, B]) - S),
    "pass or fail": lambda A, B, S: passes(np.min([A, B]) - S),
    "in one mode of two": lambda A, B, S: np.minimum(A - S, B - np.max([S, A / 2])),
    "beside infinite margins": lambda A, B, S: np.where(B > 5.9, np.inf, np.min([A, B]) - S),
    "a norm of the whole sample": lambda A, B, S: A - np.linalg.norm([S, B / 10]),
    "a sum of the whole sample": lambda A, B, S: np.sum([A, B]) - 2.5 * S,
    "the sample's mean": lambda A, B, S: A - 3.5 * S / S.mean(),
    "the first element": lambda A, B, S: A[0] - S,
    "sorted the wrong way": lambda A, B, S: np.sort([A, B])[0] - S,
    "cut to integers": np.vectorize(lambda A, B, S: A - S if A - S < 1.5 else 2),
}


@pytest.mark.parametrize("name", SLIPS)
def test_a_function_that_mixes_its_points_is_named(name, method):
    with pytest.raises(ValueError, match="element by element.*axis=0"):
        getattr(LimitState(function=SLIPS[name], variables=VARIABLES), method)()


def test_a_function_with_chance_of_its_own_is_named(method):
    rng = np.random.default_rng(0)
    with pytest.raises(ValueError, match="anything random.*variables"):
        getattr(of(1, lambda x: 3 - x[0] + rng.normal(0, 0.2, x[0].shape)), method)()


def iterated(x):
    """3 - x, by a solver that stops when all its points have settled."""
    margin = np.zeros_like(x[0])
    while np.abs(step := (3 - x[0] - margin) / 2).max() > 1e-9:
        margin += step
    return margin


def refusing(error, low=-4.9, high=np.inf):
    def margin(x):
        if x.min() < low or x.max() > high:
            raise error("off the table")
        return 3 - x[0]

    return margin


@pytest.mark.parametrize(
    "margin",
    [iterated, *map(refusing, [IndexError, KeyError, RuntimeError, AssertionError])],
)
def test_a_sound_function_is_let_through(margin, method):
    assert getattr(of(1, margin), method)().probability == pytest.approx(ndtr(-3), rel=0.1)


@pytest.mark.parametrize("error", [IndexError, RuntimeError, AssertionError])
def test_any_error_at_values_that_matter_says_at_which(error, method):
    margin = refusing(error, low=-np.inf, high=2)
    with pytest.raises(ValueError, match=r"failed at x0 = [23].*off the table"):
        getattr(of(1, margin), method)()


@pytest.mark.parametrize("kind", [float, int])
def test_a_masked_margin_is_no_margin(kind, method):
    state = of(1, lambda x: np.ma.masked_where(x[0] > 2, (300 - 100 * x[0]).astype(kind)))
    with pytest.raises(ValueError, match="NaN at x0 = [23]"):
        getattr(state, method)()
