"""The Sphinx extension that makes the site live and keeps it free of other hosts."""

import json
import re
from pathlib import Path
from typing import Any

import nbformat
from sphinx.application import Sphinx

from probmech.book.explorer import assets
from probmech.book.marking.reading import RULES

from . import mathematics
from .lookup import fill_in
from .stored import ROOT
from .web_cells import for_the_web

_BUTTONS = '<div class="article-header-buttons">'
_SWITCH = '<label class="pm-switch"><input type="checkbox" role="switch" checked> Show code</label>'


def page_script() -> str:
    """The explorer's scripts and the page's own, with no name left in the global scope."""
    own = [(ROOT / "tools" / f"{name}.js").read_text("utf-8") for name in ("marking", "page")]
    constants = f'const RULES = {json.dumps(RULES)}, ZERO_FONT = "{mathematics.zero_font()}";'
    parts = ['"use strict";', assets.script(), constants, *own]
    return "(() => {\n" + "\n".join(parts) + "})();\n"


def _read_source(app: Sphinx, name: str, source: list[str]) -> None:
    if name.startswith("notebooks/"):
        source[0] = nbformat.writes(for_the_web(nbformat.reads(source[0], as_version=4)))
    else:
        source[0] = fill_in(source[0], repository(app.config))


def repository(config: Any) -> str:
    """The address of the repository, the one setting that publishing needs."""
    return (config.html_theme_options.get("repository_url") or "").rstrip("/").removesuffix(".git")


def _offer_buttons(app: Sphinx, config: Any) -> None:
    """Show the repository and Binder buttons only where they have somewhere to lead."""
    if repository(config).startswith("https://github.com/"):
        config.html_theme_options["use_repository_button"] = True
        launch = {"binderhub_url": "https://mybinder.org", "notebook_interface": "jupyterlab"}
        config.html_theme_options["launch_buttons"] = launch


def _write_assets(app: Sphinx) -> None:
    static = Path(app.outdir) / "_static"
    static.mkdir(parents=True, exist_ok=True)
    (static / "probmech.js").write_text(page_script(), encoding="utf-8")
    (static / "probmech.css").write_text(assets.stylesheet(), encoding="utf-8")


def _drop_unused(app: Sphinx, name: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Thebe, which Jupyter Book always adds, logs an error; the formulas are typeset already."""
    for kind in ("script_files", "css_files"):
        context[kind][:] = [
            asset
            for asset in context[kind]
            if not re.search("thebe|mathjax", f"{asset.filename}{asset.attributes}".lower())
        ]


def _lighten_icons(app: Sphinx, error: Exception | None) -> None:
    """The theme loads 1.5 MB of script to draw icons that its own web font draws as well."""
    script = Path(app.outdir) / "_static" / "scripts" / "fontawesome.js"
    if script.exists():
        script.write_text("// The icons come from the theme's web font.\n", encoding="utf-8")


def _finish_pages(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        site = Path(app.outdir)
        for page in site.glob("notebooks/*.html"):
            text = page.read_text(encoding="utf-8")
            page.write_text(text.replace(_BUTTONS, _BUTTONS + _SWITCH, 1), encoding="utf-8")
        pages = [page for page in site.rglob("*.html") if "_static" not in page.parts]
        mathematics.typeset(pages, site / "_static")


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("config-inited", _offer_buttons)
    app.connect("source-read", _read_source)
    app.connect("builder-inited", _write_assets)
    app.connect("html-page-context", _drop_unused, priority=900)
    app.connect("build-finished", _lighten_icons)
    app.connect("build-finished", _finish_pages)
    # Not deferred: explorers must take their room while the page is being read.
    app.add_js_file("probmech.js")
    app.add_css_file(mathematics.STYLESHEET)
    app.add_css_file("probmech.css")
    return {"parallel_read_safe": True}
