"""Subset simulation: approach a rare failure through levels that are each fairly likely."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ..._numerics import Array
from ..standard_space import StandardSpace


class Level(NamedTuple):
    """Points are within it by their `margin` or at all its `scales`. Its chains move by `step`."""

    margin: float
    scales: tuple[float, ...]
    step: float = 0.7


class Crowd:
    """Random points. Variables stop at `reach` deviations, or at `far` when they are scaled."""

    def __init__(
        self, space: StandardSpace, count: int, reach: float, far: float, rng: Generator
    ) -> None:
        self.space, self.reach, self.far, self.rng = space, reach, far, rng
        self.points, self.roots = rng.standard_normal((space.size, count)), np.arange(count)
        self.margins, self.count = space.margins(self.points, reach), count
        self.work, self.weight = count, 1.0

    def within(self, level: Level, points: Array, margins: Array) -> NDArray[np.bool_]:
        """Points with a low margin, or that fail when scaled: a region may give no other sign."""
        left = np.flatnonzero(~(inside := margins < level.margin) & bool(level.scales))
        for scale in level.scales:
            self.work += left.size
            left = left[self.space.probe(scale * points.take(left, axis=1), self.far) < 0]
        inside[left] = True
        return inside

    def split(self, level: Level, kept: NDArray[np.bool_]) -> float:
        """Replace the points by chains from those `kept`. Returns the share of moves made."""
        chain, moves, step = [(self.points.compress(kept, 1), self.margins[kept])], [], level.step
        # The chains bring the crowd back to its size, however many points were kept.
        links = round(np.clip(self.count / kept.sum(), 1, 100)) if kept.any() else 1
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


def pilot(
    space: StandardSpace, slack: float, far: float, rng: Generator
) -> tuple[list[Level], Array, float]:
    """Levels that lead down to failure, the failures met there, and their rough probability."""
    # The less may be neglected, the smaller the regions that must be found.
    count = int(np.clip(2 / slack, 2000, 10_000))
    crowd = Crowd(space, count, space.reach(slack / 5), far, rng)
    chance, level, scaling_helps = 1.0, Level(math.inf, (math.inf,)), False
    levels: list[Level] = []
    while (failed := crowd.margins < 0).mean() < 0.1 and chance > 1e-295:
        margin = min(level.margin, np.sort(crowd.margins)[failed.size // 5])
        level = Level(margin, level.scales and crowd.next_scale(level.scales[0]), level.step)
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
