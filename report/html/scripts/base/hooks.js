// What other folders of scripts add to the page. Each function may return false for nothing.

// (finding) => an element for its body.
const findingViews = [];
// (log) => an element that follows the findings.
const pageSections = [];
// (log) => [kind, verdict, detail], in place of the usual heading.
const headerViews = [];
