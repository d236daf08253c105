"""A reader's week in JupyterLab, in a real browser with a real kernel."""

import shutil
import subprocess
import time

import nbformat
import pytest
from nbformat import v4
from playwright.sync_api import expect

from probmech.book.records import EXPLORER
from probmech.launcher import trust
from probmech.launcher.lab import OPENING
from tools import stored
from tools.lab_server import PYTHON, SCROLL_TO, running_lab

PATIENCE = 240_000  # ms; only a failure waits this long
WIDGET = "application/vnd.jupyter.widget-view+json"
PANEL = "jupyterapp.shell.currentWidget"
SHOWN = ".jp-NotebookPanel:not(.lm-mod-hidden)"
FIND_SHOWN = "import gc; (shown,) = (x for x in gc.get_objects() if type(x).__name__ == 'Explorer')"
ON_THE_PLAIN_SERVER = pytest.mark.xdist_group("plain-lab")

OPEN = """async ([path, shouldStart]) => {
  await jupyterapp.restored;
  const panel = await jupyterapp.commands.execute("docmanager:open", { path, kernelPreference: { shouldStart, canStart: shouldStart } });
  await Promise.all([panel.context.ready, panel.revealed, panel.sessionContext.ready]);
  jupyterapp.shell.activateById(panel.id);
  await panel.sessionContext.session?.kernel.info;
  return panel.id;
}"""
RUN_CELLS = """async (count) => {
  const { content, sessionContext } = jupyterapp.shell.currentWidget;
  for (const cell of content.widgets.filter((one) => one.model.type === "code").slice(0, count)) {
    await cell.constructor.execute(cell, sessionContext);
  }
}"""
SAVE_AND_SHUT_DOWN = """async () => {
  const panel = jupyterapp.shell.currentWidget;
  await panel.context.save();
  await panel.sessionContext.shutdown();
  panel.dispose();
}"""


@pytest.fixture(autouse=True)
def patient():
    expect.set_options(timeout=PATIENCE)
    yield
    expect.set_options(timeout=5000)


@pytest.fixture
def enter(visit):
    def page_of(address, token, path=""):
        size = {"width": 1366, "height": 768}
        page = visit(f"{address}{path}?token={token}&reset", strict=False, viewport=size)
        page.set_default_timeout(PATIENCE)
        page.wait_for_function("window.jupyterapp?.shell.currentWidget")
        return page

    return page_of


@pytest.fixture(scope="module")
def plain(browser, tmp_path_factory):
    """`jupyter lab` with the package installed, as on a hub: no launcher, and nothing signed."""
    folder = tmp_path_factory.mktemp("plain")
    with running_lab("jupyterlab", str(folder)) as server:
        yield folder, server


def frame_chapter():
    return nbformat.reads(trust.own_chapters()[OPENING].decode(), 4)


def opening_part():
    """The frame chapter as far as its first explorer."""
    notebook = frame_chapter()
    has_one = [
        any(EXPLORER in o.get("data", {}) for o in c.get("outputs", [])) for c in notebook.cells
    ]
    del notebook.cells[has_one.index(True) + 1 :]
    return notebook


def open_notebook(page, name, *, kernel):
    opened = page.evaluate(OPEN, [name, kernel])
    page.wait_for_function(f"(id) => {PANEL}?.id === id", arg=opened)


def opening_explorer(page):
    return page.locator(SHOWN).get_by_role("group", name="Will the frame stand?")


def slider(explorer, label):
    return explorer.get_by_role("slider", name=label)


def expect_live(page):
    opening = opening_explorer(page)
    slider(opening, "load on each column").press("End")
    expect(opening.get_by_text("The frame has buckled.")).to_be_visible()


def until_python_prints(page, code, text):
    deadline = time.monotonic() + PATIENCE / 1000
    while (printed := page.evaluate(PYTHON, code)) != text:
        assert time.monotonic() < deadline, f"{code} printed {printed}"
        page.wait_for_timeout(500)


@pytest.mark.xdist_group("launched-lab")
def test_the_frame_chapter_opens_running_and_python_shares_its_sliders(enter, tmp_path):
    (tmp_path / OPENING).write_bytes(trust.own_chapters()[OPENING])
    own = 'c.ServerApp.tornado_settings = {"headers": {"X-Course": "CE301"}}'
    with running_lab("probmech.lab", str(tmp_path), config=own) as (address, token):
        page = enter(address, token)
        opening = opening_explorer(page)
        for label in ("load on each column", "porosity"):
            expect(slider(opening, label)).to_be_in_viewport(ratio=0.99)
        expect(opening.get_by_text("Will the frame stand?")).to_be_in_viewport()
        expect(opening.locator(".pm-readout strong").first).to_have_text("933.9 kN")
        expect_live(page)

        until_python_prints(page, "print(explorer['peak_porosity'])", "0.4")
        # The reader's setting has outlasted the run.
        expect(opening.get_by_text("The frame has buckled.")).to_be_visible()
        page.evaluate(SCROLL_TO, "frame-reliability")
        later = slider(page.get_by_role("group", name="How porous may"), "porosity at mid-depth")
        later.press("ArrowLeft")
        until_python_prints(page, "print(explorer['peak_porosity'])", "0.395")
        page.evaluate(PYTHON, "explorer['peak_porosity'] = 0.1")
        expect(later).to_have_value("0.1")

        assert page.locator(".jp-Dialog, .Toastify__toast").count() == 0
        assert page.request.get(f"{address}lab").headers["x-course"] == "CE301"
        page.close()


@ON_THE_PLAIN_SERVER
def test_a_chapter_is_live_before_it_is_run_and_after_it_is_saved_half_run(plain, enter):
    folder, server = plain
    notebook = frame_chapter()
    count = sum(cell.cell_type == "code" for cell in opening_part().cells)
    nbformat.write(notebook, folder / "week.ipynb")
    page = enter(*server, "lab")
    open_notebook(page, "week.ipynb", kernel=True)
    expect_live(page)
    assert page.evaluate(PYTHON, "print(len(In))") == "2"

    page.evaluate(RUN_CELLS, count)
    page.evaluate(SAVE_AND_SHUT_DOWN)
    assert WIDGET in (folder / "week.ipynb").read_text(encoding="utf-8")
    open_notebook(page, "week.ipynb", kernel=False)
    expect_live(page)
    page.evaluate(SCROLL_TO, "frame-reliability")
    expect(
        slider(page.get_by_role("group", name="How porous may"), "porosity at mid-depth")
    ).to_be_visible()
    assert page.evaluate(f"{PANEL}.sessionContext.session") is None
    assert page.get_by_text("Error displaying widget").count() == 0


@ON_THE_PLAIN_SERVER
def test_an_untrusted_explorer_is_a_still_picture_and_runs_nothing(plain, enter):
    folder, server = plain
    notebook = opening_part()
    (output,) = (o for o in notebook.cells[-1].outputs if EXPLORER in o.get("data", {}))
    output.data[EXPLORER]["code"] = "window.ranUnasked = true;" + output.data[EXPLORER]["code"]
    nbformat.write(notebook, folder / "classmate.ipynb")
    page = enter(*server, "lab")
    open_notebook(page, "classmate.ipynb", kernel=False)
    expect(page.get_by_role("img", name="Will the frame stand?")).to_be_visible()
    expect(page.get_by_text("The notebook is not trusted: run its cells")).to_be_visible()
    assert page.evaluate("window.ranUnasked") is None and page.get_by_role("slider").count() == 0

    # The reader's word is enough, which also shows that the planted line would have been seen.
    page.evaluate(f"() => {{ for (const cell of {PANEL}.model.cells) cell.trusted = true; }}")
    expect_live(page)
    assert page.evaluate("window.ranUnasked") is True


@pytest.mark.sweep
@ON_THE_PLAIN_SERVER
def test_every_chapter_opens_live(plain, enter):
    folder, server = plain
    page = enter(*server, "lab")
    for name, content in trust.own_chapters().items():
        (folder / name).write_bytes(content)
        open_notebook(page, name, kernel=False)
        expect(page.locator(f"{SHOWN} .probmech-output input[type=range]").first).to_be_attached()
        doubted = f"[...{PANEL}.model.cells].filter((cell) => cell.outputs?.length && !cell.trusted).length"
        assert page.evaluate(doubted) == 0, name
        page.evaluate(f"{PANEL}.dispose()")


@pytest.mark.sweep
@ON_THE_PLAIN_SERVER
def test_python_finds_its_sliders_again_after_a_reload(plain, enter):
    folder, server = plain
    nbformat.write(opening_part(), folder / "reload.ipynb")
    page = enter(*server, "lab")
    open_notebook(page, "reload.ipynb", kernel=True)
    page.evaluate(RUN_CELLS, 99)
    page.evaluate(f"{PANEL}.context.save()")
    page.evaluate(PYTHON, f"{FIND_SHOWN}; shown['peak_porosity'] = 0.1")
    page.close()

    page = enter(*server, "lab")
    open_notebook(page, "reload.ipynb", kernel=True)
    porosity = slider(opening_explorer(page), "porosity")
    expect(porosity).to_have_value("0.1")
    porosity.press("Home")
    until_python_prints(page, "print(float(shown['peak_porosity']))", "0.0")
    page.evaluate(SAVE_AND_SHUT_DOWN)


@pytest.mark.sweep
@ON_THE_PLAIN_SERVER
def test_check_works_in_a_fresh_kernel(plain, enter):
    folder, server = plain
    notebook = frame_chapter()
    attempts = ['"4.2", 10 * B1 / l1**2', '"4.2", "10 * B1 / l1**2"', '"4.1", 1035']
    cells = [f"from probmech.book import check\ncheck({attempt})" for attempt in attempts]
    notebook.cells[:0] = map(v4.new_code_cell, [*cells, "print(unknown)"])
    nbformat.write(notebook, folder / "homework.ipynb")
    page = enter(*server, "lab")
    open_notebook(page, "homework.ipynb", kernel=True)
    page.evaluate(RUN_CELLS, 4)
    expect(page.get_by_text("✓ Correct.")).to_have_count(2)
    expect(page.get_by_text("name 'unknown' is not defined")).to_be_attached()
    expect(page.get_by_text("Your answer is not marked yet")).to_have_count(1)
    page.evaluate(SAVE_AND_SHUT_DOWN)


@pytest.mark.sweep
@ON_THE_PLAIN_SERVER
def test_the_export_menu_folds_solutions_and_keeps_alt_text(plain, enter):
    folder, server = plain
    nbformat.write(frame_chapter(), folder / "hand in.ipynb")
    page = enter(*server, "lab")
    open_notebook(page, "hand in.ipynb", kernel=False)
    # JupyterLab asks the server for the formats, and a menu that is open does not show them.
    deadline = time.monotonic() + PATIENCE / 1000
    while True:
        page.get_by_role("menuitem", name="File").click()
        page.get_by_text("Save and Export Notebook As").click()
        page.wait_for_timeout(500)
        if page.get_by_text("HTML", exact=True).is_visible():
            break
        assert time.monotonic() < deadline, "The menu never offered HTML."
        page.keyboard.press("Escape")
        page.keyboard.press("Escape")
        page.get_by_role("tab", name="hand in.ipynb").click()
    page.get_by_text("HTML", exact=True).click()
    with page.expect_download() as download:
        page.locator(".jp-Dialog .jp-mod-accept").click()
    exported = download.value.path().read_text(encoding="utf-8")
    assert "<summary>Code of the solution" in exported and 'alt="Will the frame stand?' in exported
    assert "No description has been provided" not in exported


@pytest.mark.sweep
def test_without_the_extension_an_explorer_is_an_ordinary_widget(enter, tmp_path):
    """As in Colab, VS Code or Voilà."""
    nbformat.write(opening_part(), tmp_path / "widget.ipynb")
    off = "c.ServerApp.jpserver_extensions = {'probmech.launcher.server': False}"
    with running_lab("jupyterlab", str(tmp_path), config=off) as server:
        page = enter(*server, "lab")
        open_notebook(page, "widget.ipynb", kernel=True)
        page.evaluate(RUN_CELLS, 99)
        porosity = slider(opening_explorer(page), "porosity")
        page.evaluate(PYTHON, f"{FIND_SHOWN}; shown['peak_porosity'] = 0.1")
        expect(porosity).to_have_value("0.1")
        porosity.press("Home")
        until_python_prints(page, "print(float(shown['peak_porosity']))", "0.0")
        assert page.locator(".probmech-output").count() == 0
        page.close()


def upload(page, folder, megabytes):
    code = "import ipywidgets\nform = ipywidgets.FileUpload()\nform"
    metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(
        v4.new_notebook(cells=[v4.new_code_cell(code)], metadata=metadata), folder / "upload.ipynb"
    )
    (folder / "record.csv").write_bytes(b"1234.5678\n" * 100_000 * megabytes)
    open_notebook(page, "upload.ipynb", kernel=True)
    page.evaluate(RUN_CELLS, 1)
    with page.expect_file_chooser() as chooser:
        page.locator(".widget-upload").click()
    chooser.value.set_files(folder / "record.csv")


@pytest.mark.sweep
@ON_THE_PLAIN_SERVER
def test_a_large_upload_reaches_python(plain, enter):
    folder, server = plain
    page = enter(*server, "lab")
    upload(page, folder, 60)
    until_python_prints(page, "print(len(form.value[0]['content']))", "60000000")
    page.evaluate(SAVE_AND_SHUT_DOWN)


@pytest.mark.sweep
def test_an_upload_above_the_users_own_limit_is_refused_aloud(enter, tmp_path):
    nbformat.write(opening_part(), tmp_path / OPENING)
    own = 'c.ServerApp.tornado_settings = {"websocket_max_message_size": 2_000_000}'
    with running_lab("probmech.lab", str(tmp_path), config=own) as server:
        page = enter(*server)
        upload(page, tmp_path, 3)
        expect(
            page.get_by_text("3 MB was not read: this server takes at most 2 MB")
        ).to_be_visible()
        page.close()


@pytest.mark.sweep
def test_a_checkout_stays_clean_and_a_readers_code_never_runs_unasked(enter, tmp_path, monkeypatch):
    shutil.copytree(stored.ROOT / "lib", tmp_path / "lib")
    shutil.copy(stored.ROOT / ".gitignore", tmp_path)
    (tmp_path / "notebooks").mkdir()
    (tmp_path / "notebooks" / OPENING).write_bytes(trust.own_chapters()[OPENING])

    def git(*arguments):
        who = ["-c", "user.name=A", "-c", "user.email=a@example.org", "-c", "commit.gpgsign=false"]
        return subprocess.check_output(["git", *who, *arguments], cwd=tmp_path, text=True)

    git("init", "--quiet")
    git("add", ".")
    git("commit", "-m", "The book")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "lib"))
    with running_lab("probmech.launcher.checkout") as (address, token):
        page = enter(address, token)
        expect_live(page)
        until_python_prints(page, "print(explorer['peak_porosity'])", "0.4")
        page.evaluate(f"""() => {{
          const {{ sharedModel }} = {PANEL}.content.widgets.find((cell) => cell.model.type === "code").model;
          sharedModel.source = "mine = 1";
        }}""")
        page.evaluate(SAVE_AND_SHUT_DOWN)
        assert "mine = 1" in (tmp_path / "my-book" / OPENING).read_text(encoding="utf-8")
        assert git("status", "--porcelain") == ""

        # A newer explorer script is served without a restart or a new install.
        with (tmp_path / "lib/probmech/book/explorer/static/widget.js").open(
            "a", encoding="utf-8"
        ) as script:
            script.write("globalThis.pulled = true;")
        page.reload()
        page.wait_for_function("window.jupyterapp?.shell.currentWidget")
        open_notebook(page, OPENING, kernel=True)
        expect_live(page)
        assert page.evaluate("globalThis.pulled") is True
        # This key is written just before the launcher decides whether to run the chapter.
        page.wait_for_function(
            f"localStorage.getItem(`probmech-ran-${{{PANEL}.sessionContext.session.kernel.id}}`)"
        )
        assert page.evaluate(PYTHON, "print(len(In), 'mine' in dir())") == "2 False"
        page.close()
