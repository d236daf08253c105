"""A derived result in the form that a person would write, and with its numbers put in."""

import ast
import inspect
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy as sp
from sympy.core.function import AppliedUndef

from .explorer.program import evaluate_once
from .functions import FUNCTIONS
from .typeset import Printer, decimal, grouped, tex, width
from .units import factor

# About so many letters fit on a line, where most of them are digits.
_ROW = 58
_NAMES = {**vars(sp.functions), **FUNCTIONS, "pi": sp.pi, "ln": sp.log, "sp": sp}
_OPAQUE = (sp.Integral, sp.Sum, sp.Derivative, AppliedUndef)
# The forms that did not fit their result. A reader's changes cause that; the book's own must not.
MISFITS: list[str] = []


@dataclass(frozen=True)
class Written:
    """An expression, and the arrangement in which it is printed."""

    expr: sp.Expr
    tree: ast.expr
    names: dict[str, Any]

    def latex(self, numbers: Mapping[sp.Symbol, str] | None = None) -> str:
        return _Writer(self.names, Printer(numbers)).write(self.tree)

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


def _evaluated(tree: ast.expr, names: dict[str, Any]) -> Any:
    exact = re.sub(r"(?<![\w.\"'])(\d+)(?![\w.])", r"sp.S(\1)", ast.unparse(tree))
    return sp.sympify(eval(exact, names))


@dataclass(frozen=True)
class _Writer:
    names: dict[str, Any]
    printer: Printer

    def factor(self, node: ast.expr) -> str:
        if isinstance(node, ast.BinOp):
            loose = isinstance(node.op, ast.Add | ast.Sub)
        else:
            loose = isinstance(node, ast.UnaryOp) or _evaluated(node, self.names).is_Add
        return rf"\left({self.write(node)}\right)" if loose else self.write(node)

    def write(self, node: ast.expr) -> str:
        match node:
            case ast.BinOp(left, ast.Add(), right):
                return f"{self.write(left)} + {self.write(right)}"
            case ast.BinOp(left, ast.Sub(), right):
                return f"{self.write(left)} - {self.factor(right)}"
            case ast.BinOp(left, ast.Mult(), right):
                first = self.write(left) if isinstance(left, ast.UnaryOp) else self.factor(left)
                second = self.factor(right)
                dotted = second[0].isdigit() and not self.printer.numbers
                return first + (r" \cdot " if dotted else self.printer.times) + second
            case ast.BinOp(left, ast.Div(), right):
                above = self.write(left)
                sign = "-" if above.startswith("-") and not _is_sum(left) else ""
                if isinstance(left, ast.UnaryOp):
                    above = sign + self.write(left.operand)
                return rf"{sign}\frac{{{above.removeprefix(sign)}}}{{{self.write(right)}}}"
            case ast.BinOp(left, ast.Pow(), right):
                base, power = self.write(left), self.write(right)
                power = re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", power)
                if base.startswith(r"\Phi") and isinstance(left, ast.Call):
                    pass
                elif not _evaluated(left, self.names).is_Atom or isinstance(left, ast.BinOp):
                    base = rf"\left({base}\right)"
                elif self.printer.numbers and base != r"\pi":
                    base = grouped(base)
                return f"{base}^{{{power}}}" if "^" not in base[-4:] else f"{{{base}}}^{{{power}}}"
            case ast.UnaryOp(ast.USub(), operand):
                return f"-{self.factor(operand)}"
            case ast.Call(ast.Name("sqrt"), [inside]):
                return rf"\sqrt{{{self.write(inside)}}}"
            case ast.Call(ast.Name(name), [inside]) if self.names[name] is _NAMES.get(name):
                argument = self.write(inside)
                if name == "exp" and r"\frac" not in argument and not self.printer.numbers:
                    return f"e^{{{argument}}}"
                if name == "exp":
                    return rf"\exp\left({argument}\right)"
                text = tex(self.names[name](sp.Symbol("@", real=name != "Abs" or None)))
                short = isinstance(inside, ast.Name) and r"\times" not in argument
                if short and name in ("sin", "cos", "tan", "cot", "ln"):
                    return rf"\{name} {argument}"
                return text.replace("@", argument)
        return self.printer.doprint(_evaluated(node, self.names))


def _is_sum(node: ast.expr) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)


def _same(first: sp.Expr, second: sp.Expr) -> bool:
    """Whether they agree at a few seeded points. Unknown functions count as symbols."""
    if first == second:
        return True
    stand_ins = {part: sp.Dummy() for e in (first, second) for part in e.atoms(*_OPAQUE)}
    first, second = first.xreplace(stand_ins), second.xreplace(stand_ins)
    symbols, rng = (
        sorted(first.free_symbols | second.free_symbols, key=str),
        np.random.default_rng(0),
    )
    for _ in range(3):
        point = {s: sp.Float(rng.uniform(0.2, 1.8), 30) for s in symbols}
        a, b = (e.xreplace(point).evalf(25) for e in (first, second))
        if not (a.is_finite and b.is_finite) or abs(complex(a - b)) > 1e-9 * abs(complex(a)):
            return False
    return True


def written(expr: Any, *forms: str) -> Any:
    """`expr`, to be printed exactly as the first of the `forms` that is equal to it.

    A form is Python in the notebook's own symbols: `written(area, "pi * d**2 / 4")`. If none is
    equal, because an assumption was changed, `expr` is printed in SymPy's arrangement.
    """
    caller: Any = inspect.currentframe()
    expr = sp.sympify(expr)
    own = caller.f_back.f_globals | caller.f_back.f_locals
    for form in forms:
        tree = ast.parse(" ".join(form.split()), mode="eval").body
        called = {
            n.func.id
            for n in ast.walk(tree)
            if isinstance(n, ast.Call) and isinstance(n.func, ast.Name)
        }
        names = _NAMES | {n: v for n, v in own.items() if callable(v) or n not in called}
        if _same(expr, _evaluated(tree, names)):
            return Written(expr, tree, names)
    MISFITS.append(f"{forms[0]} is not {expr}")
    return expr


def _with_unit(value: float, unit: str, digits: int) -> str:
    text = decimal(value / factor(unit), digits)
    if unit == "°":
        return text + r"^\circ"
    if per := re.fullmatch("1/([a-z]+)([²³⁴]?)", unit):
        return rf"{text}\ \text{{{per[1]}}}^{{-{['', *'²³⁴'].index(per[2]) + 1}}}"
    raised = re.sub("[²³⁴]", lambda m: rf"}}^{'²³⁴'.index(m[0]) + 2}\text{{", unit)
    # The text font of formulas has none of these signs.
    for sign, command in {"%": r"\%", "µ": r"{\mu}", "ε": r"{\varepsilon}"}.items():
        raised = raised.replace(sign, rf"}}{command}\text{{")
    return text + rf"\ \text{{{raised}}}".replace(r"\text{}", "") if unit else text


def working(
    name: Any,
    formula: Any,
    given: Mapping[sp.Symbol, Any],
    unit: str = "",
    *,
    digits: int = 4,
    units: Mapping[sp.Symbol, str] | None = None,
) -> str:
    """Markdown for one line of a calculation: the formula, its numbers, and the result in `unit`.

    The numbers go in as SI values, except for the symbols that have other `units`.
    Give it a paragraph of its own.
    """
    expr = formula.expr if isinstance(formula, Written) else sp.sympify(formula)
    numbers = {}
    for symbol in expr.free_symbols:
        own = (units or {}).get(symbol, "")
        text = _with_unit(evaluate_once(symbol, given), own, max(digits, 4))
        numbers[symbol] = rf"\left({text}\right)" if text.startswith("-") else text
    filled = (
        formula.latex(numbers) if isinstance(formula, Written) else Printer(numbers).doprint(expr)
    )
    start = " = ".join(dict.fromkeys(filter(None, [tex(name), tex(formula)])))
    result = _with_unit(answer := evaluate_once(expr, given), unit, digits)
    if answer == 0 and any(evaluate_once(power, given) == 0 for power in expr.atoms(sp.exp)):
        result = r"\text{next to nothing}"  # too small for floating point, but not zero
    if width(start + filled + result) < _ROW:
        return f"$${start} = {filled} = {result}$$"
    head, _, rest = start.partition(" = ")
    last = [f"{filled} = {result}"] if width(head + filled + result) < _ROW else [filled, result]
    lines = [rest] * bool(rest) + last
    body = r" \\[4pt] &= ".join(lines)
    return rf"$$\begin{{aligned}} {head} &= {body} \end{{aligned}}$$"
