// One variable's raw samples. Zooming reads the samples of the new range.

const RAW_CHART = { height: 440, fewPoints: 200, behind: null, empty: null };

/** How much of the batch is shown around an alarm, or as its latest part. */
const DETAIL_SHARE = 0.1;

class VariablePage extends BatchPage {
  constructor() {
    super();
    this.group.onZoom = (range) => address.set({ from: range?.[0], to: range?.[1] });
  }

  title = (run) => `${run.raw.name}, ${runName(run)}`;

  render(run, status) {
    const { name, count, time } = run.raw;
    const { length, alarms } = run.summary;
    const alarm = alarms.findLast(({ parts }) => parts[0]?.name === name) ?? alarms.at(-1);
    const reach = DETAIL_SHARE * length;
    const zoom = (range) => this.group.zoom(range && this.group.charts[0], range);
    const button = (text, range) => el("button", { "data-key": text, onclick: () => zoom(range) }, text);
    const option = (other) => el("option", { selected: other === name ? "" : null, value: other }, other);
    const names = run.curves.trace.variables.map((variable) => variable.name);
    const choose = (event) => address.set({ name: event.target.value });
    const thinned = count > time.length ? "; the highest and lowest are drawn until you zoom in" : "";
    const band = run.has_model && ["envelope", "95 % of good batches, smoothed"];
    const course = run.curves.courses.length > 0 && ["course", "Expected course"];
    return el(
      "section.card",
      {},
      el("p", {}, el("a", { href: run.link }, `← ${runName(run)}`)),
      el("header.batch", {}, el("h1", {}, name), stateBadge(RUN_STATES, shownState(run, status))),
      el(
        "div.buttons.ranges",
        {},
        el("select", { "aria-label": "Variable", onchange: choose }, names.map(option)),
        button("Whole batch", null),
        alarm && button("Around the alarm", [Math.max(0, alarm.from - reach), alarm.from + reach / 2]),
        button("Latest part", [length - reach, length + reach / 2]),
      ),
      chartHolder("div", "raw"),
      legend(["line", "Samples"], band, course, ...marksKey(run.summary, run.curves)),
      el("p.hint", {}, `${counted(count, "sample")} in view${thinned}. Drag across the chart, or press +, to zoom.`),
    );
  }

  draw(run) {
    const charts = new BatchCharts(run.summary, run.curves, this.model, run.axis);
    const { name, time, values } = run.raw;
    const variable = run.curves.trace.variables.find((candidate) => candidate.name === name);
    const line = curveThrough(time, values, charts.gapRule(time, values, charts.normalOf(name)));
    const [from, to] = ["from", "to"].map(address.get);
    const spec = { ...charts.onTheClock(variable, { course: true }), ...RAW_CHART, line };
    this.group.zoomed = from != null && to != null ? [{ spec }, [Number(from), Number(to)]] : null;
    this.group.show(holderOf("raw"), [spec]);
  }
}
