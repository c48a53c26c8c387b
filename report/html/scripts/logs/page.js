// The page for logs: the verdict first, then what was and was not checked.

const VERDICTS = {
  0: ["pass", "Passed"],
  1: ["error", "Failed"],
  2: ["error", "The check is incomplete"],
  3: ["warning", "Nothing was checked"],
};
const STAT_LABELS = {
  frames: "frames",
  draws: "draws",
  texgen_draws: "draws with texgen",
  visible_draws: "of them reach the picture",
  vertices_recomputed: "vertices recomputed",
  vertices_verified: "vertices verified",
};

// In UTC, as the reader may be far from the machine.
function dateOf(seconds) {
  const date = new Date(1000 * seconds);
  if (Number.isNaN(date.getTime())) return false;
  const stamp = date.toISOString();
  const words = `${stamp.replace("T", " ").slice(0, -8)} UTC`;
  return [" · ", withAttributes(el("time", words), { datetime: stamp })];
}

function pageHeader(kind, verdict, detail) {
  const about = record(report.about);
  const programs = texts(about.programs);
  const others = programs.length > 3 && `${formatCount(programs.length - 3)} more`;
  const names = joined([...programs.slice(0, 3).map(baseName), others], ", ");
  document.title = inert(joined(["texgenlint", names, verdict, detail], ": "));
  return el(
    "header",
    el(
      "p.brand",
      "texgenlint",
      names && [" · ", withAttributes(el("bdi.program", names), { title: programs.join("\n") })],
      dateOf(number(about.time)),
    ),
    el("h1", verdict && [el(`span.verdict.${kind}`, verdict), " "], detail),
  );
}

function verdictOf(log) {
  if (log.status === 0 && records(log.programs).some((program) => program.failed === true))
    return ["error", "A program failed"];
  if (log.status === 3 && records(log.contexts).some((context) => context.checked === true))
    return ["warning", "Too little was checked"];
  return own(VERDICTS, text(log.status)) ?? ["note", ""];
}

function logHeader(log, findings) {
  const special = headerViews.map((view) => view(log)).find(Boolean);
  if (special) return pageHeader(...special);
  const [kind, verdict] = verdictOf(log);
  const counts = SEVERITIES.map((severity) => {
    const count = findings.filter((finding) => severityOf(finding) === severity).length;
    return count > 0 && plural(count, severity);
  });
  const compared = findings.some((finding) => text(finding.baseline));
  const fresh = findings.filter((finding) => finding.baseline === "new").length;
  const nothing = log.status === 2 || log.status === 3 ? "" : "no findings";
  return pageHeader(
    kind,
    verdict,
    joined([joined(counts, ", ") || nothing, compared && `(${formatCount(fresh)} new)`], " "),
  );
}

function statTiles(stats, verifies) {
  const applies = (field) =>
    Number.isFinite(stats[field]) &&
    (field !== "vertices_verified" || verifies || stats[field] > 0);
  return el(
    "div.tiles",
    Object.entries(STAT_LABELS).map(
      ([field, label]) => applies(field) && tile(formatCount(stats[field]), label),
    ),
  );
}

function skippedBox(skipped) {
  const rows = Object.entries(skipped)
    .filter(([, count]) => count !== 0)
    .map(([reason, count]) => [
      el("strong", formatCount(count)),
      " ",
      own(catalog.skips, reason) ?? "skipped",
      " ",
      el("code.muted", `(${reason})`),
    ]);
  return (
    rows.length > 0 &&
    withAttributes(el("aside", el("h2", "Not checked"), bullets(rows)), { id: "skipped" })
  );
}

const noticeBox = (notices) =>
  notices.length > 0 &&
  withAttributes(
    el(
      "aside",
      notices.map((notice) => el("p.notice", notice)),
    ),
    { id: "notices" },
  );

function contextsSection(contexts) {
  const alike = groupBy(contexts, (context) =>
    JSON.stringify(
      [
        context.renderer,
        context.version,
        context.api,
        context.profile,
        context.checked === false ? "no" : "yes",
      ].map(text),
    ),
  );
  const rows = [...alike].map(([cells, group]) => [
    ...JSON.parse(cells),
    formatCount(group.length),
  ]);
  return (
    rows.length > 0 &&
    section(
      "contexts",
      "Contexts",
      simpleTable(["Renderer", "Version", "API", "Profile", "Checked", "Number"], rows),
    )
  );
}

function programsSection(programs) {
  const rows = programs.map((each) => [each.program, each.ending, each.log].map(text));
  return (
    rows.length > 0 &&
    section("programs", "Programs", simpleTable(["Program", "Ending", "Log"], rows))
  );
}

const codeSection = (id, heading, lines) =>
  lines.length > 0 && section(id, heading, bullets(lines.map((line) => el("code", line))));

function logPage(log) {
  const entries = findingEntries(records(log.findings));
  const stats = record(log.stats);
  return el(
    "div",
    logHeader(
      log,
      entries.map(([head]) => head),
    ),
    statTiles(stats, record(log.about).verify === true),
    noticeBox(texts(log.notices)),
    skippedBox(record(stats.skipped)),
    framesSection(entries),
    findingsSection(entries),
    pageSections.map((view) => view(log)),
    drawsSection(records(log.draws), number(log.draws_omitted)),
    asideSection("fixed", "Fixed since the baseline", records(log.fixed)),
    asideSection("suppressed", "Suppressed", records(log.suppressed)),
    codeSection("unused", "Suppressions that matched nothing", texts(log.unused_suppressions)),
    codeSection("passed-over", "Files that were passed over", texts(log.passed_over)),
    programsSection(records(log.programs)),
    contextsSection(records(log.contexts)),
  );
}
