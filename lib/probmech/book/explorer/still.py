"""An explorer at one setting, drawn by matplotlib for file viewers and print."""

import re
import textwrap
from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib import collections, patches, patheffects, transforms
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure

from ..figures import COLOURS, STYLE
from ..units import number

_POINTS_PER_PIXEL = 0.72
_EDGES = {
    "below": (0.5, 0.05, "▼", "center"),
    "above": (0.5, 0.95, "▲", "center"),
    "left of": (0.01, 0.5, "◀", "left"),
    "right of": (0.99, 0.5, "▶", "right"),
}


def _text(markup: str) -> str:
    def script(found: re.Match[str]) -> str:
        inside = (found[2] or found[3]).replace(" ", r"\ ").replace("−", "-")
        return f"${found[1]}{{{inside}}}$"

    return re.sub(r"([_^])(?:\{([^}]+)\}|(\w))", script, markup.replace("$", r"\$"))


def _in_pixels(ax: Axes, x: float, y: float, angle: float) -> transforms.Transform:
    """Coordinates in pixels round the point (x, y), turned by `angle`."""
    data: Any = ax.transData
    inches = transforms.Affine2D().rotate(angle).scale(_POINTS_PER_PIXEL / 72)
    return inches + ax.figure.dpi_scale_trans + transforms.ScaledTranslation(x, y, data)


def _draw_row(ax: Axes, mark: dict[str, Any], c: dict[str, Any], label: str | None) -> None:
    colour, width = COLOURS[mark["colour"]], mark["width"] * _POINTS_PER_PIXEL
    x, y, alpha = c["x"], c["y"], mark["opacity"]
    filled: Any = {"facecolor": to_rgba(colour, alpha), "edgecolor": colour, "linewidth": width}
    match mark["kind"]:
        case "curve" | "rule":
            ax.plot(
                x, y, color=colour, lw=width, ls=mark["line"], alpha=alpha, label=label, zorder=1
            )
        case "shape":
            ax.fill(x, y, ls=mark["line"], label=label, **filled)
        case "band":
            ax.fill_between(x, y, c["y2"], label=label, **filled)
        case "points":
            face, size = "white" if mark["hollow"] else colour, 2 * mark["size"] * _POINTS_PER_PIXEL
            ax.plot(x, y, "o", ms=size, mec=colour, mfc=face, alpha=alpha, label=label, zorder=1)
        case "discs":
            discs = [patches.Circle((a, b), r) for a, b, r in zip(x, y, c["radius"], strict=True)]
            ax.add_collection(collections.PatchCollection(discs, **filled))
        case "tiles":
            corners: Any = np.transpose(
                [[x, y], [c["x2"], y], [c["x2"], c["y2"]], [x, c["y2"]]], (2, 0, 1)
            )
            shades = [to_rgba(colour, alpha * s) for s in np.clip(c["shade"], 0, 1)]
            ax.add_collection(
                collections.PolyCollection(corners, fc=shades, lw=0, antialiased=False)
            )
        case "arrow":
            style = "<|-|>" if mark["both"] else "-|>"
            arrow = {"arrowstyle": style, "color": colour, "lw": width, "shrinkA": 0, "shrinkB": 0}
            for a, b, a2, b2 in zip(x, y, c["x2"], c["y2"], strict=True):
                ax.annotate("", (a2, b2), (a, b), arrowprops=arrow).set_in_layout(False)
        case "text":
            halo = [patheffects.withStroke(linewidth=2.5, foreground="white")]
            words: Any = {"color": colour, "ha": mark["align"], "va": "center", "in_layout": False}
            for a, b in zip(x, y, strict=True):
                right, up = mark["shift"]
                moved = _in_pixels(ax, a, b, 0)
                ax.text(right, up, _text(mark["text"]), transform=moved, path_effects=halo, **words)
        case "glyph":
            for a, b, angle in zip(x, y, c["angle"], strict=True):
                edge: Any = {"ec": colour, "lw": width, "alpha": alpha, "in_layout": False}
                edge |= {"transform": _in_pixels(ax, a, b, angle), "clip_on": False}
                for stroke in mark["strokes"]:
                    closed = stroke[0] == stroke[-1]
                    inside = "none" if not closed else "white" if mark["hollow"] else colour
                    ax.add_artist(patches.Polygon(stroke, closed=closed, fc=inside, **edge))
    if label and mark["kind"] in ("discs", "tiles", "arrow", "glyph"):
        ax.fill([], [], label=label, **filled)


def strayed(panel: dict[str, Any], mark: dict[str, Any], outputs: Sequence[Any]) -> str:
    """The edge beyond which a chart's whole curve, or set of points, lies; or else ""."""
    c = {name: outputs[n] for name, n in mark["channels"].items()}
    shown = (c.get("when", 1) != 0) & ~np.isnan(c["x"]) & ~np.isnan(c["y"])
    if panel["bare"] or mark["kind"] not in ("curve", "points") or not shown.any():
        return ""
    for name, edges in (("y", ("below", "above")), ("x", ("left of", "right of"))):
        axis = panel[name]
        warp: Any = (lambda v: np.log(np.maximum(v, 1e-300))) if axis["log"] else np.asarray
        part = (warp(c[name][shown]) - warp(axis["min"])) / (warp(axis["max"]) - warp(axis["min"]))
        if part.max() < -0.005 or part.min() > 1.005:
            return edges[bool(part.min() > 1)]
    return ""


def _draw_panel(ax: Axes, panel: dict[str, Any], outputs: Sequence[Any]) -> None:
    for edge, mark in {strayed(panel, m, outputs): m for m in panel["marks"][::-1]}.items():
        if edge:
            x, y, sign, align = _EDGES[edge]
            words: Any = {"color": COLOURS[mark["colour"]], "ha": align, "va": "center"}
            ax.text(x, y, f"{sign} {edge} the chart", transform=ax.transAxes, **words)
    for mark in panel["marks"]:
        label = _text(mark["label"]) or None
        rows = {
            name: outputs[n].reshape(-1, mark["points"]) for name, n in mark["channels"].items()
        }
        for n in range(len(rows["x"])):
            shown = rows["when"][n] != 0 if "when" in rows else np.full(mark["points"], True)
            if not shown.any():
                continue
            if mark["kind"] in ("curve", "band"):
                row = {name: np.where(shown, c[n], np.nan) for name, c in rows.items()}
            else:
                row = {name: c[n][shown] for name, c in rows.items()}
            _draw_row(ax, mark, row, label)
            label = None
    for name, axis in (("x", ax.xaxis), ("y", ax.yaxis)):
        about = panel[name]
        ax.set(**{f"{name}scale": "log" if about["log"] else "linear"})
        axis.set_ticks([t[0] for t in about["ticks"]], [_text(t[1]) for t in about["ticks"]])
        ax.set(**{f"{name}lim": (about["min"], about["max"])})
        axis.set_label_text(_text(about["label"]))
    ax.minorticks_off()
    ax.set_title(_text(panel["title"]))
    if panel["equal"]:
        ax.set_aspect("equal")
    if panel["bare"]:
        ax.set_axis_off()
    if ax.get_legend_handles_labels()[0]:
        below = -0.02 if panel["bare"] else -42 / panel["height"] - 0.04
        columns = 4 if panel["wide"] else 2
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, below), ncols=columns, columnspacing=1)


def _caption(spec: dict[str, Any], outputs: Sequence[Any]) -> list[str]:
    parts = []
    for readout in spec["readouts"]:
        text = readout["otherwise"]
        if outputs[readout["when"]][0]:
            text = (
                f"{number(outputs[readout['value']][0], '', readout['digits'])} {readout['unit']}"
            )
        parts.append(f"{readout['label']}: {text.strip()}".replace(" ", "\N{NO-BREAK SPACE}"))
    notes = [note["text"] for note in spec["notes"] if outputs[note["when"]][0]][:1]
    return [line for text in ("    ".join(parts), *notes) for line in textwrap.wrap(text, 108)]


def draw(spec: dict[str, Any], outputs: Sequence[Any]) -> Figure:
    """The panels, two to a row, with the read-outs under them."""
    rows: list[list[dict[str, Any]]] = []
    for panel in spec["panels"]:
        if rows and len(rows[-1]) == 1 and not (panel["wide"] or rows[-1][0]["wide"]):
            rows[-1].append(panel)
        else:
            rows.append([panel])
    heights = [max(panel["height"] for panel in row) / 100 + 0.55 for row in rows]
    caption = _caption(spec, outputs)
    with mpl.rc_context(STYLE):
        size = (7.2, sum(heights) + 0.16 * len(caption) + 0.3 * bool(spec["title"]))
        made = Figure(figsize=size, layout="constrained")
        grid = made.add_gridspec(len(rows), 2, height_ratios=heights)
        for n, row in enumerate(rows):
            for column, panel in enumerate(row):
                ax = made.add_subplot(grid[n, column] if len(row) == 2 else grid[n, :])
                _draw_panel(ax, panel, outputs)
        if spec["title"]:
            made.suptitle(_text(spec["title"]), x=0.01, ha="left", weight="bold", size=10)
        if caption:
            made.supxlabel(_text("\n".join(caption)), x=0.01, ha="left", size=8.5)
    return made
