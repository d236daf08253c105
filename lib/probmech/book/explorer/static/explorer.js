// Putting an explorer together, on a page or in a notebook.

function createResults(parent, spec) {
  const results = html(parent, "div", "pm-results");
  const tiles = html(results, "div", "pm-readouts");
  const readouts = spec.readouts.map((readout) => createReadout(tiles, readout));
  const remarks = html(results, "div", spec.notes.length ? "pm-notes" : "", { role: "status" });
  const notes = spec.notes.map((note) => write(html(remarks, "div"), note.text));
  return (outputs) => {
    readouts.forEach((update) => update(outputs));
    // Hidden notes keep their room, so that nothing moves under the reader's hand.
    const first = spec.notes.findIndex((note) => outputs[note.when][0]);
    notes.forEach((note, n) => (note.style.visibility = n === first ? "visible" : "hidden"));
  };
}

// The frame takes its final size at once. With `lazy`, nothing is computed until it nears the
// screen or `compute` is called.
function mount(host, spec, { onChange = () => {}, linkable = false, large = false, lazy = false } = {}) {
  const live = spec.controls.length > 0, printing = matchMedia("print").matches;
  const root = html(host, "div", live ? "pm-explorer pm-live" : "pm-explorer", {
    role: "group", "aria-label": plainText(spec.title || spec.alt),
  });
  root.classList.toggle("pm-large", large);
  const start = Object.fromEntries(spec.controls.map((c) => [c.name, c.value]));
  const reveal = spec.controls.find((c) => c.kind === "reveal")?.name;
  const state = { values: start, outputs: null, inView: true };
  const steering = {
    choose,
    values: () => state.values,
    control: (name) => spec.controls.find((c) => c.name === name),
    guessing: () => state.values[reveal] === "hidden",
    inView: () => state.inView && root.isConnected,
  };

  const body = html(root, "div", "pm-body"), head = html(body, "div", "pm-head");
  if (live) {
    write(html(head, "div", "pm-title"), spec.title);
    write(html(body, "div", "pm-prompt"), spec.prompt);
  }
  const room = html(body, "div", "pm-stage");
  const stage = createStage(room, spec, steering, printing || !live);
  const board = html(room, "div", "pm-controls"), folded = foldedControls(spec.controls);
  const controls = spec.controls.map((c) => createControl(board, c, folded.includes(c), steering));
  board.classList.toggle("pm-three", !reveal && (spec.controls.length - folded.length) % 3 === 0);
  const showResults = createResults(body, spec);
  const buttons = html(body, "div", "pm-buttons"), status = html(body, "div", "pm-status", { role: "status" });
  // A preset leaves the reader's guess, and whether it is answered, as they are.
  const presets = (spec.presets ?? []).map(([label, all]) => {
    const values = Object.fromEntries(Object.entries(all).filter(([name]) => !["guess", "reveal"].includes(steering.control(name).kind)));
    return [button(buttons, label, () => choose(values)), values];
  });
  const linked = linkable ? linkedSettings(spec) : { values: {}, refused: [] };
  if (live) {
    button(buttons, "Reset", () => choose(start));
    addTools(html(head, "div", "pm-tools"), root, spec, state, status, linkable);
  }
  if (folded.length) {
    const unfold = (open) => more.setAttribute("aria-expanded", root.classList.toggle("pm-open", open));
    const more = button(html(buttons, "span", "pm-more"), "More settings", () => unfold(!root.classList.contains("pm-open")));
    unfold(folded.some((c) => (linked.values[c.name] ?? c.value) !== c.value));
  }

  let onShow = {};
  function showControls(changes) {
    const values = (state.values = { ...state.values, ...changes });
    spec.controls.forEach(({ name }, n) => values[name] === onShow[name] || controls[n](values[name]));
    onShow = values;
    for (const [element, preset] of presets) {
      element.setAttribute("aria-pressed", Object.keys(preset).every((name) => preset[name] === values[name]));
    }
  }

  let evaluate = null;
  function compute() {
    state.outputs = (evaluate ??= compile(spec))(state.values);
    stage.update(state.outputs);
    showResults(state.outputs);
  }

  function wake() {
    if (!state.outputs) compute();
    stage.wake();
  }

  function show(changes) {
    showControls(changes);
    write(status, "");
    compute();
    stage.wake();
  }

  function choose(changes) {
    show(changes);
    onChange(state.values);
  }

  showControls(printing && reveal ? { [reveal]: "shown" } : linked.values);
  if (linked.refused.length) write(status, `Left at its default, because the link's value is out of range: ${linked.refused.join(", ")}.`);
  const near = new IntersectionObserver((seen) => seen.some((s) => s.isIntersecting) && wake(), { rootMargin: "400px" });
  const visible = new IntersectionObserver((seen) => (state.inView = seen.at(-1).isIntersecting));
  if (lazy && !printing) near.observe(root);
  else wake();
  visible.observe(root);
  root.addEventListener("focusin", wake);
  return {
    show, wake,
    compute: () => state.outputs || compute(),
    close() {
      state.inView = false;
      [near, visible].forEach((observer) => observer.disconnect());
      stage.close();
    },
  };
}
