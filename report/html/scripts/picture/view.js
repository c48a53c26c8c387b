// Chooses where the geometry is seen from. A position is [x, y, z], or null if it is not finite.

const finiteOrNull = (vector) => (isFiniteVector(vector) ? vector : null);
const divided = ([x, y, z, w]) => finiteOrNull([x / w, y / w, z / w]);
const transformed = (matrix, vector) =>
  [0, 1, 2, 3].map((row) => vector.reduce((sum, value, i) => sum + matrix[4 * i + row] * value, 0));

function bounds(points, axis) {
  let low = Infinity;
  let high = -Infinity;
  for (const point of points) {
    if (!point) continue;
    low = Math.min(low, point[axis]);
    high = Math.max(high, point[axis]);
  }
  return { low, high, size: high - low, middle: low / 2 + high / 2 };
}

// Centres the positions, and scales them so that they fit the unit sphere however they are turned.
function fitted(positions) {
  const middle = [0, 1, 2].map((axis) => bounds(positions, axis).middle);
  const centred = positions.map((each) => each && each.map((value, axis) => value - middle[axis]));
  const radius = centred.reduce((most, each) => Math.max(most, each ? Math.hypot(...each) : 0), 0);
  return centred.map((each) => each && finiteOrNull(each.map((value) => value / (radius || 1))));
}

function turned(positions, yaw, pitch) {
  return positions.map((position) => {
    if (!position) return null;
    const [x, y, z] = position;
    const depth = z * Math.cos(yaw) - x * Math.sin(yaw);
    return [
      x * Math.cos(yaw) + z * Math.sin(yaw),
      y * Math.cos(pitch) - depth * Math.sin(pitch),
      y * Math.sin(pitch) + depth * Math.cos(pitch),
    ];
  });
}

const signedArea = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

// How much of the geometry faces the viewer.
function coverage(positions, pieces) {
  if (pieces[0].length < 3)
    return Math.max(bounds(positions, 0).size + bounds(positions, 1).size, 0);
  return pieces.reduce((sum, piece) => {
    const corners = piece.map((vertex) => positions[vertex]);
    return corners.every(Boolean) ? sum + Math.abs(signedArea(...corners)) : sum;
  }, 0);
}

// The program's own direction of view if that shows the geometry, or else the side that shows most.
function chooseView(object, pieces, state) {
  const modelview = numbers(state.modelview, 16);
  const up = number(list(state.projection)[5]) < 0 ? -1 : 1;
  const inEye = fitted(object.map((vertex) => divided(transformed(modelview, vertex)))).map(
    (each) => each && [each[0], up * each[1], each[2]],
  );
  const plain = fitted(object.map(divided));
  const sides = [
    [0, 0],
    [0, Math.PI / 2],
    [-Math.PI / 2, 0],
  ].map((angles) => turned(plain, ...angles));
  const covered = sides.map((side) => coverage(side, pieces));
  const most = Math.max(...covered);
  if (coverage(inEye, pieces) > most / 10) return inEye;
  const side = sides[covered.findIndex((each) => each >= 0.99 * most)];
  return bounds(side, 2).size > 0.01 ? turned(side, -0.5, 0.4) : side;
}
