"""The built site, in a real browser, under a sub-path and with no other host in reach."""

import shutil

import pytest
from playwright.sync_api import expect

from probmech import PorousSection, PortalFrame
from probmech.book import number
from probmech.book.records import EXPLORER
from tools import site, stored

FRAME = "notebooks/04_portal_frame.html"
LAPTOP = {"width": 1366, "height": 650}

# Takes every control of every explorer to both ends, in every tab, and lists what went wrong.
SWEEP = """() => [...document.querySelectorAll(".pm-live")].flatMap((root) => {
  const tabs = [...root.querySelectorAll(".pm-tabs button")];
  const look = () => [".pm-panels", ".pm-results"].map((s) => root.querySelector(s).innerHTML).join();
  const state = () => (tabs.length ? tabs.map((tab) => (tab.click(), look())).join() : look());
  const presets = [...root.querySelectorAll(".pm-buttons > button")];
  const reveal = () => [...root.querySelectorAll("button")].find((b) => b.textContent === "Show the answer")?.click();
  return [...root.querySelectorAll("input, select")].flatMap((control) => {
    const ends = control.options ? [...control.options].map((o) => o.value) : [control.min, control.max];
    const seen = presets.map((preset) => {
      preset.click();
      reveal();
      return ends.map((end) => {
        control.value = end;
        control.dispatchEvent(new Event("input", { bubbles: true }));
        return state();
      });
    });
    const name = `${root.ariaLabel} ${control.name}`;
    if (seen.flat().some((html) => /NaN|not defined|undefined/.test(html))) return [`${name} gives NaN`];
    return seen.some((states) => new Set(states).size > 1) ? [] : [`${name} does nothing`];
  });
})"""
# For each explorer, tab and state of "More settings": what does not fit, and what covers what.
MISFITS = """([phone, most]) => [...document.querySelectorAll(".pm-live")].flatMap((root) => {
  const faults = new Set(), box = (part) => part.getBoundingClientRect();
  for (const more of [null, ...root.querySelectorAll(".pm-more button")]) {
    more?.click();
    for (const tab of [null, ...root.querySelectorAll(".pm-tabs button")]) {
      tab?.click();
      const parts = [...root.querySelectorAll(".pm-head, .pm-prompt, .pm-tabs, .pm-panels, .pm-controls, .pm-results, .pm-buttons")]
        .map(box).filter((b) => b.height);
      const [panels, controls] = [".pm-panels", ".pm-controls"].map((s) => root.querySelector(s));
      if ((phone ? box(controls).bottom - box(panels).top : box(root).height) > most) faults.add("too tall");
      if (parts.some((b, n) => b.bottom > (parts[n + 1]?.top ?? box(root).bottom) + 1)) faults.add("parts overlap");
      if (!phone && !more && controls.scrollHeight > controls.clientHeight + 2) faults.add("sliders scroll");
      if ([...root.querySelectorAll(".pm-panel:not([hidden]) .pm-picture")].some((p) => p.clientHeight < 50)) faults.add("a picture is squeezed");
    }
  }
  return [...faults].map((fault) => `${root.ariaLabel} ${fault}`);
})"""
# The layout shifts of the article since the page began to load, with what moved.
SHIFTS = """() => {
  const observer = new PerformanceObserver(() => {});
  observer.observe({ type: "layout-shift", buffered: true });
  return observer.takeRecords()
    .filter(({ sources }) => sources.some(({ node }) => node?.parentElement?.closest("article")))
    .map(({ value, startTime, sources }) => ({
      value, startTime,
      moved: sources.map((s) => [s.node?.nodeName, s.node?.className, s.currentRect.x - s.previousRect.x, s.currentRect.y - s.previousRect.y]),
    }));
}"""


def jumped(page):
    shifts = page.evaluate(SHIFTS)
    return shifts if sum(shift["value"] for shift in shifts) >= 0.01 else []


def test_a_jump_is_noticed(visit, address):
    page = visit(address + FRAME, viewport=LAPTOP)
    page.evaluate("document.querySelector('article p').style.marginTop = '200px'")
    page.wait_for_function(f"({SHIFTS})().some((shift) => shift.value >= 0.01)")
    assert jumped(page)


def test_a_page_that_is_first_laid_out_whole_does_not_jump(visit, pages, tmp_path):
    # A busy browser does this by chance. Waiting for an element that never comes forces it.
    wait = '<link rel="expect" href="#absent" blocking="render"></head>'
    shutil.copytree(pages / "_static", tmp_path / "_static")
    (tmp_path / "notebooks").mkdir()
    markup = (pages / FRAME).read_text(encoding="utf-8").replace("</head>", wait)
    (tmp_path / FRAME).write_text(markup, encoding="utf-8")
    with site.serving(tmp_path) as root:
        assert jumped(visit(f"{root}{FRAME}#explorer-frame-reliability", viewport=LAPTOP)) == []


def test_chapter_is_typeset_fits_and_every_slider_works(chapter, visit, address):
    declared = [spec for _, spec in stored.outputs(stored.read(chapter), EXPLORER)]
    last = [spec["name"] for spec in declared if "name" in spec][-1]
    page = visit(f"{address}notebooks/{chapter.stem}.html#explorer-{last}", viewport=LAPTOP)
    expect(page.locator(f"#explorer-{last}")).to_be_in_viewport(ratio=0.95)
    assert page.locator(".pm-explorer").count() == len(declared) > 0
    assert page.locator("mjx-container").count() > 10
    assert page.locator("mjx-merror, .math:not(:has(mjx-container))").count() == 0
    assert jumped(page) == []
    page.evaluate("document.querySelectorAll('details:not(.hide)').forEach((d) => (d.open = true))")
    assert "$" not in page.locator("article").inner_text()
    too_wide = (
        "(all) => all.filter((b) => b.scrollWidth > b.clientWidth + 2).map((b) => b.textContent)"
    )
    assert page.eval_on_selector_all("div.math, .pst-scrollable-table-container", too_wide) == []
    assert page.evaluate(MISFITS, [False, 600]) == []
    assert page.evaluate(SWEEP) == []


@pytest.mark.sweep
def test_on_a_phone_slider_and_picture_share_the_screen(chapter, visit, address):
    page = visit(f"{address}notebooks/{chapter.stem}.html", viewport={"width": 375, "height": 667})
    assert page.evaluate(MISFITS, [True, 667 - 60]) == []


def test_one_remembered_switch_hides_all_code(visit, address):
    page = visit(address + FRAME)
    page.evaluate("document.querySelectorAll('details').forEach((d) => (d.open = true))")
    code, equations = (
        page.locator("article :is(.cell_input, .pm-code) pre:visible"),
        page.locator(".pm-equation:visible"),
    )
    shown = equations.count()
    assert code.count() > 10 and shown > 10
    page.get_by_role("switch", name="Show code").uncheck()
    assert (code.count(), equations.count()) == (0, shown)
    page.goto(f"{address}notebooks/03_porous_sections.html")
    expect(page.get_by_role("switch", name="Show code")).not_to_be_checked()
    assert code.count() == 0


def test_keyboard_moves_a_slider_and_the_library_agrees(visit, address):
    explorer = visit(address + FRAME).locator("#explorer-frame-reliability")
    load = explorer.locator(".pm-readout strong").first
    expect(load).to_have_text("925.4 kN")
    explorer.get_by_label("porosity at mid-depth").press("ArrowLeft")
    stiffness = PorousSection(width=0.1, height=0.1, porosity=0.395).bending_stiffness
    frame = PortalFrame(height=3, span=3, column_stiffness=stiffness, girder_stiffness=stiffness)
    expect(load).to_have_text(number(frame.critical_load, "kN"))

    explorer.get_by_role("button", name="No pores").click()
    expect(explorer.get_by_text("The frame meets the target")).to_be_visible()
    explorer.get_by_role("button", name="Reset").click()
    expect(load).to_have_text("925.4 kN")
    expect(explorer.get_by_text("The frame meets the target")).to_be_hidden()


def test_touch_moves_a_slider(visit, address):
    page = visit(address + FRAME, has_touch=True, viewport={"width": 375, "height": 700})
    explorer = page.locator("#explorer-will-it-stand")
    slider = explorer.get_by_label("load on each column")
    slider.tap(position={"x": slider.bounding_box()["width"] - 3, "y": 12})
    expect(explorer.get_by_text("The frame has buckled.")).to_be_visible()


def test_hover_shows_the_nearest_value(visit, address):
    panel = visit(address + FRAME).locator("#explorer-will-it-stand .pm-panel").nth(1)
    panel.locator(".pm-mark path").nth(-2).hover(force=True)
    expect(panel.locator(".pm-tip")).to_have_text("the paper's result: 1417 kN at 0.400")


@pytest.mark.parametrize(("scheme", "paper"), [("light", 255), ("dark", 20)])
def test_explorers_follow_the_theme(visit, address, scheme, paper):
    explorer = visit(address + FRAME, color_scheme=scheme).locator(".pm-live").first
    assert explorer.evaluate("(e) => getComputedStyle(e).backgroundColor").startswith(
        f"rgb({paper},"
    )
