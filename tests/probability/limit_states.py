"""Short ways to write a test's limit state."""

import numpy as np
from scipy import stats

from probmech import LimitState

NORMAL = stats.norm()


def of(count, margin, law=NORMAL, **options):
    """A limit state of `count` like variables, which `margin` gets as the rows of one array."""
    variables = {f"x{i}": law for i in range(count)}
    return LimitState(
        function=lambda **x: margin(np.array([*x.values()])), variables=variables, **options
    )


def passes(margin):
    return np.where(margin < 0, -1, 1)
