// A draw's picture: its geometry under the test texture, beside its coordinates in texture space.

const ARROW_TURNS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function panel(kind, label, legend) {
  const canvas = withAttributes(el("canvas"), {
    width: PICTURE_PIXELS,
    height: PICTURE_PIXELS,
    role: "img",
    "aria-label": label,
  });
  return { canvas, figure: el(`figure.${kind}`, canvas, el("figcaption", label, legend)) };
}

// Calls `turn(yaw, pitch)` for a drag or an arrow key.
function makeTurnable(canvas, turn) {
  let last = null;
  withAttributes(canvas, { tabindex: 0, title: "Drag, or use the arrow keys, to turn" });
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    last = event;
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!canvas.hasPointerCapture(event.pointerId)) return;
    turn((event.clientX - last.clientX) / 80, (event.clientY - last.clientY) / 80);
    last = event;
  });
  canvas.addEventListener("keydown", (event) => {
    const direction = own(ARROW_TURNS, event.key);
    if (!direction) return;
    event.preventDefault();
    turn(direction[0] / 4, direction[1] / 4);
  });
}

// One panel for each layer. They turn together.
function geometryPanels(layers, startingPositions, pieces, space, total) {
  let positions = startingPositions;
  const panels = layers.map((layer) => panel("geometry", layer.caption));
  // Dots keep the shape visible when the pieces have no area, or are specks of a fine mesh.
  const dotted = coverage(positions, pieces) === 0 || total > 2 * positions.length;
  const shown = dotted ? pieces.concat(assemble("points", positions.length)) : pieces;
  const draw = () =>
    panels.forEach(({ canvas }, i) =>
      drawGeometry(canvas, positions, shown, layers[i].coordinates, space),
    );
  for (const { canvas } of panels) {
    makeTurnable(canvas, (yaw, pitch) => {
      positions = turned(positions, yaw, pitch);
      draw();
    });
  }
  draw();
  return panels.map((each) => each.figure);
}

function plotPanel(layers, pieces, space) {
  const legend =
    layers.length > 1 && layers.map((layer, i) => el(`span.key.layer${i}`, layer.name));
  const empty = !layers.some((layer) => layer.coordinates?.some((each) => placeOf(space, each)));
  const title = space.cube ? "The cube map, unfolded" : "Texture space";
  const { canvas, figure } = panel(
    "plot",
    empty ? `${title}: no vertex has a place in it` : title,
    legend,
  );
  drawPlot(
    canvas,
    layers.map((layer) => layer.coordinates ?? []),
    pieces,
    space,
  );
  return figure;
}

// `draw` has object, final, shape and total. `other` are coordinates to compare with, with their
// name and caption. Returns false when there is nothing to draw.
function picture(draw, other, state) {
  const object = vectors(draw.object);
  if (object.length === 0) return false;
  const perVertex = (values) =>
    list(values).length > 0 ? object.map((_, i) => numbers(values[i], 4)) : null;
  const final = perVertex(draw.final);
  const layers = [
    {
      name: "used",
      caption: final ? "As drawn, with a test texture" : "The geometry",
      coordinates: final,
    },
  ];
  if (perVertex(other.values)) layers.push({ ...other, coordinates: perVertex(other.values) });

  const pieces = assemble(text(draw.shape), object.length);
  const space = textureSpace(text(state.target));
  const positions = chooseView(object, pieces, state);
  const remarks = [
    ...coordinateRemarks(final, pieces, space),
    ...geometryRemarks(positions, pieces, number(draw.total)),
  ];
  return el(
    "div.picture",
    el(
      "div.panels",
      geometryPanels(layers, positions, pieces, space, number(draw.total)),
      layers.some((layer) => layer.coordinates) && plotPanel(layers, pieces, space),
    ),
    el("p.remarks", joined(remarks, " ")),
  );
}
