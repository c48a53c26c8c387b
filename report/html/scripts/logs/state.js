// The texgen state that a draw met.

const MATRIX_NAMES = {
  modelview: "Modelview",
  projection: "Projection",
  texture_matrix: "Texture matrix",
};

const onOrOff = (value) => (typeof value === "boolean" ? (value ? "on" : "off") : "");

function coordinateRow(coord) {
  const plane = (values, mode) =>
    el(
      coord.enabled === true && coord.mode === mode ? "strong" : "span",
      Array.isArray(values) && formatVector(numbers(values, 4)),
    );
  const row = tableRow([
    text(coord.coord),
    onOrOff(coord.enabled),
    text(coord.mode),
    plane(coord.object_plane, "GL_OBJECT_LINEAR"),
    plane(coord.eye_plane, "GL_EYE_LINEAR"),
  ]);
  row.classList.toggle("muted", coord.enabled !== true);
  return row;
}

// The log is column-major; a matrix is shown as it is written on paper.
function matrixFigure(name, values) {
  const cells = numbers(values, 16);
  const rows = [0, 1, 2, 3].map((row) =>
    [0, 1, 2, 3].map((column) => formatNumber(cells[4 * column + row])),
  );
  return el("figure.matrix", el("figcaption", name), simpleTable([], rows));
}

function stateView(state) {
  const coords = records(state.coords);
  return el(
    "div.state",
    el(
      "p",
      joined([
        labelled("Texture", state.texture),
        text(state.target),
        labelled("GL_NORMALIZE", onOrOff(state.normalize)),
        labelled("GL_RESCALE_NORMAL", onOrOff(state.rescale)),
      ]),
    ),
    coords.length > 0 &&
      table(
        ["Coordinate", "Generation", "Mode", "Object plane", "Eye plane (in eye space)"],
        el("tbody", coords.map(coordinateRow)),
      ),
    el(
      "div.matrices",
      Object.entries(MATRIX_NAMES).map(
        ([field, name]) => Array.isArray(state[field]) && matrixFigure(name, state[field]),
      ),
    ),
  );
}
