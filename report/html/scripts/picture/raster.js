// Draws geometry with the test texture, pixel by pixel. WebGL would limit the number of pictures,
// and is missing on the machines whose drivers are in doubt.

const PICTURE_PIXELS = 560;
const DOT_RADIUS = 7;
const LINE_RADIUS = 2;

class Raster {
  // `paint(coordinate, x, y, colour)` writes a pixel's colour.
  constructor(paint) {
    this.paint = paint;
    this.image = new ImageData(PICTURE_PIXELS, PICTURE_PIXELS);
    this.depths = new Float32Array(PICTURE_PIXELS ** 2).fill(-Infinity);
    this.colour = [0, 0, 0];
    this.coordinate = [0, 0, 0, 0];
  }

  // A corner is {at: [x, y, depth], coordinate}.
  pixel(x, y, corners, weights, light) {
    const index = y * PICTURE_PIXELS + x;
    let depth = 0;
    for (let i = 0; i < corners.length; i++) depth += corners[i].at[2] * weights[i];
    if (depth < this.depths[index]) return;
    this.depths[index] = depth;
    for (let axis = 0; axis < 4; axis++) {
      // Summing differences keeps a constant coordinate exact, even on the edge of a check.
      const first = corners[0].coordinate[axis];
      let sum = first;
      for (let i = 1; i < corners.length; i++)
        sum += (corners[i].coordinate[axis] - first) * weights[i];
      this.coordinate[axis] = sum;
    }
    this.paint(this.coordinate, x, y, this.colour);
    for (let i = 0; i < 3; i++) this.image.data[4 * index + i] = this.colour[i] * light;
    this.image.data[4 * index + 3] = 255;
  }

  dot(corners, weights, radius) {
    const [x, y] = [0, 1].map((axis) =>
      Math.round(corners.reduce((sum, corner, i) => sum + corner.at[axis] * weights[i], 0)),
    );
    for (let dy = -radius; dy <= radius; dy++) {
      const reach = Math.floor(Math.sqrt(radius * (radius + 1) - dy * dy));
      for (let dx = -reach; dx <= reach; dx++) this.pixel(x + dx, y + dy, corners, weights, 1);
    }
  }

  line(corners) {
    const [a, b] = corners.map((corner) => corner.at);
    const steps = Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1]) / LINE_RADIUS) || 1;
    for (let i = 0; i <= steps; i++) this.dot(corners, [1 - i / steps, i / steps], LINE_RADIUS);
  }

  triangle(corners) {
    const places = corners.map((corner) => corner.at);
    const [a, b, c] = places;
    const area = signedArea(a, b, c);
    if (Math.abs(area) < 1e-9) return;
    const seenFrom = (axis) => signedArea(...places.map((place) => [place[axis], place[2]]));
    const light = 0.62 + (0.38 * Math.abs(area)) / Math.hypot(area, seenFrom(0), seenFrom(1));
    const [across, down] = [bounds(places, 0), bounds(places, 1)];
    const point = [0, 0];
    const weights = [0, 0, 0];
    for (point[1] = Math.ceil(down.low); point[1] <= down.high; point[1]++) {
      for (point[0] = Math.ceil(across.low); point[0] <= across.high; point[0]++) {
        weights[0] = signedArea(point, b, c) / area;
        weights[1] = signedArea(a, point, c) / area;
        weights[2] = 1 - weights[0] - weights[1];
        if (Math.min(weights[0], weights[1], weights[2]) > -1e-9) {
          this.pixel(point[0], point[1], corners, weights, light);
        }
      }
    }
  }

  piece(corners) {
    if (corners.length === 3) this.triangle(corners);
    else if (corners.length === 2) this.line(corners);
    else this.dot(corners, [1], DOT_RADIUS);
  }
}

// Grey stripes stand for an undefined lookup, and plain grey for unknown coordinates.
function painter(space, known) {
  return (coordinate, x, y, colour) => {
    const place = known && placeOf(space, coordinate);
    if (place) texel(space, place[0], place[1], colour);
    else colour.fill(known && (x + y) % 28 < 14 ? 110 : 175);
  };
}

// `positions` lie in the unit sphere, which leaves a margin for dots. `coordinates` may be null.
function drawGeometry(canvas, positions, pieces, coordinates, space) {
  const raster = new Raster(painter(space, Boolean(coordinates)));
  const half = PICTURE_PIXELS / 2;
  const scale = half * 0.94;
  const corners = positions.map(
    (position, vertex) =>
      position && {
        at: [half + scale * position[0], half - scale * position[1], scale * position[2]],
        coordinate: coordinates?.[vertex] ?? [NaN, NaN, NaN, NaN],
      },
  );
  for (const piece of pieces) {
    const its = piece.map((vertex) => corners[vertex]);
    if (its.every(Boolean)) raster.piece(its);
  }
  canvas.getContext("2d").putImageData(raster.image, 0, 0);
}
