// The lists: open alarms, batches, and the history.

const MOST_ITEMS = 1000;

/** The query of the page's address, which is also that of its data. */
const address = {
  get: (name) => new URLSearchParams(location.search).get(name),

  /** Null removes a parameter. The page's data is read again. */
  set(parameters) {
    const url = new URL(location.href);
    for (const [name, value] of Object.entries(parameters)) {
      if (value == null) url.searchParams.delete(name);
      else url.searchParams.set(name, value);
    }
    history.replaceState(null, "", url.pathname + url.search);
    dispatchEvent(new Event("addresschange"));
  },
};

function searchBox() {
  const label = "Find a batch or a unit";
  return el("input", {
    type: "search",
    "data-key": "search",
    placeholder: label,
    "aria-label": label,
    value: address.get("q") ?? "",
    oninput: (event) => address.set({ q: event.target.value, cursor: null }),
  });
}

function moreButton(shown, hidden) {
  if (shown >= MOST_ITEMS) return el("p.hint.more", {}, `${whole(hidden)} more are not shown.`);
  const showMore = () => address.set({ limit: Math.min(MOST_ITEMS, 4 * shown) });
  return el("button.more", { onclick: showMore }, `Show more of the other ${whole(hidden)}`);
}

function pager(next) {
  const button = (text, cursor) => el("button", { "data-key": text, onclick: () => address.set({ cursor }) }, text);
  return el("div.buttons.pager", {}, address.get("cursor") && button("Newest", null), next && button("Older", next));
}

function verdictWords({ verdict }) {
  if (!verdict) return "";
  return (verdict.faulty ? "Faulty" : "Good") + (verdict.comment ? `: ${verdict.comment}` : "");
}

function runTable(runs, status) {
  const row = (run) => [
    el("a", { href: run.link }, runName(run)),
    stateBadge(RUN_STATES, shownState(run, status)),
    run.alarms ? el("strong", {}, `▲ ${whole(run.alarms)}`) : "None",
    alarmLevel(run.peak_alarm_level),
    clockTime(run.started),
    batchTime(run.elapsed, run),
    verdictWords(run),
  ];
  return plainTable(["Batch", "State", "Alarms", "Peak level", "Started", "Length", "Verdict"], runs.map(row));
}

class AlarmsPage {
  title = () => "Alarms";

  render({ open, shelved }, status) {
    const { returned } = status.alarms;
    const hidden = openAlarmCount(status) - open.length;
    const acknowledge = () =>
      ask(status, {
        title: "Acknowledge the alarms that are over",
        subject: `${counted(returned, "alarm")} ended without being acknowledged. Active alarms stay as they are.`,
        url: "/api/returned-alarms/ack",
        submit: "Acknowledge",
        body: () => ({ seen_at: Date.parse(status.now) }),
      });
    return [
      el(
        "section.card",
        {},
        el(
          "header.section",
          {},
          el("h1", {}, open.length ? counted(open.length + Math.max(0, hidden), "open alarm") : "No open alarms"),
          el("p.hint", {}, "An alarm leaves this list when it is both over and acknowledged."),
          returned > 1 && el("button", { onclick: acknowledge }, `Acknowledge the ${whole(returned)} that are over`),
        ),
        alarmList(open, status, true),
        hidden > 0 && moreButton(open.length, hidden),
      ),
      shelved.length > 0 && card("Shelved", "These come back by themselves.", alarmList(shelved, status, true)),
    ];
  }
}

class BatchesPage {
  title = () => "Batches";

  render({ items, next }, status) {
    const alarmed = el("input", {
      type: "checkbox",
      checked: address.get("alarmed") ? "" : null,
      onchange: (event) => address.set({ alarmed: event.target.checked || null, cursor: null }),
    });
    const file = (name, use, command) =>
      el("p", {}, el("a", { href: "/export/" + name, download: name }, name), use, el("code", {}, command));
    return [
      el(
        "section.card",
        {},
        el(
          "header.section",
          {},
          el("h1", {}, "Batches"),
          el("label.choice", {}, alarmed, "With alarms only"),
          searchBox(),
        ),
        items.length ? runTable(items, status) : el("p.empty", {}, "No batches."),
        pager(next),
      ),
      card(
        "Verdicts, for the next training",
        "Give a verdict on an ended batch's page.",
        file("labels.csv", " has them all, for ", "frtm evaluate --labels"),
        file("exclude.txt", " lists the faulty batches, for ", "frtm train --exclude-file"),
      ),
    ];
  }
}

class HistoryPage {
  title = () => "History";

  render({ items, next }) {
    return el(
      "section.card",
      {},
      el("header.section", {}, el("h1", {}, "History")),
      items.length ? journalTable(items, true) : el("p.empty", {}, "Nothing has happened yet."),
      pager(next),
    );
  }
}
