// The charts of one batch.

const VARIABLES_AT_ONCE = 24;

/** A statistic this many times its limit would flatten the limit on a linear axis. */
const LOG_FROM = 20;

/** A gap of more than this many sampling intervals breaks a variable's line. */
const LONGEST_GAP = 5;

class BatchCharts {
  constructor(batch, model, unit) {
    this.batch = batch;
    this.model = model;
    this.curves = readJson("curves-" + batch.rank);
    this.time = unpack(this.curves.time);
    this.group = new LinkedCharts();
    const trace = this.curves.trace;
    this.traceTime = trace ? unpack(trace.time) : [];
    this.smoothTime = trace ? unpack(trace.smoothTime) : [];
    const asPercent = (packed) => unpack(packed).map((share) => (share == null ? null : 100 * share));
    this.positions = trace ? asPercent(trace.positions) : [];
    // Without a trace, the positions that the monitor reported live stand in for the warping.
    this.warping = trace
      ? curveThrough(this.traceTime, this.positions)
      : curveThrough(this.time, asPercent(this.curves.progress));
    const inverse = curveThrough(this.positions, this.traceTime, () => false);
    const end = Math.max(batch.length, model?.typical ?? 0, ...batch.alarms.map((alarm) => alarm.from));
    this.clock = clockAxis(unit, end);
    this.template = templateAxis(
      (position) => valueAt(inverse, position),
      (time) => valueAt(this.warping, time),
    );
    this.episodes = batch.alarms.map((alarm) => [alarm.from, alarm.to ?? Math.max(alarm.from, batch.length)]);
  }

  addLevel(parent) {
    const limit = { x: this.clock.xRange, y: [1, 1] };
    this.addStatistic(parent, "Alarm level", this.curves.level, limit, { height: 200 });
  }

  addControlCharts(parent) {
    const { t2, t2Limit, spe, speLimit } = this.curves;
    const pointwise = this.model?.method === "pw";
    this.addStatistic(parent, pointwise ? "Largest z²" : "T²", t2, curveThrough(this.time, t2Limit));
    if (!pointwise) this.addStatistic(parent, "SPE", spe, curveThrough(this.time, speLimit));
    if (this.model && !this.model.band) return;
    this.group.add(parent, this.clock, {
      title: this.curves.trace ? "Warping" : "Progress",
      yLabel: "Template position (%)",
      yRange: [0, 102],
      line: this.warping,
      envelope: this.model && bandOf(this.model),
      episodes: this.episodes,
      empty: "The batch was not aligned.",
    });
  }

  addStatistic(parent, title, values, limit, style = {}) {
    const line = curveThrough(this.time, values);
    const usualLimit = median(present(limit.y));
    const logarithmic = usualLimit > 0 && present(values).some((value) => value > LOG_FROM * usualLimit);
    const lowestLimit = Math.min(...present(limit.y).filter((value) => value > 0));
    this.group.add(parent, this.clock, {
      title,
      yLabel: logarithmic ? `${title} (log scale)` : title,
      floor: logarithmic ? Math.min(lowestLimit / 2, usualLimit / 20) : null,
      yRange: [0, null],
      line,
      limit,
      episodes: this.episodes,
      empty: "No sample was charted.",
      ...style,
    });
  }

  /** Those behind the first alarm come first. `centred` draws differences from the median. */
  addVariables(parent, centred) {
    const parts = firstAlarm(this.batch)?.parts ?? [];
    const share = (variable) => parts.find((part) => part.name === variable.name)?.share ?? 0;
    const variables = [...this.curves.trace.variables].sort((a, b) => share(b) - share(a));
    drawFirst(VARIABLES_AT_ONCE, variables, parent, (variable) =>
      this.addVariable(parent, variable, centred),
    );
  }

  addVariable(parent, variable, centred) {
    const { name } = variable;
    const normal = this.model?.variables.find((candidate) => candidate.name === name);
    const values = unpack(variable.values);
    const smooth = variable.smooth && unpack(variable.smooth);
    const breaks = this.gapRule(values, normal);
    const add = (axis, xs, smoothXs, spec) => {
      const measured = curveThrough(xs, values, breaks);
      const curves = smooth ? { behind: measured, line: curveThrough(smoothXs, smooth) } : { line: measured };
      const empty = present(values).length ? "The batch was not aligned." : "This batch has no values of it.";
      const chart = { yLabel: shortened(name), steps: normal?.held ? 1 : 0, empty, ...curves, ...spec };
      this.group.add(parent, axis, centred && spec.envelope ? lessMedian(chart) : chart);
    };
    add(this.clock, this.traceTime, this.smoothTime, {
      title: name,
      envelope: normal && envelopeOf(normal.clock, () => this.model.step),
      episodes: this.episodes,
    });
    if (!normal?.aligned) return;
    const position = (time) => valueAt(this.warping, time) ?? nearestPoint(this.warping, time)[1];
    add(this.template, this.positions, this.smoothTime.map(position), {
      title: `${name}, aligned`,
      envelope: envelopeOf(normal.aligned, acrossTemplate),
      episodes: this.episodes.map((span) => span.map(position)).filter((span) => present(span).length === 2),
    });
  }

  /** Tags are often sampled at different instants, so an empty cell alone is no gap. */
  gapRule(values, normal) {
    const times = this.traceTime.filter((_, i) => values[i] != null);
    const interval = median(
      times
        .slice(1)
        .map((time, i) => time - times[i])
        .filter((gap) => gap > 0),
    );
    const bridged = normal ? (normal.bridge ?? Infinity) : 0;
    const longest = Math.max(bridged, LONGEST_GAP * (interval ?? 0));
    return (i, j) => this.traceTime[j] - this.traceTime[i] > longest;
  }
}

/** A variable's chart about its median, where a small offset on a wide curve can be seen. */
function lessMedian(chart) {
  const { lower, middle, upper } = chart.envelope;
  const difference = (x, y) => (y == null || valueAt(middle, x) == null ? null : y - valueAt(middle, x));
  const less = (curve) => curve && { x: curve.x, y: curve.y.map((y, i) => difference(curve.x[i], y)) };
  return {
    ...chart,
    yLabel: "Difference from median",
    line: less(chart.line),
    behind: less(chart.behind),
    envelope: { lower: less(lower), middle: less(middle), upper: less(upper) },
  };
}

/** Short enough to stand along a chart's y axis. */
function shortened(name) {
  return name.length > 24 ? name.slice(0, 23) + "…" : name;
}
