"""Engineering units for display. Every calculation stays in SI."""

import math
import re

YEAR = 31.5e6
"""Seconds in a year, as the papers round it."""

_FACTORS = {
    **dict.fromkeys(["1", "m", "s", "N", "Pa", "J", "kg", "rad", "Hz"], 1.0),
    # The growing column, the only chapter to use days, calculates in days.
    **dict.fromkeys(["day", "days"], 1.0),
    **dict.fromkeys(["year", "years"], YEAR),
    **dict.fromkeys(["kN", "kPa", "km"], 1e3),
    **dict.fromkeys(["MN", "MPa"], 1e6),
    **{"GPa": 1e9, "TPa": 1e12, "cm": 1e-2, "mm": 1e-3, "µm": 1e-6, "µε": 1e-6},
    **{"min": 60.0, "h": 3600.0, "%": 1e-2, "‰": 1e-3, "°": math.pi / 180},
}
_POWERS = {"": 1, "²": 2, "³": 3, "⁴": 4}
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def factor(unit: str) -> float:
    """What one `unit`, such as "kN m²" or "N/mm", is in SI."""
    size = 1.0
    for position, side in enumerate(unit.split("/")):
        for name, power in re.findall(r"([^\s()²³⁴]+)([²³⁴]?)", side):
            if name not in _FACTORS:
                raise ValueError(f"Unknown unit {name!r} in {unit!r}. Known: {' '.join(_FACTORS)}")
            size *= _FACTORS[name] ** (_POWERS[power] * (-1 if position else 1))
    return size


def number(value: float, unit: str = "", digits: int = 4, *, trim: bool = False) -> str:
    """An SI `value` as text in `unit`: `number(1434840, "kN")` is "1435 kN".

    `digits` counts significant digits; 0 gives a whole number, for a count. `trim` drops
    trailing zeros, for data that are exact.
    """
    shown = float(value) / factor(unit)
    if math.isnan(shown):
        raise ValueError("Cannot print a value that is not a number.")
    if math.isinf(shown):
        text = "∞" if shown > 0 else "-∞"
    elif shown == 0 or digits == 0:
        text = str(round(shown))
    else:
        mantissa, exponent = f"{shown:.{digits - 1}e}".split("e")
        if -4 < int(exponent) < 6:
            # A whole number of up to four digits is written out; a longer one is rounded.
            shown = shown if int(exponent) < 4 else float(f"{mantissa}e{exponent}")
            text = f"{shown:.{max(0, digits - 1 - int(exponent))}f}"
        else:
            text = f"{mantissa} × 10{str(int(exponent)).translate(_SUPERSCRIPT)}"
    if trim:
        text = re.sub(r"\.0*(?=$| )|(\.\d*?[1-9])0+(?=$| )", r"\1", text)
    gap = "" if unit in ("", "°") else "\N{NO-BREAK SPACE}"
    # "0.1 1/s" reads as two numbers.
    return text.replace("-", "−") + gap + re.sub("^1/", "/", unit)
