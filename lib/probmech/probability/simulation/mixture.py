"""Importance sampling: draw points from normal laws fitted to where failure lies."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from ..._numerics import Array


@dataclass(frozen=True, kw_only=True)
class Mixture:
    """Points come from normal laws about `centres`."""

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
        widths = squares * (1 / self.variance - 1) + len(points) * math.log(self.variance)
        return np.exp(widths / 2 - top) / parts.sum(axis=0), parts / parts.sum(axis=0)

    def refit(self, points: Array, weights: Array, inertia: float) -> "Mixture":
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
            variance=max(0.7, (scatter + 11) / (len(points) + 10)),
        )

    def draw(self, count: int, rng: Generator) -> Array:
        points = self.centres.take(rng.choice(self.shares.size, count, p=self.shares), axis=1)
        return points + math.sqrt(self.variance) * rng.standard_normal(points.shape)
