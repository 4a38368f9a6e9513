// Elements. Strings become text nodes and are never parsed as markup.

const SVG = "http://www.w3.org/2000/svg";

/** An element from "tag.class.class". Attributes named on* are listeners; null ones are left out. */
function el(spec, attributes = {}, ...children) {
  const [tag, ...classes] = spec.split(".");
  const element = ["svg", "path"].includes(tag) ? document.createElementNS(SVG, tag) : document.createElement(tag);
  if (classes.length) element.setAttribute("class", classes.join(" "));
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element[name] = value;
    else if (value != null) setAttribute(element, name, value);
  }
  element.append(...children.flat().filter((child) => child != null && child !== false));
  return element;
}

/** The console's content security policy allows a style only through the element's own property. */
function setAttribute(element, name, value) {
  if (name === "style") element.style.cssText = value;
  else element.setAttribute(name, value);
}

function readJson(id) {
  return JSON.parse(document.getElementById(id).textContent);
}

/** The link to a view, such as #batch=B17. */
function linkTo(parameters) {
  return "#" + new URLSearchParams(parameters);
}

function card(title, hint, ...children) {
  const head = el("header", {}, el("h3", {}, title), hint && el("p.hint", {}, hint));
  return el("section.card", {}, head, ...children);
}

function notice(text) {
  return el("p.notice", {}, text);
}

/** Figures with their names, from [name, value, remark] rows. A false row is left out. */
function facts(style, rows) {
  const fact = ([name, value, remark]) =>
    el("div", {}, el("dt", {}, name), el("dd", {}, value), remark && el("dd.hint", {}, remark));
  return el("dl." + style, {}, rows.filter(Boolean).map(fact));
}

function plainTable(headings, rows) {
  const head = el(
    "tr",
    {},
    headings.map((heading) => el("th", { scope: "col" }, heading)),
  );
  const body = rows.map((row) =>
    el(
      "tr",
      {},
      row.map((cell) => el("td", {}, cell)),
    ),
  );
  return el("div.scrolls", {}, el("table.plain", {}, el("thead", {}, head), el("tbody", {}, body)));
}

/** A chart legend from [swatch class, meaning] pairs. A false pair is left out. */
function legend(...entries) {
  const entry = ([swatch, meaning]) => el("li", {}, el("i." + swatch), meaning);
  return el("ul.legend", {}, entries.filter(Boolean).map(entry));
}

/** Draws the first items now and the rest on request: a model may have hundreds of variables. */
function drawFirst(most, items, parent, draw) {
  items.slice(0, most).forEach(draw);
  if (items.length <= most) return;
  const showRest = () => {
    button.remove();
    items.slice(most).forEach(draw);
  };
  const button = el("button.more", { onclick: showRest }, `Show the other ${items.length - most}`);
  parent.after(button);
}
