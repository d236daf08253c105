"""A limit-state function as seen from independent standard normal variables."""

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
    "It must take an array for each variable and return a number for each element: use "
    "np.minimum, np.where and np.sqrt for min, if and math.sqrt, or wrap it in np.vectorize."
)


class StandardSpace:
    """The user's function, at points that have a row for each variable and a column each."""

    def __init__(
        self,
        function: Callable[..., Any],
        variables: Mapping[str, Any],
        correlation: Mapping[Any, float] | None,
    ) -> None:
        self.function, self.size = function, len(variables)
        self.variables = {name: Variable(name, law) for name, law in variables.items()}
        self.mixing = mixing(self.variables, correlation) if correlation else None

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

    def check(self) -> None:
        """Try the function at the medians, so that later errors can be put down to the values."""
        self.margins(np.zeros((self.size, 1)))
        try:
            self._call(self.values(np.zeros((self.size, 2))))
        except ValueError as error:
            raise ValueError(f"The function failed on arrays: {error} {_ARRAYS}") from error

    def _call(self, values: dict[str, Array]) -> Array:
        shape = next(iter(values.values())).shape
        try:
            with np.errstate(all="ignore"):
                margins = np.asarray(self.function(**values))
        except TypeError as error:
            raise ValueError(f"{error}. {_ARRAYS}") from error
        if margins.dtype.kind not in "iuf":
            raise ValueError(f"it must return a margin, negative at failure, not {margins.dtype}.")
        if margins.shape != shape and (margins.ndim or shape != (1,)):
            raise ValueError(f"it returned shape {margins.shape} for variables of shape {shape}.")
        return margins.astype(float).reshape(shape)

    def margins(self, points: Array, reach: float = FARTHEST) -> Array:
        """The function's values, or an error that names a point at which it has none."""
        values = self.values(points, reach)
        try:
            margins, cause = self._call(values), None
        except ValueError as error:
            margins, cause = self._sift(self.values(points, reach), first=True), error
        if cause is None and not np.isnan(margins).any():
            return margins
        point = points[:, np.isnan(margins).argmax()]
        try:
            self._call(self.values(point[:, None], reach))
        except ValueError as error:
            cause = error
        raise ValueError(
            f"The function {'failed' if cause else 'returned NaN'} at {self.describe(point, reach)}"
            + (f": {cause}" if cause else ".")
            + " Such values are too likely to be ignored. If they are unphysical, choose a "
            "distribution that excludes them, such as stats.lognorm or stats.truncnorm."
            * bool(point.any())
        ) from cause

    def probe(self, points: Array, reach: float = FARTHEST) -> Array:
        """The function's values, and NaN where it refuses. For points that are only a guess."""
        with warnings.catch_warnings(action="ignore"):
            return self._sift(self.values(points, reach))

    def _sift(self, values: dict[str, Array], first: bool = False) -> Array:
        """Halve the points until those that are refused stand alone, or only the `first` does."""
        count = next(iter(values.values())).size
        try:
            return self._call({name: value.copy() for name, value in values.items()})
        except (ValueError, ArithmeticError):
            margins = np.full(count, np.nan)
        for half in (slice(count // 2), slice(count // 2, count)) if count > 1 else ():
            margins[half] = self._sift({n: v[half] for n, v in values.items()}, first)
            if first and np.isnan(margins[half]).any():
                break
        return margins
