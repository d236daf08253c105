"""Running a chapter inside the test process, as it is or as a reader might change it."""

import contextlib
import io
import re
from dataclasses import dataclass, field

import numpy as np
import pytest

from tools import references, stored


@dataclass
class Run:
    """A chapter after running: its variables, explorers, pictures, answers and computed text."""

    names: dict = field(default_factory=dict)
    explorers: dict = field(default_factory=dict)
    pictures: list = field(default_factory=list)
    answers: dict = field(default_factory=dict)
    families: dict = field(default_factory=dict)
    misfits: list = field(default_factory=list)
    numbers: dict = field(default_factory=dict)
    text: str = ""

    @property
    def results(self):
        return self.names["results"]


def run(number, *edits, tried=(), **parameters):
    """Parameters go in as papermill puts them, and `tried` lists `# Try:` lines to switch on."""
    from probmech.book import Explorer, arranging, chapter, exercises, problems, records, symbols
    from probmech.book.explorer import declaration

    (path,) = stored.chapters([f"{number}_"])
    code = [cell for cell in stored.read(path).cells if cell.cell_type == "code"]
    cells = [cell.source for cell in code]
    for old, new in [*edits, *((f"# Try: {line}\n", f"{line}\n") for line in tried)]:
        assert sum(f"{cell}\n".count(old) for cell in cells) == 1, (
            f"{old!r} must occur exactly once"
        )
        cells = [f"{cell}\n".replace(old, new) for cell in cells]
    made, declare = Run(), Explorer.__init__

    def keep_explorer(self, name, *args, **kwargs):
        declare(self, name, *args, **kwargs)
        made.explorers[name] = self

    def keep_picture(spec, outputs):
        made.pictures.append((spec, outputs))
        return {}, {}

    def keep_text(bundle, raw):
        if (record := bundle.get(records.RECORD, {})).get("anchor"):
            made.numbers[record["anchor"]] = record["number"]
        made.text += bundle.get("text/markdown", "") + "\n"

    symbols.MEANINGS.clear()
    chapter(None)
    with pytest.MonkeyPatch.context() as patch, contextlib.redirect_stdout(io.StringIO()):
        patch.chdir(path.parent)
        patch.setattr(Explorer, "__init__", keep_explorer)
        patch.setattr(declaration, "_bundle", keep_picture)
        patch.setattr(exercises, "_ANSWERS", made.answers)
        patch.setattr(problems, "FAMILIES", made.families)
        patch.setattr(arranging, "MISFITS", made.misfits)
        patch.setattr(records, "display", keep_text)
        for index, (cell, source) in enumerate(zip(code, cells, strict=True)):
            exec(compile(source, f"{path.name}, code cell {index}", "exec"), made.names)
            if "parameters" in cell.metadata.get("tags", []):
                assert parameters.keys() <= made.names.keys()
                made.names |= parameters
    return made


def run_changed(number, *edits, **changes):
    """`run`, and then what must hold after any change: fixed keys, and no NaN in text or picture."""
    made = run(number, *edits, **changes)
    (path,) = stored.chapters([f"{number}_"])
    for key in stored.records(stored.read(path), "answer"):
        assert made.answers[key["label"]] == {n: key[n] for n in key.keys() - {"heading", "cases"}}
    # The prose refers to equations by their stored numbers, so a change must not renumber them.
    assert made.numbers.items() <= references.numbers(stored.read(path)).items()
    assert not re.findall(r".{0,40}\b(?:nan|NaN|zoo)\b", made.text)
    for spec, outputs in made.pictures:
        assert_drawable(spec, outputs, {})
    for explorer in made.explorers.values():
        setting = revealed(explorer.spec)
        assert_drawable(explorer.spec, explorer._outputs(setting), setting)
    return made


def log_uniform(rng, ranges):
    """A number for each name, drawn evenly in its logarithm between the ends of its range."""
    return {name: float(np.exp(rng.uniform(*np.log(ends)))) for name, ends in ranges.items()}


def accepted(key, *attempts):
    """Whether each thing that an exercise asks for is marked right."""
    from probmech.book.exercises import RIGHT
    from probmech.book.marking.judging import judge
    from probmech.book.marking.keys import prepared

    parts = zip(prepared(key), attempts, strict=True)
    return all(judge(part, attempt) == RIGHT for part, attempt in parts)


def revealed(spec):
    """An explorer's starting values, with the answer to its guess shown."""
    return {
        c["name"]: "shown" if c.get("kind") == "reveal" else c["value"] for c in spec["controls"]
    }


def visible(spec, outputs):
    """The values that reach the reader, by output: those whose `when` is not false."""
    groups = [mark["channels"] for panel in spec["panels"] for mark in panel["marks"]]
    groups += [{"value": r["value"], "when": r["when"]} for r in spec["readouts"]]
    for group in groups:
        shown = outputs[group["when"]] != 0 if "when" in group else slice(None)
        for name, index in group.items():
            yield index, slice(None) if name == "when" else shown
    for note in spec["notes"]:
        yield note["when"], slice(None)


def shows_something(panel, outputs):
    """Whether any of the panel's data is in sight. Guides and handles do not count."""
    for mark in panel["marks"]:
        channels = {name: outputs[index] for name, index in mark["channels"].items()}
        inside = channels.get("when", 1) != 0
        for name in "xy":
            low, high = sorted([panel[name]["min"], panel[name]["max"]])
            inside = inside & (channels[name] >= low) & (channels[name] <= high)
        if mark["kind"] not in ("rule", "text") and "moves" not in mark and np.any(inside):
            return True
    return False


def assert_drawable(spec, outputs, setting):
    from probmech.book.explorer.still import strayed

    for index, shown in visible(spec, outputs):
        assert np.isfinite(outputs[index][shown]).all(), (spec["alt"], index, setting)
    for panel in spec["panels"] if setting.get("answer") != "hidden" else ():
        pointed_to = any(strayed(panel, mark, outputs) for mark in panel["marks"])
        assert pointed_to or shows_something(panel, outputs), (panel["title"], setting)
