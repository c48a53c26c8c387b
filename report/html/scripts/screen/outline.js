// Shows a frame, with outlines around some of its draws.

const FRAME_PIXELS = 1100;
const OUTLINE_WIDTH = 4;
const TRIANGLES_AT_ONCE = 200;
// Bright enough for any picture, inside a black edge. The same inks as in screen.css.
const OUTLINE_INKS = { error: "#ff5964", warning: "#ffd21f", note: "#6db3ff", chosen: "#35f0e0" };

function frameCanvas(width, height, label) {
  const scale = FRAME_PIXELS / Math.max(width, 1.3 * height);
  const [across, down] = [width, height].map((side) => Math.max(Math.round(side * scale), 1));
  return withAttributes(el("canvas"), {
    width: across,
    height: down,
    role: "img",
    "aria-label": label,
  });
}

const blankLike = (canvas) => new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");

// It stops short of the edges, so that an object which fills the frame still has an outline.
function maskOf(canvas, triangles, scale) {
  const mask = blankLike(canvas);
  const inset = OUTLINE_WIDTH + 1;
  mask.rect(inset, inset, canvas.width - 2 * inset, canvas.height - 2 * inset);
  mask.clip();
  mask.lineJoin = "round";
  for (let first = 0; first < triangles.length; first += TRIANGLES_AT_ONCE) {
    const path = new Path2D();
    for (const corners of triangles.slice(first, first + TRIANGLES_AT_ONCE)) {
      // Opposite windings would cancel.
      const wound = signedArea(...corners) < 0 ? [...corners].reverse() : corners;
      wound.forEach(([x, y], i) => path[i ? "lineTo" : "moveTo"](x * scale, y * scale));
      path.closePath();
    }
    mask.fill(path);
    mask.stroke(path);
  }
  return mask.canvas;
}

function drawRim(context, mask, radius, ink) {
  const rim = blankLike(mask);
  for (let step = 0; step < 12; step++) {
    const angle = (step * Math.PI) / 6;
    rim.drawImage(mask, Math.round(radius * Math.cos(angle)), Math.round(radius * Math.sin(angle)));
  }
  Object.assign(rim, { globalCompositeOperation: "source-in", fillStyle: ink });
  rim.fillRect(0, 0, mask.width, mask.height);
  Object.assign(rim, { globalCompositeOperation: "destination-out" }).drawImage(mask, 0, 0);
  context.drawImage(rim.canvas, 0, 0);
}

function dimAround(context, mask) {
  const veil = Object.assign(blankLike(mask), { fillStyle: "rgb(20 22 28 / 55%)" });
  veil.fillRect(0, 0, mask.width, mask.height);
  Object.assign(veil, { globalCompositeOperation: "destination-out" }).drawImage(mask, 0, 0);
  context.drawImage(veil.canvas, 0, 0);
}

function drawRing(context, [x, y], radius, ink) {
  const ring = new Path2D();
  ring.arc(x, y, radius, 0, 2 * Math.PI);
  Object.assign(context, { strokeStyle: "#000", lineWidth: OUTLINE_WIDTH + 4 }).stroke(ring);
  Object.assign(context, { strokeStyle: ink, lineWidth: OUTLINE_WIDTH }).stroke(ring);
}

// `scale` takes the frame's pixels to the canvas's. A speck gets a ring too.
function drawOutline(canvas, triangles, scale, ink, dims = false) {
  if (triangles.length === 0) return;
  const context = canvas.getContext("2d");
  const mask = maskOf(canvas, triangles, scale);
  if (dims) dimAround(context, mask);
  drawRim(context, mask, OUTLINE_WIDTH + 2, "#000");
  drawRim(context, mask, OUTLINE_WIDTH, ink);
  const spans = [0, 1].map((axis) => bounds(triangles.flat(), axis));
  if (spans.every((span) => span.size * scale < 40))
    drawRing(
      context,
      spans.map((span) => span.middle * scale),
      60,
      ink,
    );
}

// Without an image, the window is plain.
function drawBackdrop(canvas, image) {
  const context = Object.assign(canvas.getContext("2d"), { fillStyle: "#59616e" });
  context.fillRect(0, 0, canvas.width, canvas.height);
  if (image) context.drawImage(image, 0, 0, canvas.width, canvas.height);
}

// Paints once the promise is kept. `aria-busy` is set until then.
async function paintLater(element, promise, paint) {
  element.setAttribute("aria-busy", "true");
  paint(await promise);
  element.removeAttribute("aria-busy");
}
