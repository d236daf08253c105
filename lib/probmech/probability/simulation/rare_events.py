"""The chance that a limit-state function is negative, however small.

A pilot run of subset simulation and some rays find failures, and a mixture of normal laws is fitted
to them. Importance sampling from it counts the failures that it draws often. If there are others,
splitting at the pilot's levels counts those. Together they give independent scores whose mean is
the probability, without bias, so the standard error is that of a plain average.
"""

import math
import time
from concurrent.futures import Executor
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from ..._numerics import Array
from ..scouting import scout
from ..standard_space import FARTHEST, StandardSpace
from .batches import in_order, portable, with_bar
from .estimator import FailureEstimate
from .mixture import Mixture
from .splitting import Level, Population, pilot

_BATCH = 4096
_MOST_WORK = 5e9
_LONG_RUN = 2.0
# A failure is seldom drawn if its weight is this many times the probability.
_SELDOM = 100


@dataclass(frozen=True, kw_only=True)
class _Experiment:
    """The `mixture` counts failures of weight below `cap`, and splitting at `levels` the rest."""

    space: StandardSpace
    seed: int
    rough: float
    reach: float
    far: float
    levels: tuple[Level, ...] = ()
    mixture: Mixture | None = None
    cap: float = 0.0

    def __call__(self, batch: int) -> Array:
        """The sums of the scores' first, second and fourth powers, and the function's calls."""
        rng = np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(batch,)))
        sampled, split = self._sampled(rng), self._split(rng)
        scores, work = sampled[0] + split[0], sampled[1] + split[1]
        return np.array([*(np.sum((scores / self.rough) ** k) for k in (1, 2, 4)), work])

    def _sampled(self, rng: Generator) -> tuple[Array, int]:
        """A failure's score is its weight."""
        scores = np.zeros(_BATCH)
        if self.mixture is None:
            return scores, 0
        points = self.mixture.draw(_BATCH, rng)
        failed = self.space.margins(points, self.reach) < 0
        scores[failed] = self.mixture.weigh(points[:, failed])[0]
        scores[scores >= self.cap] = 0
        return scores, _BATCH

    def _split(self, rng: Generator) -> tuple[Array, int]:
        """A point's score is the share of its possible descendants that fail."""
        if self.cap == math.inf:
            return np.zeros(_BATCH), 0
        crowd, share = Population(self.space, _BATCH, self.reach, self.far, rng), 1.0
        for level in self.levels:
            if not (kept := crowd.within(level, crowd.points, crowd.margins)).any():
                break
            crowd.split(level, kept)
            share /= level.links
        failed = crowd.margins < 0
        if self.mixture is not None:
            failed[failed] = self.mixture.weigh(crowd.points[:, failed])[0] >= self.cap
        counts = np.bincount(crowd.roots[failed], minlength=_BATCH).astype(float)
        return share * counts, crowd.work


def _fit(
    space: StandardSpace, failures: Array, reach: float, rng: Generator
) -> tuple[Mixture, float]:
    """A mixture that draws failures often, and a low estimate of their probability."""
    # The more variables, the fewer centres the same points can place.
    picked = rng.permutation(failures, axis=1)[:, : max(4, min(16, 160 // space.size))]
    mixture = Mixture(centres=picked, shares=np.ones(picked.shape[1]))
    for _ in range(3):
        mixture = mixture.refit(failures, np.ones(failures.shape[1]), 1)
    centres = np.hstack([mixture.centres, scout(space, reach + 0.5, reach, rng)])
    mixture = replace(mixture, centres=centres, shares=np.full(len(centres.T), 1 / len(centres.T)))
    weights = np.zeros(1)
    for _ in range(2 + space.size // 20):
        points = mixture.draw(_BATCH, rng)
        if (points := points[:, space.margins(points, reach) < 0]).size:
            # A few points could take all the weight, and teach the centres nothing.
            weights = mixture.weigh(points)[0]
            weights = np.minimum(weights, np.quantile(weights, 0.98))
            mixture = mixture.refit(points, weights, space.size / 4)
    return mixture, weights.sum() / _BATCH


def _plan(space: StandardSpace, slack: float, seed: int) -> _Experiment:
    """An experiment that suits the function. A share `slack` of the probability may be lost."""
    rng = np.random.default_rng(seed)
    # Scaled points are unlikely ones, so they keep to values that the function accepts.
    corners = 100 * rng.standard_normal((space.size, 16))
    far = next((r for r in (6.9, 6, 5, 4) if not np.isnan(space.probe(corners, r)).any()), 3)
    levels, failures, rough = pilot(space, slack, far, rng)
    if not rough and not levels:
        far = FARTHEST
        levels, failures, rough = pilot(space, slack, far, rng)
    if not rough:
        raise ValueError(
            "The simulation found no failure, far into the tails: the probability is zero, or "
            "too small to find. The function must be negative at failure, and should fall "
            "steadily on the way there."
        )
    reach = space.reach(slack * rough)
    plain = _Experiment(space=space, seed=seed, rough=rough, reach=reach, far=far)
    if rough > 0.05:
        return plain
    mixture, least = _fit(space, failures, reach, rng)
    rough = max(rough, least)
    # The pilot's failures show what the mixture seldom draws, which its own scores would hide.
    alone = mixture.weigh(failures)[0].max() < 3 * _SELDOM * rough
    cap = math.inf if alone else _SELDOM * rough
    return replace(plain, rough=rough, levels=levels, mixture=mixture, cap=cap)


def estimate_rare(
    space: StandardSpace, *, rel_error: float, seed: int, executor: Executor | None, progress: bool
) -> FailureEstimate:
    """Add batches until the standard error is safely within `rel_error` of the probability."""
    experiment = _plan(space, min(rel_error, 0.05) / 20, seed)
    batches = portable(experiment, executor)
    sums, done, wanted, pace = np.zeros(4), 0, 2, 0.0
    while True:
        # The rounds depend on earlier results alone, so the workers cannot change the answer.
        results, began = in_order(batches, range(done, wanted), executor), time.perf_counter()
        if progress and (wanted - done) * pace > _LONG_RUN:
            results = with_bar(results, wanted - done)
        sums += sum(results)
        pace, done = (time.perf_counter() - began) / (wanted - done), wanted
        (total, squares, fourths, work), count = sums, done * _BATCH
        growth = 4.0
        if total > 0:
            # As if four more scores were zero, so that a survival not yet seen counts as error.
            reached = math.sqrt(max(squares / total**2 - 1 / count, 0) + 4 / count**2)
            # The variance is itself uncertain, the more so if a few scores make up most of it.
            growth = (reached / min(rel_error, 0.1)) ** 2 * (1 + 2 * math.sqrt(fourths) / squares)
            if growth <= 1:
                probability = min(float(experiment.rough * total / count), 1.0)
                return FailureEstimate(
                    probability=probability, standard_error=probability * reached, paths=int(work)
                )
        if (excess := work * growth * space.size / _MOST_WORK) > 1:
            raise ValueError(
                f"rel_error = {rel_error:.3g} is out of reach: it would take some "
                f"{work * growth:.0e} values of the function. "
                f"Ask for {1.2 * rel_error * math.sqrt(excess):.2g} or more."
            )
        wanted = min(math.ceil(1.05 * growth * done), 8 * done)
