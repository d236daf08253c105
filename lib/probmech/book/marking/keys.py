"""Turn a stored answer into plain numbers, which Python and the browser can both mark against."""

import ast
import math
import re
from typing import Any

import numpy as np
import sympy as sp
from sympy.functions.elementary.piecewise import ExprCondPair

from ..functions import FUNCTIONS
from .reading import in_latin

_POINTS = 8
_NAMES = {**vars(sp), **FUNCTIONS, "ExprCondPair": ExprCondPair}
# Every other class of SymPy would run a text that it is given.
_TAKE_TEXT = ("Symbol", "Dummy", "Function", "Float")


def _built(node: ast.expr) -> Any:
    match node:
        case ast.Call(ast.Name(name), [ast.Constant(str(text))], options) if name in _TAKE_TEXT:
            return _NAMES[name](text, **{str(o.arg): _built(o.value) for o in options})
        case ast.Call(function, arguments, []):
            return _built(function)(*map(_built, arguments))
        case ast.Name(name) if isinstance(known := _NAMES.get(name), sp.Basic | type):
            if isinstance(known, sp.Basic) or issubclass(known, sp.Basic):
                return known
        case ast.Constant(int(whole)):
            return whole
        case ast.UnaryOp(ast.USub(), operand):
            return -_built(operand)
    raise ValueError(f"An answer cannot hold {ast.unparse(node):.60}.")


def expression(stored: str) -> sp.Expr:
    """A stored formula. It is parsed and never run, since it may come from a saved notebook."""
    return sp.S(_built(ast.parse(stored, mode="eval").body))


def typed_name(symbol: sp.Symbol) -> str:
    """What a reader types for a symbol: B_1 is B1."""
    return in_latin(re.sub(r"\\text|\\mathrm|[_{}\\, ]", "", symbol.name))


def value_at(expr: sp.Expr, point: dict[str, float]) -> float:
    """NaN where it is not a real number. Symbols are matched by their letters."""
    numbers = {s: sp.Float(point.get(typed_name(s), 0.7371), 30) for s in expr.free_symbols}
    value = expr.xreplace(numbers).evalf(25, chop=1e-22)
    return float(value) if value.is_number and value.is_real else math.nan


def rounded(value: float, digits: int) -> float:
    """To so many significant digits."""
    return float(f"{value:.{digits - 1}e}")


def _formula(key: dict[str, Any]) -> dict[str, Any]:
    right, slips = expression(key["answer"]), [(expression(s), reply) for s, reply in key["slips"]]
    symbols = sorted(right.free_symbols.union(*(s.free_symbols for s, _ in slips)), key=str)
    rng, points = np.random.default_rng(0), list[dict[str, float]]()
    for trial in range(400):
        # A symbol that may be negative is tried so too, once enough positive points are found.
        signs = [1] if len(points) < _POINTS / 2 else [-1] if trial % 2 else [-1, 1]
        point = {
            typed_name(s): float(
                rng.uniform(0.2, 1.8) * (1 if s.is_nonnegative else rng.choice(signs))
            )
            for s in symbols
        }
        if len(points) < _POINTS and math.isfinite(value_at(right, point)):
            points.append(point)
    if not points:
        raise ValueError(f"The answer {right} is not a real number at any of the points tried.")
    # A letter may go without its subscript, where no other symbol has that letter.
    stems = {typed_name(s): in_latin(s.name.partition("_")[0].lstrip("\\")) for s in symbols}
    short = {name: stem for name, stem in stems.items() if list(stems.values()).count(stem) == 1}

    def values(expr: sp.Expr) -> list[float | None]:
        return [None if math.isnan(v := value_at(expr, point)) else v for point in points]

    return {
        "wanted": f"a formula in {', '.join(sorted(map(typed_name, right.free_symbols)))}",
        "points": [{short[n]: point[n] for n in short} | point for point in points],
        "right": values(right),
        "slips": [[values(slip), reply] for slip, reply in slips],
    }


def _number(key: dict[str, Any]) -> dict[str, Any]:
    right, tolerance = float(key["answer"]), float(key["tolerance"])
    slips = [[float(slip), reply] for slip, reply in key["slips"]]
    # Two digits will do, unless the tolerance is fine or a slip rounds to the same.
    digits = 2 if tolerance >= 0.002 else math.ceil(-math.log10(max(tolerance, 1e-5)))
    while digits < 5 and any(rounded(s, digits) == rounded(right, digits) for s, _ in slips):
        digits += 1
    return {
        "wanted": f"a number in {key['unit']}" if key["unit"] else "a number",
        "right": right,
        "roundings": [rounded(right, n) for n in range(1, 6)],
        "digits": digits,
        "slips": slips,
        "tolerance": tolerance,
        "unit": key["unit"],
        "design": key.get("design", ""),
    }


def prepared(key: dict[str, Any]) -> list[dict[str, Any]]:
    """Each thing that an exercise asks for, ready for marking."""
    return [
        (_formula if part["symbolic"] else _number)(part) | {"asks": part.get("asks", "")}
        for part in [key, *key.get("also", [])]
    ]
