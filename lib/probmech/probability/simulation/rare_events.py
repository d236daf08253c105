"""The chance that a limit-state function is negative, however small.

A pilot run of subset simulation and some rays find failures, and a mixture of normal laws is fitted
to them. Importance sampling from it counts the failures that it draws often. If there are others,
splitting at the pilot's levels counts those. Together they give uncorrelated scores whose mean is
the probability, without bias, so the standard error is that of a plain average.

Each part is needed: splitting alone is slow, and without the rays the mixture can miss a region.
"""

import math
import time
import warnings
from concurrent.futures import Executor

import numpy as np
from numpy.random import Generator

from ..._numerics import Array
from ..standard_space import FARTHEST, StandardSpace
from .batches import in_order, portable, with_bar
from .estimator import FailureEstimate
from .mixture import Mixture
from .splitting import Crowd, pilot

_BATCH = 4096
_MOST_WORK = 5e9
_LONG_RUN = 2.0
# A failure is seldom drawn if its weight is this many times the probability.
_SELDOM = 100


class _Experiment:
    """Batches of scores that suit the function. A share `slack` of the probability may be lost."""

    def __init__(self, space: StandardSpace, slack: float, seed: int) -> None:
        self.space, self.seed, rng = space, seed, np.random.default_rng(seed)
        # Scaled points are unlikely ones, so they keep to values that the function accepts.
        corners = 100 * rng.standard_normal((space.size, 16))
        near = next((r for r in (6.9, 6, 5, 4) if not np.isnan(space.probe(corners, r)).any()), 3)
        for far in near, FARTHEST:
            self.levels, failures, self.rough = pilot(space, slack, far, rng)
            if self.rough or self.levels:
                break
        if not self.rough:
            raise ValueError(
                "The simulation found no failure: the probability is zero, or too small to find. "
                "The function must be negative at failure, and should fall steadily on the way."
            )
        self.far, self.reach = far, space.reach(slack * self.rough)
        # The run is deaf to the warnings of a model, but one about the failures should be heard.
        space.call(failures, self.reach)
        self.mixture, self.cap = Mixture(np.zeros((space.size, 1)), np.ones(1)), math.inf
        if self.rough < 0.05:
            self._fit(failures, rng)
            # The pilot's failures show what the mixture seldom draws, which its scores would hide.
            if self.mixture.weigh(failures)[0].max() > 3 * _SELDOM * self.rough:
                self.cap = _SELDOM * self.rough

    def _fit(self, failures: Array, rng: Generator) -> None:
        # The more variables, the fewer centres the same points can place.
        size, reach = self.space.size, self.reach
        picked = rng.permutation(failures, axis=1)[:, : max(4, min(16, 160 // size))]
        mixture = Mixture(picked, np.ones(len(picked.T)))
        for _ in range(3):
            mixture = mixture.refit(failures, np.ones(len(failures.T)), 1)
        centres = np.hstack([mixture.centres, self.space.scout(reach + 0.5, reach, rng)])
        self.mixture = Mixture(centres, np.ones(len(centres.T)) / len(centres.T), mixture.variance)
        for _ in range(2 + size // 20):
            points, weights = self._sample(rng)
            if weights.size:
                # A few points could take all the weight, and teach the centres nothing.
                weights = np.minimum(weights, np.quantile(weights, 0.98))
                self.mixture = self.mixture.refit(points, weights, size / 4)
        self.rough = max(self.rough, weights.sum() / _BATCH)

    def _sample(self, rng: Generator) -> tuple[Array, Array]:
        """The failures in a batch from the mixture, and their weights."""
        centres, shares, variance = self.mixture
        points = centres.take(rng.choice(shares.size, _BATCH, p=shares), axis=1)
        points += math.sqrt(variance) * rng.standard_normal(points.shape)
        points = points.compress(self.space.margins(points, self.reach) < 0, axis=1)
        return points, self.mixture.weigh(points)[0]

    def __call__(self, batch: int) -> Array:
        """The sums of the scores' first, second and fourth powers, and the function's calls."""
        rng = np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(batch,)))
        weights, work = self._sample(rng)[1], _BATCH
        scores = np.pad(weights * (weights < self.cap), (0, _BATCH - weights.size))
        if self.cap < math.inf:
            crowd = Crowd(self.space, _BATCH, self.reach, self.far, rng)
            for level in self.levels:
                crowd.split(level, crowd.within(level, crowd.points, crowd.margins))
            seldom = crowd.margins < 0
            seldom[seldom] = self.mixture.weigh(crowd.points[:, seldom])[0] >= self.cap
            scores += crowd.weight * np.bincount(crowd.roots[seldom], minlength=_BATCH)
            work += crowd.work
        return np.array([*(np.sum((scores / self.rough) ** k) for k in (1, 2, 4)), work])


def estimate_rare(
    space: StandardSpace, rel_error: float, seed: int, executor: Executor | None, progress: bool
) -> FailureEstimate:
    """Add batches until the standard error is safely within `rel_error` of the probability."""
    experiment = _Experiment(space, min(rel_error, 0.05) / 20, seed)
    batches, sums, done, wanted, pace = portable(experiment, executor), np.zeros(4), 0, 2, 0.0
    while wanted > done:
        # The rounds depend on earlier results alone, so the workers cannot change the answer.
        results, began = in_order(batches, range(done, wanted), executor), time.perf_counter()
        long_run = progress and (wanted - done) * pace > _LONG_RUN
        # Threads that each silence warnings could otherwise leave them silenced.
        with warnings.catch_warnings(action="ignore"):
            sums += sum(with_bar(results, wanted - done) if long_run else results)
        pace, done = (time.perf_counter() - began) / (wanted - done), wanted
        (total, squares, fourths, work), count, growth = sums, done * _BATCH, 4.0
        if total > 0:
            # As if four more scores were zero, so that a survival not yet seen counts as error.
            error = math.sqrt(max(squares / total**2 - 1 / count, 0) + 4 / count**2)
            # The variance is itself uncertain, the more so if a few scores make up most of it.
            growth = (error / min(rel_error, 0.1)) ** 2 * (1 + 2 * math.sqrt(fourths) / squares)
        if growth > 1 and (excess := work * growth * space.size / _MOST_WORK) > 1:
            raise ValueError(
                f"rel_error = {rel_error:.3g} is out of reach: it would take {work * growth:.0e} "
                f"values of the function. Ask for {1.2 * rel_error * excess**0.5:.2g} or more."
            )
        wanted = min(math.ceil(1.05 * growth * done), 8 * done) if growth > 1 else done
    chance = min(float(experiment.rough * total / count), 1.0)
    return FailureEstimate(probability=chance, standard_error=chance * error, paths=int(work))
