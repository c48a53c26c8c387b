// A filter is a control and the test that it puts to an item.

function searchFilter(label, textOf) {
  const control = withAttributes(el("input"), {
    type: "search",
    placeholder: label,
    "aria-label": label,
  });
  const accepts = (item) => {
    const haystack = textOf(item).toLowerCase();
    return control.value
      .toLowerCase()
      .split(/\s+/)
      .every((word) => haystack.includes(word));
  };
  return { control, accepts };
}

const menu = (label, names) =>
  withAttributes(
    el(
      "select",
      names.map((name) => el("option", name)),
    ),
    { "aria-label": label },
  );

// `choices` are [name, test] pairs; the first is chosen at first.
function choiceFilter(label, choices) {
  const control = menu(
    label,
    choices.map(([name]) => name),
  );
  return { control, accepts: (item) => choices[control.selectedIndex][1](item) };
}

// Offers each value that the items have, with its count.
function valueFilter(label, everything, items, valueOf) {
  const choices = [...groupBy(items, valueOf)]
    .filter(([value]) => value)
    .map(([value, having]) => [
      `${value} (${formatCount(having.length)})`,
      (item) => valueOf(item) === value,
    ]);
  return choices.length > 0 && choiceFilter(label, [[everything, () => true], ...choices]);
}

// Calls `show` with the items that pass every filter, now and after each change.
function filterBar(items, possibleFilters, show) {
  const filters = possibleFilters.filter(Boolean);
  const tally = el("output");
  const apply = () => {
    const passing = items.filter((item) => filters.every((filter) => filter.accepts(item)));
    tally.textContent = `${formatCount(passing.length)} of ${formatCount(items.length)} shown`;
    show(passing);
  };
  for (const { control } of filters) {
    control.addEventListener(control.type === "search" ? "input" : "change", apply);
  }
  apply();
  return el(
    "div.toolbar",
    filters.map((filter) => filter.control),
    tally,
  );
}
