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
    ...sites.flatMap((site) => [site.name, site.function, site.module, sitePlace(site)]),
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

// One for each mistake: a finding, and then those that are shown under it.
function findingEntries(findings) {
  const isHead = (finding) => !text(finding.shown_under);
  const heads = new Set(findings.filter(isHead).map((finding) => finding.fingerprint));
  const under = groupBy(findings, (finding) =>
    !isHead(finding) && heads.has(finding.shown_under) ? finding.shown_under : null,
  );
  return mostUrgentFirst(under.get(null) ?? []).map((head) => [
    head,
    ...((text(head.fingerprint) && under.get(head.fingerprint)) || []),
  ]);
}

// Opens a finding's card and scrolls to it. findingsSection gives it its meaning.
let revealFinding = () => {};

function findingsSection(entries) {
  if (entries.length === 0) return false;
  const holder = el("div");
  // Cards are kept, so that filtering neither redraws nor closes them.
  const cards = new Map();
  const cardOf = (entry) => {
    if (!cards.has(entry)) cards.set(entry, findingCard(entry, cards.size < OPEN_AT_FIRST));
    return cards.get(entry);
  };
  const pages = pager(holder, cardOf);
  revealFinding = (finding) => {
    const card = cardOf(entries.find((entry) => entry.includes(finding)));
    if (!card.isConnected) holder.prepend(card);
    card.open = true;
    card.scrollIntoView();
  };
  const filters = filterBar(
    entries,
    [
      searchFilter("Search by file, function or text", (entry) =>
        entry.map(searchableText).join(" "),
      ),
      valueFilter("Severity", "All severities", entries, ([head]) => severityOf(head)),
      valueFilter("Rule", "All rules", entries, ([head]) => text(head.rule)),
      valueFilter("Baseline", "New and unchanged", entries, ([head]) => text(head.baseline)),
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
  const pages = pager(holder, (finding) => findingCard([finding], false));
  pages.show(findings);
  return section(id, `${title} (${formatCount(findings.length)})`, holder, pages.more);
}
