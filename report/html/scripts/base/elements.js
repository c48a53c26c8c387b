// Builds the page. A string only ever becomes a text node, never markup.

const ROWS_AT_ONCE = 100;

// Bidirectional controls would reorder the text around them, so they are spelled out.
const inert = (words) =>
  words.replace(
    /[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g,
    (control) => `<U+${control.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}>`,
  );

// el("p.hint", "text", child, [children]); false, null and "" are left out.
function el(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  for (const child of children.flat(Infinity)) {
    if (child) element.append(typeof child === "string" ? inert(child) : child);
  }
  return element;
}

function withAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes))
    element.setAttribute(name, inert(`${value}`));
  return element;
}

function button(label, onClick) {
  const element = el("button", label);
  element.addEventListener("click", onClick);
  return element;
}

const section = (id, title, ...children) =>
  withAttributes(el("section", el("h2", title), children), { id });
const bullets = (items) =>
  items.length > 0 &&
  el(
    "ul",
    items.map((item) => el("li", item)),
  );
const tableRow = (cells) =>
  el(
    "tr",
    cells.map((cell) => el("td", cell)),
  );
const tile = (value, label) => el("div.tile", el("strong", value), el("span", label));

function table(headings, body) {
  const head =
    headings.length > 0 &&
    el(
      "thead",
      el(
        "tr",
        headings.map((each) => el("th", each)),
      ),
    );
  return el("div.scroll", el("table", head, body));
}

const simpleTable = (headings, rows) => table(headings, el("tbody", rows.map(tableRow)));

// A <details> whose body is built when it is first opened, which keeps long reports quick.
function fold(selector, heading, buildBody, open = false) {
  const details = el(selector, el("summary", heading));
  const fill = () => {
    if (details.open && details.children.length === 1) details.append(el("div.body", buildBody()));
  };
  details.open = open;
  fill();
  details.addEventListener("toggle", fill);
  return details;
}

// Fills `holder` with items a batch at a time. `more` is the button for the next batch.
function pager(holder, buildItem) {
  let waiting = [];
  const showBatch = () => {
    holder.append(...waiting.splice(0, ROWS_AT_ONCE).map(buildItem));
    more.hidden = waiting.length === 0;
    more.textContent = `Show more (${formatCount(waiting.length)} left)`;
  };
  const more = button("", showBatch);
  more.classList.add("more");
  const show = (items) => {
    waiting = [...items];
    holder.replaceChildren();
    showBatch();
  };
  return { more, show };
}

function pagedTable(headings, items, cellsOf) {
  const body = el("tbody");
  const pages = pager(body, (item) => tableRow(cellsOf(item)));
  pages.show(items);
  return [table(headings, body), pages.more];
}
