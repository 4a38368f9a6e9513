// Charts that share a cursor and a zoom, although some run on the clock and some on the template.

const KEY_STEPS = 100;

/** For a chart that is folded away; it is fitted when it is shown. */
const HIDDEN_WIDTH = 400;

/** An x axis, with conversions to and from the time that all axes of a group share. */
function sharedAxis(xLabel, xRange, xText, toTime = (x) => x, fromTime = (time) => time) {
  return { xLabel, xRange, xText, toTime, fromTime };
}

function clockAxis(unit, end) {
  return sharedAxis(timeLabel(unit), [0, end > 0 ? end : 1], (time) => duration(time, unit));
}

function templateAxis(toTime, fromTime) {
  const text = (position) => percent(position / 100);
  return sharedAxis("Position on the template (%)", [0, 100], text, toTime, fromTime);
}

class LinkedCharts {
  constructor() {
    this.charts = [];
    this.undrawn = [];
    this.shown = new WeakMap();
    this.zoomed = null;
    this.onZoom = () => {};
    this.resetButton = el("button.reset", { hidden: "", onclick: () => this.zoom(null) }, "Reset zoom");
    this.resizes = new ResizeObserver((entries) => entries.forEach((entry) => this.fit(entry)));
  }

  /** Adds a chart; those added in one go are drawn together, before the next paint. */
  add(parent, spec) {
    const chart = new Chart(parent, spec);
    if (this.undrawn.push(chart) === 1) queueMicrotask(() => this.drawNew());
    return chart;
  }

  /** Makes these the charts of `parent`. While their outlines stay, so do the cursor and the focus. */
  show(parent, specs) {
    const outline = specs.map(outlineOf).join();
    const shown = this.shown.get(parent);
    if (shown?.outline === outline) {
      shown.charts.forEach((chart, i) => chart.renew(specs[i]));
      shown.charts.filter((chart) => chart.plot).forEach((chart) => this.rescale(chart));
      return;
    }
    parent.replaceChildren();
    this.shown.set(parent, { outline, charts: specs.map((spec) => this.add(parent, spec)) });
  }

  destroy() {
    this.charts.forEach((chart) => this.remove(chart));
    this.undrawn = [];
  }

  remove(chart) {
    this.resizes.unobserve(chart.canvas);
    chart.plot.destroy();
    this.charts = this.charts.filter((other) => other !== chart);
  }

  drawNew() {
    this.charts.filter((chart) => !chart.canvas.isConnected).forEach((chart) => this.remove(chart));
    const charts = this.undrawn.splice(0).filter((chart) => chart.canvas.isConnected);
    const widths = charts.map((chart) => chart.canvas.clientWidth);
    charts.forEach((chart, i) => {
      chart.draw(widths[i] || HIDDEN_WIDTH, {
        setCursor: [() => this.followCursor(chart)],
        setSelect: [() => this.zoomToSelection(chart)],
      });
      chart.canvas.tabIndex = 0;
      chart.canvas.addEventListener("dblclick", () => this.zoom(null));
      chart.canvas.addEventListener("keydown", (event) => this.onKey(chart, event));
      this.resizes.observe(chart.canvas);
      this.charts.push(chart);
    });
    if (this.zoomed) charts.forEach((chart) => this.rescale(chart));
  }

  fit({ target, contentRect }) {
    const { plot } = this.charts.find((chart) => chart.canvas === target);
    const width = Math.round(contentRect.width);
    if (width > 0 && Math.abs(width - plot.width) > 1) plot.setSize({ width, height: plot.height });
  }

  /** The x on `chart` that matches an x on `source`; null if there is none. */
  matching(source, x, chart) {
    if (chart.spec.axis === source.spec.axis) return x;
    const time = source.spec.axis.toTime(x);
    return time == null ? null : chart.spec.axis.fromTime(time);
  }

  followCursor(source) {
    const { left } = source.plot.cursor;
    const x = left >= 0 ? source.plot.posToVal(left, "x") : null;
    for (const chart of this.charts) {
      const own = x == null ? null : this.matching(source, x, chart);
      if (chart !== source) {
        chart.plot.setCursor({ left: own == null ? -10 : chart.plot.valToPos(own, "x"), top: 0 }, false);
      }
      chart.readOut(own);
    }
  }

  zoomToSelection(source) {
    const { left, width } = source.plot.select;
    source.plot.setSelect({ left: 0, width: 0, top: 0, height: 0 }, false);
    if (width > 4)
      this.zoom(
        source,
        [left, left + width].map((at) => source.plot.posToVal(at, "x")),
      );
  }

  /** Shows a range of `source`'s axis on every chart; without a source, all of each. */
  zoom(source, range) {
    this.zoomed = source && [source, range];
    this.charts.forEach((chart) => this.rescale(chart));
    this.onZoom(range);
  }

  /** A chart with a range of its own follows only the zooms that are made on it. */
  rescale(chart) {
    const [source, range] = this.zoomed ?? [];
    const follows = source && (source === chart || !chart.spec.ownRange);
    const [from, to] = follows ? range.map((x) => this.matching(source, x, chart)) : [];
    const [first, last] = chart.spec.xRange;
    const [min, max] = (to ?? last) > (from ?? first) ? [from ?? first, to ?? last] : [first, last];
    chart.plot.setScale("x", { min, max });
    this.resetButton.hidden = !source;
  }

  onKey(chart, event) {
    const { plot } = chart;
    const width = plot.over.clientWidth;
    const left = plot.cursor.left >= 0 ? plot.cursor.left : width / 2;
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (step) {
      plot.setCursor({ left: Math.max(0, Math.min(width, left + (step * width) / KEY_STEPS)), top: 0 });
    } else if (event.key === "+") {
      this.zoom(
        chart,
        [left / 2, (left + width) / 2].map((at) => plot.posToVal(at, "x")),
      );
    } else if (event.key === "-" || event.key === "Escape") {
      this.zoom(null);
    } else {
      return;
    }
    event.preventDefault();
  }
}
