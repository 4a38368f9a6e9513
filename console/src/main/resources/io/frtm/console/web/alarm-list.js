// Alarms in words, with what can be done about each.

/** `withRun` names the batch, for lists that span the plant. */
function alarmList(alarms, status, withRun, more = () => null) {
  return el(
    "ul.alarm-list",
    {},
    alarms.map((alarm) => alarmRow(alarm, status, withRun, more(alarm))),
  );
}

function alarmRow(alarm, status, withRun, more) {
  const button = (spec, text, action) =>
    el(
      spec,
      { "data-key": text, "aria-label": `${text}: ${runName(alarm)}`, onclick: () => action(alarm, status) },
      text,
    );
  const shelved = alarm.state === "shelved";
  const pressing = alarm.state === "unacknowledged";
  const text = withRun ? [el("a", { href: alarm.link }, runName(alarm)), ": ", alarm.summary] : sentence(alarm);
  return el(
    `li.${alarm.state}`,
    { "data-key": alarm.id },
    el("div.standing", {}, stateBadge(ALARM_STATES, alarm.state)),
    el("div.what", {}, el("p.words", {}, text), el("p.hint", {}, alarmStory(alarm, status)), more),
    el(
      "div.buttons",
      {},
      !alarm.acknowledged && button(pressing ? "button.primary" : "button", "Acknowledge", askToAcknowledge),
      alarm.active && !shelved && button("button", "Shelve", askToShelve),
      shelved && button("button", "Unshelve", askToUnshelve),
    ),
  );
}

/** Since when, and what has happened since. A run folder knows nothing of the wall clock. */
function alarmStory(alarm, status) {
  const stage = alarm.stage && !alarm.detail ? `, in ${alarm.stage}` : "";
  const place = `${batchTime(alarm.elapsed, alarm)} into the batch${stage}`;
  const raised = `${alarm.active ? "Since" : "From"} ${clockTime(alarm.raised_at)}`;
  const end = alarm.active ? ` (${ago(alarm.raised_at)})` : ` to ${clockTime(alarm.ended_at)}`;
  const seen = `Acknowledged by ${alarm.acknowledged_by} at ${clockTime(alarm.acknowledged_at)}`;
  return [
    status.live ? `${raised}${end}, ${place}` : place,
    alarm.acknowledged && (alarm.comment ? `${seen}: “${alarm.comment}”` : seen),
    alarm.shelved_until && `Shelved until ${clockTime(alarm.shelved_until)}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

function openAlarmCount({ alarms }) {
  return alarms.unacknowledged + alarms.acknowledged + alarms.returned;
}

function journalTable(lines, withRun) {
  const run = (line) => (line.link ? el("a", { href: line.link }, runName(line)) : (runName(line) ?? ""));
  const row = (line) => [
    clockTime(line.at),
    ...(withRun ? [run(line)] : []),
    capitalised(line.action) + (line.by ? ` by ${line.by}` : ""),
    line.subject,
    line.comment,
  ];
  return plainTable(["When", ...(withRun ? ["Batch"] : []), "What happened", "Alarm", "Comment"], lines.map(row));
}
