// The page for conformance results: the drivers side by side, and their failures by cause.

const RESULT_KINDS = { pass: "pass", fail: "error", skip: "skip" };

const hasFailed = (outcome) => outcome?.result === "fail";
const isNewFailure = (outcome) => hasFailed(outcome) && outcome.baseline === "new";

// Names that would be the same, as for one driver before and after an update, get a number.
function readDrivers(results) {
  const names = results.map((result) => text(record(result.driver).renderer) || "Unnamed driver");
  return results.map((result, i) => ({
    name:
      names.indexOf(names[i]) === names.lastIndexOf(names[i]) ? names[i] : `${names[i]} #${i + 1}`,
    details: record(result.driver),
    cases: records(result.cases),
    notes: texts(result.notes),
    fixed: list(result.fixed).length,
  }));
}

// One row a case, with each driver's outcome, or undefined where it did not run the case.
function caseRows(drivers) {
  const rows = new Map();
  drivers.forEach((driver, column) => {
    for (const outcome of driver.cases) {
      const id = text(outcome.id);
      if (!rows.has(id)) rows.set(id, { id, outcomes: drivers.map(() => undefined) });
      const { outcomes } = rows.get(id);
      if (!hasFailed(outcomes[column])) outcomes[column] = outcome;
    }
  });
  return [...rows.values()];
}

function driverCard({ name, details, cases, notes, fixed }) {
  const count = (result) =>
    formatCount(cases.filter((outcome) => outcome.result === result).length);
  const kind = cases.some(hasFailed) ? "error" : "pass";
  return el(
    `div.card.driver.${kind}`,
    el("h3", name),
    [details.library, details.module].map((path) => text(path) && el("p", el("code", text(path)))),
    el("p.muted", joined([details.vendor, details.version, details.api].map(text))),
    el(
      "div.tiles",
      tile(count("pass"), "passed"),
      tile(count("fail"), "failed"),
      tile(count("skip"), "skipped"),
      fixed > 0 && tile(formatCount(fixed), "fixed"),
    ),
    bullets(notes),
  );
}

function outcomeBadge(outcome) {
  if (!outcome) return el("span.muted", "not run");
  const result = text(outcome.result);
  return [
    el(`span.badge.${own(RESULT_KINDS, result) ?? "skip"}`, result || "?"),
    hasFailed(outcome) &&
      text(outcome.baseline) && [
        " ",
        el(isNewFailure(outcome) ? "span.badge.new" : "span.badge", text(outcome.baseline)),
      ],
    outcome.unsteady === true && [" ", el("span.badge.warning", "unsteady")],
  ];
}

function causeCard([cause, failures]) {
  const byDriver = [...groupBy(failures, (failure) => failure.driver)];
  const sections = new Set(failures.map((failure) => text(failure.outcome.section)));
  const blocked = byDriver.flatMap(([driver, its]) => {
    const reasons = new Set(its.map((failure) => `blocked by ${text(failure.outcome.id)}`));
    return driver.cases.filter((outcome) => reasons.has(outcome.reason));
  });
  const heading = [
    el(
      "span.heading",
      el("strong", cause),
      failures.some((failure) => isNewFailure(failure.outcome)) && el("span.badge.new", "new"),
    ),
    el(
      "span.message",
      joined([
        ...byDriver.map(([driver, its]) => `${plural(its.length, "case")} on ${driver.name}`),
        blocked.length > 0 && `blocks ${plural(blocked.length, "more case")}`,
      ]),
    ),
    el("span.message.muted", joined([...sections])),
  ];
  return fold("details.card.cause.error", heading, () =>
    pagedTable(["Case", "Driver", "What was seen"], failures, ({ driver, outcome }) => [
      el("code", text(outcome.id)),
      driver.name,
      text(outcome.message),
    ]),
  );
}

function causeCards(rows, drivers) {
  const failures = rows
    .flatMap((row) => row.outcomes.map((outcome, i) => ({ outcome, driver: drivers[i] })))
    .filter((failure) => hasFailed(failure.outcome));
  const causes = groupBy(failures, (failure) => text(failure.outcome.cause) || "No cause given");
  return [...causes].sort((a, b) => b[1].length - a[1].length).map(causeCard);
}

function caseTable(rows, drivers) {
  const cell = (outcome, i) => [
    drivers.length > 1 && withAttributes(el("span.whose"), { "data-driver": drivers[i].name }),
    outcomeBadge(outcome),
    " ",
    el(
      "span.muted",
      text(hasFailed(outcome) ? outcome.cause : (outcome?.reason ?? outcome?.message)),
    ),
  ];
  const failedFirst = [...rows].sort(
    (a, b) => b.outcomes.some(hasFailed) - a.outcomes.some(hasFailed),
  );
  return pagedTable(["Case", ...drivers.map((driver) => driver.name)], failedFirst, (row) => [
    el("code", row.id),
    ...row.outcomes.map(cell),
  ]);
}

function caseFilters(rows, drivers) {
  const some = (test) => (row) => row.outcomes.some(test);
  const searchable = (row) =>
    [
      row.id,
      ...row.outcomes.flatMap((outcome) => [outcome?.cause, outcome?.message, outcome?.reason]),
    ]
      .map(text)
      .join(" ");
  return [
    searchFilter("Search by case, cause or text", searchable),
    choiceFilter(
      "Result",
      [
        ["All results", () => true],
        ["Failed", some(hasFailed)],
        rows.some(some(isNewFailure)) && ["Newly failed", some(isNewFailure)],
        ["Skipped", some((outcome) => outcome?.result === "skip")],
        drivers.length > 1 && [
          "Drivers differ",
          (row) => new Set(row.outcomes.map((outcome) => outcome?.result)).size > 1,
        ],
      ].filter(Boolean),
    ),
  ];
}

function conformanceHeader(rows, drivers, status) {
  const failed = rows.filter((row) => row.outcomes.some(hasFailed));
  const scope = `${plural(rows.length, "case")} on ${plural(drivers.length, "driver")}`;
  if (status === 2 || status === 3) return pageHeader(...VERDICTS[status], scope);
  if (failed.length === 0) {
    const ran = rows.some((row) => row.outcomes.some((outcome) => outcome?.result === "pass"));
    return ran
      ? pageHeader("pass", "Passed", `no failure in ${scope}`)
      : pageHeader("warning", "Nothing was checked", scope);
  }
  const allKnown = failed.every((row) =>
    row.outcomes.filter(hasFailed).every((outcome) => outcome.baseline === "known"),
  );
  const detail = `${formatCount(failed.length)} of ${scope}`;
  return allKnown
    ? pageHeader("pass", "No new failures", `known ones in ${detail}`)
    : pageHeader("error", "Failed", detail);
}

function conformancePage(comparison) {
  const drivers = readDrivers(records(comparison.results));
  const rows = caseRows(drivers);
  const lists = el("div");
  const show = (passing) => {
    const causes = causeCards(passing, drivers);
    lists.replaceChildren(
      el(
        "div",
        causes.length > 0 && section("causes", "Failures by cause", causes),
        section("cases", "Cases", caseTable(passing, drivers)),
      ),
    );
  };
  return el(
    "div",
    conformanceHeader(rows, drivers, comparison.status),
    noticeBox(texts(comparison.notices)),
    el("div.drivers", drivers.map(driverCard)),
    filterBar(rows, caseFilters(rows, drivers), show),
    lists,
  );
}
