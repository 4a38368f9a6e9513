// A run: its totals, the list of batches, and the chosen batch.

class RunView {
  constructor(report) {
    this.report = report;
    this.list = new BatchList(report);
    this.detail = el("article.detail", { id: "batch" });
    this.element = el(
      "div",
      {},
      runTotals(report),
      report.notices.map((item) => el("div.notice", {}, staleNotice(item))),
      report.notes.map(notice),
      rejectedRows(report.rejections),
      report.batches.length
        ? el("div.columns", {}, this.list.element, this.detail)
        : notice("The run has no batches."),
    );
  }

  /** Shows the batch that a link names, or the worst one. Returns its charts. */
  show(link) {
    const { batches } = this.report;
    const id = link.get("batch");
    const use = Number(link.get("use") ?? 1);
    const fits = (batch) => batch.id === id && batch.use === use && batch.vessel === (link.get("unit") ?? batch.vessel);
    const batch = id == null ? batches[0] : batches.find(fits);
    if (!batch) {
      this.detail.replaceChildren(notice(`This run has no batch “${id}”.`));
      return null;
    }
    const pressed = document.activeElement?.dataset.step;
    this.list.select(batch);
    const charts = showBatch(this.detail, batch, this.report, this.list);
    if (pressed) this.detail.querySelector(`[data-step="${pressed}"]`).focus({ preventScroll: true });
    const { top } = this.detail.getBoundingClientRect();
    const browsingList = this.list.body.matches(":focus-visible");
    if (id != null && (top < 0 || (top > innerHeight / 2 && !browsingList))) this.detail.scrollIntoView();
    return charts;
  }
}

function runTotals({ batches, models, rejections }) {
  const sum = (items, count) => items.reduce((total, item) => total + count(item), 0);
  const having = (verdict) => batches.filter((batch) => batch.verdict === verdict).length;
  const samples = sum(batches, (batch) => sum(Object.values(batch.statuses), Number));
  const charted = sum(batches, chartedCount);
  const outOfControl = sum(batches, (batch) => batch.statuses.out_of_control ?? 0);
  const byChance = (name, what) => {
    const rates = [...new Set(models.map((model) => percent(model[name])))];
    return rates.length === 1 && `normal: ${rates[0]} of good ${what}`;
  };
  const unsure = [
    having("not_judged") && `${whole(having("not_judged"))} not judged`,
    having("silent") && `${whole(having("silent"))} went silent`,
  ].filter(Boolean);
  const rejected = sum(rejections, (group) => group.count);
  return facts("totals", [
    [
      "Batches",
      whole(batches.length),
      [`${whole(having("no_alarm"))} without an alarm`, ...unsure].join(", "),
    ],
    [
      "Raised an alarm",
      el(having("alarm") ? "span.alarming" : "span", {}, whole(having("alarm"))),
      byChance("batchAlpha", "batches"),
    ],
    [
      "Samples",
      whole(samples),
      `${percent(charted / samples)} charted, ${counted(rejected, "row")} rejected`,
    ],
    ["Samples out of control", percent(outOfControl / charted), byChance("alpha", "samples")],
  ]);
}

function rejectedRows(groups) {
  if (!groups.length) return null;
  const rows = groups.map((group) => [
    words(group.reason),
    whole(group.count),
    `${group.source}: ${group.detail}`,
  ]);
  const count = groups.reduce((total, group) => total + group.count, 0);
  return el(
    "details.notice",
    {},
    el("summary", {}, `${counted(count, "rejected row")}, listed in rejected.jsonl`),
    plainTable(["Reason", "Rows", "First example"], rows),
  );
}
