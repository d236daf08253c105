"""What a lecturer needs of the site, the slides and the PDF."""

import csv
import json
import re
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit
from xml.etree import ElementTree

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tools import pdf, stored

FRAME = "notebooks/04_portal_frame.html"


class Links(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.targets, self.anchors = [], {""}
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.anchors.add(attributes.get("id"))
        self.targets += [attributes[name] for name in ("href", "src") if attributes.get(name)]


def test_no_internal_link_is_broken(pages):
    found = {
        path.resolve(): Links(path) for path in pages.rglob("*.html") if "_static" not in path.parts
    }
    for path, links in found.items():
        for url in (u for u in map(urlsplit, links.targets) if not u.scheme):
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            assert target.exists(), (path.name, url)
            assert target not in found or unquote(url.fragment) in found[target].anchors, (
                path.name,
                url,
            )


@pytest.mark.sweep
@pytest.mark.parametrize("name", pdf.page_names())
@pytest.mark.parametrize(("width", "scheme"), [(1280, "light"), (375, "dark")])
def test_page_is_accessible_and_fits_the_screen(visit, address, name, width, scheme):
    page = visit(
        f"{address}{name}.html", viewport={"width": width, "height": 800}, color_scheme=scheme
    )
    page.evaluate("document.querySelectorAll('details:not(.hide)').forEach((d) => (d.open = true))")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    # The insides of formulas and pictures are most of the page, and have names of their own.
    skipped = {"exclude": [["mjx-math"], ["mjx-assistive-mml"], [".pm-canvas > *"]]}
    options = {"resultTypes": ["violations"], "preload": False}
    violations = Axe().run(page, context=skipped, options=options).response["violations"]
    serious = [v for v in violations if v["impact"] in ("serious", "critical")]
    assert [(v["id"], [n["html"][:120] for n in v["nodes"][:3]]) for v in serious] == []


def test_the_front_page_has_a_live_explorer(visit, address):
    page = visit(f"{address}index.html")
    page.get_by_label("load on each column").press("End")
    expect(page.get_by_text("The frame has buckled.")).to_be_visible()


def test_search_finds_a_chapter(visit, address):
    page = visit(f"{address}search.html?q=Castigliano")
    expect(page.locator("#search-results a", has_text="The portal frame").first).to_be_visible(
        timeout=60_000
    )


def test_each_chapter_offers_its_notebook(chapter, pages):
    page = pages / "notebooks" / f"{chapter.stem}.html"
    (link,) = {target for target in Links(page).targets if target.endswith(".ipynb")}
    assert json.loads((page.parent / link).read_bytes()) == json.loads(chapter.read_bytes())


def test_a_link_keeps_the_settings(visit, address):
    page = visit(address + FRAME)
    explorer = page.locator("#explorer-frame-reliability")
    explorer.get_by_role("button", name="125 deep, 80 wide").click()
    explorer.get_by_role("button", name="Copy link").click()
    page.wait_for_url("**#explorer-frame-reliability")
    other = visit(page.url).locator("#explorer-frame-reliability")
    expect(other).to_be_in_viewport()
    assert (
        other.locator(".pm-readouts").inner_text() == explorer.locator(".pm-readouts").inner_text()
    )
    expect(other.get_by_label("depth", exact=True)).to_have_value("125")


def test_a_bad_link_says_so_and_keeps_the_default(visit, address):
    page = visit(f"{address}{FRAME}?will-it-stand.peak_porosity=20&will-it-stand.load=<b>x</b>")
    explorer = page.locator("#explorer-will-it-stand")
    expect(explorer.locator(".pm-status")).to_contain_text(
        "out of range: load on each column, porosity"
    )
    expect(explorer.locator(".pm-readout strong").first).to_have_text("933.9 kN")


def test_full_screen_enlarges_the_picture_and_fits(visit, address):
    explorer = (
        visit(address + FRAME, viewport={"width": 1920, "height": 1080}).locator(".pm-live").last
    )
    explorer.get_by_role("button", name="Full screen").click()
    explorer.page.wait_for_function(
        "document.querySelector('.pm-large .pm-canvas')?.clientHeight > 260"
    )
    assert explorer.evaluate("(e) => e.scrollHeight <= e.clientHeight")


def test_picture_and_data_are_exported(visit, address):
    page = visit(address + FRAME)
    saved = {}
    for label in ("Save picture", "Save data"):
        with page.expect_download() as download:
            page.locator("#explorer-will-it-stand").get_by_role("button", name=label).click()
        saved[label] = download.value.path().read_text(encoding="utf-8-sig")
    assert "var(--" not in saved["Save picture"]
    assert "porosity at mid-depth: 0.4" in "".join(
        ElementTree.fromstring(saved["Save picture"]).itertext()
    )
    rows = list(csv.DictReader(saved["Save data"].splitlines()))
    (paper,) = (row for row in rows if row["series"] == "the paper's result")
    assert (paper["y quantity"], float(paper["y"])) == ("load (kN)", pytest.approx(1417.46))


def test_answers_are_checked_and_remembered(visit, address):
    page = visit(address + FRAME)
    for label, typed, reply in [
        ("4.1", "1.035 × 10^6", "Check the units"),
        ("4.1", "1024", "exact load"),
        ("4.1", "<b>", "wants a number in kN"),
        ("4.1", "7", "Not yet"),
        ("4.1", "1,035 kN", "Correct"),
        ("4.2", "10 B1/l1^2", "Correct"),
        ("4.3", "114", "✓ Depth: Correct.\n✗ Slenderness"),
    ]:
        box = page.get_by_label(f"Your answer to exercise {label}", exact=True)
        box.fill(typed)
        box.press("Enter")
        expect(page.locator(f"[data-label='{label}'] output")).to_contain_text(reply)
    page.reload()
    expect(page.locator(".pm-solved > h3")).to_have_text([re.compile("4.1"), re.compile("4.2")])


def test_new_numbers_bring_their_own_box_and_solution(visit, address):
    fresh = visit(address + FRAME).locator(".pm-fresh").first
    (key, *_) = stored.records(stored.read(stored.chapters(["04_"])[0]), "answer")
    for case in key["cases"][:2]:
        fresh.get_by_role("button", name="New numbers").click()
        expect(fresh).to_contain_text(case["statement"][:60])
        fresh.get_by_role("textbox").fill(case["key"]["answer"])
        fresh.get_by_role("button", name="Check").click()
        expect(fresh.locator("output")).to_contain_text("Correct")
    fresh.get_by_text("Solution").click()
    expect(fresh.locator("details mjx-container").first).to_be_visible()
