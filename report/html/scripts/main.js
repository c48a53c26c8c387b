const embedded = (id) => record(JSON.parse(document.getElementById(id).textContent));
const catalog = embedded("catalog");
const report = embedded("report");

document
  .querySelector("main")
  .replaceChildren(
    "results" in report ? conformancePage(report) : logPage(report),
    el("footer", `texgenlint ${catalog.version}`),
  );
