// Gathers the site's pages into the open one, as a book. Returns its bookmarks as [id, title, level].
async ({ address, names, parts, solutions, title }) => {
  const make = (parent, tag, text = "", className = "") => parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
  const link = (parent, id, text) => Object.assign(make(parent, "a", text), { href: `#${id}` });
  const words = (heading) => heading.textContent.replace(/#$/, "").trim();
  const idOf = (name, anchor) => `${name.split("/").at(-1)}${anchor ? `--${anchor}` : ""}`;
  const book = Object.assign(document.createElement("article"), { className: "bd-article" });
  const cover = make(book, "div", "", "pm-cover"), contents = make(book, "div", "", "pm-contents");
  const back = Object.assign(document.createElement("section"), { id: "solutions", className: "pm-back" });
  const marks = [];
  make(cover, "h1", title);
  make(cover, "p", "An executable textbook, on paper");
  make(cover, "p", solutions ? "With worked solutions" : "Edition without solutions");
  make(cover, "small", "The sliders, the notebooks and the checks of your answers are on the book's site. Text under CC BY 4.0, code under the MIT licence. Teaching material, not a design code.");
  make(contents, "h1", "Contents");
  make(back, "h1", "Solutions");

  function enter(id, text, level) {
    const line = link(make(contents, "div", "", `pm-entry-${level}`), id, "");
    make(line, "span", text);
    make(line, "span", "", "pm-page").dataset.target = id;
    marks.push([id, text, level]);
  }

  for (const name of names) {
    const url = new URL(`${name}.html`, address);
    const page = new DOMParser().parseFromString(await (await fetch(url)).text(), "text/html").querySelector("article");
    page.querySelectorAll("noscript, .headerlink, .pm-answer, .pm-fresh, details.hide, .toctree-wrapper").forEach((part) => part.remove());
    for (const part of page.querySelectorAll("[id]")) part.id = idOf(name, part.id);
    for (const anchor of page.querySelectorAll("a[href]")) {
      const target = new URL(anchor.getAttribute("href"), url), other = target.pathname.slice(new URL(address).pathname.length, -5);
      if (target.origin !== url.origin) continue;
      if (names.includes(other)) anchor.setAttribute("href", `#${idOf(other, target.hash.slice(1))}`);
      else anchor.removeAttribute("href");
    }
    const chapter = Object.assign(make(book, "section", "", "pm-chapter"), { id: idOf(name) });
    if (parts[name]) make(contents, "h2", parts[name]);
    enter(chapter.id, words(page.querySelector("h1")), 1);
    for (const heading of name.startsWith("notebooks/") ? page.querySelectorAll("section > h2") : []) {
      if (!/^(Tools and|What the model|Summary|Sources)/.test(words(heading))) enter(heading.parentNode.id, words(heading), 2);
    }
    for (const folded of page.querySelectorAll("details")) {
      const summary = folded.querySelector("summary"), exercise = folded.closest("section");
      folded.open = true;
      if (summary.textContent.startsWith("The symbols")) folded.remove();
      if (summary.textContent !== "Solution") continue;
      folded.remove();
      if (!solutions) continue;
      const moved = Object.assign(make(back, "section"), { id: `${exercise.id}--solution` });
      link(make(moved, "h3"), exercise.id, words(exercise.querySelector("h3")));
      moved.append(...[...folded.children].filter((part) => part !== summary && !part.matches(".pm-code")));
      link(make(exercise, "p"), moved.id, "The solution is at the back.");
    }
    chapter.append(...page.childNodes);
  }
  if (solutions) {
    book.append(back);
    enter(back.id, "Solutions", 1);
  }
  document.body.replaceChildren(book);
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  await document.fonts.ready;
  // The last third of a page stays together, so that the book does not end on a few lines.
  const end = book.getBoundingClientRect().bottom;
  for (const block of book.lastElementChild.querySelectorAll("section, div, table, ul, p, li, tr, h2, h3")) {
    if (block.getBoundingClientRect().top > end - 560) block.classList.add("pm-ending");
  }
  return marks;
}
