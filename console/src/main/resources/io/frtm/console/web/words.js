// Times and states as an operator says them.

/** Each state has a shape and a word, so that none depends on its colour. */
const RUN_STATES = {
  alarm: ["▲", "Alarm"],
  no_data: ["◆", "No data"],
  not_watched: ["◆", "Not watched"],
  held: ["‖", "On hold"],
  starting: ["○", "Starting"],
  normal: ["●", "Normal"],
  ended: ["■", "Ended"],
};

const ALARM_STATES = {
  unacknowledged: ["▲", "New"],
  acknowledged: ["△", "Acknowledged"],
  returned: ["▽", "Over"],
  shelved: ["□", "Shelved"],
  closed: ["■", "Closed"],
};

function stateBadge(states, state) {
  const [shape, word] = states[state];
  return el(`span.badge.${state}`, {}, el("span.shape", { "aria-hidden": "true" }, shape), word);
}

/** The server's clock, which a control room's screen may not share. */
const serverClock = {
  lead: 0,
  now: () => Date.now() + serverClock.lead,
};

function timeSpan(seconds) {
  const minutes = Math.round(seconds / 60);
  if (seconds < 59.5) return `${seconds < 10 ? figure(seconds, 2) : Math.round(seconds)}${SPACE}s`;
  if (minutes < 60) return `${minutes}${SPACE}min`;
  if (minutes >= 48 * 60) return `${Math.round(minutes / 60)}${SPACE}h`;
  return `${Math.floor(minutes / 60)}${SPACE}h` + (minutes % 60 ? `${SPACE}${minutes % 60}${SPACE}min` : "");
}

/** A length of time in the unit of a batch's data, which may be unknown. */
function batchTime(value, item) {
  if (value == null) return NONE;
  return item.unit_seconds == null ? figure(value) : timeSpan(value * item.unit_seconds);
}

function ago(instant) {
  const seconds = Math.max(0, Math.floor((serverClock.now() - Date.parse(instant)) / 1000));
  return `${seconds >= 48 * 3600 ? Math.floor(seconds / 86400) + SPACE + "days" : timeSpan(seconds)} ago`;
}

/** In the screen's own time zone, and with the date unless it is today's. */
function clockTime(instant) {
  if (instant == null) return NONE;
  const [time, today] = [new Date(instant), new Date(serverClock.now())];
  const date = time.toDateString() === today.toDateString() ? "" : time.toLocaleDateString("sv") + " ";
  return date + time.toLocaleTimeString("en-GB");
}

function runName(item) {
  return item.unit ? `${item.batch_id} on ${item.unit}` : item.batch_id;
}

/** A variable keeps its spelling, even at the start of a sentence. */
function sentence(alarm) {
  const named = alarm.contributions?.some(({ name }) => alarm.summary.startsWith(name + " "));
  return named ? alarm.summary : capitalised(alarm.summary);
}

/** What can be said of a run now: a screen that has lost its data calls nothing normal. */
function shownState(run, status) {
  return status.blind && ["normal", "starting", "held"].includes(run.state) ? "no_data" : run.state;
}

/** For a run without an active alarm. */
function stateSentence(run, status) {
  const unwatched = {
    overrun: "It has outlasted what the model can chart",
    unknown_stage: "The model does not know this stage",
    rare_stage: "Too few good batches had this stage to judge it by",
    no_values: "Its samples have no usable values",
    joined_mid_run: "Its start was not seen, so it cannot be judged yet",
  };
  return {
    no_data: "Its present state is not known",
    not_watched: unwatched[run.reason ?? run.status] ?? "Its latest sample could not be judged",
    held: "Until it goes on, only gross values raise an alarm",
    starting: run.progress > 0.05 ? "Settling in after a change of stage" : "Too early to judge",
    normal: run.missing?.length ? `No alarm, but no values of ${run.missing.join(", ")}` : "No alarm",
    ended: run.alarms ? `Ended, with ${counted(run.alarms, "alarm")}` : "Ended with no alarm",
  }[shownState(run, status)];
}

function timeLeft(run) {
  if (run.remaining == null) return [NONE];
  const [low, high] = [run.remaining_low, run.remaining_high].map((time) => batchTime(time, run));
  return [batchTime(run.remaining, run), run.remaining_low != null && `${low} to ${high}`];
}
