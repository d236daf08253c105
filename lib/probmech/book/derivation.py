"""The steps of a derivation: show a result, mark it as a kernel, recall one, put numbers in."""

import importlib
import inspect
from collections.abc import Callable, Mapping
from typing import Any

import sympy as sp

from .._numerics import Values
from . import papers
from .explorer.program import evaluate_once
from .numbering import numbered
from .printing import from_text, lambdified
from .records import emit
from .symbols import MEANINGS, meaning
from .typeset import in_rows, tex, width

# About so many letters fit beside an equation's number.
_ROW = 70


def _line(sides: tuple[Any, ...], stacked: bool) -> str:
    several = all(isinstance(side, tuple) for side in sides)
    chains = [[tex(side) for side in chain] for chain in (sides if several else [sides])]
    if len(sides) == 2 and isinstance(sides[1], sp.Add) and width(" = ".join(chains[0])) > _ROW:
        # A reader's own assumption can make a result much longer than the book's.
        rows = r" \\[4pt] &\quad {} ".join(in_rows(sides[1], _ROW - 8 - width(chains[0][0])))
        return rf"\begin{{aligned}} {chains[0][0]} &= {rows} \end{{aligned}}"
    if not stacked:
        return r", \qquad ".join(" = ".join(chain) for chain in chains)
    rows = r" \\[4pt] ".join(f"{first} &= " + r" \\[4pt] &= ".join(rest) for first, *rest in chains)
    return rf"\begin{{aligned}} {rows} \end{{aligned}}"


def _typeset(sides: tuple[Any, ...], eq: str, label: str, stacked: bool, status: str) -> None:
    line, paper = _line(sides, stacked), papers.cite(eq)
    anchor, number = (f"eq-{label}", numbered("eq", label)) if label else ("", "")
    record = {"kind": "equation", "eq": eq, "status": status, "tex": line}
    record |= {"anchor": anchor, "number": number}
    beside = [rf"\scriptsize\textsf{{{paper}}}"] * bool(paper) + [rf"\text{{({number})}}"] * bool(
        label
    )
    tag = r"\ \ ".join(f"{{{part}}}" for part in beside)
    formula = rf"$${line} \qquad {tag}$$" if tag else f"$${line}$$"
    target = f'<span id="{anchor}"></span>\n\n' if label else ""
    emit("text/markdown", target + formula, record)


def show(*sides: Any, eq: str = "", label: str = "", stacked: bool = False) -> None:
    """Typeset a derived result: `show(B, stiffness, eq="frame 19", label="stiffness")`.

    The sides, SymPy objects or LaTeX strings, are joined by equals signs, on several lines if
    `stacked`. Several equations go in tuples: `show((a, 1), (b, 2))`. A `label` gives it one of
    the book's numbers, and `eq` cites the paper's.
    """
    parts = [part for side in sides for part in (side if isinstance(side, tuple) else [side])]
    typed_in = all(isinstance(part, str) for part in parts)
    _typeset(sides, eq, label, stacked, "assumed" if typed_in else "derived")


def assume(*sides: Any, eq: str = "", label: str = "", stacked: bool = False) -> None:
    """Like `show`, for a principle, a definition, an empirical law or another starting point."""
    _typeset(sides, eq, label, stacked, "assumed")


def kernel(name: str, expr: sp.Expr, unit: str, text: str, eq: str = "") -> Callable[..., Values]:
    """Mark a result as a kernel of the library, and return it lambdified.

    The function takes the names of the expression's symbols as keyword arguments.
    Nothing is written here: `python run.py refresh` generates the library's modules.
    """
    expr = sp.sympify(expr)
    papers.parse(eq)
    used = {s: meaning(s) for s in expr.free_symbols}
    arguments = [used[s] for s in MEANINGS if s in used]
    names = [argument.name for argument in arguments]
    if len(set(names)) < len(names):
        raise ValueError(f"Two symbols of the kernel {name} have the same name: {names}.")
    named = expr.xreplace({s: sp.Symbol(m.name) for s, m in used.items()})
    function: Any = lambdified(named, names)
    function._ipython_display_ = lambda: None  # so that a cell may end with this call
    record = {
        "kind": "kernel",
        "name": name,
        "unit": unit,
        "text": text,
        "eq": eq,
        "form": str(named),
        "arguments": [[a.name, a.unit, a.text] for a in arguments],
    }
    emit("text/markdown", "", record)
    return function


def recall(path: str, /, **arguments: Any) -> sp.Expr:
    """The SymPy form of a shipped kernel, written in this notebook's symbols.

    `recall("porous_sections.material_saving", porosity=P0)`; every argument must be given.
    """
    chapter, _, name = path.partition(".")
    try:
        module = importlib.import_module(f"probmech.kernels.{chapter}")
        form = module.FORMS[name]
    except (ModuleNotFoundError, AttributeError, KeyError):
        raise ValueError(f'There is no kernel {path!r}; write it as "chapter.name".') from None
    wanted = list(inspect.signature(getattr(module, name)).parameters)
    if set(wanted) != set(arguments):
        raise ValueError(f"The kernel {path} takes {wanted}, but was given {list(arguments)}.")
    return from_text(form, arguments)


def value(expr: Any, given: Mapping[sp.Symbol, Any] | None = None) -> float:
    """The number that `expr` comes to. Values in `given` may themselves use other symbols."""
    return evaluate_once(expr, given or {})
