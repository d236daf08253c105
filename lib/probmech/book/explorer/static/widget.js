// An explorer in a notebook: as an anywidget, or from a stored output, which needs no kernel.

// The page's live models, by id. Each widget loads its own copy of this file, so they meet here.
const liveModels = (globalThis.probmechModels ??= { byId: new Map(), arrivals: new EventTarget() });

// Keeps a view and a model the same. `tell` passes the reader's settings on to Python.
function tieToModel(view, model) {
  // Python hears of a drag when it pauses, and otherwise twice a second: each message makes
  // JupyterLab redraw its own indicators, which holds up the picture.
  let timer = null, due = 0, latest = null, sending = false;
  const send = () => {
    timer = null;
    sending = true;
    model.set("values", latest);
    model.save_changes();
    sending = false;
  };
  const follow = () => sending || timer !== null || view.show(model.get("values"));
  model.on("change:values", follow);
  follow();
  return {
    tell(values) {
      latest = values;
      if (timer === null) due = performance.now() + 500;
      clearTimeout(timer);
      timer = setTimeout(send, Math.min(100, due - performance.now()));
    },
    untie: () => model.off("change:values", follow),
  };
}

// Live at once, and tied to the model `id` whenever a kernel brings it. Settings chosen before
// that wait in `moved`, so they also outlast the cell's first run. Returns the way to close it.
export function renderStored(host, spec, { values, id, moved }) {
  let tie = null;
  // Saving a notebook sorts the keys.
  const key = JSON.stringify([spec.name, spec.controls.map((control) => Object.entries(control).sort())]);
  const view = mount(host, spec, { onChange: (chosen) => (tie ? tie.tell(chosen) : moved.set(key, chosen)) });
  const start = moved.get(key) ?? values;
  if (start) view.show(start);
  const connect = () => {
    if (tie || !liveModels.byId.has(id)) return;
    tie = tieToModel(view, liveModels.byId.get(id));
    if (!moved.has(key)) return;
    view.show(moved.get(key));
    tie.tell(moved.get(key));
    moved.delete(key);
  };
  liveModels.arrivals.addEventListener("model", connect);
  connect();
  return () => {
    liveModels.arrivals.removeEventListener("model", connect);
    tie?.untie();
    view.close();
  };
}

export default {
  initialize({ model }) {
    const id = model.get("_output_id");
    liveModels.byId.set(id, model);
    liveModels.arrivals.dispatchEvent(new Event("model"));
    return () => liveModels.byId.delete(id);
  },
  render({ model, el }) {
    let tie = null;
    const view = mount(el, model.get("spec"), { onChange: (values) => tie?.tell(values) });
    tie = tieToModel(view, model);
    return () => {
      tie.untie();
      view.close();
    };
  },
};
