// General numerical building blocks. The models' mathematics is printed from SymPy, not written here.

const ROOT_PI = Math.sqrt(Math.PI);

// erf by its series of positive terms, for |x| < 2.
function erfSeries(x) {
  let term = x, sum = x;
  for (let n = 1; Math.abs(term) > 1e-17 * Math.abs(sum); n++) {
    term *= (2 * x * x) / (2 * n + 1);
    sum += term;
  }
  return (2 / ROOT_PI) * Math.exp(-x * x) * sum;
}

// exp(x²) erfc(x) by Laplace's continued fraction, for x ≥ 2.
function scaledErfc(x) {
  let tail = x;
  for (let n = 8 + Math.ceil(220 / (x * x)); n > 0; n--) tail = x + n / 2 / tail;
  return 1 / (ROOT_PI * tail);
}

// Both are slow near 2. So below 8, y = exp(x²) erfc(x) comes from its Taylor series at the nearest
// sixteenth, whose terms follow from y′ = 2xy − 2/√π.
const TERMS = 9, TAYLOR = new Float64Array(129 * TERMS);
for (let k = 0; k <= 128; k++) {
  const x = k / 16, c = TAYLOR.subarray(k * TERMS);
  c[0] = x < 2 ? Math.exp(x * x) * (1 - erfSeries(x)) : scaledErfc(x);
  c[1] = 2 * x * c[0] - 2 / ROOT_PI;
  for (let n = 2; n < TERMS; n++) c[n] = (2 * (x * c[n - 1] + c[n - 2])) / n;
}

function quickScaledErfc(x) {
  if (!(x < 8)) return scaledErfc(x);
  const k = Math.round(16 * x), h = x - k / 16;
  let y = 0;
  for (let n = TERMS - 1; n >= 0; n--) y = y * h + TAYLOR[k * TERMS + n];
  return y;
}

const lib = {
  erfc(x) {
    const tail = Math.exp(-x * x) * quickScaledErfc(Math.abs(x));
    return x < 0 ? 2 - tail : tail;
  },
  erf: (x) => (Math.abs(x) < 2 ? erfSeries(x) : 1 - lib.erfc(x)),
  Phi: (x) => lib.erfc(-x / Math.SQRT2) / 2,
  log_Phi(x) {
    if (x > 0) return Math.log1p(-lib.Phi(-x));
    return x > -5 ? Math.log(lib.Phi(x)) : -x * x / 2 + Math.log(quickScaledErfc(-x / Math.SQRT2) / 2);
  },
  Phi_inv(p) {
    if (p > 0.5) return -lib.Phi_inv(1 - p);
    if (p === 0.5) return 0;
    if (p === 0) return -Infinity;
    // Newton's method on ln Φ, which is concave, converges from any start below the root.
    const target = Math.log(p);
    let x = -Math.sqrt(-2 * target);
    for (let n = 0; n < 8; n++) {
      const value = lib.log_Phi(x);
      x -= (value - target) * Math.exp(value + x * x / 2) * Math.SQRT2 * ROOT_PI;
    }
    return x;
  },
  exprel: (x) => (x === 0 ? 1 : x === Infinity ? x : Math.expm1(x) / x),
  mod: (a, b) => a - b * Math.floor(a / b),
  // The same as `mixed` in draws.py.
  mixed(state, index) {
    let bits = (state + Math.imul(Math.round(index) + 1, 0x9e3779b9)) | 0;
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 0;
  },

  fill(size, loops) {
    const out = new Float64Array(size);
    loops(out);
    return out;
  },

  // Element-by-element bisection; NaN where the ends do not bracket a root.
  bisect(low, high, residual) {
    const atLow = residual(low).map(Math.sign), atHigh = residual(high).map(Math.sign);
    const middle = new Float64Array(low.length);
    for (let step = 0; step < 60; step++) {
      for (let i = 0; i < low.length; i++) middle[i] = (low[i] + high[i]) / 2;
      const value = residual(middle);
      for (let i = 0; i < low.length; i++) {
        if (Math.sign(value[i]) * atLow[i] > 0) low[i] = middle[i];
        else high[i] = middle[i];
      }
    }
    return low.map((x, i) => (atLow[i] * atHigh[i] <= 0 ? (x + high[i]) / 2 : NaN));
  },
};

// The function from the controls' values, by name, to the explorer's outputs.
function compile(spec) {
  const run = new Function("inputs", "tables", "lib", "kept", spec.code);
  const tables = spec.tables.map((table) => Float64Array.from(table));
  const input = (control, value) =>
    control.options ? control.options.find(([name]) => name === value)[1] : value;
  const known = new Map();
  return (values) => {
    const inputs = Float64Array.from(spec.controls, (c) => input(c, values[c.name]));
    return run(inputs, tables, lib, (key, controls, work) => {
      const last = known.get(key);
      if (!last || controls.some((n) => last.inputs[n] !== inputs[n])) known.set(key, { inputs, value: work() });
      return known.get(key).value;
    });
  };
}
