import json

import pytest
import sympy as sp
from markdown_it import MarkdownIt

from probmech.book import Phi, exercises, number, plain, sealed_answer, solution
from probmech.book.exercises import RIGHT, WRONG, reply_to
from probmech.book.marking.keys import expression
from probmech.book.records import RECORD

b, h = sp.symbols("b h", positive=True)
u = sp.Symbol("u", real=True)


@pytest.fixture(autouse=True)
def answers(monkeypatch):
    monkeypatch.setattr(exercises, "_ANSWERS", {})
    solution("load", 925.4e3, "", unit="kN", slips=[(1417e3, "That is the paper's.")])
    solution("inertia", b * h**3 / 12, "", slips=[(h * b**3 / 12, "Wrong axis.")])
    solution("size", sp.Abs(u), "")


@pytest.mark.parametrize(
    ("label", "attempt", "reply"),
    [
        ("load", 925, RIGHT),
        ("load", sp.Rational(1851, 2), RIGHT),
        ("load", 900, "Not yet, but close"),
        ("load", 700, WRONG),
        ("load", 925400, "Check the units"),
        ("load", 1851, "factor of two"),
        ("load", -925, "sign"),
        ("load", 1417.46, "the paper's"),
        ("load", "0.925 MN", RIGHT),
        ("load", "much", "wants a number in kN"),
        ("load", float("nan"), "wants a number"),
        ("load", b, "wants a number"),
        ("load", ..., "in place of the three dots"),
        ("inertia", sp.Integral(b * u**2, (u, -h / 2, h / 2)), RIGHT),
        ("inertia", sp.Symbol("b") * (h / 2) ** 3 * 2 / 3.0, RIGHT),
        ("inertia", b * h**3 / 24, "factor of two"),
        ("inertia", h * b**3 / 12, "Wrong axis"),
        ("inertia", b * h**2 / 12, WRONG),
        ("inertia", 3, WRONG),
        ("size", sp.sqrt(u**2), RIGHT),
        ("size", u, WRONG),
    ],
)
def test_replies(label, attempt, reply):
    assert reply in reply_to(label, attempt)


def test_an_unknown_exercise_is_named():
    with pytest.raises(ValueError, match="no exercise '9.9'"):
        reply_to("9.9", 1)


def save(path, label, key, *, sealed=False):
    key = key | {"label": label}
    cell = {"source": ["# Solution"], "outputs": [{"data": {RECORD: key}}, {"text": "printed"}]}
    if sealed:
        cell = {"source": ["# Sealed\n", f'sealed_answer("{exercises.seal(key)}")'], "outputs": []}
    path.write_text(json.dumps({"cells": [{"source": "# Title"}, cell]}), encoding="utf-8")


@pytest.mark.parametrize("sealed", [False, True])
def test_after_a_restart_the_readers_own_notebook_is_asked(sealed, tmp_path, monkeypatch):
    key = exercises._ANSWERS["load"]
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("JPY_SESSION_NAME", raising=False)
    save(tmp_path / "04_frame.ipynb", "4.1", key, sealed=sealed)
    assert reply_to("4.1", 925) == RIGHT and "the paper's" in reply_to("4.1", 1417)

    save(tmp_path / "last year.ipynb", "4.1", key | {"answer": "700"}, sealed=sealed)
    monkeypatch.setenv("JPY_SESSION_NAME", str(tmp_path / "last year.ipynb"))
    assert (reply_to("4.1", 700), reply_to("4.1", 925)) == (RIGHT, WRONG)


@pytest.mark.parametrize("sealed", [False, True])
def test_after_a_restart_a_formula_in_quotes_is_marked(sealed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(tmp_path / "04_frame.ipynb", "4.2", exercises._ANSWERS["inertia"], sealed=sealed)
    assert (reply_to("4.2", "b h^3/12"), reply_to("4.2", "h b^3/12")) == (RIGHT, "Wrong axis.")
    assert "Write it in quotes." in reply_to("4.2", ...)


@pytest.mark.parametrize(
    "formula",
    [
        -1.5 * sp.exp(-u) * sp.pi / sp.sqrt(b) + sp.EulerGamma + Phi(u),
        sp.Piecewise((b, u < 1), (sp.Max(h, 2), True)),
        sp.Integral(sp.Function("f")(u) * sp.Dummy("t"), (u, -sp.oo, h)),
    ],
)
def test_a_stored_formula_comes_back_whole(formula):
    assert expression(sp.srepr(formula)) == formula


@pytest.mark.parametrize("form", ["{}", 'sin("{}")', 'sympify("{}")', "Symbol('x', real={})"])
def test_a_saved_answer_is_never_run(form, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    key = exercises._ANSWERS["inertia"] | {"answer": form.format("open('ran', 'w')")}
    save(tmp_path / "04_frame.ipynb", "4.2", key)
    with pytest.raises(ValueError, match="An answer cannot hold"):
        reply_to("4.2", "b")
    assert not (tmp_path / "ran").exists()


def test_after_a_restart_what_cannot_be_checked_says_what_to_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "05_arch.ipynb").write_text("no notebook", encoding="utf-8")
    for name in ("06_one.ipynb", "06_another.ipynb"):
        save(tmp_path / name, "6.1", exercises._ANSWERS["load"])
    for label in ("4.2", "5.1", "6.1"):
        with pytest.raises(ValueError, match="Run All Above Selected Cell"):
            reply_to(label, 1)


def test_a_sealed_answer_checks_like_an_open_one():
    sealed = exercises.seal(exercises._ANSWERS.pop("load"))
    sealed_answer(sealed)
    assert "925" not in sealed and reply_to("load", 925) == RIGHT


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ((1434840, "kN"), "1435 kN"),
        ((-1.5e-7, "", 2), "−1.5 × 10⁻⁷"),
        ((0.99996, "%", 3), "100 %"),
        ((288097, "", 3), "288000"),
        ((23.0, "", 0), "23"),
        ((2e-6, "cm⁴"), "200.0 cm⁴"),
        ((0.3, "1/s", 3), "0.300 /s"),
        ((0.3, "1/min", 3), "18.0 /min"),
    ],
)
def test_numbers_are_printed_in_their_units(arguments, text):
    assert number(*arguments).replace("\N{NO-BREAK SPACE}", " ") == text


def test_a_readers_text_stays_text():
    page = MarkdownIt().render(plain("<b>*x*</b> [a](b) $y$ | z"))
    assert (
        page.replace("<span>", "").replace("</span>", "")
        == "<p>&lt;b&gt;*x*&lt;/b&gt; [a](b) $y$ | z</p>\n"
    )


@pytest.mark.parametrize("unit", ["1/s", "1/min", "1/m²", "kN/m"])
def test_a_printed_answer_is_marked_right(unit):
    solution("printed", 0.3, "", unit=unit)
    assert reply_to("printed", number(0.3, unit)) == RIGHT
