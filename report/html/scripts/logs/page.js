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
  vertices_recomputed: "vertices recomputed",
  vertices_verified: "vertices verified",
};

function pageHeader(kind, verdict, detail) {
  document.title = `texgenlint: ${joined([verdict, detail], ": ")}`;
  return el(
    "header",
    el("p.brand", "texgenlint"),
    el("h1", verdict && [el(`span.verdict.${kind}`, verdict), " "], detail),
  );
}

function logHeader(status, findings) {
  const [kind, verdict] = own(VERDICTS, text(status)) ?? ["note", ""];
  const counts = SEVERITIES.map((severity) => {
    const count = findings.filter((finding) => severityOf(finding) === severity).length;
    return count > 0 && plural(count, severity);
  });
  const compared = findings.some((finding) => text(finding.baseline));
  const fresh = findings.filter((finding) => finding.baseline === "new").length;
  const nothing = status === 2 || status === 3 ? "" : "no findings";
  return pageHeader(
    kind,
    verdict,
    joined([joined(counts, ", ") || nothing, compared && `(${formatCount(fresh)} new)`], " "),
  );
}

function statTiles(stats) {
  return el(
    "div.tiles",
    Object.entries(STAT_LABELS).map(
      ([field, label]) => Number.isFinite(stats[field]) && tile(formatCount(stats[field]), label),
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

function logPage(log) {
  const findings = records(log.findings);
  const stats = record(log.stats);
  const unused = texts(log.unused_suppressions);
  return el(
    "div",
    logHeader(log.status, findings),
    statTiles(stats),
    noticeBox(texts(log.notices)),
    skippedBox(record(stats.skipped)),
    findingsSection(findings),
    drawsSection(records(log.draws), number(log.draws_omitted)),
    asideSection("fixed", "Fixed since the baseline", records(log.fixed)),
    asideSection("suppressed", "Suppressed", records(log.suppressed)),
    unused.length > 0 &&
      section(
        "unused",
        "Suppressions that matched nothing",
        bullets(unused.map((each) => el("code", each))),
      ),
    contextsSection(records(log.contexts)),
  );
}
