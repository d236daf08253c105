// What a page of the site does on loading: its explorers, its answer boxes and its switch for the code.

const carried = (element) => JSON.parse(element.querySelector("script").textContent);

// This element follows each specification, so an explorer has its room before the text below it
// is laid out, and nothing moves afterwards.
const explorers = [];
customElements.define("pm-mount", class extends HTMLElement {
  connectedCallback() {
    const host = this.parentNode, large = Boolean(host.closest(".whole-slide"));
    this.view ??= explorers.push(mount(host, carried(host), { linkable: true, large, lazy: true }));
  }
});
addEventListener("beforeprint", () => explorers.forEach((explorer) => explorer.wake()));

// Kept in this browser only. It may refuse its storage, and the page must work all the same.
function remembered(name, value) {
  try {
    if (value) localStorage.setItem(`probmech-${name}`, value);
    return localStorage.getItem(`probmech-${name}`);
  } catch {
    return value;
  }
}

function showSolved(form) {
  if (remembered(`solved-${form.dataset.label}`)) form.closest("section").classList.add("pm-solved");
}

addEventListener("submit", (event) => {
  const form = event.target.closest(".pm-answer");
  if (!form) return;
  event.preventDefault();
  const parts = carried(form), inputs = form.querySelectorAll("input");
  const replies = parts.map((part, n) => judge(part, inputs[n].value));
  const line = (text, n) => `${text === reply("right") ? "✓" : "✗"} ${parts.length > 1 ? `${parts[n].asks}: ` : ""}${text}`;
  form.querySelector("output").textContent = replies.map(line).join("\n");
  if (replies.every((text) => text === reply("right"))) remembered(`solved-${form.dataset.label}`, "yes");
  showSolved(form);
});

addEventListener("click", ({ target }) => {
  if (!target.matches(".pm-fresh > button")) return;
  const next = target.parentNode.querySelector("template");
  target.nextSibling.replaceChildren(next.content.cloneNode(true));
  target.parentNode.append(next);
});

// The theme settles this only after loading, and until then its boxes lack their borders.
if (document.documentElement.dataset.theme === "auto") {
  document.documentElement.dataset.theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}
// A stylesheet's font arrives a frame after its first use, even from a data address, and every
// formula would then change its height. One made from bytes is there at once.
document.fonts.add(new FontFace("MJXZERO", Uint8Array.from(atob(ZERO_FONT), (letter) => letter.charCodeAt())));

document.documentElement.dataset.code = remembered("code") ?? "shown";

addEventListener("DOMContentLoaded", () => {
  const page = document.documentElement, toggle = document.querySelector(".pm-switch input");
  document.querySelectorAll(".pm-answer").forEach(showSolved);
  if (toggle) {
    toggle.checked = page.dataset.code !== "hidden";
    toggle.addEventListener("change", () => (page.dataset.code = remembered("code", toggle.checked ? "shown" : "hidden")));
  }
  // The search page quotes the words round a hit, which should be neither code nor formulas.
  if (typeof Search !== "undefined") {
    Search.htmlToText = (markup) => {
      const article = new DOMParser().parseFromString(markup, "text/html").querySelector("article");
      const noise = "script, noscript, .cell_input, details.hide, .pm-code, .pm-equation, div.math, .headerlink, .pm-answer, .pm-fresh";
      article?.querySelectorAll(noise).forEach((part) => part.remove());
      return article?.textContent ?? "";
    };
  }
});

const idle = () => new Promise((done) => (window.requestIdleCallback ?? setTimeout)(done, { timeout: 200 }));

addEventListener("load", async () => {
  // What scrolls sideways must be within reach of the keyboard.
  const overflowing = new ResizeObserver((boxes) => {
    for (const { target } of boxes) if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
  });
  document.querySelectorAll("div.math, .pst-scrollable-table-container, pre").forEach((box) => overflowing.observe(box));
  // Read-outs are text, which search in the page and screen readers want before any scrolling.
  for (const explorer of explorers) {
    await idle();
    explorer.compute();
  }
  document.documentElement.dataset.ready = "true";
});
