// Sliders, choices and read-outs.

const LOG_STEPS = 200;

// `value` if the control can take it, otherwise undefined.
function admissible(control, value) {
  if (control.options) return control.options.find(([name]) => name === value)?.[0];
  const number = value === null || value === "" ? NaN : Number(value);
  return number >= control.min && number <= control.max ? number : undefined;
}

// The value at a fraction of a slider's length, on one of its steps.
function valueAt({ min, max, log, step }, fraction) {
  if (fraction <= 0 || fraction >= 1) return fraction <= 0 ? min : max;
  const value = log
    ? (min * (max / min) ** fraction).toPrecision(3)
    : (min + step * Math.round((fraction * (max - min)) / step)).toPrecision(12);
  return Math.max(min, Math.min(max, Number(value)));
}

const fractionAt = ({ min, max, log }, value) =>
  (log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min));

// Runs a slider to its end. It stops out of view, and whenever the reader sets that slider.
function addPlay(row, control, steering) {
  let frame = null, set = null;
  const toggle = button(row, "Play", () => (frame === null ? start() : stop()), "pm-action");
  function stop() {
    cancelAnimationFrame(frame);
    frame = null;
    write(toggle, "Play");
  }
  function start() {
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) {
      // No movement: each press is one still step further.
      const reached = fractionAt(control, steering.values()[control.name]);
      return steering.choose({ [control.name]: valueAt(control, reached > 0.999 ? 0 : reached + 0.2) });
    }
    let fraction = fractionAt(control, (set = steering.values()[control.name])), last = null;
    if (fraction > 0.999) fraction = 0;
    write(toggle, "Pause");
    frame = requestAnimationFrame(function advance(now) {
      if (!steering.inView() || steering.values()[control.name] !== set) return stop();
      fraction += Math.min(now - (last ?? now), 250) / 1000 / control.play;
      last = now;
      if (valueAt(control, fraction) !== set) steering.choose({ [control.name]: (set = valueAt(control, fraction)) });
      if (fraction >= 1) stop();
      else frame = requestAnimationFrame(advance);
    });
  }
}

function createChoice(row, control, change) {
  const select = html(row, "select", "", { name: control.name, "aria-label": plainText(control.label), ...OWN_KEYS });
  for (const [name] of control.options) select.add(new Option(name, name));
  select.addEventListener("input", () => change(select.value));
  return (value) => (select.value = value);
}

function createSlider(row, control, change, steering) {
  const { min, max, log } = control;
  const shown = html(row, "span", "pm-value", { "aria-hidden": true });
  const track = html(row, "div", "pm-track");
  if (control.play) addPlay(track, control, steering);
  const range = log ? { min: 0, max: LOG_STEPS, step: 1 } : { min, max, step: control.step };
  const input = html(track, "input", "", {
    type: "range", name: control.name, "aria-label": plainText(control.label), ...range, ...OWN_KEYS,
  });
  const held = () => (log ? valueAt(control, input.valueAsNumber / LOG_STEPS) : input.valueAsNumber);
  input.addEventListener("input", () => change(held()));
  return (value) => {
    if (held() !== value) input.value = log ? LOG_STEPS * fractionAt(control, value) : value;
    // A start that was computed has endless digits, and one that stands in for zero has none that count.
    const kept = Number(value.toPrecision(5)) === value ? 5 : 4;
    const rounded = !log && Math.abs(value) < 1e-7 * (max - min) ? 0 : Number(value.toPrecision(kept));
    const ordinary = rounded === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6);
    const digits = ordinary ? String(rounded).replace("-", "−") : formatNumber(value, 3);
    const seconds = log && TIMES.find(([, unit]) => unit === control.unit)?.[0];
    const text = seconds ? formatDuration(value * seconds, 3).replace(/(\.\d*[1-9])0+(?=\s)|\.0+(?=\s)/, "$1") : withUnit(digits, control.unit);
    write(shown, `${control.letter} = ${text}`);
    input.setAttribute("aria-valuetext", plainText(text));
  };
}

function createSample(board, control, change) {
  const row = html(board, "div", "pm-control pm-sample");
  let current = control.value;
  button(row, "New sample", () => change(current < control.max ? Math.floor(current) + 1 : control.min), "pm-action");
  const shown = html(row, "span", "pm-name");
  return (value) => write(shown, `no. ${(current = value)}`);
}

function createReveal(board, control, change) {
  let hidden = true;
  const toggle = button(board.querySelector(".pm-guess .pm-track"), "", () => change(hidden ? "shown" : "hidden"), "pm-action");
  return (value) => write(toggle, (hidden = value === "hidden") ? "Show the answer" : "Hide the answer");
}

// Returns the function that shows a value on the control.
function createControl(board, control, folded, steering) {
  const change = (value) => steering.choose({ [control.name]: value });
  if (control.kind === "sample") return createSample(board, control, change);
  if (control.kind === "reveal") return createReveal(board, control, change);
  const row = html(board, "div", "pm-control");
  row.classList.toggle("pm-folded", folded);
  row.classList.toggle("pm-guess", control.kind === "guess");
  write(html(row, "span", "pm-name", { title: plainText(control.label) }), control.label);
  return (control.options ? createChoice : createSlider)(row, control, change, steering);
}

// Those that their author folded, or else all after the first four.
function foldedControls(controls) {
  const chosen = controls.filter((c) => c.folded);
  return chosen.length ? chosen : controls.filter((c) => c.kind !== "reveal").slice(4).filter((c) => !c.kind);
}

function readoutText(readout, outputs) {
  const value = outputs[readout.value][0];
  if (!outputs[readout.when][0]) return readout.otherwise;
  if (readout.probability && value < 1e-300) return "below 10^{−300}";
  if (readout.duration) return formatDuration(value, readout.digits);
  return withUnit(formatNumber(value, readout.digits), readout.unit);
}

function createReadout(parent, readout) {
  const box = html(parent, "div", "pm-readout");
  write(html(box, "span", "pm-name"), readout.label);
  const shown = write(html(box, "strong"), "\u00a0");
  return (outputs) => write(shown, readoutText(readout, outputs));
}
