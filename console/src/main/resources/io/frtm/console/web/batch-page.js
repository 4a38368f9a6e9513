// One batch: what is wrong and since when, its alarm level, and its variables, the culprit first.

class BatchPage {
  constructor() {
    this.group = new LinkedCharts();
    this.shown = VARIABLES_AT_ONCE;
    document.body.append(this.group.resetButton);
  }

  title = runName;

  /** The model is large and seldom changes, so it is read apart from the batch. */
  async prepare(run) {
    if (!run.has_model) this.model = null;
    else if (this.model?.id !== run.model) this.model = await request(`/api${run.link}/model`);
  }

  render(run, status) {
    const foremost = foremostAlarm(run);
    const shares = (alarm) => alarm.id === foremost?.id && contributions(foremost.parts);
    const episodes = el("div.episodes", {}, alarmList(run.episodes, status, false, shares));
    const alarms = run.episodes.length > 0 && el("div.alarm-side", {}, episodes, chartHolder("div", "close-up"));
    const key = legend(["line", "This batch"], ["limit", "Alarm at 1 or more"], ...forecastKey(run.curves, this.model), ...marksKey(run.summary, run.curves));
    return [
      el(
        "section.card",
        { "data-key": "batch" },
        runHeading(run, status),
        runFacts(run, status, this.model),
        runCaveats(run).map(notice),
        !run.running && verdictLine(run, status),
        el(
          "div.evidence",
          { "data-key": "evidence" },
          alarms,
          el("div", { "data-key": "level" }, chartHolder("div.charts.fitted", "level"), key),
        ),
      ),
      this.variables(run),
      el(
        "details.card",
        { "data-key": "control" },
        el("summary", {}, "Control charts, for the engineer"),
        chartHolder("div.charts.control", "control"),
      ),
      run.journal.length > 0 && status.live && card("History", null, journalTable(run.journal, false)),
    ];
  }

  variables(run) {
    const count = run.curves.trace?.variables.length ?? 0;
    const showAll = () => {
      this.shown = count;
      this.draw(run);
    };
    const centre = (event) => {
      this.centred = event.target.checked;
      this.draw(run);
    };
    const choice = el("label.choice", {}, el("input", { type: "checkbox", onchange: centre }), "Difference from median");
    const hint = count
      ? "Drag across a chart to zoom. A name leads to its raw samples."
      : "The console has no samples of this batch.";
    return el(
      "section.card",
      { "data-key": "variables" },
      el("header", {}, el("h2", {}, "Variables"), el("p.hint", {}, hint), count > 0 && run.has_model && choice),
      count > 0 && variablesKey(run.summary, run.curves, this.model),
      chartHolder("div.charts.variables", "variables"),
      count > this.shown && el("button.more", { onclick: showAll }, `Show the other ${count - this.shown}`),
    );
  }

  draw(run) {
    const charts = new BatchCharts(run.summary, run.curves, this.model, run.axis);
    const foremost = foremostAlarm(run);
    const variables = charts
      .variablesBy(foremost)
      .slice(0, this.shown)
      .map((variable) => ({ ...charts.onTheClock(variable, { centred: this.centred, course: true }), href: variableLink(run, variable.name) }));
    this.group.show(holderOf("level"), [charts.level(), ...charts.forecasts()]);
    this.group.show(holderOf("variables"), variables);
    if (foremost) this.group.show(holderOf("close-up"), present([charts.closeUp(foremost)]));
    this.group.show(holderOf("control"), charts.control());
  }
}

/** The latest alarm that names variables. */
function foremostAlarm({ summary }) {
  return summary.alarms.findLast(({ cause, parts }) => ["level", "pace"].includes(cause) && parts.length > 0);
}

function variableLink(run, name) {
  return `${run.link}/variable?${new URLSearchParams({ name })}`;
}

function runHeading(run, status) {
  const active = run.episodes.find((alarm) => alarm.active);
  return [
    el("header.batch", {}, el("h1", {}, runName(run)), stateBadge(RUN_STATES, shownState(run, status))),
    el("p.finding", {}, (active ? sentence(active) : stateSentence(run, status)) + "."),
  ];
}

function runFacts(run, status, model) {
  const typical = model && `typically ${batchTime(model.typical / run.scale, run)}`;
  return facts("facts", [
    run.running && (run.stage || run.held) && ["Stage", run.stage ?? NONE, run.held && "on hold"],
    run.running && ["Progress", percent(run.progress)],
    [run.running ? "Running for" : "Length", batchTime(run.elapsed, run), typical],
    run.running && ["Time left", ...timeLeft(run)],
    ...forecastFacts(run.summary.quality),
    run.running
      ? ["Alarm level", alarmLevel(run.alarm_level), `peak ${alarmLevel(run.peak_alarm_level)}`]
      : ["Peak alarm level", alarmLevel(run.peak_alarm_level)],
    run.started && ["Started", clockTime(run.started)],
    status.live && ["Last data", el(run.stale ? "span.overdue" : "span", {}, ago(run.heard_at))],
  ]);
}

function runCaveats(run) {
  const unjudged = run.summary.verdict === "not_judged" && !run.running;
  return [
    unjudged && "No sample could be judged, so nothing is known about this batch.",
    run.model && !run.has_model && `The console lacks model ${run.model}, so it draws no band of good batches.`,
    run.ended_by === "silence" && "The batch was closed because its samples stopped.",
    run.ended_by === "superseded" && "No end of this batch was seen before its id was used again.",
  ].filter(Boolean);
}

function verdictLine(run, status) {
  const { verdict } = run;
  const button = (text, faulty) => el("button", { onclick: () => askForVerdict(run, faulty, status) }, text);
  const given = verdict && el("span.hint", {}, ` ${verdict.by}, ${clockTime(verdict.at)}`);
  return el(
    "div.verdict",
    { "data-key": "verdict" },
    el("p", {}, el("strong", {}, verdict ? verdictWords(run) : "How did it turn out?"), given),
    el("div.buttons", {}, button("Good", false), button("Faulty", true)),
  );
}
