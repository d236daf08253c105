// Axes hold still, so a mark can leave its chart. Arrowheads on the edge then say where it went.

const ARROWHEAD = [[[0, 0], [-7, 4], [-7, -4], [0, 0]]];
const POINTERS = 5;

// Each edge of the area: whether a pixel lies beyond it, and the direction that leads there.
const EDGES = [
  { beyond: (x, y, a) => y > a.y + a.h + 1, angle: -Math.PI / 2, words: "below the chart" },
  { beyond: (x, y, a) => y < a.y - 1, angle: Math.PI / 2, words: "above the chart" },
  { beyond: (x, y, a) => x < a.x - 1, angle: Math.PI, words: "left of the chart" },
  { beyond: (x, y, a) => x > a.x + a.w + 1, angle: 0, words: "right of the chart" },
];

// Returns the function that points to those of a chart's marks which lie wholly beyond one edge.
function strayPainter(canvas, marks, area, s) {
  const group = svg(canvas, "g", { class: "pm-strays" });
  const within = (value, from, size, spare = 0) => Math.max(from + spare, Math.min(from + size - spare, value));
  return (drawn) => {
    if (group.firstChild) group.replaceChildren();
    const named = new Set();
    marks.forEach((mark, n) => {
      if (!["curve", "points"].includes(mark.kind)) return;
      const { c, parts } = drawn[n];
      const edge = parts.length && EDGES.find((e) => parts.every((part) => part.every((i) => e.beyond(s.x(c.x[i]), s.y(c.y[i]), area))));
      if (!edge) return;
      // Each mark starts a little further on, so that two along one edge are both seen.
      const shown = parts.flat(), start = 0.3 + 0.2 * (n % 3);
      const places = Array.from({ length: POINTERS }, (_, k) => shown[Math.floor(((k + start) / POINTERS) * shown.length)])
        .map((i) => [within(s.x(c.x[i]), area.x, area.w), within(s.y(c.y[i]), area.y, area.h)]);
      svg(group, "path", { d: places.map(([x, y]) => placed(ARROWHEAD, x, y, edge.angle)).join(""), style: `fill:${colourOf(mark)}` });
      if (mark.kind !== "curve" || named.has(edge)) return;
      named.add(edge);
      const [x, y] = places[POINTERS >> 1];
      const where = { x: within(x, area.x, area.w, 58), y: within(y, area.y, area.h, 24) + 4 };
      write(svg(group, "text", { ...where, class: "pm-halo", style: `fill:${colourOf(mark)}`, "text-anchor": "middle" }), edge.words);
    });
  };
}
