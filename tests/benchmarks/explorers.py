"""From slider to picture, for every explorer, on the site and in JupyterLab."""

import shutil
import statistics
import tempfile
from pathlib import Path

import nbformat

from probmech.book.records import EXPLORER
from tools import site, stored
from tools.browser import chromium
from tools.lab_server import SCROLL_TO, running_lab

from .common import Result

# A slider is moved at the start of a frame; a message posted then arrives once the frame is painted.
DRAG = """async (root) => {
  // JupyterLab goes on scrolling as its cells are measured, and what is out of sight is not painted.
  const inSight = () => {
    const { x, top, bottom } = root.querySelector(".pm-panels").getBoundingClientRect();
    return [top + 2, bottom - 2].every((y) => root.contains(document.elementFromPoint(x + 20, y)));
  };
  [...root.querySelectorAll("button")].find((b) => b.textContent === "Show the answer")?.click();
  const sliders = [...root.querySelectorAll("input")];
  const move = (n) => new Promise((done) => requestAnimationFrame(() => {
    const slider = sliders[n % sliders.length], start = performance.now(), channel = new MessageChannel();
    slider.value = +slider.min + (slider.max - slider.min) * (0.2 + 0.6 * ((n * 0.618) % 1));
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    channel.port1.onmessage = () => done(performance.now() - start);
    channel.port2.postMessage(0);
  }));
  for (let tries = 0; tries < 20; tries++) {
    root.scrollIntoView({ behavior: "instant", block: "center" });
    await new Promise((done) => setTimeout(done, 300));
    if (!inSight()) continue;
    const times = [];
    for (let n = 0; n < 60; n++) times.push(await move(n));
    if (inSight()) return times.sort((a, b) => a - b)[times.length / 2];
  }
  throw new Error(`${root.ariaLabel} does not stay in sight.`);
}"""

# A chapter need not give its explorers names, so a first cell keeps hold of them.
KEEP = """
from probmech.book import Explorer
_made, _make = [], Explorer.__init__
Explorer.__init__ = lambda self, *args, **named: _made.append(self) or _make(self, *args, **named)
"""
# The same explorer as most notebooks would have it: ipywidgets' `interact` round a matplotlib figure.
INTERACT = """
import io
from IPython.display import Image, display
from ipywidgets import FloatSlider, interact

one = next(e for e in _made if e.spec["name"] == {name!r})
c = next(c for c in one.spec["controls"] if "letter" in c and "kind" not in c)

@interact(x=FloatSlider(c["min"], min=c["min"], max=c["max"], step=(c["max"] - c["min"]) / 50))
def redraw(x):
    png = io.BytesIO()
    one.still(**{{c["name"]: x}}).savefig(png, format="png")
    display(Image(png.getvalue()))
"""
PRESS = """async (cell) => {
  const times = [], picture = () => cell.querySelector("img")?.src;
  for (let n = 0; n < 9; n++) {
    const before = picture(), start = performance.now();
    cell.querySelector(".noUi-handle").dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
    do await new Promise(requestAnimationFrame); while ([before, undefined].includes(picture()));
    times.push(performance.now() - start);
    await new Promise((done) => setTimeout(done, 200));
  }
  return times.sort((a, b) => a - b)[4];
}"""
COMPARED = {4: "frame-reliability", 5: "arch-path", 7: "cracking-along-the-beam"}

RUN_ALL = """async (path) => {
  const panel = await jupyterapp.commands.execute("docmanager:open", { path });
  await Promise.all([panel.context.ready, panel.revealed, panel.sessionContext.ready]);
  await panel.sessionContext.session.kernel.info;
  const cells = panel.content.widgets.filter((c) => c.model.type === "code");
  await Promise.all(cells.map((cell) => cell.constructor.execute(cell, panel.sessionContext)));
}"""
CLOSE = "async () => { const p = jupyterapp.shell.currentWidget; await p.sessionContext.shutdown(); p.dispose(); }"


def declared(chapter):
    return [spec for _, spec in stored.outputs(stored.read(chapter), EXPLORER) if "name" in spec]


def in_lab(page, chapter):
    """Run a chapter, and time its explorers. Also gives the time of its `interact`, if it has one."""
    page.evaluate(RUN_ALL, chapter.name)
    shown, times, plain = page.locator(".jp-NotebookPanel:not(.lm-mod-hidden)"), {}, None
    for spec in declared(chapter):
        page.evaluate(SCROLL_TO, f'"{spec["name"]}"')
        page.wait_for_timeout(700)
        root = shown.locator(".pm-live:visible").filter(has_text=spec["title"].split("_")[0])
        times[spec["name"]] = root.first.evaluate(DRAG)
    if stored.label(chapter) in COMPARED:
        page.evaluate(SCROLL_TO, "@interact")
        shown.locator(".widget-interact img").wait_for()
        plain = shown.locator(".widget-interact").evaluate(PRESS)
    page.evaluate(CLOSE)
    return times, plain


def summary(where, times):
    worst = max(times, key=times.get)
    measured = f"median {statistics.median(times.values()):.1f} ms; worst {times[worst]:.1f} ms (`{worst}`)"
    print(where, {name: round(ms, 1) for name, ms in times.items()})
    return Result(
        f"{len(times)} explorers {where}", "each within 16 ms", measured, times[worst] <= 16
    )


def measure():
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        on_site, in_notebook, plain = {}, {}, {}
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(120_000)
        with site.serving(site.build(Path(folder))) as address:
            for chapter in stored.chapters():
                page.goto(f"{address}notebooks/{chapter.stem}.html")
                page.wait_for_selector("html[data-ready]", state="attached")
                for spec in declared(chapter):
                    on_site[spec["name"]] = page.locator(f"#explorer-{spec['name']}").evaluate(DRAG)
        yield summary("on the site", on_site)
        copy = shutil.copytree(stored.NOTEBOOKS, Path(folder) / "notebooks")
        for chapter in (c for c in stored.chapters() if stored.label(c) in COMPARED):
            notebook = stored.read(chapter)
            code = INTERACT.format(name=COMPARED[stored.label(chapter)])
            notebook.cells.insert(0, nbformat.v4.new_code_cell(KEEP))
            notebook.cells.append(nbformat.v4.new_code_cell(code))
            nbformat.write(notebook, copy / chapter.name)
        with running_lab("jupyterlab", str(copy)) as (address, token):
            page.goto(f"{address}lab?token={token}")
            page.wait_for_selector(".jp-Launcher")
            for chapter in stored.chapters():
                times, plain[stored.label(chapter)] = in_lab(page, chapter)
                in_notebook |= times
            page.close()
    yield summary("in JupyterLab", in_notebook)
    for number, name in COMPARED.items():
        ours, theirs = in_notebook[name], plain[number]
        measured = f"{ours:.1f} ms against {theirs:.0f} ms: {theirs / ours:.0f} times"
        yield Result(
            f"`{name}` beside `interact`", "10 times quicker", measured, theirs > 10 * ours
        )
