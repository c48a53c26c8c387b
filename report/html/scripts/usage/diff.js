// The page of a diff: each finding has its two pictures side by side.

const DIFF_SIDES = { before: "Before", after: "After" };
const DIFF_VERDICTS = {
  0: ["pass", "No difference"],
  1: ["error", "Changed"],
  2: ["error", "The comparison is incomplete"],
  3: ["warning", "Nothing in common"],
};

headerViews.push((log) => {
  if (!isRecord(log.compared)) return false;
  const count = records(log.findings).length;
  const inputs = `${text(record(log.before).input)} and ${text(record(log.after).input)}`;
  return [
    ...(own(DIFF_VERDICTS, text(log.status)) ?? ["note", ""]),
    joined([count > 0 && plural(count, "difference"), "between", inputs], " "),
  ];
});

function diffSide(title, setup) {
  return el(
    "div.side",
    el("h3", title),
    setupPicture(setup) ||
      el("p.muted", "This side has no picture: a JSON report keeps none, and a log only the first."),
    rangeLine(setup.range),
  );
}

findingViews.push(
  (finding) =>
    isRecord(finding.before) &&
    el(
      "div.sides",
      Object.entries(DIFF_SIDES).map(([name, title]) => diffSide(title, record(finding[name]))),
    ),
);

pageSections.push(
  (log) =>
    isRecord(log.compared) &&
    el(
      "div",
      section(
        "compared",
        "Compared",
        el(
          "div.tiles",
          tile(formatCount(number(log.compared.uses)), "uses"),
          tile(formatCount(number(log.compared.draws)), "draws"),
        ),
      ),
      Object.keys(DIFF_SIDES).map((name) =>
        usesSection(`only-${name}`, `Reached only ${name}`, records(record(log[name]).only), 0),
      ),
    ),
);
