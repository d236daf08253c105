"""The printed book."""

import re

import pytest
from pypdf import PdfReader

from tools import pdf, stored

pytestmark = pytest.mark.sweep
NAMES = ["jupyter_book/index", "notebooks/03_porous_sections", "notebooks/04_portal_frame"]


def printed(browser, address, tmp_path, **choices):
    pdf.write(browser, address, NAMES, tmp_path / "book.pdf", **choices)
    book = PdfReader(tmp_path / "book.pdf")
    return book, [page.extract_text() for page in book.pages]


def test_it_has_contents_page_numbers_links_and_solutions_at_the_back(browser, address, tmp_path):
    assert {f"notebooks/{chapter.stem}" for chapter in stored.chapters()} < set(pdf.page_names())
    book, pages = printed(browser, address, tmp_path)
    starts = {
        m.title: book.get_destination_page_number(m)
        for m in book.outline
        if not isinstance(m, list)
    }
    assert list(starts)[-2:] == ["4. The portal frame", "Solutions"]
    assert "Probabilistic" in pages[0] and "Contents" in pages[1]
    for title, start in starts.items():
        assert title[:16] in pages[start] and re.search(rf"\b{start + 1}\b", pages[1])
    assert all(re.search(rf"(?<!\d){n + 1}(?!\d)", text) for n, text in enumerate(pages) if n)
    text = " ".join(pages[: starts["Solutions"]])
    assert "Castigliano" in text and "933.9" in text and "Answer:" not in text
    assert " ".join(pages[starts["Solutions"] :]).count("Answer:") == 12
    links = [link.get_object() for page in book.pages for link in page.get("/Annots", [])]
    inner = [link["/Dest"] for link in links if "/Dest" in link]
    assert len(inner) > 50 and set(inner) <= book.named_destinations.keys()
    assert not any("127.0.0.1" in link["/A"].get("/URI", "") for link in links if "/A" in link)
    assert min(map(len, pages[2:])) > 300


def test_one_edition_has_no_solutions(browser, address, tmp_path):
    text = " ".join(printed(browser, address, tmp_path, solutions=False, code=False)[1])
    assert "Exercise 4.1" in text and "Answer:" not in text and "sp.integrate" not in text
