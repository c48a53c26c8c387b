// Plots coordinates over the test texture. Its colours suit a light and a dark page alike.

const PLOT_MARGIN = 58;
const AXIS_COLOUR = "#808892";
const LAYER_STYLES = [
  { ink: "#10141a", dashes: [] },
  { ink: "#d9480f", dashes: [12, 8] },
];

// A square window on texture space that holds one copy of the texture and all the places.
function plotWindow(space, places) {
  const frame = space.cube
    ? [
        [0, 0],
        [4, 3],
      ]
    : [
        [0, 0],
        [space.period, space.period],
      ];
  const spans = [0, 1].map((axis) => bounds(frame.concat(places), axis));
  const size = 1.08 * Math.max(spans[0].size, spans[1].size);
  const margin = space.cube ? 0 : PLOT_MARGIN;
  const pixels = PICTURE_PIXELS - margin;
  const low = spans.map((span) => span.middle - size / 2);
  const toPixel = ([u, v]) => [
    margin + ((u - low[0]) / size) * pixels,
    pixels - ((v - low[1]) / size) * pixels,
  ];
  return { low, size, margin, pixels, toPixel };
}

// The texture, and faintly its repeats while they are few enough to make out.
function plotBackground(context, space, { low, size, margin, pixels }) {
  const image = new ImageData(pixels, pixels);
  const colour = [0, 0, 0];
  const tiles = space.cube ? Object.values(CUBE_FACES) : [[0, 0]];
  const tileOf = (value) => Math.floor(space.cube ? value : value / space.period);
  const repeatOpacity = space.cube || size > 12 * space.period ? 0 : 48;
  for (let y = 0; y < pixels; y++) {
    const v = low[1] + ((pixels - y - 0.5) / pixels) * size;
    const columns = tiles.filter((each) => each[1] === tileOf(v)).map((each) => each[0]);
    for (let x = 0; x < pixels; x++) {
      const u = low[0] + ((x + 0.5) / pixels) * size;
      const index = 4 * (y * pixels + x);
      texel(space, u, v, colour);
      for (let i = 0; i < 3; i++) image.data[index + i] = colour[i];
      image.data[index + 3] = columns.includes(tileOf(u)) ? 255 : repeatOpacity;
    }
  }
  context.putImageData(image, margin, 0);
}

function ticks(low, size) {
  const power = 10 ** Math.floor(Math.log10(size / 4));
  const step = power * ([1, 2, 5].find((each) => size / (each * power) <= 4.5) ?? 10);
  return [0, 1, 2, 3, 4]
    .map((i) => (Math.ceil(low / step) + i) * step)
    .filter((tick) => tick < low + size);
}

function plotAxes(context, space, { low, size, margin, pixels, toPixel }) {
  const label = (tick) =>
    Math.abs(tick) >= 1e4 ? tick.toExponential(0).replace("+", "") : formatNumber(tick);
  context.strokeRect(margin, 1, pixels - 1, pixels - 1);
  context.fillText("s", margin + pixels / 2, pixels + 44);
  for (const tick of ticks(low[0], size))
    context.fillText(label(tick), toPixel([tick, 0])[0], pixels + 18);
  if (space.axes.length < 2) return;
  context.rotate(-Math.PI / 2);
  context.fillText("t", -pixels / 2, margin - 44);
  for (const tick of ticks(low[1], size))
    context.fillText(label(tick), -toPixel([0, tick])[1], margin - 16);
  context.resetTransform();
}

function plotFaceNames(context, { toPixel }) {
  for (const [name, [column, row]] of Object.entries(CUBE_FACES)) {
    const above = row === 0 ? -0.14 : 1.14;
    const inside = name === "+Z";
    context.fillStyle = inside ? LAYER_STYLES[0].ink : AXIS_COLOUR;
    context.fillText(name, ...toPixel([column + 0.5, row + (inside ? 0.86 : above)]));
  }
}

// Edges between a cube's faces are left out, since they would cross the unfolded map.
function edgePath(space, places, pieces, toPixel) {
  const path = new Path2D();
  const drawn = new Set();
  const onOneFace = (a, b) => [0, 1].every((axis) => Math.floor(a[axis]) === Math.floor(b[axis]));
  for (const piece of pieces) {
    piece.forEach((vertex, i) => {
      const ends = [places[vertex], places[piece[(i + 1) % piece.length]]];
      if (!ends.every(Boolean) || (space.cube && !onOneFace(...ends))) return;
      const [a, b] = ends.map(toPixel);
      const name = [a.map(Math.round), b.map(Math.round)].sort().join();
      if (drawn.has(name)) return;
      drawn.add(name);
      path.moveTo(...a);
      path.lineTo(...b);
    });
  }
  return path;
}

function strokeWithHalo(context, path, ink, width) {
  Object.assign(context, { strokeStyle: "#ffffff", lineWidth: 1.7 * width }).stroke(path);
  Object.assign(context, { strokeStyle: ink, lineWidth: width }).stroke(path);
}

function plotLayer(context, space, places, pieces, toPixel, style) {
  const sparse = new Set(places.map(String)).size <= 32;
  const pixels = places.filter(Boolean).map(toPixel);
  const edges = edgePath(space, places, pieces, toPixel);
  const marks = new Path2D();
  const circle = (x, y, radius) => {
    marks.moveTo(x + radius, y);
    marks.arc(x, y, radius, 0, 2 * Math.PI);
  };
  for (const [x, y] of pixels) circle(x, y, sparse ? 3 : 1.5);
  // A ring draws the eye to coordinates that would otherwise be a speck.
  const spans = [bounds(pixels, 0), bounds(pixels, 1)];
  if (pixels.length > 0 && spans.every((span) => span.size < 12))
    circle(spans[0].middle, spans[1].middle, 18);
  // A dense mesh gets faint edges, or it would blot the texture out.
  context.globalAlpha = sparse ? 1 : 0.4;
  context.setLineDash(sparse ? style.dashes : []);
  strokeWithHalo(context, edges, style.ink, sparse ? 3 : 1);
  context.globalAlpha = 1;
  context.setLineDash([]);
  strokeWithHalo(context, marks, style.ink, 3);
}

// `layers` are one or two arrays of coordinates. The first ends up on top.
function drawPlot(canvas, layers, pieces, space) {
  const context = canvas.getContext("2d");
  const places = layers.map((coordinates) => coordinates.map((each) => placeOf(space, each)));
  const view = plotWindow(space, places.flat());
  plotBackground(context, space, view);
  Object.assign(context, {
    font: "22px system-ui, sans-serif",
    textAlign: "center",
    textBaseline: "middle",
    fillStyle: AXIS_COLOUR,
    strokeStyle: AXIS_COLOUR,
    lineJoin: "round",
  });
  if (space.cube) plotFaceNames(context, view);
  else plotAxes(context, space, view);
  for (let i = places.length - 1; i >= 0; i--) {
    plotLayer(context, space, places[i], pieces, view.toPixel, LAYER_STYLES[i]);
  }
}
