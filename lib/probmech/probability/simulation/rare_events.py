"""The chance that a limit-state function is negative, however small.

A pilot run of subset simulation finds levels of the margin that lead down to failure, and rays
look for failure regions that it missed. Then one of two experiments is repeated: importance
sampling from a mixture fitted to those failures or, where that fits badly, splitting at the
pilot's levels. Either gives independent scores whose mean is the probability, without bias, so
the standard error is that of a plain average.
"""

import math
import time
from concurrent.futures import Executor
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator
from scipy import special

from ..._numerics import Array, RangeWarning, caution
from ..scouting import scout
from ..standard_space import FARTHEST, StandardSpace
from .batches import in_order, portable, with_bar
from .estimator import FailureEstimate

_PILOT = 2000
_BATCH = 4096
_FEW = 20
_SPLIT = 5
_MOST_LEVELS = 100
_MOST_WORK = 5e9
_LONG_RUN = 2.0
_FLAT = (
    "The margin gives no sign of failure until it is near. Among so many variables a failure "
    "region may then be missed. Let the function fall steadily, as capacity / load - 1 does."
)


def _reach(space: StandardSpace, probability: float) -> float:
    """How far into their tails the variables may go, so that all beyond has this probability."""
    return min(-special.ndtri(probability / (2 * space.size)), FARTHEST)


def _split(
    space: StandardSpace,
    state: tuple[Array, Array],
    level: float,
    step: float,
    reach: float,
    rng: Generator,
) -> tuple[Array, Array, float]:
    """Run a Markov chain from each point, below `level`: points, margins, share of moves made."""
    chain, moved = [state], 0.0
    for _ in range(_SPLIT - 1):
        points, margins = chain[-1]
        # This move keeps the normal law, however many variables there are.
        trials = math.sqrt(1 - step**2) * points + step * rng.standard_normal(points.shape)
        tried = space.margins(trials, reach)
        good = tried < level
        chain.append((np.where(good, trials, points), np.where(good, tried, margins)))
        moved += good.mean() / (_SPLIT - 1)
    return np.hstack([link[0] for link in chain]), np.hstack([link[1] for link in chain]), moved


@dataclass(frozen=True, kw_only=True)
class _Splitting:
    """A point below a level becomes several. Its score is how many of its descendants fail."""

    space: StandardSpace
    reach: float
    stages: tuple[tuple[float, float], ...]

    def scores(self, rng: Generator) -> tuple[Array, int]:
        points, roots = rng.standard_normal((self.space.size, _BATCH)), np.arange(_BATCH)
        margins, work = self.space.margins(points, self.reach), _BATCH
        for level, step in self.stages:
            if not (kept := margins < level).any():
                return np.zeros(_BATCH), work
            state, roots = (points[:, kept], margins[kept]), np.tile(roots[kept], _SPLIT)
            points, margins, _ = _split(self.space, state, level, step, self.reach, rng)
            work += (_SPLIT - 1) * int(kept.sum())
        failed = np.bincount(roots[margins < 0], minlength=_BATCH)
        return failed / float(_SPLIT) ** len(self.stages), work


@dataclass(frozen=True, kw_only=True)
class _Mixture:
    """Points come from normal laws about `centres`. A failure's score is its weight."""

    space: StandardSpace
    reach: float
    centres: Array
    shares: Array
    variance: float = 1.0

    def weigh(self, points: Array) -> tuple[Array, Array]:
        """Each point's true density over the mixture's, and each centre's part in drawing it."""
        products = self.centres.T @ points - (self.centres**2).sum(axis=0)[:, None] / 2
        logs = products / self.variance + np.log(self.shares)[:, None]
        top = logs.max(axis=0)
        parts = np.exp(np.maximum(logs - top, -60))
        squares = np.einsum("ij,ij->j", points, points)
        widths = squares * (1 / self.variance - 1) + self.space.size * math.log(self.variance)
        return np.exp(widths / 2 - top) / parts.sum(axis=0), parts / parts.sum(axis=0)

    def refit(self, points: Array, weights: Array, inertia: float) -> "_Mixture":
        """One step of expectation-maximisation. Each centre holds on like `inertia` points."""
        weights = weights / weights.sum()
        owned = self.weigh(points)[1] * weights
        mass = owned.sum(axis=1) + 1e-100
        means = points @ owned.T / mass
        count = mass**2 / ((owned**2).sum(axis=1) + mass * (weights @ weights) / 10)
        scatter = np.einsum("ij,ij->j", points, points) @ weights - (means**2).sum(axis=0) @ mass
        # Caution: too narrow a law, or a starved centre, would give rare and huge weights.
        return replace(
            self,
            centres=self.centres + (means - self.centres) * count / (count + inertia),
            shares=0.7 * mass / mass.sum() + 0.3 / mass.size,
            variance=max(0.7, (scatter + 11) / (self.space.size + 10)),
        )

    def failures(self, rng: Generator) -> Array:
        points = self.centres[:, rng.choice(self.shares.size, _BATCH, p=self.shares)]
        points = points + math.sqrt(self.variance) * rng.standard_normal(points.shape)
        return points[:, self.space.margins(points, self.reach) < 0]

    def scores(self, rng: Generator) -> tuple[Array, int]:
        return self.weigh(self.failures(rng))[0], _BATCH


def _pilot(
    space: StandardSpace, slack: float, rng: Generator
) -> tuple[tuple[tuple[float, float], ...], Array, float]:
    """Subset simulation: its levels and steps, the failures that it met, and their probability."""
    points = rng.standard_normal((space.size, _PILOT))
    margins, chance, step = space.margins(points, _reach(space, slack / _SPLIT)), 1.0, 0.7
    stages: list[tuple[float, float]] = []
    while (level := np.sort(margins)[_PILOT // _SPLIT]) > 0 and len(stages) < _MOST_LEVELS:
        # Where the margin is flat, the few points below a level cannot stand for all of it.
        if (below := np.flatnonzero(margins < level)).size < _FEW:
            break
        stages.append((level, step))
        chance *= below.size / _PILOT
        kept, reach = np.resize(below, _PILOT // _SPLIT), _reach(space, slack * chance / _SPLIT)
        points, margins, moved = _split(
            space, (points[:, kept], margins[kept]), level, step, reach, rng
        )
        step = min(1.0, step * math.exp(2 * (moved - 0.45)))
    return tuple(stages), points[:, margins < 0], chance * max(int(np.sum(margins < 0)), 1) / _PILOT


def _plan(
    space: StandardSpace, slack: float, rng: Generator
) -> tuple[_Splitting | _Mixture, float]:
    """The better experiment, and a rough probability. A share `slack` of it may be neglected."""
    stages, failures, rough = _pilot(space, slack, rng)
    met, reach = failures.shape[1], _reach(space, slack * rough)
    if met and (rough > 0.05 or met < _FEW):
        return _Splitting(space=space, reach=reach, stages=stages if met < _FEW else ()), rough
    if met:
        scouted = scout(space, reach + 0.5, reach, rng)
    else:
        # The rays go well past the first failure, or they would miss its rivals.
        for radius in (6, 12, FARTHEST):
            scouted = scout(space, radius, radius, rng)
            if (nearest := np.linalg.norm(scouted, axis=0).min(initial=np.inf)) < radius / 1.5:
                break
        if not scouted.size:
            raise ValueError(
                "The simulation found no failure, far into the tails: the probability is zero, or "
                "too small to find. The function must be negative at failure, and should fall "
                "steadily on the way there."
            )
        rough = min(rough, special.ndtr(-nearest))
        reach = _reach(space, slack * rough)
        caution([_FLAT] * (space.size > 10), RangeWarning)

    # The more variables, the fewer centres the same points can place.
    picked = failures[:, rng.permutation(met)[: max(2, min(16, 160 // space.size))]]
    mixture = _Mixture(space=space, reach=reach, centres=picked, shares=np.ones(picked.shape[1]))
    for _ in range(3 * bool(met)):
        mixture = mixture.refit(failures, np.ones(met), 1)
    centres = np.hstack([mixture.centres, scouted])
    shares = np.full(centres.shape[1], 1 / centres.shape[1])
    mixture = replace(mixture, centres=centres, shares=shares)
    mean = square = 0.0
    # Centres from the rays alone start far out, and need many steps to come in.
    for _ in range(2 + space.size // 30 if met else 4 + space.size // 2):
        if (points := mixture.failures(rng)).size:
            weights = mixture.weigh(points)[0] / rough
            mean, square = weights.sum() / _BATCH, float(weights @ weights) / _BATCH
            # From far out a few points would take all the weight, and teach the centres nothing.
            ceiling = math.inf if met else np.quantile(weights, 0.8)
            mixture = mixture.refit(points, np.minimum(weights, ceiling), space.size / 4)
    # Splitting is no alternative if its pilot missed most of the failures.
    if not met or mean > 5:
        return mixture, rough * (mean or 1)
    # The pilot's failures show what the mixture seldom draws, which its own scores would hide.
    square = max(square, mixture.weigh(failures)[0].mean() / rough)
    square *= max(1, shares.size / (4 * space.size + 20))  # many centres make each point dear
    # Splitting's squared relative error for each value of the function is about this.
    if square < 10 * (len(stages) + 1) ** 2 * mean**2:
        return mixture, rough * mean
    return _Splitting(space=space, reach=reach, stages=stages), rough


@dataclass(frozen=True)
class _Batches:
    experiment: _Splitting | _Mixture
    unit: float
    seed: int

    def __call__(self, batch: int) -> Array:
        """The sums of the scores' first, second and fourth powers, and the function's calls."""
        rng = np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(batch,)))
        scores, work = self.experiment.scores(rng)
        return np.array([*(np.sum((scores / self.unit) ** k) for k in (1, 2, 4)), work])


def estimate_rare(
    space: StandardSpace, *, rel_error: float, seed: int, executor: Executor | None, progress: bool
) -> FailureEstimate:
    """Add batches until the standard error is safely within `rel_error` of the probability."""
    experiment, unit = _plan(space, min(rel_error, 0.05) / 20, np.random.default_rng(seed))
    batches = portable(_Batches(experiment, unit, seed), executor)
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
                probability = min(float(unit * total / count), 1.0)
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
