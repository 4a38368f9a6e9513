// Where good batches were at each moment of one batch: in the same stage, as far into it, on the same unit.

class GoodBatches {
  /** `progressAt(time)` is the batch's progress from 0 to 1, or null. */
  constructor(model, batch, curves, progressAt) {
    Object.assign(this, { model, batch, holds: curves.holds, progressAt });
    this.staged = model.stages.length > 0 && curves.stages.length > 0;
    this.visits = this.staged
      ? curves.stages.map((stretch) => ({ from: stretch.from, segment: this.stageOf(stretch) }))
      : [{ from: 0, segment: model }];
  }

  /** A recipe may have a name twice, and the batch's progress tells which is meant. */
  stageOf({ key, from, to }) {
    const progress = this.progressAt((from + to) / 2) ?? 0;
    const distance = (stage) => Math.max(stage.from - progress, progress - stage.to);
    return this.model.stages.filter((stage) => stage.key === key).sort((a, b) => distance(a) - distance(b))[0];
  }

  /** A variable's envelope at these times. `byClock` compares by time alone, whatever the pace. */
  along(name, times, byClock) {
    const envelopes = new Map(this.visits.map(({ segment }) => [segment, this.envelopeIn(segment, name, byClock)]));
    const points = times.map((time) => {
      const visit = this.visits.findLast(({ from }) => from <= time);
      return envelopes.get(visit?.segment)?.(time, this.ownTime(visit.from, time)) ?? [null, null, null];
    });
    const [lower, middle, upper] = [0, 1, 2].map((edge) => ({ x: times, y: points.map((point) => point[edge]) }));
    return { lower, middle, upper };
  }

  /** On the whole batch's template. */
  aligned(name) {
    const index = this.indexOf(name);
    const level = this.levelOf(this.model, index);
    const raised = ({ x, y }) => ({ x, y: y.map((value, i) => (value == null ? null : value + level(x[i] / 100))) });
    const { lower, middle, upper } = envelopeOf(this.model.variables[index].aligned, acrossTemplate);
    return { lower: raised(lower), middle: raised(middle), upper: raised(upper) };
  }

  /** Gives [lower, median, upper] for a time in the batch and the time since the segment began. */
  envelopeIn(segment, name, byClock) {
    if (!segment?.variables) return null;
    const index = this.indexOf(name);
    const { clock, aligned } = segment.variables[index];
    const onClock = envelopeOf(clock, () => 1 / segment.steps);
    const onTemplate = aligned && !byClock && envelopeOf(aligned, (count) => acrossTemplate(count) / 100);
    const { from = 0, to = 1, typical } = segment;
    const slowness = this.shiftIn(segment)?.slowness ?? 1;
    const level = this.levelOf(segment, index);
    return (time, ownTime) => {
      const share = ownTime / slowness / typical;
      const progress = onTemplate && to > from ? this.progressAt(time) : null;
      // A wait stays level however long it lasts.
      const late = segment.waits ? Math.min(share, 1) : share;
      const [{ lower, middle, upper }, x] =
        progress == null ? [onClock, late] : [onTemplate, Math.max(0, Math.min(1 - 1e-9, (progress - from) / (to - from)))];
      return [lower, middle, upper].map((curve) => valueAt(curve, x)).map((y) => (y == null ? null : y + level(share)));
    };
  }

  /** How much higher the batch's unit runs than the common one, by the share of the usual length. */
  levelOf(segment, index) {
    const packed = this.shiftIn(segment)?.levels[index];
    if (!packed) return () => 0;
    const levels = unpack(packed);
    const curve = evenCurve(levels, 1);
    return (share) => valueAt(curve, Math.max(0, Math.min(1, share)) * (levels.length - 1)) ?? 0;
  }

  shiftIn(segment) {
    return segment.shifts.find(({ key }) => key === this.batch.vesselKey);
  }

  indexOf(name) {
    return this.model.variables.findIndex((variable) => variable.name === name);
  }

  /** The clock stands still during a hold. */
  ownTime(start, time) {
    const overlap = ({ from, to }) => Math.max(0, Math.min(to, time) - Math.max(from, start));
    return this.holds.reduce((left, hold) => left - overlap(hold), time - start);
  }
}
