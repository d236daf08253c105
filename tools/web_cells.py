"""Rewrite a stored notebook for the web: live explorers, described pictures, answer boxes."""

import base64
import json
import struct
from html import escape
from typing import Any

from nbformat import v4

from probmech.book import papers
from probmech.book.marking.keys import prepared
from probmech.book.prose import folded
from probmech.book.records import EXPLORER, RECORD

from .references import as_html


def _json_script(content: Any) -> str:
    text = json.dumps(content, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json">{text}</script>'


def picture_html(output: Any) -> str:
    """A stored picture. If it has a specification, the site's script puts it in its place."""
    about = output.metadata.get("image/png", {})
    if "alt" not in about:
        raise ValueError("A figure has no description: show it with figure(...) or picture(...).")
    # With its height known, the page does not move when the picture is decoded.
    across, down = struct.unpack(">II", base64.b64decode(output.data["image/png"][:32])[16:])
    image = (
        f'<img class="pm-still" alt="{escape(about["alt"])}" width="{about["width"]}" '
        f'height="{round(about["width"] * down / across)}" '
        f'src="data:image/png;base64,{output.data["image/png"].strip()}">'
    )
    spec = output.data.get(EXPLORER)
    if spec is None:
        return image
    anchor = f' id="explorer-{spec["name"]}"' if "name" in spec else ""
    inside = f"<noscript>{image}</noscript>{_json_script(spec)}<pm-mount></pm-mount>"
    return f'<div class="pm-host"{anchor}>{inside}</div>'


def equation_html(record: dict[str, Any], number: str = "", remark: str = "") -> str:
    """An equation, with the book's number and the paper's beside it.

    The index gives a link as the `number`, and then the anchor stays with the chapter.
    """
    anchor = f' id="{record["anchor"]}"' if record["anchor"] and not number else ""
    number = number or (f"({record['number']})" if record["number"] else "")
    small = "".join(
        f"<small>{text}</small>" for text in (papers.cite(record["eq"]), remark) if text
    )
    return (
        f'<div class="pm-equation"{anchor}><div class="math">\\[{escape(record["tex"])}\\]</div>'
        f'<div class="pm-number">{number}{small}</div></div>'
    )


def _wrapped(markdown: str, kind: str) -> str:
    return f'<div class="{kind}">\n\n{markdown}\n\n</div>'


def _answer_box(key: dict[str, Any], name: str) -> str:
    parts, fields = prepared(key), []
    for n, part in enumerate(parts):
        asks = escape(part["asks"] if len(parts) > 1 else "Your answer")
        label = f"Your answer to {name}" + (f": {asks}" if n else "")
        after = (
            escape(part["unit"]) if "unit" in part else f"<small>{escape(part['wanted'])}</small>"
        )
        if part.get("digits", 2) > 2 and not part["design"]:
            after += f" <small>to {part['digits']} significant digits</small>"
        box = f'<input type="text" autocomplete="off" spellcheck="false" aria-label="{label}">'
        fields.append(f"<label>{asks} {box} {after}</label>")
    return (
        f'<form class="pm-answer" data-label="{key["label"]}">{_json_script(parts)}'
        f'{"".join(fields)}<button>Check</button><output aria-live="polite"></output></form>'
    )


def _other_cases(key: dict[str, Any]) -> str:
    name = f"the new numbers of {key['label']}"
    cases = [
        f"{c['statement']}\n\n{_answer_box(c['key'], name)}\n\n"
        + folded("Solution", as_html(c["text"]))
        for c in key["cases"]
    ]
    waiting = "\n\n".join(f"<template>\n\n{case}\n\n</template>" for case in cases)
    button = '<button type="button">New numbers</button><div aria-live="polite"></div>'
    return f'<div class="pm-fresh">{button}\n\n{waiting}\n\n</div>'


def _solution(cell: Any) -> Any:
    """The answer box, the worked solution with its code folded inside it, and other numbers."""
    (data,) = (output.data for output in cell.outputs if RECORD in output.get("data", {}))
    key = data[RECORD]
    # The first line is the caption of the folded cell.
    working = cell.source.rpartition("solution(")[0].partition("\n")[2].strip()
    code = _wrapped(f"```python\n{working}\n```", "pm-code") + "\n\n" if working else ""
    text = as_html(data["text/markdown"]).removesuffix("</details>") + code + "</details>"
    parts = [_answer_box(key, f"exercise {key['label']}"), text]
    return v4.new_markdown_cell(
        "\n\n".join(parts + [_other_cases(key)] if "cases" in key else parts)
    )


def _rewrite(output: Any, record: dict[str, Any], anchor: str) -> None:
    """`anchor` is that of the caption that follows, if one does."""
    if record.get("kind") == "equation":
        output.data = {"text/html": equation_html(record)}
    elif record.get("kind") == "figure":
        output.data = {"text/markdown": _wrapped(as_html(record["text"]), "pm-caption")}
    elif "image/png" in output.data:
        page = picture_html(output)
        output.data = {
            "text/html": f'<div class="pm-figure" id="{anchor}">{page}</div>' if anchor else page
        }
        output.metadata = {}
    elif "text/markdown" in output.data:
        output.data = {"text/markdown": as_html(output.data["text/markdown"])}


def _code_cell(cell: Any) -> list[Any]:
    pairs = [(output, output.get("data", {}).pop(RECORD, {})) for output in cell.outputs]
    pairs = [pair for pair in pairs if pair[1].get("kind") != "kernel"]
    cell.outputs, records = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    for n, (output, record) in enumerate(pairs):
        following = records[min(n + 1, len(pairs) - 1)]
        if "data" in output:
            _rewrite(
                output, record, following["anchor"] if following.get("kind") == "figure" else ""
            )
    if "remove-input" in cell.metadata.get("tags", []):
        return [cell] if cell.outputs else []
    if records and all(record.get("status") == "assumed" for record in records):
        # A starting point stands before its code.
        shown = v4.new_code_cell("pass", outputs=cell.outputs, metadata={"tags": ["remove-input"]})
        cell.outputs = []
        return [shown, cell]
    return [cell]


def for_the_web(notebook: Any) -> Any:
    """Change the notebook in place, and return it."""
    cells = []
    for cell in notebook.cells:
        tags = cell.metadata.get("tags", [])
        if "workspace" in tags or "lab-only" in tags:
            continue
        if "solution" in tags:
            cells.append(_solution(cell))
        elif cell.cell_type == "code":
            cells += _code_cell(cell)
        else:
            text = as_html(cell.source)
            cell.source = _wrapped(text, "pm-code") if "about-code" in tags else text
            cells.append(cell)
    notebook.cells = cells
    return notebook
