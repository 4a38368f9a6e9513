// Numbers, times and the output's fixed words, for reading.

const NONE = "–";
const SPACE = "\u00a0";

const VERDICTS = {
  alarm: "Alarm",
  silent: "Went silent",
  not_judged: "Not judged",
  no_alarm: "No alarm",
};

const CAUSES = {
  level: "Level",
  pace: "Pace",
  stage: "Stage",
  overrun: "Overrun",
  ended_early: "Early end",
  silent: "Silence",
};

function figure(value, digits = 3) {
  if (value == null || !Number.isFinite(value)) return NONE;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) {
    return value.toExponential(digits - 1).replace(/\.?0+e/, "e");
  }
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** Cut, not rounded: a level just below the threshold must not read as 1.00. */
function alarmLevel(value) {
  if (value == null) return NONE;
  return value >= 10 ? figure(value) : (Math.floor(value * 100 + 1e-9) / 100).toFixed(2);
}

function percent(share) {
  if (share == null || !Number.isFinite(share)) return NONE;
  const value = 100 * share;
  return (value < 10 ? figure(value, 2) : Math.round(value)) + SPACE + "%";
}

function whole(count) {
  return count.toLocaleString("en");
}

function counted(count, one, many = one + "s") {
  return `${whole(count)} ${count === 1 ? one : many}`;
}

function duration(value, unit) {
  return figure(value, 4) + (unit && value != null ? SPACE + unit : "");
}

function timeLabel(unit) {
  return `Time since start (${unit || "unit of the data"})`;
}

/** A value of the time column: a timestamp to the second, or the number as it is. */
function stamp(time) {
  return time.includes("T") ? time.replace(/T(\d\d:\d\d:\d\d).*/, " $1 UTC") : `time ${time} in the data`;
}

function words(fixedWord) {
  return fixedWord.replaceAll("_", " ");
}

function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
