// One batch: what happened, why, and its curves.

const CLOSE_UPS_SHOWN = 3;

function chartsOf(batch, report) {
  const model = report.models.find((candidate) => candidate.id === batch.model);
  return new BatchCharts(batch, readJson("curves-" + batch.rank), model, report.unit);
}

/** Fills `parent` and returns the charts, which the caller destroys when it shows something else. */
function showBatch(parent, batch, report, list) {
  const charts = chartsOf(batch, report);
  const { model } = charts;
  const group = new LinkedCharts();
  const [level, control] = [el("div"), el("div.charts.control")];
  const closeUps = el("div.charts.control");
  const marks = marksKey(batch, charts.curves);
  const evidence = el(
    "div",
    {},
    level,
    legend(["line", "This batch"], ["limit", "Alarm at 1 or more"], ...marks),
  );
  const alarms =
    batch.alarms.length > 0 &&
    el(
      "div.alarms",
      {},
      batch.alarms.map((alarm) => alarmItem(alarm, batch, report.unit)),
    );
  parent.replaceChildren(
    el(
      "section.card",
      {},
      batchHeading(batch, list),
      el("p.finding", {}, finding(batch, report.unit)),
      batchFacts(batch, model, report.unit),
      caveats(batch).map(notice),
      el("div.evidence", {}, alarms, evidence),
      closeUps,
      legend(...forecastKey(charts.curves, model)),
    ),
    card(
      "Control charts",
      controlHint(model),
      legend(
        ["line", "This batch"],
        ["limit", "Control limit"],
        charts.aligns && ["envelope", "Band of good batches"],
        ...marks,
      ),
      control,
      charts.curves.thinned &&
        el("p.hint", {}, `Drawn from the worst sample in each of ${charts.time.length} spans of time.`),
    ),
    group.resetButton,
  );
  group.show(level, [charts.level()]);
  const quickFaults = present(batch.alarms.map((alarm) => charts.closeUp(alarm)));
  group.show(closeUps, [...quickFaults.slice(0, CLOSE_UPS_SHOWN), ...charts.forecasts()]);
  group.show(control, charts.control());
  if (charts.curves.trace) showVariables(parent, charts, group);
  return group;
}

/** Kept from one batch to the next. */
let aboutMedian = false;

function showVariables(parent, charts, group) {
  const { model } = charts;
  const holder = el("div");
  let withCourse = charts.batch.endedBy == null;
  const draw = () => {
    const grid = el(charts.aligns || charts.good?.staged ? "div.charts.pairs" : "div.charts");
    holder.replaceChildren(grid);
    drawFirst(VARIABLES_AT_ONCE, charts.variablesBy(firstAlarm(charts.batch)), grid, (variable) => {
      const options = { centred: aboutMedian, course: withCourse, byClock: !charts.good?.staged };
      const specs = [charts.onTheClock(variable, options), charts.aligned(variable, options)];
      present(specs).forEach((spec) => group.add(grid, spec));
    });
  };
  const toggle = (event) => {
    aboutMedian = event.target.checked;
    draw();
  };
  const choice = el("input", { type: "checkbox", checked: aboutMedian ? "" : null, onchange: toggle });
  const staged = charts.good?.staged && "Against good batches in the same stage, on the same unit. ";
  const paired = charts.aligns && "On the clock, and aligned to the typical batch. ";
  const hint = (staged || paired || "") + "Drag across a chart to zoom.";
  const key = variablesKey(charts.batch, charts.curves, model);
  const section = card("Variables", hint, key, holder);
  if (model) section.firstChild.append(el("label.choice", {}, choice, "Difference from median"));
  if (charts.curves.courses.length) {
    const foresee = (event) => {
      withCourse = event.target.checked;
      draw();
    };
    const box = el("input", { type: "checkbox", checked: withCourse ? "" : null, onchange: foresee });
    const text = `Course as expected at ${duration(charts.curves.courseFrom, charts.unit)}`;
    section.firstChild.append(el("label.choice.course", {}, box, text));
  }
  parent.append(section);
  draw();
}

function batchHeading(batch, list) {
  const button = (offset, text) =>
    el("button", { "data-step": offset, onclick: () => list.step(offset) }, text);
  return el(
    "header.batch",
    {},
    el("h2", {}, batchName(batch)),
    verdictBadge(batch),
    el("div.stepper", {}, button(-1, "Previous"), button(1, "Next")),
  );
}

function finding(batch, unit) {
  const alarm = firstAlarm(batch);
  if (alarm) return `First alarm at ${duration(alarm.from, unit)}${inStage(alarm)}: ${alarm.why}.`;
  if (batch.verdict === "no_alarm") {
    return `No alarm${batch.endedBy == null ? " so far" : ""}. The alarm level peaked at ${alarmLevel(batch.peak)}; an alarm takes 1.`;
  }
  return "No sample could be charted, so nothing is known about this batch.";
}

function inStage(alarm) {
  return alarm.stage && alarm.cause !== "stage" ? `, in ${alarm.stage}` : "";
}

function batchFacts(batch, model, unit) {
  const samples = Object.values(batch.statuses).reduce((sum, count) => sum + count, 0);
  const uncharted = ["warming_up", "overrun", "unscored"]
    .filter((status) => batch.statuses[status])
    .map((status) => `${whole(batch.statuses[status])} ${words(status)}`);
  const running = batch.endedBy == null;
  const range = batch.remainingLow == null ? "" : ` (${figure(batch.remainingLow)} to ${figure(batch.remainingHigh)})`;
  return facts("facts", [
    batch.start && ["Started", stamp(batch.start)],
    [
      running ? "Running for" : "Length",
      duration(batch.length, unit),
      model && `typically ${duration(model.typical, unit)}`,
    ],
    running && [
      "Progress",
      percent(batch.progress),
      batch.remaining != null && `${duration(batch.remaining, unit)} to go${range}`,
    ],
    ...forecastFacts(batch.quality),
    ["Samples", whole(samples), uncharted.join(", ")],
    ["Out of control", percent(outOfControlShare(batch)), model && `${percent(model.alpha)} is normal`],
    ["Peak alarm level", alarmLevel(batch.peak), counted(batch.alarms.length, "alarm")],
    batch.model && [
      "Model",
      model ? el("a", { href: linkTo({ model: model.id }) }, model.id.slice(0, 8)) : batch.model,
      model?.method,
    ],
  ]);
}

function caveats(batch) {
  return [
    batch.missing.length && `Left out at times, for want of values: ${batch.missing.join(", ")}.`,
    batch.reasons.length && `Samples went unscored: ${batch.reasons.map(words).join(", ")}.`,
    batch.rejected && `${counted(batch.rejected, "row")} with this id got no score; see the rejected rows.`,
    batch.endedBy === "silence" && "The batch was closed because its samples stopped, with no end message.",
    batch.modelChanged &&
      "The model changed during this batch. Envelopes and band are those of the last one.",
  ].filter(Boolean);
}

function controlHint(model) {
  if (model?.method === "pw")
    return "The squared z-score of the variable that is furthest from the good batches.";
  return "T²: too much of the usual kinds of variation. SPE: a new kind. Crossing a limit briefly is not an alarm.";
}

function alarmItem(alarm, batch, unit) {
  const open = alarm === firstAlarm(batch);
  const end =
    alarm.to != null
      ? `cleared at ${duration(alarm.to, unit)}`
      : batch.endedBy == null
        ? "still on"
        : "on until the end";
  const atEnd = alarm.cause === "ended_early";
  const when = [alarm.time && stamp(alarm.time), !atEnd && end].filter(Boolean).join(", ");
  const summary = el(
    "summary",
    {},
    el("strong", {}, `${CAUSES[alarm.cause]} alarm at ${duration(alarm.from, unit)}`),
    " ",
    el("span.hint", {}, when),
  );
  const shared = ["level", "pace"].includes(alarm.cause) && alarm.parts.length > 0;
  const cause =
    `Cause: ${alarm.why}.` +
    (atEnd ? " This is judged after the last sample, so the chart does not show its level." : "");
  return el(
    "details",
    { open: open ? "" : null },
    summary,
    shared ? contributions(alarm.parts) : el("p", {}, cause),
  );
}
