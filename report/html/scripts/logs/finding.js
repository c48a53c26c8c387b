// One finding: a line in the list, which opens to everything that is known about it.

const SEVERITIES = ["error", "warning", "note"];

// A severity that this release does not know is taken seriously.
const severityOf = (finding) =>
  SEVERITIES.includes(finding.severity) ? finding.severity : "error";
const baseName = (path) => path.slice(path.lastIndexOf("/") + 1);

const siteName = (site) => text(site.name) || text(site.function);

function sitePlace(site, shorten = (path) => path) {
  if (text(site.file)) return joined([shorten(text(site.file)), text(site.line)], ":");
  return joined([shorten(text(site.module)), text(site.offset)], "+");
}

// For a finding or one of its related places.
function placeLine(holder) {
  const site = record(list(holder.stack)[holder.own_frame] ?? holder.site);
  const place = joined([sitePlace(site, baseName), labelled("in", siteName(site))], " ");
  const line = joined([place, labelled("trace call", holder.trace_call)]);
  return line && withAttributes(el("code.place", line), { title: sitePlace(site) });
}

function tailCallRemark(site) {
  if (site.tail_call === "ambiguous") return "made as a tail call, from one of several lines";
  return (
    site.tail_call === "unknown" &&
    `made as a tail call, by ${text(site.via) || "a function that this one calls"}`
  );
}

// A glitch of one frame reads as one, however many draws it has.
function whenText({ count, frame, frames, last_frame: last }) {
  const times = number(count) > 1 && plural(number(count), "time");
  if (!text(frames)) return times;
  const span =
    frame === last
      ? `frame ${text(frame)} only`
      : `${plural(number(frames), "frame")}, ${text(frame)} to ${text(last)}`;
  return [el("strong", span), times && ` · ${times}`];
}

function callLine(finding) {
  const call =
    text(finding.call) &&
    `${text(finding.call)}(${list(finding.args).map(formatValue).join(", ")})`;
  const circumstances = joined([
    labelled("raises", finding.gl_error),
    labelled("unit", finding.unit),
    labelled("display list", finding.list),
    !text(finding.frames) && labelled("first in frame", finding.frame),
    number(finding.own_frame) > 0
      ? labelled("in", siteName(record(finding.site)))
      : tailCallRemark(record(finding.site)),
    labelled("found by", joined(texts(finding.checks), ", ")),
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
      related.map((each) =>
        el(
          "li",
          text(each.run) && [el("span.badge", text(each.run)), " "],
          placeLine(each),
          " ",
          text(each.message),
        ),
      ),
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
      el(
        "li",
        number(site.omitted) > 0 &&
          el("span.message.muted", `after ${plural(site.omitted, "frame")} of libraries`),
        el("code", siteName(site) || "?"),
        " ",
        el("code.muted", sitePlace(site)),
      ),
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

function memberList(title, members) {
  const holder = el("div");
  const pages = pager(holder, (member) => findingCard([member], false, true));
  const build = () => {
    pages.show(members);
    return [holder, pages.more];
  };
  return members.length > 0 && fold("details.part.members", title, build);
}

function findingBody([finding, ...members]) {
  const [consequences, siblings] = [true, false].map((follows) =>
    members.filter((member) => Boolean(member.follows) === follows),
  );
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
    objectView([finding, ...siblings], () => picture(sample, supplied, state)),
    memberList(`The same line, in ${plural(siblings.length, "more finding")}`, siblings),
    memberList(
      `${plural(consequences.length, "error follows", "errors follow")} from this`,
      consequences,
    ),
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

// Callers tell apart the findings of one line.
function callerLine(finding) {
  const callers = records(finding.stack).slice((number(finding.own_frame) || 0) + 1);
  return callers.map((site) => ["from ", placeLine({ site }), " "]);
}

// `entry` is a finding, and then those that are shown under it.
function findingCard(entry, open, isMember = false) {
  const [finding] = entry;
  const severity = severityOf(finding);
  const when = whenText(finding);
  const heading = [
    el(
      "span.heading",
      el(`span.badge.${severity}`, severity),
      el("strong.rule", text(finding.rule)),
      finding.baseline === "new" && el("span.badge.new", "new"),
      finding.baseline === "unchanged" && el("span.badge", "in the baseline"),
      placeLine(finding),
      entry.length > 1 && el("span.badge", `and ${formatCount(entry.length - 1)} more`),
      when && el("span.count.muted", when),
    ),
    el("span.message", text(finding.message)),
    isMember && !finding.follows && el("span.message.muted", callerLine(finding)),
  ];
  return fold(`details.card.finding.${severity}`, heading, () => findingBody(entry), open);
}
