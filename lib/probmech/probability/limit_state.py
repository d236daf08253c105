"""Any failure condition of any random variables: its design point, and its probability."""

import inspect
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any

from .._numerics import Model, single, whole
from .design_point import DesignPoint, find_design_point
from .simulation.batches import check_executor
from .simulation.estimator import FailureEstimate
from .simulation.rare_events import estimate_rare
from .standard_space import StandardSpace


class LimitState(Model):
    """A structure that fails when `function` of its random `variables` is negative.

    `variables` maps names to SciPy distributions, such as `{"R": stats.lognorm(0.1, scale=4),
    "S": stats.gumbel_r(1, 0.3)}`. `function` takes an array for each of those names and returns
    the margin of safety, element by element: `lambda R, S: R - S`. It may use the book's models.
    For a system, take `np.minimum` of the margins in series and `np.maximum` of those in parallel.
    It is an error if a margin is seen to depend on the other elements, or on a chance of its own.

    `correlation` maps pairs of names to the correlation coefficient of the variables themselves,
    such as `{("R", "S"): 0.2}`; other pairs have none. The variables are joined as transformed
    normal ones (Nataf's model).

    This is a tool for learning. For serious work, use a package such as OpenTURNS.
    """

    function: Callable[..., Any]
    variables: Mapping[str, Any]
    correlation: Mapping[tuple[str, str], float] | None = None
    if TYPE_CHECKING:

        @property
        def _space(self) -> StandardSpace: ...

    def __post_init__(self) -> None:
        names = self.variables if isinstance(self.variables, Mapping) else ()
        if not names or not all(isinstance(name, str) for name in names):
            raise ValueError("variables must map names to distributions: {'R': stats.norm(10, 2)}.")
        if not isinstance(self.correlation, Mapping | None):
            raise ValueError("correlation must map pairs of names to numbers: {('R', 'S'): 0.2}.")
        try:
            inspect.signature(self.function).bind(**self.variables)
        except (TypeError, ValueError) as error:
            raise ValueError(f"function must take {', '.join(names)} by name: {error}.") from None
        self._set("variables", dict(self.variables))
        self._set("correlation", dict(self.correlation) if self.correlation else None)
        self._set("_space", StandardSpace(self.function, self.variables, self.correlation or {}))

    def _key(self) -> tuple[Any, ...]:
        return self.function, *self.variables.items(), *(self.correlation or {}).items()

    def design_point(self) -> DesignPoint:
        """The most likely way to fail, by the first-order reliability method (FORM).

        FORM replaces the boundary of failure by its tangent at that point, so its probability is
        approximate. If the search does not converge, as at the corner of a parallel system, it
        raises a ValueError. If it finds a second design point with at least 5 % of the first one's
        probability, it gives a `RangeWarning`. No search can be sure to find them all: check the
        answer with `simulate`.
        """
        self._space.check()
        return find_design_point(self._space)

    def simulate(
        self,
        *,
        rel_error: float = 0.05,
        seed: int = 0,
        executor: Executor | None = None,
        progress: bool = True,
    ) -> FailureEstimate:
        """Simulate the failure probability, to a standard error of at most `rel_error` of it.

        The function need not be smooth, and may be just -1 for failure and 1 for survival. Failure
        may have several regions, and a tiny probability costs little more than a large one. The
        estimate's `paths` counts the function's values behind it. A region can be missed if the
        margin gives no sign of it, above all if its share is small or few directions lead to it.
        It helps if margins fall steadily and have like sizes, as `capacity / load - 1` does.

        No variable is drawn further into its tails than `rel_error` calls for. If the function
        raises an error or returns NaN even so, a ValueError says at which values. It is an error
        too if no failure can be found. Only the warnings that it gives at failures are passed on.

        The same `seed` gives the same answer with or without a `concurrent.futures` `executor`,
        such as a Dask client's `get_executor()`. Long runs show a bar, unless `progress=False`.
        """
        error = single("rel_error", rel_error, at_least=1e-9, below=1, why="5 % is 0.05.")
        seed = whole("seed", seed, 0)
        check_executor(executor)
        self._space.check()
        return estimate_rare(self._space, error, seed, executor, progress)
