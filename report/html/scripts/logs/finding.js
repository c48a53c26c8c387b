// One finding: a line in the list, which opens to everything that is known about it.

const SEVERITIES = ["error", "warning", "note"];

// A severity that this release does not know is taken seriously.
const severityOf = (finding) =>
  SEVERITIES.includes(finding.severity) ? finding.severity : "error";
const baseName = (path) => path.slice(path.lastIndexOf("/") + 1);

function sitePlace(site, shorten = (path) => path) {
  if (text(site.file)) return joined([shorten(text(site.file)), text(site.line)], ":");
  return joined([shorten(text(site.module)), text(site.offset)], "+");
}

// For a finding or one of its related places.
function placeLine(holder) {
  const site = record(holder.site);
  const place = joined([sitePlace(site, baseName), labelled("in", site.function)], " ");
  const line = joined([place, labelled("trace call", holder.trace_call)]);
  return line && withAttributes(el("code.place", line), { title: sitePlace(site) });
}

function callLine(finding) {
  const call =
    text(finding.call) &&
    `${text(finding.call)}(${list(finding.args).map(formatValue).join(", ")})`;
  const circumstances = joined([
    labelled("raises", finding.gl_error),
    labelled("unit", finding.unit),
    labelled("display list", finding.list),
    labelled("first in frame", finding.frame),
  ]);
  return (
    (call || circumstances) &&
    el("p.call", call && [el("code", call), " "], el("span.muted", circumstances))
  );
}

function sourceLine(source) {
  return (
    text(source.text) &&
    el("pre.source", el("span.muted", text(source.line), "  "), text(source.text).trim())
  );
}

function relatedList(related) {
  return (
    related.length > 0 &&
    el(
      "ul.related",
      related.map((each) => el("li", text(each.run) && [el("span.badge", text(each.run)), " "], placeLine(each), " ", text(each.message))),
    )
  );
}

function mismatchTable(mismatch) {
  const rows = Object.entries(mismatch).map(([name, value]) => [
    name.replaceAll("_", " "),
    el("code", formatValue(value)),
  ]);
  return rows.length > 0 && el("div.mismatch", simpleTable([], rows));
}

function stackView(stack) {
  return el(
    "ol.stack",
    stack.map((site) =>
      el("li", el("code", text(site.function) || "?"), " ", el("code.muted", sitePlace(site))),
    ),
  );
}

// Marks the lines that the other snippet lacks.
function snippet(kind, title, code, other) {
  const shared = other.split("\n");
  const lines = code
    .trimEnd()
    .split("\n")
    .map((line) => [shared.includes(line) ? line : el("mark", line), "\n"]);
  return el(`figure.${kind}`, el("figcaption", title), el("pre", lines));
}

function ruleView(rule) {
  return [
    el("p", rule.cause),
    el(
      "div.snippets",
      snippet("error", "Wrong", rule.wrong, rule.right),
      snippet("pass", "Right", rule.right, rule.wrong),
    ),
    el("p.muted", rule.section),
  ];
}

function findingBody(finding) {
  const stack = records(finding.stack);
  const state = record(finding.state);
  const sample = record(finding.sample);
  const rule = own(catalog.rules, text(finding.rule));
  const supplied = {
    name: "supplied",
    caption: "With the supplied coordinates",
    values: sample.supplied,
  };
  return [
    sourceLine(record(finding.source)),
    callLine(finding),
    relatedList(records(finding.related)),
    text(finding.hint) && el("p.hint", el("strong", "Hint: "), text(finding.hint)),
    findingViews.map((view) => view(finding)),
    mismatchTable(record(finding.mismatch)),
    picture(sample, supplied, state),
    el(
      "div.parts",
      isRecord(finding.state) && fold("details.part", "Texgen state", () => stateView(state)),
      stack.length > 0 && fold("details.part", "Stack", () => stackView(stack)),
      rule && fold("details.part", "About this rule", () => ruleView(rule)),
      text(finding.fingerprint) &&
        el("span.fingerprint.muted", "fingerprint ", el("code", text(finding.fingerprint))),
    ),
  ];
}

function findingCard(finding, open) {
  const severity = severityOf(finding);
  const count = number(finding.count);
  const heading = [
    el(
      "span.heading",
      el(`span.badge.${severity}`, severity),
      el("strong.rule", text(finding.rule)),
      finding.baseline === "new" && el("span.badge.new", "new"),
      finding.baseline === "unchanged" && el("span.badge", "in the baseline"),
      placeLine(finding),
      count > 1 && el("span.count.muted", plural(count, "time")),
    ),
    el("span.message", text(finding.message)),
  ];
  return fold(`details.card.finding.${severity}`, heading, () => findingBody(finding), open);
}
