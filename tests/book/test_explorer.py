"""An explorer as Python sees it."""

import pytest
import sympy as sp
from IPython.core.formatters import DisplayFormatter

from probmech.book import Axis, Choice, Curve, Explorer, Plot, Readout, Slider, symbol
from probmech.book.explorer import assets
from probmech.book.records import EXPLORER


@pytest.fixture
def parts():
    return symbol("F", "force", "N", "force"), symbol("s", "side", "", "side", real=True)


def declare(parts, height=None, **changes):
    force, side = parts
    t = sp.Symbol("t")
    curve = Curve(t, force * side * t if height is None else height, over=(t, 0, 1))
    options = {
        "controls": [Slider(force, 0, 10, 2, unit="kN"), Choice(side, {"up": 1, "down": -1})],
        "panels": [Plot("A line", Axis("t", 0, 1), Axis("F", -10, 10, "kN"), [curve])],
        "readouts": [
            Readout("Force", force * side, "N"),
            Readout("Root", sp.sqrt(side), when=side > 0),
        ],
    }
    return Explorer("line", "A question?", "Try it.", **options | changes)


def test_python_reads_and_sets_controls_in_their_units(parts):
    explorer = declare(parts)
    assert explorer.readouts() == {"Force": 2000, "Root": 1}
    explorer["force"] = 3
    explorer.values = {"side": "down"}
    assert explorer.values == {"force": 3, "side": "down"}
    assert explorer.readouts() == {"Force": -3000, "Root": None}
    assert explorer.still(force=5).axes[0].lines[0].get_ydata()[-1] == -5


@pytest.mark.parametrize(
    ("name", "setting", "message"),
    [
        ("force", 11, "force = 11 kN .* at most 10 kN"),
        ("side", "left", "choose one of"),
        ("mass", 1, "no control 'mass'"),
    ],
)
def test_a_bad_setting_is_refused_and_changes_nothing(parts, name, setting, message):
    explorer = declare(parts)
    with pytest.raises(ValueError, match=message):
        explorer[name] = setting
    assert explorer.values == {"force": 2, "side": "up"}


def test_one_declaration_gives_widget_specification_and_still(parts):
    data, metadata = declare(parts)._repr_mimebundle_()
    assert {"application/vnd.jupyter.widget-view+json", EXPLORER, "image/png"} <= set(data)
    assert "A line" in metadata["image/png"]["alt"]


def test_an_output_names_its_model_and_keeps_the_settings_of_its_picture(parts):
    explorer = declare(parts)
    explorer["force"] = 7
    data, metadata = DisplayFormatter().format(explorer)
    view = data["application/vnd.jupyter.widget-view+json"]
    assert view["model_id"] == explorer.get_state()["_output_id"] != declare(parts).model_id
    assert metadata[EXPLORER] == {"values": {"force": 7, "side": "up"}}


def test_mistakes_are_errors_at_declaration(parts):
    force, _ = parts
    with pytest.raises(ValueError, match="cannot evaluate gamma"):
        declare(parts, sp.gamma(force))
    with pytest.raises(ValueError, match="force = 99 kN"):
        declare(parts, presets={"Too much": {force: 99}})
    with pytest.raises(ValueError, match="Unknown unit 'kip'"):
        declare(parts, readouts=[Readout("Force", force, "kip")])


STRAYS = {
    "below": ([0, 1], [1e-9, 0]),
    "above": ([0, 1], [2, 3]),
    "left of": ([-2, -1], [0.1, 0.2]),
    "right of": ([2, 3], [0.1, 0.2]),
    "": ([-1, 2], [1e-9, 1e6]),
}


@pytest.mark.parametrize("edge", STRAYS)
def test_a_curve_that_leaves_its_chart_is_pointed_to(parts, edge, browser):
    chart = Plot("A line", Axis("t", 0, 1), Axis("P", 1e-3, 1, log=True), [Curve(*STRAYS[edge])])
    explorer = declare(parts, panels=[chart])
    words = [f"{edge} the chart"] if edge else []
    assert [text.get_text()[2:] for text in explorer.still().axes[0].texts] == words
    with browser.new_page() as page:
        page.add_style_tag(content=assets.stylesheet())
        page.evaluate(
            f"(spec) => {{ {assets.script()}; mount(document.body, spec) }}", explorer.spec
        )
        # A second drawing must replace the first.
        page.get_by_label("force").fill("3")
        assert page.locator(".pm-strays text").all_text_contents() == words
        assert page.locator(".pm-strays path").count() == len(words)
