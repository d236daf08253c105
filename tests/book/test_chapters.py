"""What must hold for every chapter, and for every explorer in it."""

import itertools
import json
import math
import re

import numpy as np
import pytest

from probmech.book import exercises
from probmech.book.explorer import assets
from probmech.book.marking.judging import judge
from probmech.book.marking.keys import expression, prepared
from probmech.book.records import EXPLORER
from tests.running import assert_drawable, revealed, shows_something, visible
from tools import kernels, references, stored

EVALUATE = f"""(text) => {{
  const [spec, settings] = JSON.parse(text);
  {assets.script()}
  const evaluate = compile(spec);
  return JSON.stringify(settings.map((s) => evaluate(s).map((output) => Array.from(output, String))));
}}"""


def settings_to_try(spec):
    """The start, the presets, each control at its ends, random corners and random settings."""
    rng = np.random.default_rng(0)
    controls = {control["name"]: control for control in spec["controls"]}

    def ends(c):
        return [name for name, _ in c["options"]] if "options" in c else [c["min"], c["max"]]

    def corner(c):
        return ends(c)[rng.integers(len(ends(c)))]

    def anywhere(c):
        if "options" in c:
            return corner(c)
        return float(np.exp(rng.uniform(*np.log(ends(c)))) if c["log"] else rng.uniform(*ends(c)))

    start = revealed(spec)
    tried = [start, *(values for _, values in spec["presets"])]
    tried += [start | {name: end} for name, c in controls.items() for end in ends(c)]
    tried += [{n: pick(c) for n, c in controls.items()} for pick in [corner] * 12 + [anywhere] * 8]
    return list({str(setting): setting for setting in tried}.values())


def alike(first, second):
    """Equal, but for the last digits of numbers, whether bare or inside text."""
    if isinstance(first, dict):
        return first.keys() == second.keys() and all(alike(first[k], second[k]) for k in first)
    if isinstance(first, list | tuple):
        return len(first) == len(second) and all(map(alike, first, second))
    if isinstance(first, float):
        return first == pytest.approx(second, rel=2e-5, abs=1e-13)
    if isinstance(first, str) and first != second:
        a, b = (re.split(r"(\d+\.\d+(?:e[-+]?\d+)?)", text) for text in (first, second))
        return a[::2] == b[::2] and alike(*([float(x) for x in part[1::2]] for part in (a, b)))
    return first == second


def stored_specs(chapter, live):
    found = stored.outputs(stored.read(chapter), EXPLORER)
    return [spec for _, spec in found if bool(spec["controls"]) == live]


def test_kernels_are_up_to_date(chapter):
    path = kernels.module_path(chapter)
    on_disk = path.read_text(encoding="utf-8") if path.exists() else None
    assert on_disk == kernels.source(chapter), "run `python run.py refresh`"


def test_every_kernel_module_has_a_chapter():
    expected = {kernels.module_path(chapter).name for chapter in stored.chapters()}
    assert {path.name for path in kernels.KERNELS.glob("[!_]*.py")} <= expected


def test_outputs_are_stored_and_clean(chapter):
    cells = [cell for cell in stored.read(chapter).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    for output in (output for cell in cells for output in cell.outputs):
        assert output.output_type != "error" and output.get("name") != "stderr"
    assert chapter.stat().st_size < 1e6


def test_has_the_shape_of_a_chapter(chapter):
    notebook = stored.read(chapter)
    text = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    for part in ("**After this chapter you can**", "**You need**", "**Time:**", "**Difficulty:**"):
        assert part in text
    closing = ["What the model leaves out", "Summary", "Exercises", "Sources"]
    assert re.findall(r"^## (.+)$", text, re.MULTILINE)[-4:] == closing
    assert not re.search(r"```\{|:::|\{\w+\}`", text), "Sphinx syntax shows raw in JupyterLab"
    for cell in notebook.cells:
        if cell.metadata.get("jupyter", {}).get("source_hidden"):
            assert cell.source.startswith("# "), "JupyterLab shows a folded cell's first line"
    (notation,) = stored.records(notebook, "notation")
    letters = [symbol["tex"] for symbol in notation["symbols"]]
    assert len(set(letters)) == len(letters), "one letter has two meanings"


def test_the_mathematics_is_numbered_and_stays_out_of_the_visible_code(chapter, run_chapter):
    notebook = stored.read(chapter)
    sources = [cell.source for cell in notebook.cells]
    assert references.fill_in(notebook, chapter) == []
    assert [cell.source for cell in notebook.cells] == sources, "run `python run.py refresh`"
    equations, figures = (stored.records(notebook, kind) for kind in ("equation", "figure"))
    for records in (equations, figures):
        numbers = [record["number"] for record in records if record["number"]]
        assert numbers == [f"{stored.label(chapter)}.{n + 1}" for n in range(len(numbers))] != []
    assert all(record["number"] for record in equations if record["eq"])
    text = "\n".join([*sources, *(text for _, text in stored.outputs(notebook, "text/markdown"))])
    assert [f["anchor"] for f in figures if f"(#{f['anchor']})" not in text] == []
    assert text.count("**Quick question.**") >= 3
    for cell in notebook.cells:
        if cell.cell_type == "code" and "jupyter" not in cell.metadata:
            assert not re.search(r"\\[a-zA-Z]{2}|\$|\b(kernel|written)\(", cell.source), cell.source
    assert run_chapter(chapter.name[:2]).misfits == []


def test_links_to_released_settings_still_fit(chapter):
    released = json.loads((stored.ROOT / "tests/project/released.json").read_text(encoding="utf-8"))
    specs = {f"{chapter.stem}#{spec['name']}": spec for spec in stored_specs(chapter, live=True)}
    guesses = [c for spec in specs.values() for c in spec["controls"] if c.get("kind") == "guess"]
    assert len(guesses) == 1, "a chapter asks for one guess, at its surprise"
    for address in (a for a in released["explorers"] if a.startswith(chapter.stem)):
        controls = {control["name"]: control for control in specs[address]["controls"]}
        for name, was in released["explorers"][address].items():
            now = controls[name]
            if "options" in now:
                assert set(was) <= dict(now["options"]).keys(), (address, name)
            else:
                assert now["min"] <= was[0] and now["max"] >= was[1], (address, name)
                assert now["unit"] == was[2], (address, name)


def test_exercises_are_complete_and_accept_their_own_answers(chapter, run_chapter):
    cells = stored.read(chapter).cells
    tags = [cell.metadata.get("tags", []) for cell in cells]
    starts = [n for n, own in enumerate(tags) if "exercise" in own]
    assert len(starts) >= 5
    answers = run_chapter(chapter.name[:2]).answers
    for count, n in enumerate(starts, 1):
        label = f"{int(chapter.name[:2])}.{count}"
        heading = rf"### Exercise {label}: .+\n\n★[★☆]{{2}} \*(Calculation|Derivation|Exploration|Design)\.\*"
        assert re.match(heading, cells[n].source) and "<summary>Hint</summary>" in cells[n].source
        assert tags[n + 1 : n + 3] == [["solution"], ["workspace"]]
        key = answers[label]
        dots = ", ..." * (1 + len(key.get("also", [])))
        assert cells[n + 2].source.startswith("from probmech.book import check\n")
        assert f'check("{label}"{dots})' in cells[n + 2].source
        assert_marks_itself(key)


def assert_marks_itself(key):
    for part, ready in zip([key, *key.get("also", [])], prepared(key), strict=True):
        for stored_as, reply in [(part["answer"], exercises.RIGHT), *part["slips"]]:
            attempt = expression(stored_as) if part["symbolic"] else float(stored_as)
            assert judge(ready, attempt) == reply, key["label"]
        # The site must be able to read the answer as a student would type it.
        typed = (
            str(expression(part["answer"]))
            if part["symbolic"]
            else f"{part['answer']} {part['unit']}"
        )
        assert judge(ready, typed.replace("Abs", "abs")) == exercises.RIGHT, typed


def test_three_exercises_have_new_numbers(chapter):
    keys = [key for key in stored.records(stored.read(chapter), "answer") if "cases" in key]
    assert len(keys) >= 3
    for key in keys:
        assert len({case["key"]["answer"] for case in key["cases"]}) >= 3
        for case in key["cases"]:
            assert "](" not in case["statement"], "a statement must stand alone on a sheet"
            assert_marks_itself(case["key"] | {"slips": []})


@pytest.mark.sweep
def test_there_are_cases_enough_for_a_class(chapter, run_chapter):
    for family in run_chapter(chapter.name[:2]).families.values():
        assert math.prod(round((b - a) / step) + 1 for a, b, step in family.ranges.values()) >= 500
        for case in itertools.islice(family.cases("a test"), 25):
            assert math.isfinite(float(case["key"]["answer"])) and "nan" not in case["text"].split()


def test_stored_explorers_and_pictures_are_up_to_date(chapter, run_chapter):
    run = run_chapter(chapter.name[:2])
    assert alike([e.spec for e in run.explorers.values()], stored_specs(chapter, live=True))
    assert alike([spec for spec, _ in run.pictures], stored_specs(chapter, live=False))


def test_the_start_and_the_presets_are_on_their_charts(chapter, run_chapter):
    for name, explorer in run_chapter(chapter.name[:2]).explorers.items():
        spec = explorer.spec
        shown = {n: v for n, v in revealed(spec).items() if v != explorer[n]}
        for label, preset in [("start", {}), *spec["presets"]]:
            outputs = explorer._outputs(preset | shown)
            assert all(shows_something(panel, outputs) for panel in spec["panels"]), (name, label)


def test_every_setting_gives_a_picture_or_points_to_it(chapter, run_chapter):
    run = run_chapter(chapter.name[:2])
    cases = [(spec, outputs, {}) for spec, outputs in run.pictures]
    for explorer in run.explorers.values():
        cases += [(explorer.spec, explorer._outputs(s), s) for s in settings_to_try(explorer.spec)]
    for case in cases:
        assert_drawable(*case)


def test_javascript_agrees_with_numpy(chapter, run_chapter, browser):
    explorers = run_chapter(chapter.name[:2]).explorers
    with browser.new_page() as page:
        for explorer in explorers.values():
            tried = settings_to_try(explorer.spec)
            answers = json.loads(page.evaluate(EVALUATE, json.dumps([explorer.spec, tried])))
            for setting, theirs in zip(tried, answers, strict=True):
                ours = explorer._outputs(setting)
                for index, shown in visible(explorer.spec, ours):
                    expected = ours[index][shown]
                    # A curve that passes through zero has only rounding noise there.
                    noise = 1e-12 * np.abs(expected).max(initial=0) * (expected.min(initial=1) <= 0)
                    np.testing.assert_allclose(
                        np.array(theirs[index], dtype=float)[shown],
                        expected,
                        rtol=1e-9,
                        atol=noise + 1e-300,
                        err_msg=f"{explorer.spec['name']}, output {index}, at {setting}",
                    )
