// The sortable, filterable list of batches.

const ROWS_AT_ONCE = 1000;
const BY_NAME = new Intl.Collator("en", { numeric: true });

function batchName(batch) {
  return batch.id + (batch.vessel ? ` on ${batch.vessel}` : "") + (batch.use > 1 ? ` (use ${batch.use})` : "");
}

function batchLink({ id, vessel, use }) {
  return linkTo({ batch: id, ...(vessel && { unit: vessel }), ...(use > 1 && { use }) });
}

function verdictBadge(batch) {
  return el("span.badge." + batch.verdict, {}, VERDICTS[batch.verdict]);
}

/** The first alarm about the process, or else the first about the data link. */
function firstAlarm(batch) {
  return batch.alarms.find((alarm) => alarm.cause !== "silent") ?? batch.alarms[0];
}

function chartedCount({ statuses }) {
  return (statuses.in_control ?? 0) + (statuses.out_of_control ?? 0);
}

function outOfControlShare(batch) {
  return chartedCount(batch) ? (batch.statuses.out_of_control ?? 0) / chartedCount(batch) : null;
}

function shortCause(batch) {
  const alarm = firstAlarm(batch);
  if (batch.verdict !== "alarm")
    return (
      batch.missing.length > 0 && el("small", {}, `${counted(batch.missing.length, "variable")} missing`)
    );
  const [part] = alarm.parts;
  const named = part && ["level", "pace"].includes(alarm.cause);
  return el("small", {}, named ? `${part.name} ${part.behaviour}` : alarm.cause === "stage" ? alarm.why : words(alarm.cause));
}

/** Each column sorts first in the direction that brings the interesting rows to the top. */
function listColumns({ batches, unit }) {
  const result = (batch) => [verdictBadge(batch), shortCause(batch)];
  const started = (batch) => (batch.start ? batch.start.slice(0, 16).replace("T", "\n") : NONE);
  return [
    {
      title: "Batch",
      key: batchName,
      cell: (batch) => [
        el("a", { href: batchLink(batch) }, batchName({ ...batch, vessel: null })),
        batch.vessel && el("small", {}, batch.vessel),
      ],
    },
    { title: "Result", key: (batch) => batch.rank, cell: result },
    {
      title: "Peak level",
      number: true,
      key: (batch) => batch.peak,
      cell: (batch) => alarmLevel(batch.peak),
    },
    {
      title: "Out of control",
      number: true,
      key: outOfControlShare,
      cell: (batch) => percent(outOfControlShare(batch)),
    },
    batches.some((batch) => batch.start)
      ? {
          title: "Started (UTC)",
          number: true,
          key: (batch) => batch.start && Date.parse(batch.start),
          cell: started,
        }
      : {
          title: "Length",
          number: true,
          key: (batch) => batch.length,
          cell: (batch) => duration(batch.length, unit),
        },
  ];
}

class BatchList {
  constructor(report) {
    this.batches = report.batches;
    this.batches.forEach((batch, rank) => (batch.rank = rank));
    this.columns = listColumns(report);
    this.sort = { column: this.columns[1], sign: 1 };
    this.most = ROWS_AT_ONCE;
    this.rows = new Map();
    const refresh = () => this.refresh();
    const label = "Filter by batch, unit, cause or variable";
    this.search = el("input", { type: "search", placeholder: label, "aria-label": label, oninput: refresh });
    this.verdict = el(
      "select",
      { "aria-label": "Filter by result", onchange: refresh },
      this.verdictOptions(),
    );
    this.headings = this.columns.map((column) =>
      el(
        column.number ? "th.number" : "th",
        { scope: "col", onclick: () => this.sortBy(column) },
        el("button", {}, column.title),
      ),
    );
    this.body = el("tbody", {
      tabindex: 0,
      "aria-label": "Batches; the arrow keys choose one",
      onkeydown: (event) => this.onKey(event),
    });
    this.count = el("p.hint", { role: "status" });
    this.more = el("button.more", { onclick: () => this.showMore() }, "Show more");
    const table = el("table", { id: "batches" }, el("thead", {}, el("tr", {}, this.headings)), this.body);
    this.scroller = el("div.scrolls", {}, table, this.more);
    const filters = el("div.filters", {}, this.search, this.verdict);
    this.element = el("section.card.list", { "aria-label": "Batches" }, filters, this.scroller, this.count);
    this.refresh();
  }

  verdictOptions() {
    const options = Object.entries(VERDICTS)
      .filter(([verdict]) => this.batches.some((batch) => batch.verdict === verdict))
      .map(([value, text]) => el("option", { value }, text));
    return [el("option", { value: "" }, "All results"), ...options];
  }

  sortBy(column) {
    this.sort = { column, sign: column === this.sort.column ? -this.sort.sign : column.number ? -1 : 1 };
    this.refresh();
  }

  showMore() {
    this.most += ROWS_AT_ONCE;
    this.refresh();
  }

  matches(batch) {
    const text = [
      batchName(batch),
      ...batch.alarms.map((alarm) => `${words(alarm.cause)} ${alarm.why}`),
    ].join("\n");
    const verdictFits = !this.verdict.value || batch.verdict === this.verdict.value;
    return verdictFits && text.toLowerCase().includes(this.search.value.trim().toLowerCase());
  }

  /** Rows without a figure come last in either direction. */
  compare(one, other) {
    const [a, b] = [one, other].map(this.sort.column.key);
    if (a == null || b == null) return (a == null) - (b == null);
    return this.sort.sign * (typeof a === "string" ? BY_NAME.compare(a, b) : a - b);
  }

  refresh() {
    this.listed = this.batches.filter((batch) => this.matches(batch)).sort((a, b) => this.compare(a, b));
    const shown = this.listed.slice(0, this.most);
    this.body.replaceChildren(...shown.map((batch) => this.rowOf(batch)));
    this.more.hidden = shown.length === this.listed.length;
    const all = counted(this.batches.length, "batch", "batches");
    this.count.textContent = shown.length === this.batches.length ? all : `${whole(shown.length)} of ${all}`;
    const direction = this.sort.sign > 0 ? "ascending" : "descending";
    this.headings.forEach((heading, i) =>
      heading.setAttribute("aria-sort", this.columns[i] === this.sort.column ? direction : "none"),
    );
  }

  rowOf(batch) {
    if (!this.rows.has(batch)) {
      const cells = this.columns.map((column) =>
        el(column.number ? "td.number" : "td", {}, column.cell(batch)),
      );
      const row = el("tr", { onclick: (event) => event.target.closest("a") || this.open(batch) }, cells);
      row.querySelector("a").tabIndex = -1;
      this.rows.set(batch, row);
    }
    return this.rows.get(batch);
  }

  open(batch) {
    location.hash = batchLink(batch);
  }

  /** The batch `offset` rows from the selected one, as the list is now sorted and filtered. */
  neighbour(offset) {
    const at = this.listed.indexOf(this.selected);
    return at < 0 ? this.listed[0] : this.listed[at + offset];
  }

  step(offset) {
    const batch = this.neighbour(offset);
    if (batch) this.open(batch);
  }

  select(batch) {
    if (this.selected) this.rowOf(this.selected).removeAttribute("aria-current");
    this.selected = batch;
    while (this.listed.indexOf(batch) >= this.most) this.showMore();
    const row = this.rowOf(batch);
    row.setAttribute("aria-current", "true");
    this.reveal(row);
  }

  /** Scrolls the list alone: scrollIntoView would move the page too. */
  reveal(row) {
    const [box, pane] = [row, this.scroller].map((element) => element.getBoundingClientRect());
    if (!row.isConnected) return;
    const below = box.bottom - pane.bottom;
    const above = box.top - pane.top - this.headings[0].offsetHeight;
    this.scroller.scrollTop += below > 0 ? below : Math.min(0, above);
  }

  onKey(event) {
    const offset = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const batch = offset
      ? this.neighbour(offset)
      : { Home: this.listed[0], End: this.listed.at(-1) }[event.key];
    if (!batch) return;
    event.preventDefault();
    this.open(batch);
  }
}
