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
    const asPercent = (packed) => unpack(packed).map((share) => (share == null ? null : 100 * share));
    this.positions = trace ? asPercent(trace.positions) : [];
    // Without a trace, the positions that the monitor reported live stand in for the warping.
    this.warping = trace
      ? curveThrough(this.traceTime, this.positions)
      : curveThrough(this.time, asPercent(this.curves.progress));
    const inverse = curveThrough(this.positions, this.traceTime, () => false);
    const end = Math.max(batch.length, model?.typical ?? 0, ...batch.alarms.map((alarm) => alarm.from));
    this.clock = clockAxis(unit, end);
    this.template = templateAxis((position) => valueAt(inverse, position), (time) => valueAt(this.warping, time));
    this.episodes = batch.alarms.map((alarm) => [alarm.from, alarm.to ?? Math.max(alarm.from, batch.length)]);
  }

  addLevel(parent) {
    const limit = { x: this.clock.xRange, y: [1, 1] };
    this.addStatistic(parent, "Alarm level", this.curves.level, limit, { height: 200 });
  }

  addControlCharts(parent) {
    const { t2, t2Limit, spe, speLimit } = this.curves;
    const pointwise = this.model?.method === "pw";
    this.addStatistic(parent, pointwise ? "Largest squared z-score" : "T²", t2, curveThrough(this.time, t2Limit));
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

  /** Those behind the first alarm come first. */
  addVariables(parent) {
    const parts = firstAlarm(this.batch)?.parts ?? [];
    const partOf = (variable) => parts.find((part) => part.name === variable.name);
    const share = (variable) => partOf(variable)?.share ?? 0;
    const variables = [...this.curves.trace.variables].sort((a, b) => share(b) - share(a));
    drawFirst(VARIABLES_AT_ONCE, variables, parent, (variable) => this.addVariable(parent, variable));
  }

  addVariable(parent, { name, values: packed }) {
    const normal = this.model?.variables.find((variable) => variable.name === name);
    const values = unpack(packed);
    const breaks = this.gapRule(values, normal);
    const shared = { yLabel: shortened(name), steps: normal?.held ? 1 : 0, empty: "This batch has no values of it." };
    this.group.add(parent, this.clock, {
      ...shared,
      title: name,
      line: curveThrough(this.traceTime, values, breaks),
      envelope: normal && envelopeOf(normal.clock, () => this.model.step),
      episodes: this.episodes,
    });
    if (!normal?.aligned) return;
    const position = (time) => nearestPoint(this.warping, time)[1];
    this.group.add(parent, this.template, {
      ...shared,
      ...(present(values).length && { empty: "The batch was not aligned." }),
      title: `${name}, aligned`,
      line: curveThrough(this.positions, values, breaks),
      envelope: envelopeOf(normal.aligned, acrossTemplate),
      episodes: this.episodes.map((span) => span.map(position)).filter((span) => present(span).length === 2),
    });
  }

  /** Tags are often sampled at different instants, so an empty cell alone is no gap. */
  gapRule(values, normal) {
    const times = this.traceTime.filter((_, i) => values[i] != null);
    const interval = median(times.slice(1).map((time, i) => time - times[i]).filter((gap) => gap > 0));
    const bridged = normal ? (normal.bridge ?? Infinity) : 0;
    const longest = Math.max(bridged, LONGEST_GAP * (interval ?? 0));
    return (i, j) => this.traceTime[j] - this.traceTime[i] > longest;
  }
}

/** Short enough to stand along a chart's y axis. */
function shortened(name) {
  return name.length > 24 ? name.slice(0, 23) + "…" : name;
}
