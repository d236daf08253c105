"""Any distributions as functions of normal ones, and their correlation (Nataf's model)."""

import functools
import math
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import scipy
from numpy.polynomial import Polynomial, hermite_e
from scipy import special

from .._numerics import Array, single

# A table of quantiles reaches this many standard deviations, with this many cells to each.
_EDGE, _CELLS = 7, 64
# Each cell is tested off its centre, where the steps of a discrete law cannot cancel.
_TESTED = 0.47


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
            ends, tests = self._exact(np.array([grid, grid + _TESTED]) / _CELLS)
            knots = np.lib.stride_tricks.sliding_window_view(ends, 4).T
            cubics = np.linalg.inv(np.vander([-1, 0, 1, 2])) @ (knots - knots[1])
            cubics[3] = knots[1]
            misses = np.abs(np.polyval(cubics, _TESTED) - tests[1:-2])
            good = misses <= 3e-5 * (knots[2] - knots[1])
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


def mixing(variables: dict[str, Variable], correlation: Mapping[Any, float]) -> Array:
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
