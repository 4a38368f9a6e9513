// A model: what it was trained on, and what it takes a good batch to be.

const TEMPLATES_AT_ONCE = 48;

/** Fills `parent` and returns the charts, which the caller destroys when it shows something else. */
function showModel(parent, model) {
  const group = new LinkedCharts();
  const [method, shapes] = [el("div.charts"), el("div.charts")];
  const aligns = Boolean(model.band);
  parent.replaceChildren(
    el(
      "section.card",
      {},
      el("header.batch", {}, el("h2", {}, `Model ${model.id}`), el("span.badge", {}, model.method)),
      modelFacts(model),
      modelWarnings(model).map(notice),
    ),
    ...[stagesOf(model), vesselsOf(model), qualitiesOf(model)].filter(Boolean),
    screenedBatches(model),
    card(
      aligns ? "Template" : "Good batches on the clock",
      aligns ? "The typical batch, to which every other is aligned." : "This method does not align batches.",
      legend(["line", aligns ? "Template" : "Median"], ["envelope", "95 % of good batches"]),
      shapes,
    ),
    card(
      aligns ? "Alignment, components and limits" : "Limits",
      null,
      aligns &&
        legend(
          ["envelope", "Band: how far good batches have come"],
          model.lambdas.length > 0 && ["median", "Chosen λ"],
        ),
      method,
    ),
    settingsOf(model),
    group.resetButton,
  );
  // A model has no one warping, so its axes are linked at the usual pace.
  const template = templateAxis(
    (position) => (position / 100) * model.typical,
    (time) => (100 * time) / model.typical,
  );
  const clock = clockAxis(model.unit, Math.max(model.typical, (model.t2Limit.length - 1) * model.step));
  drawFirst(TEMPLATES_AT_ONCE, model.variables, shapes, (variable) =>
    group.add(shapes, { axis: aligns ? template : clock, ...shapeOf(variable, model) }),
  );
  if (aligns) addAlignment(group, method, model, clock);
  addComponents(group, method, model, aligns ? template : clock);
  addLimits(group, method, model, clock);
  return group;
}

function modelFacts(model) {
  const limits = model.tuningBatches ? `and ${whole(model.tuningBatches)} for tuning` : "limits cross-fitted";
  return facts("facts", [
    ["Trained on", counted(model.batches, "batch", "batches"), limits],
    [
      "Samples",
      whole(model.samples),
      model.sources.slice(0, 3).join(", ") + (model.sources.length > 3 ? ", …" : ""),
    ],
    ["Variables", whole(model.variables.length)],
    [
      "Typical length",
      duration(model.typical, model.unit),
      model.overrun != null && `overrun at ${duration(model.overrun, model.unit)}`,
    ],
    ["False alarms", percent(model.batchAlpha), "of good batches"],
    ["Out of control", percent(model.alpha), "of good samples"],
    model.band && [
      "Pace penalty λ",
      figure(model.lambda),
      model.lambdas.length ? "by curve distance" : "as set",
    ],
  ]);
}

function modelWarnings(model) {
  const tooFew = `Too few batches for a false alarm rate of ${percent(model.askedBatchAlpha)}: these support ${percent(model.batchAlpha)}.`;
  return model.batchAlpha > model.askedBatchAlpha ? [tooFew, ...model.notes] : model.notes;
}

function stagesOf({ stages, unit }) {
  const chartedBy = (stage) => (!stage.variables ? "Too rare to chart" : stage.waits ? "Level" : "Course");
  const row = (stage) => [stage.name, duration(stage.usual, unit), chartedBy(stage), stage.next.join(", ")];
  const table = plainTable(["Stage", "Usual length", "Charted by", "Followed by"], stages.map(row));
  const hint = "Each has a model of its own. The charts below are of the one for samples without a stage.";
  return stages.length > 0 && card("Stages", hint, table);
}

function vesselsOf({ vessels, typical, unit }) {
  const row = (vessel) => [vessel.name, whole(vessel.batches), duration(vessel.slowness * typical, unit)];
  const table = plainTable(["Unit", "Good batches", "Usual length"], vessels.map(row));
  return vessels.length > 1 && card("Units", "Each has its own levels and pace.", table);
}

function qualitiesOf({ qualities }) {
  const row = (quality) => [
    quality.name,
    whole(quality.batches),
    figure(quality.error),
    figure(quality.errorOfMean),
    quality.predictable ? "Yes" : "No: hardly better than the mean",
  ];
  const headings = ["Result", "Batches", "Error at the end", "Error of the mean alone", "Predictable"];
  return qualities.length > 0 && card("Forecasts", "Errors are cross-validated.", plainTable(headings, qualities.map(row)));
}

function screenedBatches({ screened }) {
  if (!screened.length) return card("Screened batches", "Every training batch looked like the rest.");
  const row = (batch) => [
    batch.id,
    batch.tuning ? "Tuning" : "Training",
    batch.setAside ? "Set aside" : "Kept",
    batch.reason,
  ];
  return card(
    "Screened batches",
    "Batches given as good that did not look like the rest.",
    plainTable(["Batch", "Set", "Decision", "Reason"], screened.map(row)),
  );
}

function shapeOf(variable, model) {
  const { lower, upper, middle } = variable.aligned
    ? envelopeOf(variable.aligned, acrossTemplate)
    : envelopeOf(variable.clock, () => model.step);
  const template = variable.template && unpack(variable.template);
  const line = template ? evenCurve(template, acrossTemplate(template.length)) : middle;
  return { title: variable.name, yLabel: shortened(variable.name), line, envelope: { lower, upper } };
}

function addAlignment(group, parent, model, clock) {
  const band = bandOf(model);
  const centre = { x: band.lower.x, y: band.lower.y.map((lower, i) => (lower + band.upper.y[i]) / 2) };
  group.add(parent, {
    axis: clock,
    title: "Band and its centre",
    yLabel: "Template position (%)",
    yRange: [0, 102],
    line: centre,
    envelope: band,
  });
  if (!model.lambdas.length) return;
  const unlinked = () => null;
  const range = [model.lambdas[0] / 1.5, model.lambdas.at(-1) * 1.5];
  group.add(parent, {
    axis: sharedAxis("Pace penalty λ (log scale)", range, (lambda) => `λ = ${figure(lambda)}`, unlinked, unlinked),
    title: "Average curve distance (ACD)",
    yLabel: "ACD",
    line: { x: model.lambdas, y: unpack(model.distances) },
    logX: true,
    marker: model.lambda,
  });
}

function addComponents(group, parent, model, axis) {
  if (!model.components) return;
  const spacing = model.band ? 100 / model.components.length : model.stride * model.step;
  const line = { x: model.components.map((_, i) => (i + 1) * spacing), y: model.components };
  group.add(parent, {
    axis,
    title: "Components kept",
    yLabel: "Components",
    yRange: [0, null],
    wholeY: true,
    steps: -1,
    line,
  });
}

function addLimits(group, parent, model, clock) {
  const limits = { [model.method === "pw" ? "Largest z²" : "T²"]: model.t2Limit, SPE: model.speLimit };
  for (const [name, values] of Object.entries(limits).filter(([, values]) => values.length)) {
    group.add(parent, {
      axis: clock,
      title: `${name} limit`,
      yLabel: name,
      yRange: [0, null],
      line: evenCurve(values, model.step),
    });
  }
}

function settingsOf(model) {
  const rows = model.settings.map((setting) => [setting.key, String(setting.value), setting.description]);
  return el(
    "details.card",
    {},
    el("summary", {}, "Settings"),
    plainTable(["Name", "Value", "Meaning"], rows),
  );
}
