"""Typesetting, numbering, guards and random draws."""

import numpy as np
import pytest
import sympy as sp
from scipy import stats

from probmech.book import (
    Axis,
    CannotContinue,
    RandomNormal,
    RandomUniform,
    RunningTotal,
    Slider,
    agree,
    arranging,
    chapter,
    expm1,
    notation,
    records,
    ref,
    show,
    symbol,
    symbols,
    tex,
    within,
    working,
    written,
)
from probmech.book.explorer.draws import SAMPLE
from probmech.book.explorer.program import Program
from tools.references import as_html

a, b, P, x = sp.symbols("a b P x", positive=True)


@pytest.mark.parametrize(
    ("expr", "latex"),
    [
        (P**2 * x + P * b + a, "a + b P + x P^{2}"),
        (1 / (sp.sqrt(2 * sp.pi) * a), r"\frac{1}{a \sqrt{2 \pi}}"),
        (-expm1(-x), "1 - e^{- x}"),
        (sp.exp(-(x**2) / 2) / a, r"\frac{1}{a} e^{- x^{2}/2}"),
        (-a * (x - b), r"a \left(b - x\right)"),
        (-a / (b * x), r"- \frac{a}{b x}"),
        (x**0.5, r"\sqrt{x}"),
        (sp.Float(1 + 1e-12) * a, "a"),
        (-P / (P - 1), r"\frac{P}{1 - P}"),
        (sp.Function("w")(x).diff(x, 2) * a, "a w''"),
    ],
)
def test_results_read_as_a_person_writes_them(expr, latex):
    assert tex(expr) == latex


def test_a_form_is_used_only_while_it_equals_the_result(monkeypatch):
    monkeypatch.setattr(arranging, "MISFITS", [])
    assert tex(written(a * x / 3, "x / 2 * a", "x / 3 * a")) == r"\frac{x}{3} a"
    assert tex(written(a * x / 3, "1/3 * a * x")) == r"\frac{1}{3} a x"
    assert arranging.MISFITS == []
    assert written(a * x / 3, "a * x / 3.001") == a * x / 3 and len(arranging.MISFITS) == 1


def test_working_shows_formula_numbers_and_result():
    line = working("F", written(b - a * x**2, "b - a * x**2"), {a: -3, b: 0, x: 2e5}, "MN")
    filled = r"0 - \left(-3\right) \times \left(2 \times 10^{5}\right)^{2}"
    assert line == rf"$$F = b - a x^{{2}} = {filled} = 1.2 \times 10^{{5}}\ \text{{MN}}$$"


def test_working_writes_a_rate_with_a_power_and_never_calls_an_underflow_zero():
    assert working("r", 2 * a, {a: 3}, "1/s").endswith(r"= 6\ \text{s}^{-1}$$")
    assert working("r", sp.exp(-a), {a: 1e4}).endswith(r"= \text{next to nothing}$$")
    assert working("r", (a - 1) * sp.exp(-a), {a: 1}).endswith("= 0$$")


def test_a_long_sum_is_broken_into_rows_that_keep_every_term(monkeypatch):
    shown = []
    monkeypatch.setattr(records, "display", lambda bundle, raw: shown.append(bundle))
    long = sum((-1) ** n * (100 + n) * a * b * x**n for n in range(16))
    show("U", long)
    show("U", a + b)
    broken, whole = (bundle["text/markdown"] for bundle in shown)
    assert broken.count(r"\\[4pt]") >= 2 and "aligned" not in whole
    assert tex(long) in broken.replace(r"\\[4pt] &\quad {} ", "")


def test_large_ticks_are_written_with_a_power_of_ten():
    ticks = dict(Axis("cost", 0, 3e6).describe()["ticks"])
    assert (ticks[0], ticks[2e6]) == ("0", "2×10^{6}")


def test_an_equation_keeps_its_number_when_its_cell_is_run_again(monkeypatch):
    shown = []
    monkeypatch.setattr(
        records, "display", lambda bundle, raw: shown.append(bundle[records.RECORD])
    )
    chapter(None)
    chapter(4)
    for label in ("first", "second", "first"):
        show("y", a if label == "first" else "typed in", label=label)
    assert [record["number"] for record in shown] == ["4.1", "4.2", "4.1"]
    assert [record["status"] for record in shown] == ["derived", "assumed", "derived"]
    assert ref("eq-second") == "[(4.2)](#eq-second)"
    with pytest.raises(ValueError, match="run the cells above"):
        ref("fig-second")


def test_a_step_that_never_ends_stops_with_its_sentence():
    with (
        pytest.raises(CannotContinue, match="no closed form"),
        within(0.05, "It has no closed form."),
    ):
        while True:
            sp.expand((a + b) ** 5)


@pytest.mark.parametrize("other", [1.01, np.nan])
def test_methods_that_disagree_say_on_what(other):
    agree("the load", 1, 1.01, rel=0.02)
    with pytest.raises(AssertionError, match="disagree on the load"):
        agree("the load", 1, other)


def test_sliders_and_axes_stretch_to_hold_a_readers_value():
    force = symbol("F", "force", "N", "force")
    for newtons in (5e3, 37e3, 200):
        slider = Slider(force, 1, 10, unit="kN").describe({force: newtons})
        assert 0 < slider["min"] <= min(1, slider["value"]) and slider["value"] == newtons / 1e3
        assert slider["max"] >= max(10, slider["value"])
    assert Axis("F", 0, 10, "kN", holds=[5e3, np.inf]).ends == (0, 1e4)
    assert Axis("F", 1, 10, log=True, holds=[0.03, 0]).ends == (0.01, 10)


def test_draws_are_independent_and_have_their_law():
    program, k = Program([(SAMPLE, 1)], {}), sp.Symbol("k")
    scope, axis = program.scope.count(k, 0, 19_999)
    for expr in (
        RandomNormal(k),
        RandomNormal(k, 1),
        RandomUniform(k),
        RunningTotal(RandomNormal(k), k),
    ):
        program.output(scope(expr), [axis])
    (normal, other, uniform, total), (again, *_) = program.evaluate([1]), program.evaluate([2])
    assert stats.kstest(normal, "norm").pvalue > 0.01 < stats.kstest(uniform, "uniform").pvalue
    correlations = np.corrcoef(
        [normal, other, uniform, again, np.roll(normal, 1), np.roll(again, 1)]
    )
    assert np.abs(correlations - np.eye(6)).max() < 0.03
    assert total == pytest.approx(np.cumsum(normal))


def test_words_stand_upright_and_micro_is_in_the_font_of_formulas():
    assert tex(sp.Symbol("h_new") * sp.Symbol("tau_xy")) == r"h_\text{new} \tau_{xy}"
    x = sp.Symbol("x")
    assert working("c", x, {x: 5e-12}, "µε/MPa").endswith(r"5\ {\mu}{\varepsilon}\text{/MPa}$$")


def test_symbols_are_listed_alphabetically_and_without_guesses(monkeypatch):
    shown = []
    monkeypatch.setattr(symbols, "MEANINGS", {})
    monkeypatch.setattr(records, "display", lambda bundle, raw: shown.append(bundle))
    for letter in ["varphi", "gamma", "b", "Delta", "A_1", "g"]:
        symbol(letter, "name", "", "your guess" if letter == "g" else letter)
    notation()
    listed = [one["text"] for one in shown[0][records.RECORD]["symbols"]]
    assert listed == ["A_1", "b", "gamma", "Delta", "varphi"]


def test_on_the_site_no_line_breaks_a_quantity():
    text = "$C$ = 9.9 % of 1.3 × 10⁻⁴ in 20 kN m, in 3 modes; $a = 2 m$ and `x = 5 % 2`"
    kept = "$C$ =~9.9~% of 1.3~×~10⁻⁴ in 20~kN~m, in 3 modes; $a = 2 m$ and `x = 5 % 2`"
    assert as_html(text) == kept.replace("~", "\N{NO-BREAK SPACE}")


def test_a_function_brackets_a_number_with_a_power_of_ten():
    x = sp.Symbol("x", positive=True)
    for formula in (written(sp.log(x), "ln(x)"), sp.sin(x)):
        assert r"\left(2 \times 10^{-5} \right)" in working("y", formula, {x: 2e-5})
