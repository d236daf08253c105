"""Any distributions as functions of normal ones, and their correlation (Nataf's model)."""

import math
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.polynomial.polynomial import polyval
from scipy import special

from .._numerics import Array, single

# A table reaches this many standard deviations, with this many cells to each.
_EDGE, _CELLS = 7, 64


class Variable:
    """Maps standard normal values to those of `law` that have the same probability."""

    def __init__(self, name: str, law: Any) -> None:
        try:
            frozen = hasattr(law, "ppf")
            self.below, self.above = (law.ppf, law.isf) if frozen else (law.icdf, law.iccdf)
            self.median = np.asarray(self.below(0.5), dtype=float).item()
        except (AttributeError, TypeError, ValueError):
            self.median = math.nan
        if not math.isfinite(self.median):
            raise ValueError(
                f"variables[{name!r}] is not allowed: it must be one SciPy distribution with valid "
                "parameters, such as stats.norm(10, 2). A constant belongs inside the function."
            )
        self.name, self.law = name, law
        self.std = law.std() if getattr(getattr(law, "dist", None), "name", "") == "norm" else None
        if self.std is None:
            self.cubics = self._tabulate()

    def __call__(self, normal: Array) -> Array:
        if self.std is not None:
            return self.median + self.std * normal
        place = (normal + _EDGE) * _CELLS
        cell = place.astype(int)
        place -= cell
        a, b, c, d = self.cubics.take(cell, axis=0, mode="clip").T
        values = a + place * (b + place * (c + place * d))
        if (missing := np.isnan(values)).any():
            values[missing] = self._exact(normal[missing])
        return values

    def _tabulate(self) -> Array:
        """SciPy's quantiles are slow: a cubic for each short cell, or NaN if it would not do."""
        grid = np.arange(-_EDGE * _CELLS - 1, _EDGE * _CELLS + 2, 0.5) / _CELLS
        with warnings.catch_warnings(action="ignore"):
            values = self._exact(grid)
            knots = sliding_window_view(values[::2], 4).T
            cubics = np.linalg.inv(np.vander([-1, 0, 1, 2], increasing=True)) @ (knots - knots[1])
            cubics[0] = knots[1]
            good = np.abs(polyval(0.5, cubics) - values[3:-3:2]) < 4e-5 * (knots[2] - knots[1])
        # Between its steps a discrete law is constant.
        good |= knots[0] == knots[3]
        # The end cells stand for all that lies beyond them.
        good[[0, -1]] = False
        return np.where(good, cubics, np.nan).T.copy()

    def _exact(self, normal: Array) -> Array:
        values = np.asarray(self.below(special.ndtr(normal)), dtype=float)
        # A probability close to 1 has lost the digits that matter.
        if (high := normal > 4).any():
            values[high] = self.above(special.ndtr(-normal[high]))
        return values

    def series(self) -> Array:
        """The standardised variable's coefficients in orthonormal Hermite polynomials."""
        grid, orders = np.linspace(-8, 8, 801), np.arange(61)
        weights, values = special.softmax(-(grid**2) / 2), self(grid)
        values -= weights @ values
        spread = self.law.std() if hasattr(self.law, "std") else self.law.standard_deviation()
        if not 0 < spread < math.inf:
            raise ValueError(
                f"{self.name} has no finite variance, so it cannot have a correlation."
            )
        basis = np.polynomial.hermite_e.hermevander(grid, 60) / np.sqrt(special.factorial(orders))
        return (weights * values) @ basis / math.sqrt(weights @ values**2)


def mixing(variables: dict[str, Variable], correlation: Mapping[Any, float]) -> Array:
    """The Cholesky factor that gives the variables themselves this correlation."""
    from scipy import optimize

    names, matrix = list(variables), np.eye(len(variables))
    series: dict[str, Array] = {}
    for pair, given in correlation.items():
        if not isinstance(pair, tuple) or len(pair) != 2 or len(set(pair) & set(names)) != 2:
            raise ValueError(f"correlation's key {pair!r} must be two different names of {names}.")
        wanted = single(f"correlation[{pair!r}]", given, above=-1, below=1)
        if correlation.get(pair[::-1], given) != given:
            raise ValueError(f"correlation gives {pair!r} two different values.")
        if wanted == 0:
            continue
        series |= {name: variables[name].series() for name in pair if name not in series}
        # Mehler's formula: their correlation is a power series in that of the normal variables.
        reached = np.polynomial.Polynomial(series[pair[0]] * series[pair[1]])
        if not reached(-1) < wanted < reached(1):
            raise ValueError(
                f"correlation[{pair!r}] = {wanted:.6g} is impossible: with their distributions "
                f"it must lie between {reached(-1):.4g} and {reached(1):.4g}."
            )
        i, j = map(names.index, pair)
        matrix[i, j] = matrix[j, i] = optimize.brentq(reached - wanted, -1, 1)
    try:
        return np.linalg.cholesky(matrix).astype(float)
    except np.linalg.LinAlgError:
        raise ValueError(
            f"The correlations of {', '.join(series)} are impossible together: in normal variables "
            "their matrix is not positive definite. A pair that is left out has correlation 0."
        ) from None
