// Which draws lie under a point of a frame, and in what order.

// A line, a point or a sliver is met within this many pixels.
const HIT_REACH = 1.5;

function edgeWeights(corners, point) {
  for (let i = 0; i < 3; i++) {
    const [a, b] = [corners[i], corners[(i + 1) % 3]];
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const along = ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy || 1);
    const part = Math.min(Math.max(along, 0), 1);
    if (Math.hypot(a[0] + part * dx - point[0], a[1] + part * dy - point[1]) <= HIT_REACH)
      return [0, 1, 2].map((k) => (k === i ? 1 - part : k === (i + 1) % 3 ? part : 0));
  }
  return null;
}

// How much of each corner is in the point, or null if it is outside.
function weightsAt(corners, point) {
  const [a, b, c] = corners;
  const area = signedArea(a, b, c);
  if (Math.abs(area) < 1e-6) return edgeWeights(corners, point);
  const weights = [signedArea(point, b, c), signedArea(a, point, c), signedArea(a, b, point)];
  return weights.every((each) => each / area > -1e-6) ? weights.map((each) => each / area) : null;
}

function isCulled(draw, corners) {
  // With y downwards, a positive area winds clockwise.
  const area = signedArea(...corners);
  const trait = area > 0 ? DRAW_TRAITS.cullsClockwise : DRAW_TRAITS.cullsAnticlockwise;
  return Math.abs(area) >= 1e-6 && (draw.traits & trait) !== 0;
}

// The part of a draw that shows at the point, or null. Coordinates are interpolated as by the
// formula of section 3.5.1 of OpenGL 2.1.
function hitOn(draw, point) {
  let best = null;
  for (const corners of draw.triangles) {
    const weights = weightsAt(corners, point);
    if (!weights) continue;
    const depth = weights.reduce((sum, weight, i) => sum + weight * corners[i][2], 0);
    const culled = isCulled(draw, corners);
    const covers = draw.traits & DRAW_TRAITS.ignoresDepth || depth < best?.depth;
    if (!best || (culled === best.culled ? covers : best.culled))
      best = { draw, corners, weights, depth, culled };
  }
  if (!best) return null;
  const shares = best.weights.map((weight, i) => weight * best.corners[i][3]);
  const whole = shares[0] + shares[1] + shares[2];
  const blend = (index) =>
    shares.reduce((sum, share, i) => sum + (share && share * best.corners[i][index]), 0) / whole;
  const coordinates = draw.units.map((_, place) => [4, 5, 6, 7].map((i) => blend(4 * place + i)));
  return { ...best, coordinates };
}

// Nearest first, as the depth test has it: a draw covers all earlier ones but those that hide it.
// Back faces that were culled come last.
function hitsAt(frame, point) {
  const hits = frame.draws.map((draw) => hitOn(draw, point)).filter(Boolean);
  const ordered = [];
  for (const hit of hits.filter((each) => !each.culled)) {
    const hides = ({ draw, depth }) =>
      draw.layer === hit.draw.layer &&
      !(draw.traits & DRAW_TRAITS.leavesDepth) &&
      depth < hit.depth - 1e-7;
    const place = hit.draw.traits & DRAW_TRAITS.ignoresDepth ? 0 : ordered.findLastIndex(hides) + 1;
    ordered.splice(place, 0, hit);
  }
  return [...ordered, ...hits.filter((each) => each.culled).sort((a, b) => a.depth - b.depth)];
}
