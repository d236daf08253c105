"""Links to numbered equations and figures. An author writes `[?](#eq-rayleigh)`, or
`[?](03_porous_sections.ipynb#fig-profile)`, and the number is put in here.
"""

import functools
import posixpath
import re
from pathlib import Path
from typing import Any

from probmech.book.numbering import link_text

from . import stored

LINK = re.compile(r"\[([^\[\]]*)\]\((\w+\.ipynb)?#((?:eq|fig)-[a-z0-9-]+)\)")
_VERBATIM = re.compile(r"(```.*?```|`[^`]*`|\$\$.*?\$\$|\$[^$]*\$)", re.S)
_UNITS = r"%|[kMG]?(?:N|Pa)|[cmµ]?m|s|h|days|years"
_KEPT_TOGETHER = re.compile(
    rf"(?<=\d) (?=× 10[⁻⁰¹²³⁴-⁹]|(?:{_UNITS})(?![A-Za-z]))|(?<=×) (?=10[⁻⁰¹²³⁴-⁹])"
    r"|(?:(?<= =)|(?<=Figure)) (?=[−\d])|(?<=N) (?=m(?![A-Za-z]))"
)


def numbers(notebook: Any) -> dict[str, str]:
    """The number of each anchor in a notebook's outputs."""
    records = stored.records(notebook, "equation") + stored.records(notebook, "figure")
    return {record["anchor"]: record["number"] for record in records if record.get("anchor")}


def fill_in(notebook: Any, path: Path) -> list[str]:
    """Put the numbers into a notebook's Markdown cells, and list the links that lead nowhere."""
    broken = []

    @functools.cache
    def known(name: str | None) -> dict[str, str]:
        if name and not path.with_name(name).exists():
            return {}
        return numbers(stored.read(path.with_name(name)) if name else notebook)

    def link(found: re.Match[str]) -> str:
        _, name, anchor = found.groups()
        if anchor not in known(name):
            broken.append(f"{path.name} links to {name or ''}#{anchor}, which does not exist.")
            return found[0]
        return f"[{link_text(anchor, known(name)[anchor])}]({name or ''}#{anchor})"

    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = LINK.sub(link, cell.source)
    return broken


def as_html(markdown: str, page: str = "") -> str:
    """The links in a form that Sphinx passes on, since it does not know their anchors.

    No line breaks within a number, or between it and its unit. `page` is the address of the text's
    own chapter, if it is quoted elsewhere.
    """

    def link(found: re.Match[str]) -> str:
        other = found[2] and posixpath.join(posixpath.dirname(page), f"{found[2][:-6]}.html")
        return f'<a href="{other or page}#{found[3]}">{found[1]}</a>'

    parts = _VERBATIM.split(LINK.sub(link, markdown))
    parts[::2] = (_KEPT_TOGETHER.sub("\N{NO-BREAK SPACE}", part) for part in parts[::2])
    return "".join(parts)
