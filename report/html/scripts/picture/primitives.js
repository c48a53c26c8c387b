// Turns a run of vertices into triangles, lines or points, each an array of vertex numbers.

// Where each piece starts (every `step` vertices), and its corners' offsets from there.
const PRIMITIVE_PATTERNS = {
  points: { step: 1, pieces: [[0]] },
  lines: { step: 2, pieces: [[0, 1]] },
  line_strip: { step: 1, pieces: [[0, 1]] },
  triangles: { step: 3, pieces: [[0, 1, 2]] },
  triangle_strip: { step: 1, pieces: [[0, 1, 2]] },
  quads: {
    step: 4,
    pieces: [
      [0, 1, 2],
      [0, 2, 3],
    ],
  },
  quad_strip: {
    step: 2,
    pieces: [
      [0, 1, 3],
      [0, 3, 2],
    ],
  },
  lines_adjacency: { step: 4, pieces: [[1, 2]] },
  triangles_adjacency: { step: 6, pieces: [[0, 2, 4]] },
};

function repeatPattern({ step, pieces }, count) {
  const reach = Math.max(...pieces.flat());
  const all = [];
  for (let first = 0; first + reach < count; first += step) {
    all.push(...pieces.map((piece) => piece.map((offset) => first + offset)));
  }
  return all;
}

function piecesOf(kind, count) {
  if (kind === "triangle_fan" || kind === "polygon") {
    return piecesOf("triangle_strip", count).map(([, b, c]) => [0, b, c]);
  }
  if (kind === "line_loop" && count > 1) return [...piecesOf("line_strip", count), [count - 1, 0]];
  return repeatPattern(own(PRIMITIVE_PATTERNS, kind) ?? PRIMITIVE_PATTERNS.points, count);
}

// `shape` is a sample's shape or a GL primitive. Too few vertices for it are shown as points.
function assemble(shape, count) {
  const pieces = piecesOf(shape.replace(/^GL_/, "").toLowerCase(), count);
  return pieces.length > 0 ? pieces : piecesOf("points", count);
}
