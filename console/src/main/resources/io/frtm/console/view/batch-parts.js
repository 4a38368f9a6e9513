// Parts of a batch's page that the report and the console share.

const PARTS_SHOWN = 5;

function contributions(parts) {
  const rows = parts.slice(0, PARTS_SHOWN).filter((part, i) => i === 0 || part.share >= 0.005);
  const rest = rows.reduce((left, part) => left - part.share, 1);
  if (rest >= 0.005) rows.push({ name: "All the rest", behaviour: "", share: rest });
  const row = ({ name, behaviour, share }) =>
    el(
      "tr",
      {},
      el("th", { scope: "row" }, name),
      el("td.hint", {}, behaviour),
      el("td.bar", {}, el("i", { style: `width: ${100 * share}%` })),
      el("td.number", {}, percent(share)),
    );
  return el(
    "table.contributions",
    { "aria-label": "Shares of the evidence" },
    el("tbody", {}, rows.map(row)),
  );
}

/** The legend's entries for what is shaded behind a batch's curves. */
function marksKey(batch, curves) {
  return [batch.alarms.length > 0 && ["episode", "In alarm"], curves.holds.length > 0 && ["hold", "On hold"]];
}

function variablesKey(batch, curves, model) {
  const smoothed = curves.trace.variables.some((variable) => variable.smooth);
  return legend(
    smoothed && ["measured", "Measured"],
    ["line", smoothed ? "Smoothed" : "This batch"],
    model && ["envelope", "95 % of good batches, smoothed"],
    model && ["median", "Their median"],
    curves.courses.length > 0 && ["course", "Expected course, with its 90 % band"],
    ...marksKey(batch, curves),
  );
}

/** Rows for facts(), from a score's `quality`. */
function forecastFacts(quality) {
  return Object.entries(quality ?? {}).map(([name, forecast]) => {
    const { value, low, high, chance_outside: chance, far_from_training: unsure } = forecast;
    const shown = (number) => figure(number, digitsToTell(low, high) - 1);
    const remarks = [
      unsure ? "unreliable: the batch is unlike any seen" : `${shown(low)} to ${shown(high)}`,
      !unsure && chance != null && `${chance < 0.01 ? "under 1 %" : percent(chance)} risk of being off spec`,
    ];
    return [`${name}, forecast`, shown(value), remarks.filter(Boolean).join(", ")];
  });
}

function forecastKey(curves, model) {
  const specified = model?.qualities.some(({ lowest, highest }) => (lowest ?? highest) != null);
  return curves.forecasts.length > 0 ? [["course", "90 % interval of the forecast"], specified && ["limit", "Specification"]] : [];
}

/** What a model_stale notice means, and the next step. */
function staleNotice(item) {
  return el(
    "div",
    {},
    el("p", {}, el("strong", {}, `Model ${item.model.slice(0, 8)} has gone stale. `), `${capitalised(item.detail)}. Its alarms may be false.`),
    el(
      "p",
      {},
      "Next step: if the change is acceptable, train on recent good batches with ",
      el("code", {}, "frtm train --last N"),
      ", and check the new model with ",
      el("code", {}, "frtm compare"),
      ".",
    ),
  );
}
