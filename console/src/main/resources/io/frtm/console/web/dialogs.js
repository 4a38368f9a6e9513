// The questions before a person's action, and the action's request.

const SHELF_MINUTES = [15, 60, 240, 480, 1440];
const PATIENCE_MS = 8000;

async function request(url, body) {
  const sent = body && {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  };
  // An address with a user in it may not be the base of a request.
  const answer = await fetch(location.origin + url, { ...sent, signal: AbortSignal.timeout(PATIENCE_MS) });
  if (answer.ok) return answer.json();
  const { error } = await answer.json().catch(() => ({}));
  throw Object.assign(new Error(error ?? `The console answered ${answer.status}.`), { refused: true });
}

function field(label, control) {
  return el("label.field", {}, el("span", {}, label), control);
}

/**
 * Asks for a comment and posts it. The dialog stays, with the reason, unless the console has stored it.
 *
 * spec: title, subject, url, submit (the button's word), and optionally label (of the comment),
 * fields, and body(form) for the request's further fields.
 */
function ask(status, spec) {
  const comment = el("input", { name: "comment", maxlength: 2000, autocomplete: "off", autofocus: "" });
  const name = el("input", { name: "by", maxlength: 100, value: localStorage.getItem("frtm.name") ?? "" });
  const failure = el("p.failure", { role: "alert" });
  const submit = async (event) => {
    event.preventDefault();
    localStorage.setItem("frtm.name", name.value);
    try {
      await request(spec.url, { comment: comment.value, by: name.value, ...spec.body?.(form.elements) });
      dialog.close();
    } catch (error) {
      failure.textContent = error.refused ? error.message : "The console did not answer. Try again.";
    }
  };
  const form = el(
    "form",
    { onsubmit: submit },
    el("h2", { id: "question" }, spec.title),
    el("p", {}, spec.subject),
    spec.fields,
    field(spec.label ?? "Comment", comment),
    !status.user && field("Your name", name),
    failure,
    el(
      "div.buttons",
      {},
      el("button.primary", { type: "submit" }, spec.submit),
      el("button", { type: "button", onclick: () => dialog.close() }, "Cancel"),
    ),
  );
  const dialog = el("dialog", { "aria-labelledby": "question", onclose: () => dialog.remove() }, form);
  document.body.append(dialog);
  dialog.showModal();
}

function alarmAction(alarm, action) {
  return {
    subject: `${runName(alarm)}: ${alarm.summary}.`,
    url: `/api/alarms/${encodeURIComponent(alarm.id)}/${action}`,
  };
}

function askToAcknowledge(alarm, status) {
  ask(status, { ...alarmAction(alarm, "ack"), title: "Acknowledge the alarm", submit: "Acknowledge" });
}

function askToShelve(alarm, status) {
  const options = SHELF_MINUTES.map((minutes) => el("option", { value: minutes }, timeSpan(60 * minutes)));
  ask(status, {
    ...alarmAction(alarm, "shelve"),
    title: "Shelve the alarm",
    submit: "Shelve",
    label: "Why",
    fields: field("For", el("select", { name: "minutes" }, options)),
    body: ({ minutes }) => ({ minutes: Number(minutes.value) }),
  });
}

function askToUnshelve(alarm, status) {
  ask(status, { ...alarmAction(alarm, "unshelve"), title: "Take the alarm off the shelf", submit: "Unshelve" });
}

function askForVerdict(run, faulty, status) {
  const effect = faulty ? "goes on the list of batches to leave out of training" : "is labelled normal";
  ask(status, {
    title: faulty ? "Judge the batch faulty" : "Judge the batch good",
    subject: `${runName(run)} ${effect}.`,
    url: `/api${run.link}/verdict`,
    label: faulty ? "What was wrong" : "Comment",
    submit: "Save",
    body: () => ({ faulty }),
  });
}
