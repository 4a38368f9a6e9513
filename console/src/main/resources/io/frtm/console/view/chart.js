// One uPlot chart in the report's style.

const CHART_HEIGHT = 190;
const FEW_POINTS = 25;

/** A colour or font from the style sheet. */
function themed(name) {
  return getComputedStyle(document.documentElement)
    .getPropertyValue("--" + name)
    .trim();
}

/**
 * A figure with a chart, and a caption that reads out the values under the cursor.
 *
 * spec: axis, title, yLabel and line (a curve); and optionally
 *   href (of the title), height, empty (what to say if the line has no points; null draws it anyway);
 *   behind (a fainter curve, or with scatter its points alone), limit (a curve), bounds (more such),
 *   envelope and course (each {lower, middle, upper});
 *   floor (makes y logarithmic, from there), yRange, logX, wholeY, fewPoints (up to which each is a dot),
 *   steps (1 holds each value until the next, -1 since the last);
 *   episodes ([from, to] spans to shade), stages and holds ({name, from, to}), marker (an x to rule).
 */
class Chart {
  constructor(parent, spec) {
    this.spec = { ...spec.axis, ...spec };
    this.readout = el("output", { "aria-live": "off" });
    this.canvas = el("div.plot", { role: "img", "aria-label": `${spec.title} against ${spec.axis.xLabel}` });
    const title = el("span", {}, spec.href ? el("a", { href: spec.href }, spec.title) : spec.title);
    parent.append(el("figure", {}, el("figcaption", {}, title, this.readout), this.canvas));
    if (isEmpty(spec)) this.canvas.replaceWith(el("p.empty", {}, spec.empty ?? "No values."));
  }

  /** Takes new curves for a chart of the same outline, and leaves its x range to the caller. */
  renew(spec) {
    this.spec = { ...spec.axis, ...spec };
    this.plot?.setData(this.columns(this.layers()), false);
  }

  /** Separate from the constructor, so that a page of charts is laid out once. */
  draw(width, hooks) {
    if (!this.canvas.isConnected) return;
    const { xRange, logX, height = CHART_HEIGHT } = this.spec;
    const layers = this.layers();
    const options = {
      width,
      height,
      padding: [this.spec.stages?.length ? 18 : 8, 14, 0, 0],
      legend: { show: false },
      cursor: {
        y: false,
        points: { show: false },
        drag: { setScale: false },
        bind: { dblclick: () => null },
      },
      scales: {
        x: {
          time: false,
          distr: logX ? 3 : 1,
          min: xRange[0],
          max: xRange[1],
          range: (_, min, max) => [min, max],
        },
        y: this.yScale(),
      },
      axes: this.axes(),
      series: [{}, ...layers.map((layer) => layer.style)],
      bands: ["envelope", "course"]
        .filter((name) => this.spec[name])
        .map((name, i) => ({ series: [3 * i + 2, 3 * i + 1], fill: themed(name) })),
      hooks: { ...hooks, drawAxes: [() => this.drawMarks()] },
    };
    this.plot = new uPlot(options, this.columns(layers), this.canvas);
  }

  layers() {
    const { envelope, course, limit, bounds = [], behind, line, steps, logX, scatter } = this.spec;
    const layer = (curve, stroke, style) =>
      curve && { curve, style: { stroke: themed(stroke), points: { show: false }, ...style } };
    const dots = (name, few) => ({
      show: true,
      size: 5,
      fill: themed(name),
      filter: (plot, i) => lonePoints(plot.data[i], few ?? this.spec.fewPoints ?? FEW_POINTS),
    });
    const paths = steps ? uPlot.paths.stepped({ align: steps }) : uPlot.paths.linear();
    return [
      layer(envelope?.lower, "envelope-edge", { width: 0.5 }),
      layer(envelope?.upper, "envelope-edge", { width: 0.5 }),
      layer(envelope?.middle, "median", { width: 1 }),
      layer(course?.lower, "course-edge", { width: 0.5 }),
      layer(course?.upper, "course-edge", { width: 0.5 }),
      layer(course?.middle, "line", { width: 1.25, dash: [3, 3] }),
      layer(limit, "alarm", { width: 1.25, dash: [6, 4] }),
      ...bounds.map((bound) => layer(bound, "alarm", { width: 1.25, dash: [6, 4] })),
      layer(behind, "measured", {
        width: 1,
        points: dots("measured", scatter ? Infinity : null),
        pxAlign: 0,
        ...(scatter && { paths: () => null }),
      }),
      layer(line, "line", {
        width: behind || logX ? 1.75 : 1.5,
        points: dots("line", behind ? 0 : null),
        paths,
        pxAlign: 0,
      }),
    ].filter(Boolean);
  }

  /** uPlot wants one x column. The lines keep their own points; the rest are interpolated. */
  columns(layers) {
    const { line, behind, floor } = this.spec;
    const xs = [...new Set(layers.flatMap((layer) => layer.curve.x))].sort((a, b) => a - b);
    const column = (curve) => {
      if (curve !== line && curve !== behind) return xs.map((x) => valueAt(curve, x));
      const own = new Map(curve.x.map((x, i) => [x, curve.y[i]]));
      return xs.map((x) => own.get(x));
    };
    const raised = (y) => (floor && y != null ? Math.max(floor, y) : y);
    return [xs, ...layers.map((layer) => column(layer.curve).map(raised))];
  }

  yScale() {
    const { floor, yRange } = this.spec;
    if (floor) return { distr: 3, range: (_, min, max) => [floor, 2 * (max ?? floor)] };
    return {
      range: (_, min, max) => {
        if (min == null) return [0, 1];
        const margin = 0.06 * (max - min) || 0.01 * Math.abs(max) || 1;
        return [yRange?.[0] ?? min - margin, yRange?.[1] ?? max + margin];
      },
    };
  }

  axes() {
    const { xLabel, yLabel, floor, logX, wholeY } = this.spec;
    const shared = (label, logarithmic) => ({
      label,
      labelSize: 16,
      labelFont: "11px " + themed("font"),
      font: "11px " + themed("font"),
      stroke: themed("muted"),
      grid: { stroke: themed("grid"), width: 1 },
      ticks: { show: false },
      values: (_, ticks) => ticks.map((tick) => (tick == null ? "" : tickText(tick))),
      ...(logarithmic && {
        splits: (_, axis, min, max) => powersOfTen(min, max),
        filter: (_, ticks) => ticks,
      }),
    });
    const widthOf = (_, texts) =>
      Math.max(42, 10 + 6.6 * Math.max(0, ...(texts ?? []).map((text) => text.length)));
    const y = {
      ...shared(yLabel, floor),
      size: widthOf,
      space: 28,
      ...(wholeY && { incrs: [1, 2, 5, 10, 20, 50] }),
    };
    return [{ ...shared(xLabel, logX), size: 24 }, y];
  }

  drawMarks() {
    const { ctx, bbox } = this.plot;
    const { episodes = [], stages = [], holds = [], marker } = this.spec;
    const fill = (from, to, name) => {
      const left = this.plot.valToPos(from, "x", true);
      const width = Math.max(this.plot.valToPos(to, "x", true) - left, 1.5 * devicePixelRatio);
      const shown = Math.min(left + width, bbox.left + bbox.width + 2) - Math.max(left, bbox.left);
      ctx.fillStyle = themed(name);
      if (shown > 0) ctx.fillRect(Math.max(left, bbox.left), bbox.top, shown, bbox.height);
    };
    ctx.save();
    episodes.forEach(([from, to]) => fill(from, to, "episode"));
    episodes.forEach(([from]) => fill(from, from, "episode-edge"));
    holds.forEach(({ from, to }) => fill(from, to, "hold"));
    stages.slice(1).forEach(({ from }) => fill(from, from, "stage"));
    if (marker != null) fill(marker, marker, "median");
    stages.forEach((stage) => this.drawName(stage, bbox.top - 4 * devicePixelRatio));
    holds.forEach((hold) => this.drawName(hold, bbox.top + 12 * devicePixelRatio));
    ctx.restore();
  }

  /** Names a stretch of time where there is room. */
  drawName({ name, from, to }, y) {
    const { ctx, bbox } = this.plot;
    const left = Math.max(bbox.left, this.plot.valToPos(from, "x", true));
    const right = Math.min(bbox.left + bbox.width, this.plot.valToPos(to, "x", true));
    Object.assign(ctx, { textAlign: "center", textBaseline: "alphabetic", fillStyle: themed("muted") });
    ctx.font = `${11 * devicePixelRatio}px ${themed("font")}`;
    if (ctx.measureText(name).width + 2 <= right - left) ctx.fillText(name, (left + right) / 2, y);
  }

  /** Writes the values at `x` into the caption; null clears it. */
  readOut(x) {
    const { line, behind, limit, envelope, course, stages, xText } = this.spec;
    const foreseen = course && (!envelope || x > (behind ?? line).x.at(-1));
    const [at, value] = x == null ? [] : nearestPoint(foreseen ? course.middle : (behind ?? line), x);
    if (value == null) {
      this.readout.textContent = "";
      return;
    }
    const band = foreseen ? course : envelope;
    const [lower, upper] = [band?.lower, band?.upper].map((curve) => curve && valueAt(curve, at));
    const digits = limit ? 4 : digitsToTell(lower, upper);
    let beside = "";
    if (limit) beside = ` (limit ${figure(valueAt(limit, at), digits)})`;
    if (lower != null) beside = ` (${foreseen ? "expected" : "good"}: ${figure(lower, digits)} to ${figure(upper, digits)})`;
    const stage = stages?.findLast(({ from }) => from <= at);
    this.readout.textContent = `${xText(at)}: ${figure(value, digits)}${beside}${stage ? ", " + stage.name : ""}`;
  }
}

function isEmpty({ line, behind, empty }) {
  return !present(line.y).length && !present(behind?.y ?? []).length && empty !== null;
}

/** What a chart must be drawn afresh for. Anything else it can renew. */
function outlineOf(spec) {
  const layers = [spec.envelope, spec.course, spec.limit, spec.behind, spec.stages?.length].map(Boolean);
  return JSON.stringify([spec.title, spec.yLabel, spec.axis.xLabel, spec.floor && figure(spec.floor, 1), isEmpty(spec), layers]);
}

/** Significant digits enough to tell an envelope's edges apart. */
function digitsToTell(lower, upper) {
  if (!(upper > lower)) return 5;
  return Math.max(3, Math.min(12, 2 + Math.ceil(Math.log10(Math.abs(upper) / (upper - lower)))));
}

/** The indexes of points that a line alone would not show, or all where there are few. */
function lonePoints(column, few) {
  const own = column.map((_, i) => i).filter((i) => column[i] !== undefined);
  const lone = (k) => column[own[k - 1]] == null && column[own[k + 1]] == null;
  return own.filter((i, k) => column[i] != null && (own.length <= few || lone(k)));
}

function powersOfTen(min, max) {
  const first = Math.ceil(Math.log10(min) - 1e-9);
  const last = Math.floor(Math.log10(max) + 1e-9);
  const stride = Math.ceil((last - first + 1) / 6);
  const powers = [];
  for (let power = first; power <= last; power += stride) powers.push(Number("1e" + power));
  return powers;
}

function tickText(tick) {
  const short = tick.toExponential(11).replace(/\.?0+e\+?/, "e");
  return Math.abs(tick) >= 1e6 && short.length <= 7 ? short : figure(tick, 12);
}
