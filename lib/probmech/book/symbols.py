"""SymPy symbols that know their meaning, their unit and their name in the library."""

import keyword
import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass

import sympy as sp
from sympy.core.alphabets import greeks

from .prose import folded, markdown_table
from .records import emit


@dataclass(frozen=True)
class Meaning:
    """What a symbol stands for."""

    name: str
    unit: str
    text: str
    paper: str


MEANINGS: dict[sp.Symbol, Meaning] = {}


def symbol(
    letter: str, name: str, unit: str, text: str, *, paper: str = "", **assumptions: bool
) -> sp.Symbol:
    """Declare a symbol: `symbol("b", "width", "m", "width of the section")`.

    `name` is what kernels and sliders call it, and `paper` is the LaTeX of the paper's own letter
    where that differs. The symbol is positive unless SymPy assumptions are given (`real=True`).
    """
    if not name.isidentifier() or keyword.iskeyword(name):
        raise ValueError(f"name = {name!r} must be usable as a Python argument.")
    made = sp.Symbol(letter, **(assumptions or {"positive": True}))
    MEANINGS[made] = Meaning(name, unit, text, paper)
    return made


def meaning(of: sp.Symbol) -> Meaning:
    """The declaration of a symbol."""
    if of not in MEANINGS:
        raise ValueError(f"{of} has no name or unit: declare it with symbol(...).")
    return MEANINGS[of]


def notation_table(symbols: list[dict[str, str]]) -> str:
    """Recorded symbols as a Markdown table."""
    header = ["Symbol", "Meaning", "Unit", "In the paper"]
    rows = [
        [f"${s['tex']}$", s["text"], s["unit"] or "–", f"${s['paper']}$" if s["paper"] else ""]
        for s in symbols
    ]
    columns = 4 if any(s["paper"] for s in symbols) else 3
    return markdown_table(header[:columns], [row[:columns] for row in rows])


def _alphabetical(of: sp.Symbol) -> tuple[int, str]:
    """Latin letters, and then Greek ones in their own order."""
    name = of.name.lower().removeprefix("var")
    greek = re.match("|".join(greeks), name)
    return greeks.index(greek[0]) if greek else -1, name


def notation(paper: Mapping[sp.Symbol, str] | None = None) -> None:
    """Show, folded, the chapter's symbols in alphabetical order, and the `paper`'s own letters."""
    symbols = [
        {"tex": sp.latex(s), **asdict(m), "paper": (paper or {}).get(s, m.paper)}
        for s, m in sorted(MEANINGS.items(), key=lambda item: _alphabetical(item[0]))
        if not m.text.startswith("your guess")
    ]
    text = folded("The symbols of this chapter", notation_table(symbols))
    emit("text/markdown", text, {"kind": "notation", "symbols": symbols})
