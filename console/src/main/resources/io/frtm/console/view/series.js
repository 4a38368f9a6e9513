// Curves: {x, y} with x ascending, and null in y where the line breaks.

/** Reverses ChartNumbers.java: differences between neighbours, in steps of 10^e. */
function unpack({ e, d }) {
  let steps = 0;
  return d.map((difference) => (difference == null ? null : Number(`${(steps += difference)}e${e}`)));
}

/** A curve whose values lie `spacing` apart, from 0. */
function evenCurve(y, spacing) {
  return { x: y.map((_, i) => i * spacing), y };
}

/** A curve through the points that exist, broken wherever `breaks(i, j)` holds for two in a row. */
function curveThrough(xs, ys, breaks = (i, j) => j - i > 1) {
  const curve = { x: [], y: [] };
  let previous = null;
  ys.forEach((y, i) => {
    if (y == null || xs[i] == null || (previous != null && xs[i] < xs[previous])) return;
    if (previous != null && xs[i] > xs[previous] && breaks(previous, i)) {
      curve.x.push((xs[previous] + xs[i]) / 2);
      curve.y.push(null);
    }
    curve.x.push(xs[i]);
    curve.y.push(y);
    previous = i;
  });
  return curve;
}

/** The index of the last x at or before `x`; -1 if there is none. */
function indexAt(xs, x) {
  let low = -1;
  let high = xs.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** The interpolated value; null outside the curve and in its breaks. */
function valueAt({ x: xs, y: ys }, x) {
  const i = indexAt(xs, x);
  if (i < 0 || xs[i] === x) return ys[i] ?? null;
  if (ys[i] == null || ys[i + 1] == null) return null;
  return ys[i] + ((ys[i + 1] - ys[i]) * (x - xs[i])) / (xs[i + 1] - xs[i]);
}

/** The curve's own point nearest to `x`, as [x, y]. */
function nearestPoint({ x: xs, y: ys }, x) {
  const i = Math.max(0, indexAt(xs, x));
  const nearest = i + 1 < xs.length && xs[i + 1] - x < x - xs[i] ? i + 1 : i;
  return [xs[nearest], ys[nearest]];
}

function present(values) {
  return values.filter((value) => value != null);
}

function median(values) {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** A model's envelope as three curves. */
function envelopeOf(packed, spacingFor) {
  const curve = (name) => {
    const values = unpack(packed[name]);
    return evenCurve(values, spacingFor(values.length));
  };
  return { lower: curve("lower"), upper: curve("upper"), middle: packed.median && curve("median") };
}

/** The spacing of `count` values that span the template, in per cent. */
function acrossTemplate(count) {
  return 100 / Math.max(1, count - 1);
}

/** The template positions that good batches have reached, in per cent, by the clock. */
function bandOf(model) {
  const curve = (packed) =>
    evenCurve(
      unpack(packed).map((share) => 100 * share),
      model.step,
    );
  return { lower: curve(model.band.lower), upper: curve(model.band.upper) };
}
