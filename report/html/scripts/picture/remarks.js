// Says in words what a picture shows, above all when it shows little.

const SAME_PLACE = 1e-6;

function undefinedRemarks(coordinates, space) {
  const say = (test, remark) => {
    const count = coordinates.filter(test).length;
    const where =
      count === coordinates.length
        ? "every vertex"
        : `${formatCount(count)} of ${formatCount(coordinates.length)} vertices`;
    return count > 0 && remark(where);
  };
  const striped = "Grey stripes mark where the lookup is undefined.";
  const finite = (coordinate) => space.used.every((i) => Number.isFinite(coordinate[i]));
  const zero = space.cube
    ? "The direction (s, t, r) is zero"
    : "s and t are divided by q, which is 0";
  return [
    say(
      (each) => !finite(each),
      (where) => `The coordinates are NaN or infinite at ${where}. ${striped}`,
    ),
    say(
      (each) => finite(each) && !placeOf(space, each),
      (where) => `${zero} at ${where}. ${striped}`,
    ),
    say(
      (each) => !space.cube && each[3] < 0,
      (where) =>
        `q is negative at ${where}, as behind a projector. GL leaves that lookup undefined.`,
    ),
  ];
}

function liesOnOneLine(places) {
  const distance = (place) => Math.hypot(place[0] - places[0][0], place[1] - places[0][1]);
  const far = places.reduce((best, place) => (distance(place) > distance(best) ? place : best));
  return places.every(
    (place) => Math.abs(signedArea(places[0], far, place)) <= 1e-5 * distance(far) ** 2,
  );
}

// Keeps the digits that tell the ends apart.
function rangeText(name, { low, high, size }) {
  if (size < SAME_PLACE) return `${name} is ${formatNumber(low, 3)}`;
  const decimals = Math.max(Math.ceil(-Math.log10(size)) + 1, size < 100 ? 2 : 0);
  const [from, to] = [low, high].map((end) => formatNumber(Number(end.toFixed(decimals)), 9));
  return `${name} runs from ${from} to ${to}`;
}

function spreadRemarks(coordinates, pieces, space) {
  const places = coordinates.map((each) => placeOf(space, each)).filter(Boolean);
  if (places.length === 0) return [];
  const spans = [bounds(places, 0), bounds(places, 1)];
  const widest = Math.max(spans[0].size, spans[1].size) / space.period;
  const ranges = joined(
    space.axes.map((name, axis) => rangeText(name, spans[axis])),
    " and ",
  );
  const remarks = [ranges && `${ranges}.`];
  if (places.length < 2) return remarks;
  if (widest < SAME_PLACE) {
    remarks.push("Every vertex reads one single texel, so the geometry takes one flat colour.");
  } else if (space.cube) {
    remarks.push(
      coordinates.every((each) => each[2] === 0) &&
        "r is 0 throughout, so only a ring around the cube is read.",
    );
  } else if (widest < 0.02) {
    remarks.push("Only a speck of the texture is read, so the geometry takes almost one colour.");
  } else if (widest > 16) {
    remarks.push(
      `That is ${formatCount(Math.round(widest))} widths of the texture: it repeats as fine noise, or is clamped to its edge.`,
    );
  } else if (space.axes.length === 2 && pieces[0].length === 3 && liesOnOneLine(places)) {
    remarks.push("The coordinates lie on one line, so the texture is pulled into stripes.");
  }
  return remarks;
}

function geometryRemarks(positions, pieces, total) {
  const lost = positions.filter((position) => !position).length;
  return [
    lost > 0 &&
      `Left out for a position that is not finite: ${plural(lost, "vertex", "vertices")}.`,
    lost < positions.length &&
      coverage(positions, pieces) === 0 &&
      pieces[0].length === 3 &&
      "The triangles have no area, so only their vertices are shown.",
    total > positions.length &&
      `This is a sample of the draw's ${formatCount(total)} vertices; --dump-coords logs them all.`,
  ];
}

function coordinateRemarks(coordinates, pieces, space) {
  if (!coordinates)
    return ["Texgen did not produce this draw's coordinates, so only the geometry is shown."];
  return [
    ...undefinedRemarks(coordinates, space),
    ...spreadRemarks(coordinates, pieces, space),
    space.remark,
  ];
}
