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
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ..._numerics import Array
from ..standard_space import FARTHEST, StandardSpace
from .batches import in_order, portable, with_bar
from .estimator import FailureEstimate

_BATCH, _MOST_WORK, _LONG_RUN = 4096, 5e9, 2.0
# A failure is seldom drawn if its weight is this many times the probability.
_SELDOM = 100


class _Mixture(NamedTuple):
    """Normal laws about `centres`, of which each draws its share of the points."""

    centres: Array
    shares: Array
    variance: float = 1.0

    def weigh(self, points: Array) -> tuple[Array, Array]:
        """Each point's true density over the mixture's, and each centre's part in drawing it."""
        # In place, since with many centres this takes most of a run's time.
        logs = (self.centres / self.variance).T @ points
        logs += (np.log(self.shares) - (self.centres**2).sum(axis=0) / (2 * self.variance))[:, None]
        logs -= (top := logs.max(axis=0))
        parts = np.exp(np.maximum(logs, -60, out=logs), out=logs)
        parts /= (total := parts.sum(axis=0))
        squares = np.einsum("ij,ij->j", points, points)
        widths = squares * (1 / self.variance - 1) + len(points) * math.log(self.variance)
        return np.exp(widths / 2 - top) / total, parts

    def refit(self, points: Array, weights: Array, inertia: float) -> "_Mixture":
        """One step of expectation-maximisation. Each centre holds on like `inertia` points."""
        owned = self.weigh(points)[1] * (weights := weights / weights.sum())
        mass = owned.sum(axis=1) + 1e-100
        means = points @ owned.T / mass
        count = mass**2 / ((owned**2).sum(axis=1) + mass * (weights @ weights) / 10)
        centres = self.centres + (means - self.centres) * count / (count + inertia)
        scatter = np.einsum("ij,ij->j", points, points) @ weights - (means**2).sum(axis=0) @ mass
        # Too narrow a law, or a starved centre, would give rare and huge weights.
        variance = max(0.7, (scatter + 11) / (len(points) + 10))
        return _Mixture(centres, 0.7 * mass + 0.3 / mass.size, variance)


class _Level(NamedTuple):
    """Points are within it by their `margin` or at all its `scales`. Its chains move by `step`."""

    margin: float
    scales: tuple[float, ...]
    step: float = 0.7


class _Crowd:
    """Random points. Variables stop at `reach` deviations, or at `far` when they are scaled."""

    def __init__(
        self, space: StandardSpace, count: int, reach: float, far: float, rng: Generator
    ) -> None:
        self.space, self.reach, self.far, self.rng = space, reach, far, rng
        self.points, self.roots = rng.standard_normal((space.size, count)), np.arange(count)
        self.margins, self.count = space.margins(self.points, reach), count
        self.work, self.weight = count, 1.0

    def within(self, level: _Level, points: Array, margins: Array) -> NDArray[np.bool_]:
        """Points with a low margin, or that fail when scaled: a region may give no other sign."""
        left = np.flatnonzero(~(inside := margins < level.margin) & bool(level.scales))
        for scale in level.scales:
            self.work += left.size
            left = left[self.space.probe(scale * points.take(left, axis=1), self.far) < 0]
        inside[left] = True
        return inside

    def split(self, level: _Level, kept: NDArray[np.bool_]) -> float:
        """Replace the points by chains from those `kept`. Returns the share of moves made."""
        chain, moves, step = [(self.points.compress(kept, 1), self.margins[kept])], [], level.step
        # The chains bring the crowd back to its size, however many points were kept.
        links = round(np.clip(self.count / max(1, kept.sum()), 1, 100))
        for _ in range(links - 1):
            points, margins = chain[-1]
            # This move keeps the normal law, however many variables there are.
            trials = math.sqrt(1 - step**2) * points + step * self.rng.standard_normal(points.shape)
            tried = self.space.margins(trials, self.reach)
            moves.append(good := self.within(level, trials, tried))
            chain.append((np.where(good, trials, points), np.where(good, tried, margins)))
        self.points, self.margins = map(np.hstack, zip(*chain, strict=True))
        self.roots, self.work = np.tile(self.roots[kept], links), self.work + np.size(moves)
        self.weight /= links
        return np.sum(moves) / max(1, np.size(moves))

    def next_scale(self, last: float) -> tuple[float, ...]:
        """A scale below `last` at which about 15 % of the points fail, or the nearest to that."""
        low, high, misses = 1 / last, 1.0, {}
        for _ in range(8):
            middle = (low + high) / 2
            share = np.mean(self.space.probe(self.points[:, ::4] / middle, self.far) < 0)
            if 0 < share < 0.45:
                misses[1 / middle] = abs(math.log(share / 0.15))
            if 0.1 < share < 0.17:
                break
            low, high = (middle, high) if share > 0.15 else (low, middle)
        return tuple(sorted(misses, key=misses.__getitem__)[:1])


def _pilot(
    space: StandardSpace, slack: float, far: float, rng: Generator
) -> tuple[list[_Level], Array, float]:
    """Levels that lead down to failure, the failures met there, and their rough probability."""
    # The less may be neglected, the smaller the regions that must be found.
    count = int(np.clip(2 / slack, 2000, 10_000))
    crowd = _Crowd(space, count, space.reach(slack / 5), far, rng)
    chance, level, scaling_helps = 1.0, _Level(math.inf, (math.inf,)), False
    levels: list[_Level] = []
    while (failed := crowd.margins < 0).mean() < 0.1 and chance > 1e-295:
        margin = min(level.margin, np.sort(crowd.margins)[failed.size // 5])
        level = _Level(margin, level.scales and crowd.next_scale(level.scales[0]), level.step)
        # A few points cannot stand for all of a level.
        if (kept := crowd.within(level, crowd.points, crowd.margins)).sum() < 20:
            break
        scaling_helps |= bool(kept.sum() > np.sum(crowd.margins < margin))
        # Splitting is unbiased only if each level lies within the last, so it checks every scale.
        earlier = levels[-1].scales if levels and level.scales else ()
        levels.append(level._replace(scales=level.scales + earlier))
        chance *= kept.mean()
        crowd.reach = space.reach(slack * chance / 5)
        moved = crowd.split(level, kept)
        level = level._replace(step=min(1.0, level.step * math.exp(2 * (moved - 0.45))))
    levels = levels if scaling_helps else [level._replace(scales=()) for level in levels]
    return levels, crowd.points[:, failed], chance * failed.mean()


class _Experiment:
    """Batches of scores that suit the function. A share `slack` of the probability may be lost."""

    def __init__(self, space: StandardSpace, slack: float, seed: int) -> None:
        self.space, self.seed, rng = space, seed, np.random.default_rng(seed)
        # Scaled points are unlikely ones, so they keep to values that the function accepts.
        corners = 100 * rng.standard_normal((space.size, 16))
        near = next((r for r in (6.9, 6, 5, 4) if not np.isnan(space.probe(corners, r)).any()), 3)
        for far in near, FARTHEST:
            self.levels, failures, self.rough = _pilot(space, slack, far, rng)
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
        self.mixture, self.cap = _Mixture(np.zeros((space.size, 1)), np.ones(1)), math.inf
        if self.rough < 0.05:
            self._fit(failures, rng)
            # The pilot's failures show what the mixture seldom draws, which its scores would hide.
            if self.mixture.weigh(failures)[0].max() > 3 * _SELDOM * self.rough:
                self.cap = _SELDOM * self.rough

    def _fit(self, failures: Array, rng: Generator) -> None:
        # The more variables, the fewer centres the same points can place.
        size, reach = self.space.size, self.reach
        picked = rng.permutation(failures, axis=1)[:, : max(4, min(16, 160 // size))]
        mixture = _Mixture(picked, np.ones(len(picked.T)))
        for _ in range(3):
            mixture = mixture.refit(failures, np.ones(len(failures.T)), 1)
        centres = np.hstack([mixture.centres, self.space.scout(reach + 0.5, reach, rng)])
        self.mixture = _Mixture(centres, np.ones(len(centres.T)) / len(centres.T), mixture.variance)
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
            crowd = _Crowd(self.space, _BATCH, self.reach, self.far, rng)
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
