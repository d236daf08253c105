"""The first-order reliability method (FORM): the failure point nearest to the origin."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from .._numerics import Array, RangeWarning, caution
from ..kernels.reliability_basics import form_step
from .standard_space import FARTHEST, StandardSpace

_NUDGE = 1e-4
_LONGEST_STEP = 2.0
_RESTARTS = 10


class ConvergenceError(ValueError, RuntimeError):
    """A ValueError like the library's others, and a RuntimeError like SciPy's solvers'."""


@dataclass(frozen=True, kw_only=True)
class DesignPoint:
    """The most likely way to fail: FORM's `index` β, `probability` Φ(-β) and design `values`.

    β is negative if the medians already fail. The `sensitivities` α are positive for a resistance
    and negative for a load, and their squares add up to 1; with correlation, each is the effect of
    changing that variable alone. An independent variable's design value has probability Φ(-αβ) of
    not being exceeded. `others` are further design points that matter, nearest first.
    """

    index: float
    probability: float
    values: dict[str, float]
    sensitivities: dict[str, float]
    others: tuple["DesignPoint", ...] = ()


def _settle(space: StandardSpace, point: Array) -> tuple[Array, Array] | None:
    """The design point that `point` leads to and the unit slope there, if it leads to one."""
    nudges = _NUDGE * np.hstack(
        [np.zeros((space.size, 1)), np.eye(space.size), -np.eye(space.size)]
    )
    for _ in range(200):
        margins = space.probe(point[:, None] + nudges)
        if not np.isfinite(margins).all():
            return None
        slope = np.subtract(*margins[1:].reshape(2, -1)) / (2 * _NUDGE)
        if (steepness := math.hypot(*slope)) == 0:
            return None
        margin, slope = margins[0] / steepness, slope / steepness
        step = form_step(slope=slope, margin=margin, projection=slope @ point, squared_slope=1)
        if (length := math.dist(target := np.asarray(step), point)) < 1e-5:
            break
        # The full step can overshoot for ever, so take the part of it that does most good.
        parts = min(1, _LONGEST_STEP / length) * 0.6 ** np.arange(20)
        trials = point[:, None] + np.outer(target - point, parts)
        price = 2 * max(math.hypot(*point), math.hypot(*target))
        merits = (trials**2).sum(axis=0) / 2 + price * np.abs(space.probe(trials)) / steepness
        if not (merits < point @ point / 2 + price * abs(margin)).any():
            break
        point = trials[:, np.nanargmin(merits)]
    # Rounding in the function can bar the last of the way, and a jump can pass for a zero.
    failed, safe = space.probe(target[:, None] + np.outer(slope, [-2e-3, 2e-3]))
    return (target, slope) if length < 1e-3 and failed < 0 <= safe else None


def _limit(distance: float) -> float:
    """How far out a point has 5 % of the probability of one at `distance`."""
    return float(-special.ndtri_exp(special.log_ndtr(-distance) + math.log(0.05)))


def _described(space: StandardSpace, point: Array, slope: Array, *rest: DesignPoint) -> DesignPoint:
    factors = slope if space.mixing is None else np.linalg.solve(space.mixing.T, slope)
    factors = factors / np.linalg.norm(factors)
    return DesignPoint(
        index=0.0 - float(slope @ point),
        probability=float(special.ndtr(slope @ point)),
        values={name: float(value[0]) for name, value in space.values(point[:, None]).items()},
        sensitivities=dict(zip(space.variables, factors.tolist(), strict=True)),
        others=rest,
    )


def _obstacle(space: StandardSpace, crossings: Array, reach: float) -> str:
    """Why no search settled, as far as can be told."""
    if crossings.size:
        return (
            f"The function has changed sign at {space.describe(crossings[0], reach)}, but near "
            "there it may have a corner, a jump, a flat part or no value. Use simulate."
        )
    cause = "It found no point at which the function changes sign. If there is one, use simulate."
    axes = np.hstack([np.eye(space.size), -np.eye(space.size)])
    try:
        for distance in np.arange(0.25, reach, 0.25):
            space.margins(distance * axes)
    except ValueError as error:
        return f"{cause} But something may have barred the way. {error}"
    return cause


def find_design_point(space: StandardSpace) -> DesignPoint:
    """Search from the medians, and then from wherever else the margin is seen to change sign."""
    origin, rng = np.zeros(space.size), np.random.default_rng(0)
    sign = -1 if space.margins(origin[:, None])[0] < 0 else 1
    first = _settle(space, origin)
    reach = _limit(math.hypot(*first[0]) if first else 7) + 0.2
    crossings = space.scout(min(reach + 1, FARTHEST), reach, rng, sign).T[:_RESTARTS]
    # Among many variables few rays cross, so some searches start blindly.
    starts = [*crossings, *(blind := rng.standard_normal((2, space.size))), *-blind]
    ends = [_settle(space, start * min(1, reach / math.hypot(*start))) for start in starts]
    found: list[tuple[Array, Array]] = []
    for point, slope in filter(None, [first, *ends]):
        # Leave out the far side of a failure region, where the margin comes back through zero.
        if sign * slope @ point <= 1e-9 and all(math.dist(point, p) > 0.2 for p, _ in found):
            found.append((point, slope))
    found.sort(key=lambda one: round(math.hypot(*one[0]), 6))
    distance = math.hypot(*found[0][0]) if found else math.inf
    if not found or (np.linalg.norm(crossings, axis=1) < distance - 1e-3).any():
        cause = _obstacle(space, crossings, reach)
        raise ConvergenceError(f"The search for the design point did not converge. {cause}")

    # The search is deaf to the warnings of a model, but one at the design point should be heard.
    space.call(found[0][0][:, None])
    others = [one for one in found[1:] if math.hypot(*one[0]) <= _limit(distance)]
    # A corner is a design point too, though no search settles on it.
    corners = [start for start, end in zip(crossings, ends, strict=False) if not end]
    rivals = [p for p, _ in others] + [c for c in corners if math.hypot(*c) <= _limit(distance)]
    if rivals:
        message = (
            f"There is a second design point, at a distance of {math.hypot(*rivals[0]):.3g} "
            f"beside {distance:.3g}, near {space.describe(rivals[0])}. FORM counts only the "
            "first, so its probability may be far out. Use simulate."
        )
        caution([message], RangeWarning)
    return _described(space, *found[0], *(_described(space, *one) for one in others))
