// The usage table: a card for each use, which opens to its picture and its set-up.

const USES_OPEN = 3;

function rangeLine(range) {
  const [low, high] = vectors(range);
  return (
    high &&
    el(
      "p.range",
      joined(
        [..."strq"].map((name, i) => `${name} ${formatNumber(low[i])} to ${formatNumber(high[i])}`),
      ),
    )
  );
}

const setupPicture = (setup) => picture(record(setup.sample), {}, setup);

function useCard(use, open) {
  const heading = [
    el(
      "span.heading",
      placeLine(use),
      el("span", joined([labelled("unit", use.unit), labelled("texture", use.texture)])),
      el("span.count.muted", plural(number(use.draws), "draw")),
    ),
    el("span.message", text(use.summary)),
  ];
  const stack = records(use.stack);
  const body = () => [
    setupPicture(use),
    rangeLine(use.range),
    setupView(use),
    stack.length > 0 && fold("details.part", "Stack", () => stackView(stack)),
  ];
  return fold("details.card.use", heading, body, open);
}

function usesSection(id, title, uses, openCount) {
  if (uses.length === 0) return false;
  const holder = el("div");
  const pages = pager(holder, (use) => useCard(use, uses.indexOf(use) < openCount));
  pages.show(uses);
  return section(id, title, holder, pages.more);
}

// Findings come first, so with any of them the uses stay folded.
pageSections.push((log) =>
  usesSection(
    "usage",
    "Uses of texgen and texture matrices",
    records(log.usage),
    records(log.findings).length > 0 ? 0 : USES_OPEN,
  ),
);
