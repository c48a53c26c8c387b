// The frames of --snapshot, with their findings outlined. A click lists the draws at that point.

const MOST_OUTLINES = 12;
const LABEL_TRIALS = 24;

function coordinateText(unit, coordinate) {
  if (unit.vertex_shader === true) return "A vertex shader decides its coordinates.";
  const space = textureSpace(text(unit.target));
  const divides = !space.cube && Math.abs(coordinate[3] - 1) > 1e-4;
  const quotients = coordinate.slice(0, 2).map((each) => each / coordinate[3]);
  const rounded = coordinate.map((each) => (Math.abs(each) < 1e-7 ? 0 : each));
  return [
    el("code.coordinate", `(s, t, r, q) = ${formatVector(rounded)}`),
    divides && [" ", el("code", `(s/q, t/q) = ${formatVector(quotients)}`)],
  ];
}

function unitView(unit, coordinate, open) {
  const generated = [...groupBy(records(unit.generated), (each) => text(each.mode))].map(
    ([mode, coords]) => `${coords.map((each) => text(each.coord)).join(", ")} by ${mode}`,
  );
  const texture = joined([
    labelled("texture", unit.texture) || "no texture enabled",
    numbers(unit.size, 2).filter(Number.isFinite).join(" × "),
    text(unit.target),
  ]);
  const source = [joined(generated, "; ") || "Coordinates as supplied"];
  if (Array.isArray(unit.texture_matrix)) source.push("then the texture matrix");
  return el(
    "div.unit",
    textureThumbnail(unit, unit.vertex_shader !== true && coordinate),
    el("p", el("strong", `Unit ${text(unit.unit)}`), " ", texture),
    el("p", source.join(", ")),
    el("p", coordinateText(unit, coordinate)),
    fold("details.part", "Set-up, and the calls that made it", () => setupView(unit), open),
  );
}

function findingLink(finding, label = text(finding.rule)) {
  const link = button(label, () => revealFinding(finding));
  link.classList.add("badge", severityOf(finding));
  return link;
}

function hitCard({ draw, coordinates, culled }, findings, isFirst) {
  const { group } = draw;
  const its = findings.filter((finding) => list(group.findings).includes(finding.fingerprint));
  const heading = el(
    "span.heading",
    el("strong", text(group.call)),
    placeLine({ ...group, trace_call: draw.traceCall >= 0 ? draw.traceCall : undefined }),
    el(
      "span.muted",
      joined([labelled("display list", group.list), culled && "faces away: culled"]),
    ),
    its.map((finding) => findingLink(finding)),
  );
  const stack = records(group.stack);
  const body = () => [
    draw.units.map((unit, place) => unitView(unit, coordinates[place], draw.units.length === 1)),
    stack.length > 0 && fold("details.part", "Stack", () => stackView(stack)),
  ];
  return fold("details.card.hit", heading, body, isFirst);
}

function hitList(frame, point, hits, findings) {
  const holder = el("div");
  const pages = pager(holder, (hit) => hitCard(hit, findings, hit === hits[0]));
  pages.show(hits);
  const kind = frame.snapshot.all_draws === true ? "textured draw" : "draw";
  const scope = frame.snapshot.all_draws === true ? "" : " with findings";
  const count = hits.length > 0 ? plural(hits.length, kind) : `No ${kind}`;
  const order = hits.length > 1 ? ", nearest first" : "";
  return [
    el("h3", `${count}${scope} at (${point.map(Math.floor).join(", ")})${order}`),
    holder,
    pages.more,
  ];
}

// The top of the object. If others cover part of it, the middle of what shows, where a label cannot
// be taken for theirs.
function labelPoint(frame, { draws, triangles }) {
  const middleOf = (points) => [0, 1].map((axis) => bounds(points, axis).middle);
  const step = Math.ceil(triangles.length / LABEL_TRIALS);
  const trials = triangles
    .filter((_, i) => i % step === 0)
    .map(([a, b, c]) => [0, 1].map((axis) => (a[axis] + b[axis] + c[axis]) / 3));
  const showing = trials.filter((point) => draws.includes(hitsAt(frame, point)[0]?.draw));
  const least = (points, measure) =>
    points.reduce((best, point) => (measure(point) < measure(best) ? point : best));
  if (showing.length === 0 || showing.length > 0.9 * trials.length)
    return least(triangles.flat(), (point) => point[1]);
  const [x, y] = middleOf(showing);
  return least(showing, (point) => Math.hypot(point[0] - x, point[1] - y - frame.height / 8));
}

// A label moves down where another is in the way.
function drawLabels(canvas, frame, marks) {
  const scale = canvas.width / frame.width;
  const context = Object.assign(canvas.getContext("2d"), {
    font: "bold 28px system-ui, sans-serif",
    textBaseline: "middle",
  });
  const height = 40;
  const taken = [];
  for (const mark of marks) {
    const { finding, label } = mark;
    const top = labelPoint(frame, mark);
    const width = context.measureText(label).width + 20;
    const x = Math.max(Math.min(top[0] * scale - width / 2, canvas.width - width), 0);
    let y = Math.max(top[1] * scale - height - OUTLINE_WIDTH, 0);
    const meets = (other) =>
      x < other.x + other.width && other.x < x + width && Math.abs(y - other.y) < height;
    while (taken.some(meets)) y += height / 4;
    taken.push({ x, y, width });
    Object.assign(context, { fillStyle: OUTLINE_INKS[severityOf(finding)] }).fillRect(
      x,
      y,
      width,
      height,
    );
    Object.assign(context, { fillStyle: "#000" }).fillText(label, x + 10, y + height / 2);
  }
}

function marksIn(frame, entries) {
  return entries
    .map((entry) => ({
      finding: entry[0],
      draws: drawsWith(frame, entry),
      triangles: trianglesOf(frame, entry),
    }))
    .filter((mark) => mark.triangles.length > 0)
    .slice(0, MOST_OUTLINES)
    .map((mark, i) => ({ ...mark, label: `${i + 1}  ${text(mark.finding.rule)}` }));
}

function frameAdvice({ snapshot }) {
  const leftOut = number(snapshot.left_out);
  return [
    snapshot.all_draws === true
      ? "Click a point to list the textured draws there."
      : [
          "Click an outlined object for its set-up. To list every draw, run with ",
          el("code", `--snapshot --frames ${text(snapshot.frame)}`),
          ".",
        ],
    leftOut > 0 &&
      ` Not listed: ${plural(leftOut, "draw")} under a vertex shader, unreadable or past a cap.`,
  ];
}

// Calls `choose(point)` with the middle of a pixel, for a click or an arrow key.
function makePickable(canvas, frame, choose) {
  const size = [frame.width, frame.height];
  let point = size.map((side) => side / 2);
  const moveTo = (place) => {
    point = place.map(
      (each, axis) => Math.min(Math.max(Math.floor(each), 0), size[axis] - 1) + 0.5,
    );
    choose(point);
  };
  canvas.tabIndex = 0;
  canvas.addEventListener("click", (event) => {
    const box = canvas.getBoundingClientRect();
    const parts = [(event.clientX - box.x) / box.width, (event.clientY - box.y) / box.height];
    moveTo(parts.map((part, axis) => part * size[axis]));
  });
  canvas.addEventListener("keydown", (event) => {
    const direction = own(ARROW_TURNS, event.key);
    if (!direction) return;
    event.preventDefault();
    moveTo(point.map((each, axis) => each + direction[axis] * (event.shiftKey ? 10 : 1)));
  });
}

function frameInspector(frame, entries) {
  const canvas = frameCanvas(
    frame.width,
    frame.height,
    `The picture of ${frameName(frame.snapshot)}`,
  );
  const scale = canvas.width / frame.width;
  const marks = marksIn(frame, entries);
  const legend = marks.map(({ finding, label }) =>
    el(
      "li",
      findingLink(finding, label),
      " ",
      placeLine(finding),
      el("span.message", text(finding.message)),
    ),
  );
  const hitsHolder = el("div.hits");
  const marked = blankLike(canvas).canvas;
  paintLater(canvas, frame.image, (image) => {
    drawBackdrop(marked, image);
    for (const { finding, triangles } of marks)
      drawOutline(marked, triangles, scale, OUTLINE_INKS[severityOf(finding)]);
    drawLabels(marked, frame, marks);
    canvas.getContext("2d").drawImage(marked, 0, 0);
  });
  makePickable(canvas, frame, (point) => {
    const hits = hitsAt(frame, point);
    const context = canvas.getContext("2d");
    context.drawImage(marked, 0, 0);
    drawOutline(canvas, hits[0]?.draw.triangles ?? [], scale, OUTLINE_INKS.chosen);
    drawRing(
      context,
      point.map((each) => each * scale),
      10,
      OUTLINE_INKS.chosen,
    );
    hitsHolder.replaceChildren(el("div", hitList(frame, point, hits, entries.flat())));
  });
  return el(
    "div.inspector",
    el("figure", canvas, el("figcaption", frameAdvice(frame))),
    el("div", el("ul.legend", legend), withAttributes(hitsHolder, { "aria-live": "polite" })),
  );
}

// `entries` are the findings as findingEntries gives them.
function framesSection(entries) {
  const snapshots = list(report.snapshots).map(record);
  if (snapshots.length === 0) return false;
  const contents = (each) => (each.all_draws === true ? "all draws" : "findings");
  const chooser = menu(
    "Picture",
    snapshots.map((each) => `${frameName(each)}: ${contents(each)}`),
  );
  const holder = el("div");
  const show = () => {
    const frame = frameAt(chooser.selectedIndex);
    holder.replaceChildren(frame ? frameInspector(frame, entries) : el("p", "It is damaged."));
  };
  const worst = entries.map((entry) => record(entry[0].screen).snapshot).find(frameAt);
  const asked = snapshots.findIndex((each) => each.all_draws === true);
  // The frame that was asked for comes first, unless that would hide every finding.
  const isTelling = frameAt(asked) && marksIn(frameAt(asked), entries).length > 0;
  chooser.selectedIndex = isTelling ? asked : (worst ?? Math.max(asked, 0));
  chooser.addEventListener("change", show);
  show();
  const title =
    snapshots.length > 1
      ? ["On the screen ", chooser]
      : `On the screen, in ${frameName(snapshots[0])}`;
  return section("frames", title, holder);
}
