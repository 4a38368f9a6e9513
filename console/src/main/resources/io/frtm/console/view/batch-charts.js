// The charts of one batch, each as the spec that LinkedCharts takes.

const VARIABLES_AT_ONCE = 24;
const CLOCK_POINTS = 200;

/** A statistic this many times its limit would flatten the limit on a linear axis. */
const LOG_FROM = 20;

/** A gap of more than this many sampling intervals breaks a variable's line. */
const LONGEST_GAP = 5;

class BatchCharts {
  constructor(batch, curves, model, unit) {
    Object.assign(this, { batch, curves, model, unit });
    this.time = unpack(curves.time);
    const { trace } = curves;
    this.traceTime = trace ? unpack(trace.time) : [];
    this.smoothTime = trace ? unpack(trace.smoothTime) : [];
    const asPercent = (packed) => unpack(packed).map((share) => (share == null ? null : 100 * share));
    this.positions = trace ? asPercent(trace.positions) : [];
    // Without a trace, the positions that the monitor reported live stand in for the warping.
    this.warping = trace
      ? curveThrough(this.traceTime, this.positions)
      : curveThrough(this.time, asPercent(curves.progress));
    const inverse = curveThrough(this.positions, this.traceTime, () => false);
    const expectedEnd = batch.endedBy == null ? batch.length + (batch.remaining ?? 0) : 0;
    const courseEnd = curves.courses?.length ? unpack(curves.courses[0].time).at(-1) : 0;
    const ends = [batch.length, expectedEnd, courseEnd ?? 0, model?.typical ?? 0, ...batch.alarms.map((alarm) => alarm.from)];
    this.clock = clockAxis(unit, Math.max(...ends));
    this.template = templateAxis(
      (position) => valueAt(inverse, position),
      (time) => valueAt(this.warping, time),
    );
    const progressAt = (time) => (this.warping.x.length ? this.positionAt(time) / 100 : null);
    this.good = model && new GoodBatches(model, batch, curves, progressAt);
    this.aligns = Boolean(model?.band) && !this.good.staged;
    this.episodes = batch.alarms.map((alarm) => [alarm.from, alarm.to ?? Math.max(alarm.from, batch.length)]);
    this.onClock = { axis: this.clock, episodes: this.episodes, stages: curves.stages, holds: curves.holds };
  }

  level() {
    const limit = { x: this.clock.xRange, y: [1, 1] };
    return { ...this.statistic("Alarm level", this.curves.level, limit), height: 200 };
  }

  control() {
    const { t2, t2Limit, spe, speLimit } = this.curves;
    const pointwise = this.model?.method === "pw";
    const warping = {
      ...this.onClock,
      title: this.curves.trace && !this.good?.staged ? "Warping" : "Progress",
      yLabel: this.good?.staged ? "Progress (%)" : "Template position (%)",
      yRange: [0, 102],
      line: this.warping,
      envelope: this.aligns && bandOf(this.model),
      empty: "The batch was not aligned.",
    };
    return [
      this.statistic(pointwise ? "Largest z²" : "T²", t2, curveThrough(this.time, t2Limit)),
      !pointwise && this.statistic("SPE", spe, curveThrough(this.time, speLimit)),
      (!this.model || this.model.band) && warping,
    ].filter(Boolean);
  }

  statistic(title, values, limit) {
    const usualLimit = median(present(limit.y));
    const logarithmic = usualLimit > 0 && present(values).some((value) => value > LOG_FROM * usualLimit);
    const lowestLimit = Math.min(...present(limit.y).filter((value) => value > 0));
    return {
      ...this.onClock,
      title,
      yLabel: logarithmic ? `${title} (log scale)` : title,
      floor: logarithmic ? Math.min(lowestLimit / 2, usualLimit / 20) : null,
      yRange: [0, null],
      line: curveThrough(this.time, values),
      limit,
      empty: "No sample was charted.",
    };
  }

  /** The raw samples around an alarm, if it is about a quick fault. It has an axis of its own. */
  closeUp(alarm) {
    const found = this.curves.closeUps.find((candidate) => candidate.alarm === alarm.id);
    if (!found) return null;
    const line = curveThrough(unpack(found.time), unpack(found.values), () => false);
    if (line.x.length < 2) return null;
    return {
      ...this.onClock,
      axis: { ...this.clock, xRange: [line.x[0], line.x.at(-1)], ownRange: true },
      title: `${found.name}: the samples around the alarm`,
      yLabel: shortened(found.name),
      line,
      fewPoints: line.x.length,
    };
  }

  /** The trace's variables, those behind the alarm first. */
  variablesBy(alarm) {
    const share = (variable) => alarm?.parts.find((part) => part.name === variable.name)?.share ?? 0;
    return [...(this.curves.trace?.variables ?? [])].sort((a, b) => share(b) - share(a));
  }

  normalOf(name) {
    return this.model?.variables.find((candidate) => candidate.name === name);
  }

  /**
   * On the clock, against good batches at the same place in their course, so that a wait shifts nothing.
   * options: centred (draws differences from their median), byClock (at the same time instead),
   * and course (adds the expected one).
   */
  onTheClock(variable, options = {}) {
    const { name } = variable;
    const end = this.clock.xRange[1];
    const course = this.curves.courses.find((candidate) => candidate.name === name);
    const across = () => Array.from({ length: CLOCK_POINTS + 1 }, (_, i) => (i * end) / CLOCK_POINTS);
    const times = options.byClock ? across() : present(this.traceTime);
    return this.variable(variable, this.traceTime, this.smoothTime, options.centred, {
      ...this.onClock,
      title: name,
      envelope: this.normalOf(name) && this.good.along(name, times, options.byClock),
      course: options.course && !options.centred && course && bandThrough(unpack(course.time), course),
    });
  }

  /** How each forecast of the end quality has moved. */
  forecasts() {
    return this.curves.forecasts.map((packed) => {
      const { lower, middle, upper } = bandThrough(this.time, packed);
      const { lowest, highest } = this.model?.qualities.find(({ name }) => name === packed.name) ?? {};
      const level = (y) => (y == null ? null : { x: this.clock.xRange, y: [y, y] });
      return {
        ...this.onClock,
        title: `${packed.name} at the end, as forecast`,
        yLabel: shortened(packed.name),
        line: middle,
        course: { lower, middle, upper },
        bounds: present([level(lowest), level(highest)]),
        height: 200,
      };
    });
  }

  /** On the template; null if the model does not align. */
  aligned(variable, { centred }) {
    if (!this.aligns || !this.normalOf(variable.name)) return null;
    const position = (time) => this.positionAt(time);
    return this.variable(variable, this.positions, this.smoothTime.map(position), centred, {
      axis: this.template,
      title: `${variable.name}, aligned`,
      envelope: this.good.aligned(variable.name),
      episodes: this.episodes.map((span) => span.map(position)).filter((span) => present(span).length === 2),
    });
  }

  measureOf(name) {
    const units = this.model?.measurementUnits ?? {};
    return Object.hasOwn(units, name) ? units[name] : name;
  }

  positionAt(time) {
    return valueAt(this.warping, time) ?? nearestPoint(this.warping, time)[1];
  }

  variable(variable, xs, smoothXs, centred, spec) {
    const normal = this.normalOf(variable.name);
    const values = unpack(variable.values);
    const measured = curveThrough(xs, values, this.gapRule(this.traceTime, values, normal));
    const smooth = variable.smooth && curveThrough(smoothXs, unpack(variable.smooth));
    const chart = {
      yLabel: shortened(this.measureOf(variable.name)),
      steps: normal?.held ? 1 : 0,
      empty: present(values).length ? "The batch was not aligned." : "This batch has no values of it.",
      ...(smooth ? { behind: measured, line: smooth } : { line: measured }),
      ...spec,
    };
    return centred && spec.envelope ? lessMedian(chart) : chart;
  }

  /** Tags are often sampled at different instants, so an empty cell alone is no gap. */
  gapRule(xs, values, normal) {
    const times = xs.filter((_, i) => values[i] != null);
    const interval = median(
      times
        .slice(1)
        .map((time, i) => time - times[i])
        .filter((gap) => gap > 0),
    );
    const bridged = normal ? (normal.bridge ?? Infinity) : 0;
    const longest = Math.max(bridged, LONGEST_GAP * (interval ?? 0));
    return (i, j) => xs[j] - xs[i] > longest;
  }
}

/** Three packed curves over the same times, drawn across any time that has no value. */
function bandThrough(times, packed) {
  const curve = (name) => curveThrough(times, unpack(packed[name]), () => false);
  return { lower: curve("lower"), middle: curve("middle"), upper: curve("upper") };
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
