"""The panels of an explorer. Their limits are numbers, so axes hold still while sliders move."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from matplotlib.ticker import MaxNLocator

from ..._numerics import single
from ..units import factor
from .marks import Mark
from .program import Program


def stretched(
    low: float, high: float, values: Sequence[float], unit: str, log: bool
) -> tuple[float, float]:
    """A range in `unit` that also holds the finite ones of the SI `values`, with some room."""
    if low > high:
        return stretched(high, low, values, unit, log)[::-1]
    shown = [float(f"{x / factor(unit):.12g}") for x in values if math.isfinite(x)]
    shown = [x for x in shown if x > 0 or not log]
    least, most = min([low, *shown]), max([high, *shown])
    if (least, most) == (low, high):
        return low, high
    if log:
        ends = 10.0 ** math.floor(math.log10(least)), 10.0 ** math.ceil(math.log10(most))
    else:
        room = (most - least) / 10
        start = max(least - room, least / 2) if least >= 0 else least - room
        places = MaxNLocator(10, steps=[1, 2, 5, 10]).tick_values(start, most + room)
        ends = start if places[0] <= 0 < least else places[0], places[-1]
    first, last = (float(f"{end:.12g}") for end in ends)
    return first if least < low else low, last if most > high else high


def _tick(place: float) -> str:
    mantissa, _, power = f"{place + 0:g}".partition("e")
    return (f"{mantissa}×10^{{{int(power)}}}" if power else mantissa).replace("-", "−")


def _flat(marks: Sequence[Any]) -> list[Mark]:
    return [m for part in marks for m in ([part] if isinstance(part, Mark) else _flat(part))]


@dataclass(frozen=True)
class Axis:
    """An axis from `low` to `high`, both in `unit`. `ticks` maps places to their labels.

    It is stretched to round numbers, where that is needed to show the SI values that it `holds`.
    """

    label: str
    low: float
    high: float
    unit: str = ""
    _: KW_ONLY
    log: bool = False
    ticks: Mapping[float, str] | None = None
    holds: Sequence[float] = ()

    def __post_init__(self) -> None:
        low, high = stretched(self.low, self.high, self.holds, self.unit, self.log)
        object.__setattr__(self, "low", low)
        object.__setattr__(self, "high", high)

    @property
    def ends(self) -> tuple[float, float]:
        """Both ends in SI, for a sweep: `over=(x, *axis.ends)`."""
        return self.low * factor(self.unit), self.high * factor(self.unit)

    def _ticks(self, low: float, high: float) -> Mapping[float, str]:
        if self.ticks is not None:
            return self.ticks
        if not self.log:
            places = MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(low, high)
            return {x: _tick(x) for x in (float(f"{p:.10g}") for p in places)}
        first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
        stride = math.ceil((last - first) / 6)
        leads = (1, 2, 5) if high / low < 150 else (1,)
        powers = [p for p in range(first, last + 1) if p % stride == 0]
        if first >= -3 and last <= 4:
            return {m * 10.0**p: f"{m * 10.0**p:g}" for p in powers for m in leads}
        return {
            m * 10.0**p: (f"{m}×" if m > 1 else "") + f"10^{{{p}}}".replace("-", "−")
            if p
            else f"{m}"
            for p in powers
            for m in leads
        }

    def describe(self) -> dict[str, Any]:
        low = single(f"The start of axis {self.label!r}", self.low, above=0 if self.log else None)
        high = single(f"The end of axis {self.label!r}", self.high)
        if low == high or (self.log and high <= 0):
            raise ValueError(f"The axis {self.label!r} cannot run from {low} to {high}.")
        least, most = sorted([low, high])
        slack = 1e-9 * (least if self.log else most - least)
        ticks = self._ticks(least, most).items()
        return {
            "label": f"{self.label} ({self.unit})" if self.unit else self.label,
            "unit": self.unit,
            "factor": factor(self.unit),
            "min": low,
            "max": high,
            "log": self.log,
            "ticks": [[float(x), text] for x, text in ticks if least - slack <= x <= most + slack],
        }


@dataclass(frozen=True)
class Plot:
    """A panel with axes. `wide` gives it a row to itself; `equal` gives both axes one scale."""

    title: str
    x: Axis
    y: Axis
    marks: Sequence[Mark | Sequence[Mark]]
    _: KW_ONLY
    wide: bool = False
    equal: bool = False
    height: int = 230

    def describe(self, program: Program) -> dict[str, Any]:
        axes = {"x": self.x.describe(), "y": self.y.describe()}
        return {
            "title": self.title,
            **axes,
            "bare": isinstance(self, Drawing),
            "wide": self.wide,
            "equal": self.equal,
            "height": self.height,
            "marks": [mark.describe(program, axes) for mark in _flat(self.marks)],
        }


class Drawing(Plot):
    """A panel without axes, to scale unless `equal=False`. `x` and `y` are its (low, high)."""

    def __init__(
        self,
        title: str,
        x: tuple[float, float],
        y: tuple[float, float],
        marks: Sequence[Mark | Sequence[Mark]],
        *,
        wide: bool = False,
        equal: bool = True,
        height: int = 230,
    ) -> None:
        axes = Axis("x", *x, ticks={}), Axis("y", *y, ticks={})
        super().__init__(title, *axes, marks, wide=wide, equal=equal, height=height)
