// What stands above every page: the way around, the data's age, and reasons not to trust the screen.

const TABS = [
  ["/", "Plant", ["plant"]],
  ["/alarms", "Alarms", ["alarms"]],
  ["/batches", "Batches", ["batches", "batch", "variable"]],
  ["/history", "History", ["history"]],
];

function masthead(view, status) {
  const { unacknowledged } = status.alarms;
  const count = unacknowledged > 0 && el("span.badge.unacknowledged", {}, `▲ ${whole(unacknowledged)}`);
  const tab = ([href, text, views]) =>
    el("a", { href, "aria-current": views.includes(view) ? "page" : null }, text, href === "/alarms" && count);
  return [
    el("span.brand", {}, "frtm"),
    el("nav", { "aria-label": "Pages" }, TABS.map(tab)),
    el("p.age", {}, status.source, " · ", el("strong", {}, dataAge(status)), status.user && ` · ${status.user}`),
  ];
}

function dataAge(status) {
  if (!status.live) return "A finished run, not live";
  return status.heard_at ? `Last data ${ago(status.heard_at)}` : "No data yet";
}

function banners(status) {
  const outdated = el("strong", {}, "◆ This screen is not up to date. ");
  return [
    status.blind && el("p.banner.blind", { "data-key": "blind", role: "alert" }, outdated, status.blind),
    ...status.notices.map((item) => staleBanner(item, status)),
    ...status.warnings.map((warning) => el("p.banner", {}, warning)),
  ];
}

function staleBanner(item, status) {
  const acknowledge = () =>
    ask(status, {
      title: "Acknowledge the notice",
      subject: "The banner goes away. The model stays as it is until it is trained again.",
      url: `/api/notices/${encodeURIComponent(item.id)}/ack`,
      submit: "Acknowledge",
    });
  return el(
    "div.banner.stale",
    { "data-key": item.id },
    staleNotice(item),
    el("button", { onclick: acknowledge }, "Acknowledge"),
  );
}
