"""The explorer's calculator, in NumPy and in JavaScript, against mpmath and closed forms."""

import json

import numpy as np
import pytest
import sympy as sp

from probmech.book import (
    ArgMax,
    Data,
    Maximum,
    Phi,
    Phi_inv,
    Quad,
    Root,
    RunningIntegral,
    RunningTotal,
    Total,
    expm1,
    exprel,
    log1p,
    log_Phi,
    value,
)
from probmech.book.explorer import assets
from probmech.book.explorer.javascript import to_javascript
from probmech.book.explorer.program import Program

x, y, z, k = sp.symbols("x y z k", real=True)
TABLE = Data([[1, 2, 3], [4, 5, 6]])
PLAIN = "exp log sqrt sin cos tan cot sec csc sinh cosh tanh coth asin acos atan acot asinh atanh"
PLAIN += " sinc erf erfc Abs sign floor ceiling"

# Each case is an expression, its closed form if it has blocks, and the range of x.
CASES = [
    *((getattr(sp, name)(x), None, 0.1, 0.9) for name in PLAIN.split()),
    *((f(x), None, -37, 37) for f in (Phi, log_Phi, exprel, expm1, sp.erf)),
    *((f(x), None, -4.1, 4.1) for f in (Phi, log_Phi, sp.erfc, sp.erf)),
    *((f(x), None, 1e-20, 1e-12) for f in (exprel, expm1, Phi_inv)),
    (log1p(x), sp.log(1 + x), 0.1, 2),
    (log_Phi(x), None, -1e4, -30),
    (Phi_inv(x), None, 0.001, 0.999),
    (Phi_inv(Phi(x)), x, -37, -1),
    (x**7 - x**-3 + x ** sp.Rational(-5, 2) + x ** sp.Rational(1, 3) + 2**x, None, 0.5, 3),
    (sp.atan2(x, -2) + sp.Mod(x, 0.7) + sp.Max(x, 1, x**2) + sp.Min(x, 0.3), None, -2.05, 2.1),
    (
        sp.Piecewise((sp.sqrt(x), (x > 0) & (x <= 1)), (2, (x < -1) | (x >= 1.5)), (3, True)),
        None,
        -2,
        2,
    ),
    (sp.Heaviside(x) + sp.acosh(x + 4), None, -2, 2),
    (Root(y**3 - x, y, 0, 5), x ** sp.Rational(1, 3), 1, 9),
    (Root(y - 1, y, x, 5), sp.S.One, 0, 1),
    (Quad(sp.exp(x * y), y, 0, x, 20), (sp.exp(x**2) - 1) / x, 0.5, 2),
    (Quad(Quad(x, x, 0, x, 4), x, 0, x, 4), x**3 / 6, 1, 2),
    (Quad(x, y, 0, 2, 3), 2 * x, 1, 2),
    (Total(k**2 * x, k, 2, 4) + Total(1, k, 1, 5), 29 * x + 5, 1, 2),
    (Total(TABLE[1, k] * x**k, k, 0, 2), 4 + 5 * x + 6 * x**2, 1, 2),
    (Maximum(x - (y - 1) ** 2, y, 0, 2, 21), x, 1, 2),
    (ArgMax(x * sp.cos(y) ** 2, y, -sp.pi, sp.pi, 9), -sp.pi, 1, 2),
    (RunningIntegral(2 * x, x) + 1, x**2, 1, 2),
    (Maximum(RunningTotal(x * y, y), y, 1, 4, 4), 10 * x, 1, 2),
    (Root(Quad(z, z, 0, y, 2) - x, y, 0, 9), sp.sqrt(2 * x), 1, 2),
    (Quad(Root(y - x * z, y, -1, 9), z, 0, 1, 2), x / 2, 1, 2),
    (Root(Root(z**2 - y, z, 0, 9) - x, y, 0.5, 9), x**2, 1, 2),
    (Root(Root(y**2 - x, y, 0, 9) - y, y, 0, 9), sp.sqrt(x), 1, 2),
    (
        Total(Total((x + k + y) ** 2 + (x + k + y), k, 0, 39), y, 0, 39),
        sp.summation((x + k + y) ** 2 + x + k + y, (k, 0, 39), (y, 0, 39)),
        1,
        2,
    ),
]


@pytest.fixture(params=["numpy", "javascript"])
def run(request):
    if request.param == "numpy":
        return lambda program: program.evaluate([])
    browser = request.getfixturevalue("browser")

    def in_browser(program):
        code, tables = to_javascript(program.outputs)
        call = "return JSON.stringify(compile(spec)({}).map((o) => Array.from(o, String)))"
        with browser.new_page() as page:
            spec = {"code": code, "tables": tables, "controls": []}
            text = page.evaluate(f"(spec) => {{ {assets.script()}\n{call} }}", spec)
        return [np.array(output, dtype=float) for output in json.loads(text)]

    return in_browser


def test_a_large_part_is_computed_again_only_when_its_own_control_moves(browser):
    program = Program([(y, 1), (z, 1)], {})
    scope, axis = program.scope.sweep(x, 0, 1, 501)
    program.output(scope(x * y), [axis])
    program.output(scope(Root(k**2 - z, k, 0, 9) + x), [axis])
    code, tables = to_javascript(program.outputs)
    spec = {"code": code, "tables": tables, "controls": [{"name": "y"}, {"name": "z"}]}
    call = """const evaluate = compile(spec);
      const all = [{ y: 1, z: 4 }, { y: 2, z: 4 }, { y: 2, z: 9 }].map(evaluate);
      return [1, 2].map((n) => all[n].map((o, k) => (o === all[n - 1][k] ? "kept" : o.at(-1))))"""
    with browser.new_page() as page:
        seen = page.evaluate(f"(spec) => {{ {assets.script()}\n{call} }}", spec)
    assert seen == [[2, "kept"], ["kept", pytest.approx(4)]]


def test_functions_and_blocks_match_their_definitions(run):
    program, places = Program([], {}), []
    for expr, _, low, high in CASES:
        scope, axis = program.scope.sweep(x, low, high, 17)
        places.append((program.output(scope(x), [axis]), program.output(scope(expr), [axis])))
    outputs = run(program)
    for (expr, closed, _, _), (at, got) in zip(CASES, places, strict=True):
        reference = expr if closed is None else closed
        expected = [float(reference.subs(x, sp.Float(v, 40)).evalf(30)) for v in outputs[at]]
        np.testing.assert_allclose(outputs[got], expected, rtol=2e-12, err_msg=str(expr))


def test_a_family_of_curves_comes_out_row_by_row(run):
    program = Program([], {})
    scope, along = program.scope.sweep(x, 0, 2, 3)
    scope, family = scope.count(k, 1, 2)
    program.output(scope(RunningIntegral(k, x)), [family, along])
    assert list(run(program)[0]) == [0, 1, 2, 0, 2, 4]


@pytest.mark.parametrize(
    "expr",
    [
        sp.gamma(x),
        sp.besselj(0, x),
        sp.I * x,
        sp.Sum(x**k, (k, 0, 3)),
        sp.Integral(x, x),
        sp.Function("sin")(x),
        sp.zoo,
    ],
)
def test_what_a_browser_cannot_evaluate_is_refused(expr):
    with pytest.raises(ValueError, match="cannot evaluate"):
        value(expr, {x: 1})


@pytest.mark.parametrize(
    ("expr", "given", "message"),
    [
        (x + y, {x: 1}, "y has no value"),
        (x, {x: y, y: x + 1}, "in terms of itself"),
        (Root(y**2 + 1, y, 0, 1), {}, "no real value"),
        (TABLE[2, 0], {}, "no real value"),
        (Total(k, k, 0, x), {x: 3}, "fixed whole number"),
        ("x + 1", {}, "not a number or a SymPy expression"),
    ],
)
def test_bad_expressions_name_their_cause(expr, given, message):
    with pytest.raises(ValueError, match=message):
        value(expr, given)


def test_a_blocks_variable_is_its_own():
    block = Quad(y * x, y, 0, y, 2)
    assert value(block.subs(y, 2), {x: 3}) == pytest.approx(6)
    assert value(Root(z - 4, y, 0, 9), {z: y**2, y: 100}) == pytest.approx(2)
    with pytest.raises(ValueError, match="use another symbol"):
        block.subs(x, y)
