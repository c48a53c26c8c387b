// The lists of findings.

const OPEN_AT_FIRST = 8;

function searchableText(finding) {
  const sites = [record(finding.site), ...records(finding.stack)];
  return [
    finding.rule,
    finding.message,
    finding.call,
    finding.gl_error,
    finding.fingerprint,
    finding.trace_call,
    ...list(finding.args),
    ...sites.flatMap((site) => [site.function, site.module, sitePlace(site)]),
  ]
    .map(text)
    .join(" ");
}

// New before known, then the most severe first.
function mostUrgentFirst(findings) {
  const rank = (finding) =>
    SEVERITIES.indexOf(severityOf(finding)) +
    (finding.baseline === "unchanged" ? SEVERITIES.length : 0);
  return [...findings].sort((a, b) => rank(a) - rank(b));
}

function findingsSection(unsorted) {
  if (unsorted.length === 0) return false;
  const findings = mostUrgentFirst(unsorted);
  const holder = el("div");
  // Cards are kept, so that filtering neither redraws nor closes them.
  const cards = new Map();
  const pages = pager(holder, (finding) => {
    if (!cards.has(finding)) cards.set(finding, findingCard(finding, cards.size < OPEN_AT_FIRST));
    return cards.get(finding);
  });
  const filters = filterBar(
    findings,
    [
      searchFilter("Search by file, function or text", searchableText),
      valueFilter("Severity", "All severities", findings, severityOf),
      valueFilter("Rule", "All rules", findings, (finding) => text(finding.rule)),
      valueFilter("Baseline", "New and unchanged", findings, (finding) => text(finding.baseline)),
    ],
    pages.show,
  );
  filters.append(button("Close all", () => cards.forEach((card) => card.removeAttribute("open"))));
  return section("findings", "Findings", filters, holder, pages.more);
}

// Findings that do not count: suppressed or fixed ones.
function asideSection(id, title, findings) {
  if (findings.length === 0) return false;
  const holder = el("div");
  const pages = pager(holder, (finding) => findingCard(finding, false));
  pages.show(findings);
  return section(id, `${title} (${formatCount(findings.length)})`, holder, pages.more);
}
