// Renews a part of the page in place, so that focus, selection and scrolling survive each update.

const HANDLERS = ["onclick", "onchange", "oninput", "onsubmit"];

/** Makes `parent`'s children like those given. One with a data-key stays the same element. */
function patch(parent, children) {
  patchChildren(parent, [...el("div", {}, children).childNodes]);
}

function patchChildren(parent, wanted) {
  const identity = (node) => `${node.nodeName} ${node.dataset?.key ?? ""}`;
  const spare = new Map([...parent.childNodes].map((node) => [identity(node), []]));
  parent.childNodes.forEach((node) => spare.get(identity(node)).push(node));
  const nodes = wanted.map((fresh) => {
    const old = spare.get(identity(fresh))?.shift();
    if (old) patchNode(old, fresh);
    return old ?? fresh;
  });
  [...spare.values()].flat().forEach((node) => node.remove());
  const focused = document.activeElement;
  nodes.forEach((node, i) => {
    if (parent.childNodes[i] !== node) parent.insertBefore(node, parent.childNodes[i] ?? null);
  });
  if (focused?.isConnected && focused !== document.activeElement) focused.focus({ preventScroll: true });
}

/** What is inside an element with data-own belongs to the charts. */
function patchNode(old, fresh) {
  if (old.nodeType === Node.TEXT_NODE) {
    if (old.data !== fresh.data) old.data = fresh.data;
    return;
  }
  for (const name of old.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) setAttribute(old, name, value);
  }
  HANDLERS.forEach((name) => (old[name] = fresh[name]));
  if (!old.hasAttribute("data-own")) patchChildren(old, [...fresh.childNodes]);
}

function chartHolder(spec, key) {
  return el(spec, { "data-key": key, "data-own": "" });
}

function holderOf(key) {
  return document.querySelector(`[data-own][data-key="${key}"]`);
}
