"""Subset simulation: approach a rare failure through levels that are each fairly likely.

A point is within a level if its margin is low, or if it fails when moved out from the origin by
the level's scale. The second test needs only the margin's sign, so it finds a region of which
the margin gives no warning.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ..._numerics import Array
from ..standard_space import StandardSpace

_FEW = 20


@dataclass(frozen=True, kw_only=True)
class Level:
    """Each point within it starts a chain of `links` points, which moves by `step`."""

    margin: float
    scales: tuple[float, ...]
    step: float
    links: int = 1


class Population:
    """Random points. Variables stop at `reach` deviations, or at `far` when they are scaled."""

    def __init__(
        self, space: StandardSpace, count: int, reach: float, far: float, rng: Generator
    ) -> None:
        self.space, self.reach, self.far, self.rng = space, reach, far, rng
        self.points, self.roots = rng.standard_normal((space.size, count)), np.arange(count)
        self.margins, self.work = space.margins(self.points, reach), count

    def within(self, level: Level, points: Array, margins: Array) -> NDArray[np.bool_]:
        """Which points have a margin below the level's, or fail at every one of its scales."""
        inside = margins < level.margin
        left = np.flatnonzero(~inside & bool(level.scales))
        for scale in level.scales:
            if left.size:
                self.work += left.size
                left = left[self.space.probe(scale * points.take(left, axis=1), self.far) < 0]
        inside[left] = True
        return inside

    def split(self, level: Level, kept: NDArray[np.bool_]) -> float:
        """Replace the points by chains from those `kept`. Returns the share of moves made."""
        chain = [(self.points.compress(kept, axis=1), self.margins[kept])]
        moved, step = 0.0, level.step
        for _ in range(level.links - 1):
            points, margins = chain[-1]
            # This move keeps the normal law, however many variables there are.
            trials = math.sqrt(1 - step**2) * points + step * self.rng.standard_normal(points.shape)
            tried = self.space.margins(trials, self.reach)
            good = self.within(level, trials, tried)
            chain.append((np.where(good, trials, points), np.where(good, tried, margins)))
            moved, self.work = moved + good.mean() / (level.links - 1), self.work + good.size
        self.points, self.margins = map(np.hstack, zip(*chain, strict=True))
        self.roots = np.tile(self.roots[kept], level.links)
        return moved

    def next_scale(self, last: float) -> float | None:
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
        return min(misses, key=misses.__getitem__, default=None)


def pilot(
    space: StandardSpace, slack: float, far: float, rng: Generator
) -> tuple[tuple[Level, ...], Array, float]:
    """Levels that lead down to failure, the failures met there, and their rough probability."""
    # The less may be neglected, the smaller the regions that must be found.
    count = int(np.clip(2 / slack, 2000, 10_000))
    crowd = Population(space, count, space.reach(slack / 5), far, rng)
    chance, margin, step, scaling_helps = 1.0, math.inf, 0.7, False
    levels: list[Level] = []
    scale: float | None = math.inf
    scales: tuple[float, ...] = ()
    while (failed := crowd.margins < 0).mean() < 0.1 and chance > 1e-295:
        scale = scale and crowd.next_scale(scale)
        margin = min(margin, np.sort(crowd.margins)[failed.size // 5])
        level = Level(margin=margin, scales=(scale,) if scale else (), step=step)
        # A few points cannot stand for all of a level.
        if (kept := crowd.within(level, crowd.points, crowd.margins)).sum() < _FEW:
            break
        scaling_helps |= bool(kept.sum() > np.sum(crowd.margins < margin))
        chance *= kept.mean()
        crowd.reach = space.reach(slack * chance / 5)
        moved = crowd.split(replace(level, links=max(2, round(count / kept.sum()))), kept)
        step = min(1.0, step * math.exp(2 * (moved - 0.45)))
        # Splitting is unbiased only if each level lies within the last, so it checks every scale.
        scales = (scale, *scales) if scale else ()
        levels.append(replace(level, scales=scales, links=max(2, round(1 / kept.mean()))))
    if not scaling_helps:
        levels = [replace(level, scales=()) for level in levels]
    return tuple(levels), crowd.points[:, failed], chance * failed.mean()
