// The plant: what needs attention, and then each unit, worst first.

const FILTER_FROM = 12;
const TREND_CEILING = 2;

class PlantPage {
  title = () => "Plant";

  render(plant, status) {
    const hidden = plant.matching - plant.batches.length + plant.idle_units - plant.idle.length;
    const tiles = [...plant.batches.map((run) => runTile(run, status)), ...plant.idle.map(idleTile)];
    const running = plant.running ? counted(plant.running, "batch", "batches") + " running" : "No batch is running";
    const many = plant.running + plant.idle_units > FILTER_FROM || address.get("q") != null;
    return [
      el("h1.unseen", {}, "Plant"),
      attention(plant.alarms, status),
      el(
        "section",
        { "data-key": "units", "aria-label": "Units" },
        el(
          "header.section",
          {},
          el("h2", {}, running),
          el("p.hint", {}, stateCounts(plant.states, status)),
          many && searchBox(),
        ),
        el("div.tiles", {}, tiles),
        hidden > 0 && moreButton(tiles.length, hidden),
      ),
      plant.ended.length > 0 && card("Latest finished batches", null, runTable(plant.ended, status)),
    ];
  }
}

function attention(alarms, status) {
  const more = openAlarmCount(status) - alarms.length;
  const { shelved } = status.alarms;
  const calm = status.blind ? "No open alarms are known" : "No open alarms";
  return el(
    "section.card.attention",
    { "data-key": "attention", "aria-label": "Open alarms" },
    el(
      "header",
      {},
      el("h2", {}, alarms.length ? counted(alarms.length + Math.max(0, more), "open alarm") : calm),
      more > 0 && el("a", { href: "/alarms" }, `${whole(more)} more`),
      shelved > 0 && el("a", { href: "/alarms" }, `${whole(shelved)} shelved`),
    ),
    alarmList(alarms, status, true),
  );
}

function stateCounts(states, status) {
  const counts = new Map();
  for (const [state, count] of Object.entries(states)) {
    const shown = shownState({ state }, status);
    counts.set(shown, (counts.get(shown) ?? 0) + count);
  }
  return [...counts].map(([state, count]) => `${RUN_STATES[state][1]}: ${whole(count)}`).join(" · ");
}

function runTile(run, status) {
  const state = shownState(run, status);
  const others = run.active_alarms > 1 ? ` (and ${counted(run.active_alarms - 1, "other alarm")})` : "";
  const name = el("a", { href: run.link }, run.unit ?? run.batch_id, run.unit && el("small", {}, " " + run.batch_id));
  return el(
    `article.tile.${state}${run.alarm ? "." + run.alarm.state : ""}`,
    { "data-key": run.run },
    el("header", {}, el("h3", {}, name), stateBadge(RUN_STATES, state)),
    el("p.words", {}, run.alarm ? sentence(run.alarm) + others : stateSentence(run, status)),
    progressBar(run),
    facts("facts", [["Time left", ...timeLeft(run)], ...forecastFacts(run.quality)]),
    trend(run),
    status.live && el(run.stale ? "p.overdue" : "p.hint", {}, `Last data ${ago(run.heard_at)}`),
  );
}

function idleTile(last) {
  return el(
    "article.tile.idle",
    { "data-key": last.run },
    el("header", {}, el("h3", {}, last.unit), el("span.badge", {}, "Idle")),
    el("p", {}, "Last batch: ", el("a", { href: last.link }, last.batch_id)),
    el("p.hint", {}, last.alarms ? counted(last.alarms, "alarm") : "No alarm"),
  );
}

function progressBar(run) {
  const stage = [run.stage, run.held && "on hold"].filter(Boolean).join(", ");
  const done = `${percent(run.progress)} after ${batchTime(run.elapsed, run)}`;
  return el(
    "div.progress",
    {},
    el("p", {}, el("strong", {}, stage || "Progress"), el("span", {}, done)),
    el("div.track", {}, el("i", { style: `width: ${100 * (run.progress ?? 0)}%` })),
  );
}

/** The recent alarm level, on one scale for every tile, with the threshold half way up. */
function trend(run) {
  const y = (level) => (100 * (1 - Math.min(level, TREND_CEILING) / TREND_CEILING)).toFixed(1);
  const x = (i) => ((100 * i) / Math.max(1, run.trend.length - 1)).toFixed(1);
  const step = (level, i) => (level == null ? "" : `${run.trend[i - 1] == null ? "M" : "L"}${x(i)} ${y(level)}`);
  const box = { viewBox: "0 -4 100 108", preserveAspectRatio: "none", "aria-hidden": "true" };
  return el(
    "div.trend",
    {},
    el("p.hint", {}, "Alarm level", el("strong", {}, alarmLevel(run.alarm_level))),
    el("svg", box, el("path.threshold", { d: `M0 ${y(1)}H100` }), el("path", { d: run.trend.map(step).join("") })),
  );
}
