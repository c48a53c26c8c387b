// Browses the draws that --dump-coords logged.

function vertexTable(draw) {
  const columns = [draw.object, draw.generated, draw.final].map(list);
  return pagedTable(
    ["Vertex", "Object", "Generated", "After the texture matrix"],
    [...columns[0].keys()],
    (vertex) => [
      `${vertex}`,
      ...columns.map(
        (column) => vertex < column.length && el("code", formatVector(numbers(column[vertex], 4))),
      ),
    ],
  );
}

function drawView(draw) {
  const moved = JSON.stringify(draw.generated) !== JSON.stringify(draw.final);
  const before = {
    name: "before the matrix",
    caption: "Before the texture matrix",
    values: moved && draw.generated,
  };
  return el(
    "div",
    picture({ ...draw, shape: draw.primitive }, before, {}) ||
      el("p", "This draw has no vertices."),
    draw.truncated === true &&
      el(
        "p.remarks",
        `Only the first ${plural(list(draw.object).length, "vertex", "vertices")} of this draw are in the page.`,
      ),
    fold("details.part", "Vertices", () => vertexTable(draw)),
  );
}

const drawName = (draw) =>
  joined([
    labelled("draw", draw.draw),
    labelled("unit", draw.unit),
    text(draw.primitive),
    plural(list(draw.object).length, "vertex", "vertices"),
  ]);

function drawBrowser(logged) {
  const severalProcesses = new Set(logged.map((draw) => draw.pid)).size > 1;
  const nameOfFrame = (draw) =>
    joined([
      severalProcesses && labelled("process", draw.pid),
      labelled("frame", draw.frame) || "frame ?",
    ]);
  const byFrame = groupBy(logged, nameOfFrame);
  const frames = [...byFrame.values()];
  const draws = frames.flat();
  const frameMenu = menu("Frame", [...byFrame.keys()]);
  const drawMenu = menu("Draw", []);
  const tally = el("output");
  const view = el("div.body");
  let current = 0;
  const show = (index) => {
    current = index;
    frameMenu.selectedIndex = frames.findIndex((frame) => frame.includes(draws[index]));
    const frame = frames[frameMenu.selectedIndex];
    drawMenu.replaceChildren(...frame.map((draw) => el("option", drawName(draw))));
    drawMenu.selectedIndex = frame.indexOf(draws[index]);
    previous.disabled = index === 0;
    next.disabled = index === draws.length - 1;
    tally.textContent = `${formatCount(index + 1)} of ${formatCount(draws.length)}`;
    view.replaceChildren(drawView(draws[index]));
  };
  const previous = button("Previous", () => show(current - 1));
  const next = button("Next", () => show(current + 1));
  // A new frame keeps the place in it, so that one object can be followed over time.
  const showChosen = () => {
    const frame = frames[frameMenu.selectedIndex];
    show(draws.indexOf(frame[Math.min(drawMenu.selectedIndex, frame.length - 1)]));
  };
  frameMenu.addEventListener("change", showChosen);
  drawMenu.addEventListener("change", showChosen);
  show(0);
  return [el("div.toolbar", frameMenu, drawMenu, previous, next, tally), el("div.card", view)];
}

function drawsSection(draws, omitted) {
  if (draws.length === 0 && !(omitted > 0)) return false;
  return section(
    "draws",
    "Logged draws",
    omitted > 0 &&
      el(
        "p",
        `Left out to keep the page small: ${plural(omitted, "draw")}. Choose fewer with `,
        el("code", "--frames A-B"),
        ".",
      ),
    draws.length > 0 && drawBrowser(draws),
  );
}
