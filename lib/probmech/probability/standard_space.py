"""Random variables, and a function of them, as seen from independent standard normal ones."""

import functools
import math
import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import scipy
from numpy.polynomial import Polynomial, hermite_e
from scipy import special

from .._numerics import Array, single

# Beyond this many standard deviations a probability underflows.
FARTHEST = 37.0
# A table of quantiles reaches this many standard deviations, with this many cells to each.
_EDGE, _CELLS = 7, 64
_REFUSALS = ArithmeticError, TypeError, ValueError
_ARRAYS = (
    "It gets an array for each variable. If it was written for single numbers, use np.minimum, "
    "np.where and np.sqrt for min, if and math.sqrt, or wrap it in np.vectorize."
)


class Variable:
    """Maps standard normal values to those of `law` that have the same probability."""

    def __init__(self, name: str, law: Any) -> None:
        try:
            self.tails = [law.ppf, law.isf] if hasattr(law, "ppf") else [law.icdf, law.iccdf]
            self.name, self.law, self.median = name, law, single(name, self.tails[0](0.5))
        except (AttributeError, TypeError, ValueError):
            raise ValueError(
                f"variables[{name!r}] is not allowed: it must be one SciPy distribution with valid "
                "parameters, such as stats.norm(10, 2). A constant belongs inside the function."
            ) from None
        self.std = law.std() if getattr(getattr(law, "dist", None), "name", "") == "norm" else None

    def __call__(self, normal: Array) -> Array:
        if self.std is not None:
            return self.median + self.std * normal
        place = (normal + _EDGE) * _CELLS
        a, b, c, d = self._cubics.take(cell := place.astype(int), axis=0, mode="clip").T
        place -= cell
        values = ((a * place + b) * place + c) * place + d
        if (missing := np.isnan(values)).any():
            values[missing] = self._exact(normal[missing])
        return values

    def _exact(self, normal: Array) -> Array:
        return np.piecewise(special.ndtr(-np.abs(normal)), [normal < 0], self.tails)

    @functools.cached_property
    def _cubics(self) -> Array:
        """SciPy's quantiles are slow: a cubic for each short cell, or NaN if it would not do."""
        grid = np.arange(-_EDGE * _CELLS - 1, _EDGE * _CELLS + 2)
        with warnings.catch_warnings(action="ignore"):
            # Each cell is tested off its centre, where the steps of a discrete law cannot cancel.
            ends, tests = self._exact(np.array([grid, grid + 0.47]) / _CELLS)
            knots = np.lib.stride_tricks.sliding_window_view(ends, 4).T
            cubics = np.linalg.inv(np.vander([-1, 0, 1, 2])) @ (knots - knots[1])
            cubics[3] = knots[1]
            good = np.abs(np.polyval(cubics, 0.47) - tests[1:-2]) <= 3e-5 * (knots[2] - knots[1])
        # The end cells stand for all that lies beyond them.
        good[[0, -1]] = False
        return np.where(good, cubics, np.nan).T.copy()

    @functools.cached_property
    def series(self) -> Array:
        """The standardised variable's coefficients in orthonormal Hermite polynomials."""
        if not 0 < (self.law.var if hasattr(self.law, "var") else self.law.variance)() < math.inf:
            raise ValueError(f"{self.name} has no finite variance, so it can have no correlation.")
        grid = np.linspace(-8, 8, 801)
        weights, values = special.softmax(-(grid**2) / 2), self(grid)
        values -= weights @ values
        basis = hermite_e.hermevander(grid, 60) / np.sqrt(special.factorial(range(61)))
        return (weights * values) @ basis / math.sqrt(weights @ values**2)


def _mixing(variables: dict[str, Variable], correlation: Mapping[Any, float]) -> Array:
    """The Cholesky factor that gives the variables themselves this correlation."""
    names, matrix = list(variables), np.eye(len(variables))
    for pair, given in correlation.items():
        if not isinstance(pair, tuple) or len(pair) != 2 or len(set(pair) & set(names)) != 2:
            raise ValueError(f"correlation's key {pair!r} must be two different names of {names}.")
        wanted = single(f"correlation[{pair!r}]", given, above=-1, below=1)
        if correlation.get(pair[::-1], given) != given:
            raise ValueError(f"correlation gives {pair!r} two different values.")
        if wanted == 0:
            continue
        # Mehler's formula: their correlation is a power series in that of the normal variables.
        reached = Polynomial(variables[pair[0]].series * variables[pair[1]].series)
        if not reached(-1) < wanted < reached(1):
            raise ValueError(
                f"correlation[{pair!r}] = {wanted:.6g} is impossible: with their distributions "
                f"it must lie between {reached(-1):.4g} and {reached(1):.4g}."
            )
        i, j = map(names.index, pair)
        matrix[i, j] = matrix[j, i] = scipy.optimize.brentq(reached - wanted, -1, 1)
    try:
        return np.linalg.cholesky(matrix).astype(float)
    except np.linalg.LinAlgError:
        linked = ", ".join(np.compress(np.count_nonzero(matrix, axis=0) > 1, names))
        raise ValueError(
            f"The correlations of {linked} are impossible together: in normal variables "
            "their matrix is not positive definite. A pair that is left out has correlation 0."
        ) from None


class StandardSpace:
    """The user's function, at points that have a row for each variable and a column each."""

    def __init__(
        self, function: Callable[..., Any], laws: Mapping[str, Any], pairs: Mapping[Any, float]
    ) -> None:
        self.function, self.size = function, len(laws)
        self.variables = {name: Variable(name, law) for name, law in laws.items()}
        self.mixing = _mixing(self.variables, pairs) if pairs else None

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
            return np.asarray(self.function(**self.values(points, reach)) if points.size else [])

    def check(self) -> None:
        """Try the function at the medians, so that later errors can be put down to the values."""
        try:
            with warnings.catch_warnings(action="ignore"):
                self.call(np.zeros((self.size, 2)))
        except _REFUSALS as error:
            raise ValueError(
                f"The function failed at the medians, {self.describe(np.zeros(self.size))}: "
                f"{error}\n{_ARRAYS}"
            ) from error

    def margins(self, points: Array, reach: float = FARTHEST, *, guess: bool = False) -> Array:
        """The function's values, without its warnings. Only a `guess` may have none, and is NaN."""
        count, cause = points.shape[1], None
        try:
            with warnings.catch_warnings(action="ignore"):
                margins = self.call(points, reach)
        except _REFUSALS as error:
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
