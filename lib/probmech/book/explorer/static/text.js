// Elements, labels and numbers. Labels become text nodes, so they can never become markup.

const SVG = "http://www.w3.org/2000/svg";

function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

function html(parent, tag, className = "", attributes = {}) {
  const element = setAttributes(document.createElement(tag), attributes);
  if (className) element.className = className;
  return parent.appendChild(element);
}

function svg(parent, tag, attributes = {}) {
  return parent.appendChild(setAttributes(document.createElementNS(SVG, tag), attributes));
}

// "P_0" and "10^{−6}" as runs of [text, level], where level is "_", "^" or "".
function runs(label) {
  const found = label.matchAll(/([_^])(?:\{([^}]+)\}|(\w))|([^_^]+|.)/g);
  return Array.from(found, (m) => [m[2] ?? m[3] ?? m[4], m[1] ?? ""]);
}

const plainText = (label) => runs(label).map(([text, at]) => (at === "^" ? at : "") + text).join("");

function write(element, label) {
  // Writing the same words again would still cost a layout.
  if (element.pmLabel === label) return element;
  element.pmLabel = label;
  element.replaceChildren();
  let offset = 0;
  for (const [text, level] of runs(label)) {
    if (element.namespaceURI === SVG) {
      const wanted = { _: 3, "^": -4, "": 0 }[level];
      const size = level ? { "font-size": "78%" } : {};
      svg(element, "tspan", { dy: wanted - offset, ...size }).textContent = text;
      offset = wanted;
    } else if (level) html(element, level === "_" ? "sub" : "sup").textContent = text;
    else element.append(text);
  }
  return element;
}

function formatNumber(value, digits) {
  if (Number.isNaN(value)) return "not defined";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  if (value === 0 || digits === 0) return String(Math.round(value)).replace("-", "−");
  const [mantissa, power] = value.toExponential(digits - 1).split("e");
  // A whole number of up to four digits is written out; a longer one claims no more than its `digits`.
  const text = power > -4 && power < 6
    ? (power < 4 ? value : Number(value.toPrecision(digits))).toFixed(Math.max(0, digits - 1 - power))
    : `${mantissa} × 10^{${Number(power)}}`;
  return text.replaceAll("-", "−");
}

// "0.1 1/s" reads as two numbers.
const withUnit = (text, unit) => (unit === "" || unit === "°" ? text + unit : `${text}\u00a0${unit.replace(/^1\//, "/")}`);

const colourOf = (mark) => `var(--pm-${mark.colour})`;

// Without this attribute on the input itself, JupyterLab takes the arrow keys.
const OWN_KEYS = { "data-lm-suppress-shortcuts": "true" };

function button(parent, label, action, className = "") {
  const made = write(html(parent, "button", className, { type: "button", ...OWN_KEYS }), label);
  made.addEventListener("click", action);
  return made;
}

// Seconds, in the unit that a person would choose.
const TIMES = [[31.5e6, "years"], [86400, "days"], [3600, "h"], [60, "min"], [1, "s"]];

function formatDuration(seconds, digits) {
  const [size, unit] = TIMES.find(([one]) => seconds >= 1.999 * one) ?? TIMES.at(-1);
  return withUnit(formatNumber(seconds / size, digits), unit);
}
