// The charts of one batch, each as the spec that LinkedCharts takes.

const VARIABLES_AT_ONCE = 24;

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
    const ends = [batch.length, expectedEnd, model?.typical ?? 0, ...batch.alarms.map((alarm) => alarm.from)];
    this.clock = clockAxis(unit, Math.max(...ends));
    this.template = templateAxis(
      (position) => valueAt(inverse, position),
      (time) => valueAt(this.warping, time),
    );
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
      title: this.curves.trace ? "Warping" : "Progress",
      yLabel: "Template position (%)",
      yRange: [0, 102],
      line: this.warping,
      envelope: this.model?.band && bandOf(this.model),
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

  /** On the clock, against good batches at the same time. `centred` draws differences from their median. */
  onTheClock(variable, centred) {
    const normal = this.normalOf(variable.name);
    return this.variable(variable, this.traceTime, this.smoothTime, centred, {
      ...this.onClock,
      title: variable.name,
      envelope: normal && envelopeOf(normal.clock, () => this.model.step),
    });
  }

  /** On the template; null if the model does not align. */
  aligned(variable, centred) {
    const normal = this.normalOf(variable.name);
    if (!normal?.aligned) return null;
    const position = (time) => this.positionAt(time);
    return this.variable(variable, this.positions, this.smoothTime.map(position), centred, {
      axis: this.template,
      title: `${variable.name}, aligned`,
      envelope: envelopeOf(normal.aligned, acrossTemplate),
      episodes: this.episodes.map((span) => span.map(position)).filter((span) => present(span).length === 2),
    });
  }

  /** On the clock, against good batches at the same place in their course, so that a wait shifts nothing. */
  inPlace(variable, centred) {
    const normal = this.normalOf(variable.name);
    if (!normal?.aligned || !this.warping.x.length) return this.onTheClock(variable, centred);
    const { lower, middle, upper } = envelopeOf(normal.aligned, acrossTemplate);
    const along = (curve) => ({
      x: this.traceTime,
      y: this.traceTime.map((time) => valueAt(curve, Math.min(this.positionAt(time), curve.x.at(-1)))),
    });
    return this.variable(variable, this.traceTime, this.smoothTime, centred, {
      ...this.onClock,
      title: variable.name,
      envelope: { lower: along(lower), middle: along(middle), upper: along(upper) },
    });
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
      yLabel: shortened(variable.name),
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
