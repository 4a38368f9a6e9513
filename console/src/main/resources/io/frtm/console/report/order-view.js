// All batches in the order in which they ran, where a slow drift shows that no one batch does.

/** Neighbours on each side in a running median. */
const MEDIAN_REACH = 5;

/** By start; where all batches count from the same time, by name. */
function runningOrder(batches) {
  return [...batches].sort((a, b) => (a.origin ?? 0) - (b.origin ?? 0) || BY_NAME.compare(a.id, b.id) || a.use - b.use);
}

/** Fills `parent` and returns the charts, which the caller destroys when it shows something else. */
function showOrder(parent, report, link) {
  const vessel = link.get("order");
  const group = new LinkedCharts();
  const batches = runningOrder(report.batches).filter((batch) => !vessel || batch.vessel === vessel);
  const [peaks, shifts] = [el("div"), el("div.charts")];
  const byName = new Set(batches.map((batch) => batch.origin)).size < 2;
  const tipped = batches.findIndex((batch) => report.notices.some((item) => item.batch_id === batch.id));
  const dots = ["dot", "One batch"];
  const middle = ["line", `Median of ${2 * MEDIAN_REACH + 1} batches`];
  const stale = tipped >= 0 && ["marker", "The model was called stale"];
  const overview = card(
    "Batches in running order",
    byName ? "The batches have no starting times, so they stand in the order of their names." : "By their starting times.",
    peaks,
    legend(dots, middle, ["limit", "Alarm at 1 or more"], stale),
  );
  const vessels = present(report.batches.map((batch) => batch.vessel)).sort(BY_NAME.compare);
  const stages = report.models.flatMap((model) => model.stages.map((stage) => stage.key));
  overview.firstChild.append(choice(link, "order", "All units", vessels));
  const drift = card(
    "Drift in each variable",
    "Each batch's usual distance from the good batches' median, at the same place in their course.",
    legend(dots, middle, stale),
    shifts,
  );
  drift.firstChild.append(choice(link, "stage", "All stages", stages));
  parent.replaceChildren(
    ...report.notices.map((item) => el("div.notice", {}, staleNotice(item))),
    overview,
    drift,
    group.resetButton,
  );
  const name = (place) => batchName(batches[Math.round(place) - 1]);
  const axis = sharedAxis("Batch, in running order", [0.5, batches.length + 0.5], name);
  const series = (title, y, spec) => {
    const x = y.map((_, i) => i + 1);
    const width = 2 * MEDIAN_REACH + 1;
    const first = (i) => Math.max(0, Math.min(i - MEDIAN_REACH, y.length - width));
    const around = (i) => median(present(y.slice(first(i), first(i) + width))) ?? null;
    const curves = { behind: { x, y }, line: { x, y: y.map((_, i) => around(i)) } };
    return { axis, title, ...curves, scatter: true, marker: tipped < 0 ? null : tipped + 1, ...spec };
  };
  const limit = { x: axis.xRange, y: [1, 1] };
  const levels = batches.map((batch) => batch.peak);
  group.add(peaks, series("Peak alarm level", levels, { yLabel: "Peak alarm level (log scale)", floor: 0.1, limit, height: 240 }));
  const distances = batches.map((batch) => usualDistances(batch, report, link.get("stage")));
  const names = [...new Set(distances.flatMap((each) => [...each.keys()]))];
  drawFirst(VARIABLES_AT_ONCE, names, shifts, (variable) => {
    const y = distances.map((each) => each.get(variable) ?? null);
    group.add(shifts, series(variable, y, { yLabel: "Difference from median" }));
  });
  return group;
}

/** A list that sets one parameter of the address; nothing if there is no choice. */
function choice(link, name, any, values) {
  const distinct = [...new Set(values)];
  const option = (value, text) => el("option", { value, selected: value === link.get(name) ? "" : null }, text);
  const choose = (event) => (location.hash = linkTo({ ...Object.fromEntries(link), [name]: event.target.value }));
  const options = [option("", any), ...distinct.map((value) => option(value, value))];
  return distinct.length > 1 ? el("select.choice", { "aria-label": any, onchange: choose }, options) : "";
}

/** By variable, the median over the batch, or over one stage, of its distance from the good batches' median. */
function usualDistances(batch, report, stage) {
  const charts = chartsOf(batch, report);
  const known = charts.variablesBy(null).filter((variable) => charts.normalOf(variable.name));
  const counts = (time) => !stage || charts.curves.stages.findLast(({ from }) => from <= time)?.key === stage;
  const distance = (variable) => {
    const { behind, line } = charts.onTheClock(variable, { centred: true });
    const { x, y } = behind ?? line;
    return median(present(y.filter((_, i) => counts(x[i]))));
  };
  return new Map(known.map((variable) => [variable.name, distance(variable)]));
}
