// Reads the pictures of --snapshot, and the draws in them (docs/snapshots.md has the layout).

const DRAW_HEADER_WORDS = 6;
const DRAW_TRAITS = {
  ignoresDepth: 1,
  leavesDepth: 2,
  cullsClockwise: 4,
  cullsAnticlockwise: 8,
  afterDepthClear: 16,
  continues: 32,
};

function bytesOf(base64) {
  try {
    const characters = atob(text(base64));
    return new Uint8Array(characters.length).map((_, i) => characters.charCodeAt(i));
  } catch {
    return new Uint8Array();
  }
}

// A promise of the image, or of null if it is damaged.
const decodedPng = (base64) =>
  createImageBitmap(new Blob([bytesOf(base64)]), { premultiplyAlpha: "none" }).catch(() => null);

function remembered(make) {
  const known = new Map();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key);
  };
}

// A vertex is x and y from the top left, depth, 1 / w, and (s, t, r, q) for each unit.
function readTriangles(floats, size, height) {
  const triangles = [];
  for (let at = 0; at < floats.length; at += 3 * size) {
    const corners = [0, 1, 2].map((i) => floats.subarray(at + i * size, at + (i + 1) * size));
    for (const corner of corners) corner[1] = height - corner[1];
    if (corners.every((corner) => corner.subarray(0, 4).every((each) => Math.abs(each) < 1e30)))
      triangles.push(corners);
  }
  return triangles;
}

function readDraws(snapshot, height) {
  const { buffer, length } = bytesOf(snapshot.draws);
  const words = new Uint32Array(buffer, 0, length >> 2);
  const draws = [];
  let layer = 0;
  for (let at = 0; at + DRAW_HEADER_WORDS <= words.length;) {
    const [high, low, traceCall, traits, size, count] = words.subarray(at);
    const start = at + DRAW_HEADER_WORDS;
    at = start + size * count;
    if (size < 4 || size % 4 !== 0 || count % 3 !== 0 || at > words.length) break;
    const id = [high, low].map((half) => half.toString(16).padStart(8, "0")).join("");
    const group = record(own(record(report.groups), id));
    const triangles = readTriangles(new Float32Array(buffer, 4 * start, at - start), size, height);
    if (traits & DRAW_TRAITS.afterDepthClear) layer++;
    const last = draws.at(-1);
    if (traits & DRAW_TRAITS.continues && last?.group === group) {
      last.triangles = last.triangles.concat(triangles);
    } else {
      // Without all of its units' records, none could be matched with its coordinates.
      const units = records(group.units).length === size / 4 - 1 ? records(group.units) : [];
      draws.push({ group, units, traceCall: traceCall - 1, traits, layer, triangles });
    }
  }
  return draws;
}

// Null for an index that is none.
const frameAt = remembered((index) => {
  const snapshot = Number.isInteger(index) && list(report.snapshots)[index];
  const [width, height] = numbers(snapshot?.window ?? [snapshot?.width, snapshot?.height], 2);
  if (!isRecord(snapshot) || !(width >= 1 && height >= 1 && width * height < 2 ** 30)) return null;
  const draws = readDraws(snapshot, height);
  return { index, snapshot, width, height, draws, image: decodedPng(snapshot.png) };
});

const frameName = (snapshot) =>
  joined([
    labelled("frame", snapshot.frame),
    labelled("offscreen framebuffer", snapshot.framebuffer),
  ]);

// A promise of a texture's ImageData, or of null. Its first row is the one at t = 0.
const textureImage = remembered(async (id) => {
  const image = await decodedPng(own(record(report.textures), id));
  if (!image) return null;
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
});

const coordinateOf = (corner, place) => [...corner.subarray(4 * place + 4, 4 * place + 8)];

function drawsWith(frame, findings) {
  const wanted = new Set(findings.map((finding) => finding.fingerprint));
  return frame.draws.filter((draw) => list(draw.group.findings).some((each) => wanted.has(each)));
}

// The triangles of the findings' draws in a frame. Their rectangle stands in if those are missing.
function trianglesOf(frame, findings) {
  const triangles = drawsWith(frame, findings).flatMap((draw) => draw.triangles);
  const screen = record(findings[0].screen);
  return triangles.length > 0 || screen.snapshot !== frame.index
    ? triangles
    : boxTriangles(numbers(screen.extent, 4));
}

function boxTriangles([x, y, width, height]) {
  if (!(width > 0 && isFiniteVector([x, y, width, height]))) return [];
  const [a, b, c, d] = [0, 1, 3, 2].map((i) => [x + (i & 1) * width, y + (i >> 1) * height]);
  return [
    [a, b, c],
    [a, c, d],
  ];
}
