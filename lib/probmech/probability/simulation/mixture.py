"""Importance sampling: normal laws fitted to where failure lies."""

import math
from typing import NamedTuple

import numpy as np

from ..._numerics import Array


class Mixture(NamedTuple):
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

    def refit(self, points: Array, weights: Array, inertia: float) -> "Mixture":
        """One step of expectation-maximisation. Each centre holds on like `inertia` points."""
        owned = self.weigh(points)[1] * (weights := weights / weights.sum())
        mass = owned.sum(axis=1) + 1e-100
        means = points @ owned.T / mass
        count = mass**2 / ((owned**2).sum(axis=1) + mass * (weights @ weights) / 10)
        centres = self.centres + (means - self.centres) * count / (count + inertia)
        scatter = np.einsum("ij,ij->j", points, points) @ weights - (means**2).sum(axis=0) @ mass
        # Too narrow a law, or a starved centre, would give rare and huge weights.
        variance = max(0.7, (scatter + 11) / (len(points) + 10))
        return Mixture(centres, 0.7 * mass + 0.3 / mass.size, variance)
