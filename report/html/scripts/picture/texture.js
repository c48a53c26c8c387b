// The test texture, and where each kind of target looks a coordinate up in it.

const CORNER_COLOURS = [
  [46, 96, 226],
  [232, 62, 112],
  [24, 196, 170],
  [255, 208, 60],
];
const RECTANGLE_TEXELS = 256;
// Column and row of each face in the unfolded cube.
const CUBE_FACES = {
  "+X": [2, 1],
  "-X": [0, 1],
  "+Y": [1, 2],
  "-Y": [1, 0],
  "+Z": [1, 1],
  "-Z": [3, 1],
};

const fraction = (value) => value - Math.floor(value);

// Writes the colour at (u, v) into `colour`. The texture repeats.
function texel({ period, checks }, u, v, colour) {
  const x = fraction(u / period);
  const y = fraction(v / period);
  const dark = (Math.floor(x * checks) + Math.floor(y * checks)) % 2 === 1;
  const [a, b, c, d] = CORNER_COLOURS;
  for (let i = 0; i < 3; i++) {
    const blend = (a[i] * (1 - x) + b[i] * x) * (1 - y) + (c[i] * (1 - x) + d[i] * x) * y;
    colour[i] = dark ? blend * 0.8 : blend * 0.6 + 102;
  }
}

// The face and the place on it, by the table in section 3.8.6 of OpenGL 2.1.
function cubePlace([s, t, r]) {
  const major = Math.max(Math.abs(s), Math.abs(t), Math.abs(r));
  const onFace = (face, across, up) => {
    const inside = (value) => Math.min((value / major + 1) / 2, 1 - 1e-9);
    // The faces' t runs downwards, so that they join up when unfolded.
    return [CUBE_FACES[face][0] + inside(across), CUBE_FACES[face][1] + inside(-up)];
  };
  if (major === Math.abs(s)) return s > 0 ? onFace("+X", -r, -t) : onFace("-X", r, -t);
  if (major === Math.abs(t)) return t > 0 ? onFace("+Y", s, r) : onFace("-Y", s, -r);
  return r > 0 ? onFace("+Z", s, -t) : onFace("-Z", -s, -t);
}

// `place` maps (s, t, r, q) to the plot, in which one copy of the texture is `period` wide.
// `used` are the components that the target reads.
function textureSpace(target) {
  const place = ([s, t, , q]) => [s / q, t / q];
  const plane = { place, period: 1, checks: 8, used: [0, 1, 3], axes: ["s", "t"] };
  if (target.includes("CUBE_MAP")) {
    // One copy spans the unfolded cube, so that each face has its own hue.
    return { place: cubePlace, period: 4, checks: 12, used: [0, 1, 2], axes: [], cube: true };
  }
  if (target.endsWith("1D")) {
    const remark = "A 1D texture is read by s alone.";
    return { ...plane, place: ([s, , , q]) => [s / q, 0.5], used: [0, 3], axes: ["s"], remark };
  }
  if (target.includes("RECTANGLE")) {
    const remark = `A rectangle texture is read in texels; the test texture has ${RECTANGLE_TEXELS} a side.`;
    return { ...plane, period: RECTANGLE_TEXELS, remark };
  }
  return target.endsWith("3D")
    ? { ...plane, remark: "The r of this 3D texture is not shown." }
    : plane;
}

// Null where the lookup is undefined.
function placeOf(space, coordinate) {
  if (!space.used.every((i) => Number.isFinite(coordinate[i]))) return null;
  const place = space.place(coordinate);
  return isFiniteVector(place) ? place : null;
}
