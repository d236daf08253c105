"""A limit-state function as seen from independent standard normal variables."""

import math
import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from scipy import special

from .._numerics import Array
from .variables import Variable, mixing

# Beyond this many standard deviations a probability underflows.
FARTHEST = 37.0
_ARRAYS = (
    "It gets an array for each variable. If it was written for single numbers, use np.minimum, "
    "np.where and np.sqrt for min, if and math.sqrt, or wrap it in np.vectorize(f, otypes=[float])."
)


class StandardSpace:
    """The user's function, at points that have a row for each variable and a column each."""

    def __init__(
        self, function: Callable[..., Any], laws: Mapping[str, Any], pairs: Mapping[Any, float]
    ) -> None:
        self.function, self.size = function, len(laws)
        self.variables = {name: Variable(name, law) for name, law in laws.items()}
        self.mixing = mixing(self.variables, pairs) if pairs else None

    def values(self, points: Array, reach: float = FARTHEST) -> dict[str, Array]:
        """The variables, none of which goes more than `reach` normal deviations into its tail."""
        normal = np.clip(points if self.mixing is None else self.mixing @ points, -reach, reach)
        return {n: v(row) for (n, v), row in zip(self.variables.items(), normal, strict=True)}

    def reach(self, probability: float) -> float:
        """How far into their tails the variables may go, so that all beyond is this likely."""
        return min(-special.ndtri(probability / (2 * self.size)), FARTHEST)

    def describe(self, point: Array, reach: float = FARTHEST) -> str:
        values = self.values(point[:, None], reach)
        return ", ".join(f"{name} = {value[0]:.6g}" for name, value in values.items())[:400]

    def call(self, points: Array, reach: float = FARTHEST) -> Array:
        with np.errstate(all="ignore"):
            margins = self.function(**self.values(points, reach)) if points.size else []
        if np.ma.is_masked(margins):
            margins = np.where(np.ma.getmask(margins), np.nan, margins)
        return np.asarray(margins)

    def check(self) -> None:
        """Try the function out, so that later errors can be put down to the values."""
        try:
            with warnings.catch_warnings(action="ignore"):
                self.call(np.zeros((self.size, 2)))
        except (ArithmeticError, TypeError, ValueError) as error:
            raise ValueError(
                f"The function failed at the medians, {self.describe(np.zeros(self.size))}: "
                f"{error}\n{_ARRAYS}"
            ) from error
        # A margin must not depend on the other points of its call, beyond a solver's tolerance.
        points = 2 * np.random.default_rng(0).standard_normal((self.size, 256))
        together = self.probe(points, 5)
        slack = 1e-3 * np.median(np.abs(np.nan_to_num(together, posinf=0, neginf=0)))
        order = np.argsort(together)[: np.count_nonzero(~np.isnan(together))]
        # The lowest margins are paired with the highest, since pass or fail may show it only there.
        ends = np.append(order[:6], order[-6:])
        for pair in np.column_stack([ends, ends[::-1]]):
            apart = self.probe(points[:, pair], 5)
            if not (np.isclose(apart, together[pair], 1e-3, slack) | np.isnan(apart)).all():
                raise ValueError(
                    "The function gave two different margins for the same values. It must work "
                    "element by element: np.min, np.max or np.sum of a list needs axis=0, and "
                    f"anything random belongs among the variables.\n{_ARRAYS}"
                )

    def margins(self, points: Array, reach: float = FARTHEST, *, guess: bool = False) -> Array:
        """The function's values, without its warnings. Only a `guess` may have none, and is NaN."""
        count, cause = points.shape[1], None
        try:
            with warnings.catch_warnings(action="ignore"):
                margins = self.call(points, reach)
        except Exception as error:
            if count > 1:
                halves = np.array_split(points, 2, axis=1)
                return np.hstack([self.margins(half, reach, guess=guess) for half in halves])
            margins, cause = np.array(np.nan), error
        if margins.dtype.kind == "f" and np.isnan(margins).all():
            margins = np.full(count, np.nan)
        if margins.dtype.kind not in "iuf" or margins.shape != (count,):
            raise ValueError(
                f"The function must return a margin, negative at failure, in the shape ({count},). "
                f"It returned shape {margins.shape} of type {margins.dtype}.\n{_ARRAYS}"
            )
        if not guess and np.isnan(margins).any():
            place = self.describe(points[:, np.isnan(margins).argmax()], reach)
            fault = f"failed at {place}: {cause}" if cause else f"returned NaN at {place}."
            raise ValueError(
                f"The function {fault} If such values are unphysical, choose a distribution that "
                "excludes them, such as stats.lognorm or stats.truncnorm."
            ) from cause
        return margins.astype(float)

    def probe(self, points: Array, reach: float = FARTHEST) -> Array:
        return self.margins(points, reach, guess=True)

    def scout(self, radius: float, reach: float, rng: np.random.Generator, sign: int = 1) -> Array:
        """Where rays first fail within `radius`: nearest first, and one for each direction.

        This finds regions that a local search would miss. With `sign` = -1 it seeks safe points.
        """

        def crossings(rays: Array, length: float) -> Array:
            rays, found = rays / np.linalg.norm(rays, axis=0), []
            for distance in np.linspace(0, length, 9)[1:]:
                margins = sign * self.probe(distance * rays, reach)
                found.append(distance * rays[:, margins < 0])
                rays = rays[:, margins >= 0]
            points = np.hstack(found)
            for half in length / 2 ** np.arange(4, 9):
                nearer = points - half * points / np.linalg.norm(points, axis=0)
                points = np.where(sign * self.probe(nearer, reach) < 0, nearer, points)
            return points

        # Among many variables a random ray meets a region only far out, but the slope there tells
        # where the region comes nearest.
        size, axes = self.size, np.eye(self.size)
        far = crossings(rng.standard_normal((size, 400)), radius * max(1, math.sqrt(size) / 2.5))
        nudges = 1e-4 * np.eye(size, size + 1, 1)[:, :, None]
        nudged = (rng.permutation(far, axis=1)[:, None, :48] + nudges).reshape(size, -1)
        margins = sign * self.probe(nudged, reach).reshape(size + 1, -1)
        with np.errstate(all="ignore"):
            aims = (margins[0] - margins[1:]) / np.abs(margins[0] - margins[1:]).max(axis=0)
        rays = np.hstack([axes, -axes, aims[:, np.isfinite(aims).all(axis=0)]])
        points = np.hstack([far, crossings(rays, radius)])
        distances, chosen = np.linalg.norm(points, axis=0), []
        directions = points / distances
        while (distances <= radius).any():
            chosen.append(distances.argmin())
            distances[directions[:, chosen[-1]] @ directions > 0.9] = np.inf
        return points[:, chosen]
