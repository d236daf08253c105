"""LaTeX that reads as an engineer would write it."""

import math
import re
from collections.abc import Mapping
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter

from .functions import expm1, exprel, log1p

# These stand after a fraction, not on top of it.
_TRAILING = (sp.exp, sp.Integral, sp.Sum, sp.Piecewise)


def decimal(value: float, digits: int = 4) -> str:
    """A number to so many significant digits, with a power of ten if it is far from 1."""
    if not math.isfinite(value):
        return r"\infty" if value > 0 else r"-\infty"
    mantissa, power = f"{value:.{digits - 1}e}".split("e")
    if -4 < int(power) < 5:
        return f"{float(f'{mantissa}e{power}'):.12g}"
    return rf"{float(mantissa):.12g} \times 10^{{{int(power)}}}"


def _negative(term: sp.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0].is_extended_negative)


def _degree(term: sp.Expr) -> float:
    """Where a term goes in a sum: constants first, then rising powers; high derivatives lead."""
    if orders := [d.derivative_count for d in term.atoms(sp.Derivative)]:
        return -float(max(orders)) if max(orders).is_number else -1.0
    powers = (factor.as_base_exp() for factor in sp.Mul.make_args(term) if not factor.is_number)
    return sum(abs(float(power)) if power.is_Number else 1.0 for _, power in powers)


def _is_root(factor: sp.Expr) -> bool:
    return bool(factor.is_Pow and factor.exp == sp.S.Half and not factor.base.is_Add)


def _less_a_number(expr: sp.Expr) -> bool:
    return bool(expr.is_Add and _negative(expr.as_coeff_Add()[0]))


def _is_decimal_root(expr: sp.Basic) -> bool:
    return bool(expr.is_Pow and expr.exp.is_Float and float(expr.exp) == 0.5)


class Printer(LatexPrinter):
    """With `numbers`, it writes each symbol's text from there, and a cross between factors."""

    def __init__(self, numbers: Mapping[sp.Symbol, str] | None = None) -> None:
        super().__init__({"ln_notation": True, "inv_trig_style": "full"})
        self.numbers, self.bare = numbers or {}, False
        self.variables: set[sp.Basic] = set()
        self.times = r" \times " if numbers else " "

    def doprint(self, expr: Any) -> str:
        if isinstance(expr, sp.Basic):
            # These functions exist for precision; a person writes what they stand for.
            expr = expr.replace(expm1, lambda x: sp.exp(x) - 1)
            expr = expr.replace(exprel, lambda x: (sp.exp(x) - 1) / x)
            expr = expr.replace(log1p, lambda x: sp.log(1 + x))
            expr = expr.replace(_is_decimal_root, lambda e: sp.sqrt(e.base))
            self.bare = expr.has(sp.Derivative)
        return super().doprint(expr)

    def _print_Symbol(self, expr: sp.Symbol, style: str = "plain") -> str:
        """A subscript that is a word stands upright."""
        letter = super()._print_Symbol(expr, style)
        return self.numbers.get(expr) or re.sub(r"_\{([A-Za-z][a-z]{2,})\}", r"_\\text{\1}", letter)

    def _print_Float(self, expr: sp.Float) -> str:
        return decimal(float(expr), 6)

    def _needs_brackets(self, expr: Any) -> bool:
        return expr in self.numbers or super()._needs_brackets(expr)

    def _print_Pow(self, expr: sp.Pow) -> str:
        if expr.base in self.numbers and expr.exp.is_positive and expr.exp != sp.S.Half:
            return f"{grouped(self._print(expr.base))}^{{{self._print(expr.exp)}}}"
        if expr.exp.is_Rational and expr.exp.q > 1 and expr.exp.p > 1:
            base = self._print(expr.base)
            base = base if expr.base.is_Atom else rf"\left({base}\right)"
            return f"{{{base}}}^{{{expr.exp}}}"
        if expr.exp.is_Rational and expr.exp.is_negative:
            return rf"\frac{{1}}{{{self._print(sp.Pow(expr.base, -expr.exp))}}}"
        if isinstance(expr.base, sp.Derivative):
            return rf"\left({self._print(expr.base)}\right)^{{{self._print(expr.exp)}}}"
        return super()._print_Pow(expr)

    def _print_Function(self, expr: sp.Function, exp: str | None = None) -> str:
        """In a differential equation a function goes without its arguments."""
        if self.bare and isinstance(expr, AppliedUndef) and all(a.is_Symbol for a in expr.args):
            name = self._print(sp.Symbol(expr.func.__name__))
            return name if exp is None else f"{{{name}}}^{{{exp}}}"
        name, argument = expr.func.__name__, expr.args[0]
        short = argument.is_Symbol and r"\times" not in self._print(argument)
        if name in ("sin", "cos", "tan", "cot", "sinh", "cosh", "tanh") and short:
            return rf"\{name}{f'^{{{exp}}}' if exp else ''} {self._print(argument)}"
        return super()._print_Function(expr, exp)

    def _print_Derivative(self, expr: sp.Derivative) -> str:
        inner, order = expr.expr, expr.derivative_count
        if isinstance(inner, AppliedUndef) and len(inner.args) == 1 and order in range(5):
            return self._print(inner) + "'" * int(order)
        if isinstance(inner, AppliedUndef):
            raised = lambda n: "" if n == 1 else f"^{{{self._print(n)}}}"  # noqa: E731
            below = r"\,".join(
                rf"\partial {self._print(x)}{raised(n)}" for x, n in expr.variable_count
            )
            return rf"\frac{{\partial{raised(order)} {self._print(inner)}}}{{{below}}}"
        return super()._print_Derivative(expr)

    def _print_Integral(self, expr: sp.Integral) -> str:
        return super()._print_Integral(expr).replace(r"\int\limits", r"\int")

    def _print_Add(self, expr: sp.Add, order: Any = None) -> str:
        """In a polynomial the coefficients stand before the variable: a + b x + c x²."""
        outer = self.variables
        powers = {f.as_base_exp() for term in expr.args for f in sp.Mul.make_args(term)}
        bases = [base for base, _ in powers if base.is_Symbol]
        self.variables = {base for base in bases if bases.count(base) > 1}
        text = super()._print_Add(expr, order)
        self.variables = outer
        return text

    def _as_ordered_terms(self, expr: sp.Expr, order: Any = None) -> list[sp.Expr]:
        """A sum goes in rising powers, and opens with a positive term if it has one."""
        terms = sorted(super()._as_ordered_terms(expr, order), key=_degree)
        first = next((n for n, term in enumerate(terms) if not _negative(term)), 0)
        return [terms[first], *terms[:first], *terms[first + 1 :]]

    def _product(self, factors: list[sp.Expr], alone: bool) -> str:
        roots = [factor for factor in factors if _is_root(factor)]
        if len(roots) > 1:
            merged = sp.Pow(sp.Mul(*(root.base for root in roots)), sp.S.Half, evaluate=False)
            factors = [factor for factor in factors if factor not in roots] + [merged]

        def place(factor: sp.Expr) -> float:
            base = factor.as_base_exp()[0]
            if base in self.variables:
                return 1.5
            if _is_root(factor) or isinstance(factor, _TRAILING):
                return 2 if _is_root(factor) else 5
            return 0 if factor.is_number else 1 if base.is_Symbol else 3 if base.is_Add else 4

        factors = sorted(factors, key=place)
        text = ""
        for factor in factors:
            part = self._print(factor)
            if factor.is_Add and not (alone and len(factors) == 1):
                part = rf"\left({part}\right)"
            joint = r" \cdot " if part[0].isdigit() and not self.numbers else self.times
            text += (joint if text else "") + part
        return text or "1"

    def _print_Mul(self, expr: sp.Expr) -> str:
        if not isinstance(expr, sp.Mul):
            return super()._print_Mul(expr)
        size, rest = expr.as_coeff_Mul()
        factors = rest.as_ordered_factors() if rest != 1 else []
        for n, factor in enumerate(factors):
            if size < 0 and factor.is_Add and any(map(_negative, factor.args)):
                size, factors[n] = -size, -factor  # -Q (z - l) becomes Q (l - z)
            elif size < 0 and factor.is_Pow and factor.exp == -1 and _less_a_number(factor.base):
                size, factors[n] = -size, 1 / -factor.base  # -μ/(μ - 1) becomes μ/(1 - μ)
            elif _is_root(factor) and factor.base.is_Integer and sp.denom(size) % factor.base == 0:
                size *= factor.base  # √2/2 becomes 1/√2
                factors[n] = sp.Pow(factor.base, -sp.S.Half, evaluate=False)
        top, bottom = sp.fraction(abs(size))
        above, below = [top] * (self._print(top) != "1"), [bottom] * (bottom != 1)
        for factor in factors:
            if factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                below.append(
                    factor.base
                    if factor.exp == -1
                    else sp.Pow(factor.base, -factor.exp, evaluate=False)
                )
            else:
                above.append(factor)
        sign = "- " if size < 0 else ""
        if not below:
            return sign + self._product(above, alone=False)
        plain_below = not any(factor.as_base_exp()[0].is_Add for factor in below)

        def trails(factor: sp.Expr) -> bool:
            tall = factor.is_Add and any(sp.fraction(term)[1] != 1 for term in factor.args)
            long = factor.is_Add and len(factor.args) > 2 and len(above) > 1
            return isinstance(factor, _TRAILING) or (plain_below and (tall or long))

        after = [factor for factor in above if trails(factor)]
        over = self._product([factor for factor in above if factor not in after], alone=True)
        text = rf"{sign}\frac{{{over}}}{{{self._product(below, alone=True)}}}"
        return text + (self.times + self._product(after, alone=False) if after else "")

    def _print_ExpBase(self, expr: sp.Expr, exp: str | None = None) -> str:
        """A long exponent is too small to read as a superscript, and so is a built-up fraction."""
        power = expr.args[0]
        if (sp.count_ops(power) > 5 or power.has(sp.exp) or self.numbers) and exp is None:
            return rf"\exp\left({self._print(power)}\right)"
        top, bottom = sp.fraction(power)
        if bottom != 1 and bottom.is_Atom and not top.is_Add and exp is None:
            return f"e^{{{self._print(top)}/{self._print(bottom)}}}"
        return super()._print_ExpBase(expr, exp)


def grouped(text: str) -> str:
    """A number, in brackets if it has a power of ten or a unit."""
    whole = re.fullmatch(r"[\d.]+", text) or text.startswith(r"\left(")
    return text if whole else rf"\left({text}\right)"


def tex(expr: Any) -> str:
    """The LaTeX of an expression, without dollar signs. A string is taken to be LaTeX already."""
    if hasattr(expr, "latex"):
        return expr.latex()
    return expr if isinstance(expr, str) else Printer().doprint(expr)


def width(latex: str) -> int:
    """Roughly how many letters wide it is, a fraction counted as if written on one line."""
    bare = re.sub(r"\\(left|right|frac|text|,)|[{}^_ ]", "", latex)
    roomy = re.findall(r" [-+=] |times|[MG]Pa", latex)
    return len(re.sub(r"\\[a-zA-Z]+", "x", bare)) + len(roomy)


def in_rows(expr: sp.Add, most: int) -> list[str]:
    """A sum, broken before a sign wherever a row would be wider than `most`."""
    first, *later = Printer()._as_ordered_terms(expr)
    rows = [tex(first)]
    for term in later:
        text = f"- {tex(-term)}" if _negative(term) else f"+ {tex(term)}"
        if width(f"{rows[-1]} {text}") > most:
            rows.append(text)
        else:
            rows[-1] += f" {text}"
    return rows
