// One panel: its axes, its marks, its legend and the value under the pointer.

function scale(axis, from, to) {
  const warp = axis.log ? (v) => Math.log(Math.max(v, 1e-300)) : (v) => v;
  const start = warp(axis.min), slope = (to - from) / (warp(axis.max) - start);
  // Browsers drop paths whose coordinates are huge.
  return (value) => Math.max(-1e5, Math.min(1e5, from + (warp(value) - start) * slope));
}

// The rectangle that the data occupy.
function plotArea(panel, width, height) {
  const longest = Math.max(0, ...panel.y.ticks.map(([, text]) => plainText(text).replace("^", "").length));
  const [left, right, top, bottom] = panel.bare ? [2, 2, 2, 2] : [28 + 6.6 * longest, 14, 8, 36];
  let w = Math.max(20, width - left - right), h = Math.max(20, height - top - bottom), x = left, y = top;
  if (panel.equal) {
    const aspect = Math.abs((panel.y.max - panel.y.min) / (panel.x.max - panel.x.min));
    y += Math.max(0, h - w * aspect) / 2;
    h = Math.min(h, w * aspect);
    x += (w - h / aspect) / 2;
    w = h / aspect;
  }
  return { x, y, w, h, left, height };
}

// Every tick if their labels have room, otherwise every second or third.
function thinned(ticks, place, room) {
  const clear = (kept) => kept.slice(1).every(([v, text], n) =>
    Math.abs(place(v) - place(kept[n][0])) >= (room(text) + room(kept[n][1])) / 2);
  return [1, 2, 3].map((stride) => ticks.filter((_, n) => n % stride === 0)).find(clear) ?? ticks;
}

function drawAxes(group, panel, area, s) {
  const { x, y, w, h } = area;
  const label = (text, attributes) => write(svg(group, "text", attributes), text);
  const grid = [
    ...panel.x.ticks.map(([v]) => `M${at(s.x(v), y)}v${h}`),
    ...panel.y.ticks.map(([v]) => `M${at(x, s.y(v))}h${w}`),
  ];
  svg(group, "path", { class: "pm-grid", d: grid.join("") });
  svg(group, "path", { class: "pm-frame", d: `M${at(x, y)}v${h}h${w}` });
  for (const [v, text] of thinned(panel.x.ticks, s.x, (text) => 6.8 * plainText(text).length + 4)) {
    label(text, { class: "pm-tick", x: s.x(v), y: y + h + 15, "text-anchor": "middle" });
  }
  for (const [v, text] of thinned(panel.y.ticks, s.y, () => 13)) {
    label(text, { class: "pm-tick", x: x - 5, y: s.y(v) + 4, "text-anchor": "end" });
  }
  label(panel.x.label, { x: x + w / 2, y: y + h + 31, "text-anchor": "middle" });
  const side = `translate(${at(x - area.left + 12, y + h / 2)}) rotate(-90)`;
  const size = Math.max(9, Math.min(12, (h + 16) / (0.56 * plainText(panel.y.label).length)));
  label(panel.y.label, { transform: side, "text-anchor": "middle", "font-size": size });
}

function createPanel(parent, panel, steering) {
  const box = html(parent, "div", "pm-panel");
  write(html(box, "div", "pm-panel-title"), panel.title);
  const frame = html(box, "div", "pm-picture");
  const canvas = svg(frame, "svg", { class: "pm-canvas", role: "img", "aria-label": plainText(panel.title || panel.y.label) });
  const legend = html(box, "div", "pm-legend");
  for (const mark of panel.marks.filter((m) => m.label)) {
    const item = html(legend, "span");
    drawSwatch(svg(item, "svg", { viewBox: "0 0 22 12", "aria-hidden": true }), mark);
    write(html(item, "span"), mark.label);
  }
  const tip = html(frame, "div", "pm-tip", { hidden: "" });
  const placeHandles = createHandles(frame, panel, steering);
  let outputs = null, painters = [], drawn = [], pointAway, s, area, ring, zoom = 1;

  function paint() {
    if (!area || !outputs || box.hidden) return;
    if (!tip.hidden) ring.setAttribute("d", "");
    tip.hidden = true;
    drawn = panel.marks.map((mark, n) => {
      const c = channelsOf(mark, outputs);
      // Values that a slider has not reached come back as the same arrays.
      if (drawn[n] && Object.keys(c).every((name) => c[name] === drawn[n].c[name])) return drawn[n];
      const parts = stretches(mark, c);
      painters[n](c, parts, s);
      return { c, parts };
    });
    if (!panel.bare) pointAway(drawn);
    placeHandles(outputs, s, area, zoom);
  }

  // Drawn at the size that the stylesheet gives it, so that text stays legible on a phone.
  let drawnFor = "";
  function layOut(magnified) {
    const size = [frame.clientWidth, frame.clientHeight, magnified];
    if (!size[0] || String(size) === drawnFor) return paint();
    [drawnFor, zoom] = [String(size), magnified];
    area = plotArea(panel, size[0] / zoom, size[1] / zoom);
    s = { x: scale(panel.x, area.x, area.x + area.w), y: scale(panel.y, area.y + area.h, area.y) };
    canvas.replaceChildren();
    drawn = [];
    canvas.setAttribute("viewBox", `0 0 ${size[0] / zoom} ${area.height}`);
    if (!panel.bare) drawAxes(svg(canvas, "g"), panel, area, s);
    painters = panel.marks.map((mark) => {
      // A marker on the edge stays whole, and a drawing's labels, which never shrink, may overhang.
      const spare = mark.kind === "glyph" ? 40 : panel.bare && mark.kind === "text" ? 1000 : (mark.size ?? 1) + 1;
      const [x, y, w, h] = [area.x - spare, area.y - spare, area.w + 2 * spare, area.h + 2 * spare];
      const clip = { class: "pm-mark", x, y, width: w, height: h, viewBox: `${x} ${y} ${w} ${h}` };
      return PAINTERS[mark.kind](svg(canvas, "svg", clip), mark);
    });
    pointAway = strayPainter(canvas, panel.marks, area, s);
    ring = svg(canvas, "path", { class: "pm-ring" });
    paint();
  }

  function hover(event) {
    if (panel.bare || !area || !outputs) return;
    const bounds = canvas.getBoundingClientRect();
    const seen = bounds.height / area.height, px = (event.clientX - bounds.left) / seen, py = (event.clientY - bounds.top) / seen;
    let best = { distance: 45 };
    for (const mark of panel.marks.filter((m) => ["curve", "points"].includes(m.kind))) {
      const c = channelsOf(mark, outputs);
      for (const i of stretches(mark, c).flat()) {
        const x = s.x(c.x[i]), y = s.y(c.y[i]), distance = Math.hypot(x - px, y - py);
        const inside = Math.abs(x - area.x - area.w / 2) <= area.w / 2 + 1
          && Math.abs(y - area.y - area.h / 2) <= area.h / 2 + 1;
        if (inside && distance < best.distance) best = { distance, x, y, mark, values: [c.x[i], c.y[i]] };
      }
    }
    tip.hidden = !best.mark;
    ring.setAttribute("d", best.mark ? circle(best.x, best.y, 4) : "");
    if (!best.mark) return;
    const [x, y] = [panel.x, panel.y].map((axis, n) => withUnit(formatNumber(best.values[n], 3), axis.unit));
    write(tip, `${best.mark.label ? `${best.mark.label}: ` : ""}${y} at ${x}`);
    tip.style.left = `${Math.max(0, Math.min(best.x * zoom - tip.offsetWidth / 2, frame.clientWidth - tip.offsetWidth))}px`;
    tip.style.top = `${best.y * zoom + (best.y * zoom > tip.offsetHeight + 8 ? -tip.offsetHeight - 8 : 8)}px`;
  }

  canvas.addEventListener("pointermove", hover);
  canvas.addEventListener("pointerdown", hover);
  canvas.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && paint());
  return {
    box, frame, layOut,
    update(fresh) {
      outputs = fresh;
      paint();
    },
  };
}
