"""Snap-through and antisymmetric buckling of a shallow parabolic arch."""

import functools
from collections.abc import Iterator

import numpy as np

from .._numerics import Model, RangeWarning, Values, bisect, caution, first_where, quantity, result
from ..kernels import shallow_arch as kernels

_STEEPEST = 0.1
# Span over radius of gyration. A stockier bar is no beam, and cannot snap unless it is steep.
_STOCKIEST, _THINNEST = 20, 1e4
# C²/B is 12 E b/h for a rectangle: above this for hard plastics, and below it for a square
# steel bar given in kN. A wide strip in kN cannot be told from a soft bar.
_SOFTEST = 4e9


@functools.cache
def _highest_thrust() -> float:
    """The thrust parameter that the symmetric path nears as the slenderness grows."""
    return float(bisect(lambda at: kernels.flattening(thrust_parameter=at), np.pi, 1.5 * np.pi))


def _load_at(thrust: Values, slenderness: Values) -> Values:
    amplitude = kernels.amplitude(thrust_parameter=thrust, slenderness=slenderness)
    return kernels.load_parameter(thrust_parameter=thrust, amplitude=amplitude)


def _limit_point(slenderness: Values) -> Values:
    """The load parameter at the top of the symmetric path, for arches that have one."""
    low, high = np.pi / 2, _highest_thrust()

    def rising(thrust: Values) -> Values:
        state = {"thrust_parameter": thrust, "slenderness": slenderness}
        turning = kernels.turning(**state, amplitude=kernels.amplitude(**state))
        # The root nears an end for the flattest and the most slender arches,
        # and rounding must not decide the sign there.
        return np.select([thrust <= low, thrust >= high], [1.0, -1.0], turning)

    return _load_at(bisect(rising, low, high, steps=50), slenderness)


class ShallowArch(Model):
    """A perfect parabolic arch on two immovable pins, under a load uniform over its span.

    `span` (the whole span) and `rise` are in m, `bending_stiffness` in N m² and
    `axial_stiffness` in N. Loads are in N/m, and infinite where their mode does not exist.

    The theory takes slopes as small. That overstates the critical load by up to about 2 % at a
    rise of span/20 and 9 % at span/10, and a steeper arch gives a `RangeWarning`. So do
    stiffnesses that no slender bar of this span has, as when they are given in kN or MN.

    An infinite load does not mean a safe arch: one that is too flat to snap fails as a beam.
    """

    span: Values = quantity("m", above=0)
    rise: Values = quantity("m", at_least=0)
    bending_stiffness: Values = quantity("N m²", above=0)
    axial_stiffness: Values = quantity("N", above=0)

    def __post_init__(self) -> None:
        super().__post_init__()
        caution(self._doubts(), RangeWarning)

    def _doubts(self) -> Iterator[str]:
        # Rounded, so that a rise of exactly a tenth of the span passes.
        steepness = np.round(np.max(self.rise / self.span, initial=0), 12)
        if steepness > _STEEPEST:
            yield (
                f"rise/span = {steepness:.6g} is above {_STEEPEST}. The theory holds for shallow "
                "arches, and overstates the loads of this one. Rise and span are both in m."
            )
        bending, axial = np.asarray(self.bending_stiffness), np.asarray(self.axial_stiffness)
        with np.errstate(all="ignore"):
            radius = np.sqrt(bending / axial)
            ratio, modulus = self.span / radius, axial / radius**2
        units = "Give span in m, bending_stiffness in N m² and axial_stiffness in N, not kN or MN."
        if odd := first_where((ratio < _STOCKIEST) | (ratio > _THINNEST), radius, self.span):
            yield (
                f"The radius of gyration, √(bending_stiffness/axial_stiffness) = {odd[0]:.3g} m, "
                f"is implausible for span = {odd[1]:.6g} m: a slender bar has between "
                f"span/{_THINNEST:.0f} and span/{_STOCKIEST}. {units}"
            )
        elif odd := first_where(modulus < _SOFTEST, bending, axial, modulus / 12):
            yield (
                f"bending_stiffness = {odd[0]:.6g} N m² and axial_stiffness = {odd[1]:.6g} N are "
                f"those of a square bar with a modulus of only {odd[2]:.3g} Pa. {units}"
            )

    @property
    def slenderness(self) -> Values:
        """Twice the rise over the radius of gyration. It alone decides how the arch fails."""
        slenderness = kernels.slenderness(
            rise=self.rise,
            bending_stiffness=self.bending_stiffness,
            axial_stiffness=self.axial_stiffness,
        )
        return self._spread(slenderness)

    def _load(self, parameter: Values, exists: object) -> Values:
        unit = kernels.load_unit(
            half_span=self.span / 2, rise=self.rise, bending_stiffness=self.bending_stiffness
        )
        with np.errstate(all="ignore"):
            load = parameter * unit
        # Infinity means "cannot buckle", so an overflow must not pass for it.
        load = np.where(np.isfinite(load) & (load > 0), load, np.nan)
        return result(np.where(np.asarray(exists), load, np.inf))

    def _first_load(self, fork_from: Values) -> Values:
        """The limit load, or the bifurcation load from the slenderness `fork_from` upwards."""
        slenderness = np.asarray(self.slenderness)
        snaps = slenderness > kernels.snap_threshold()
        parameter = np.array(_load_at(np.pi, slenderness))
        symmetric = snaps & ~(slenderness > fork_from)
        if symmetric.any():
            parameter[symmetric] = _limit_point(slenderness[symmetric])
        return self._load(parameter, snaps)

    @property
    def ritz_load(self) -> Values:
        """The top of the paper's one-term curve [N/m]. It is far too high for a slender arch."""
        slenderness = self.slenderness
        exists = slenderness > kernels.ritz_threshold()
        return self._load(kernels.ritz_load(slenderness=slenderness), exists)

    @property
    def limit_load(self) -> Values:
        """The exact load [N/m] at which the arch snaps if it is held symmetric."""
        return self._first_load(fork_from=np.inf)

    @property
    def bifurcation_load(self) -> Values:
        """The load [N/m] at which an antisymmetric path leaves the symmetric one.

        Below a slenderness of 9.185 this point lies beyond the limit point, and does not govern
        although its load is the lower.
        """
        slenderness = self.slenderness
        exists = slenderness >= kernels.bifurcation_threshold()
        return self._load(_load_at(np.pi, slenderness), exists)

    @property
    def critical_load(self) -> Values:
        """The load [N/m] at which the arch snaps: the limit or bifurcation that it meets first."""
        return self._first_load(fork_from=kernels.governing_threshold())
