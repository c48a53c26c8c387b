// One unit's set-up: each part, its value, and the call that last set it.

const SETUP_VARIATIONS = {
  planes: "planes",
  eye_planes: "eye planes in eye space",
  texture_matrix: "texture matrix",
};

function setupOrigin(setup, part, coord) {
  const origin = records(setup.related).find((each) => each.part === part && each.coord === coord);
  return origin ? [el("code", text(origin.call)), " ", placeLine(origin)] : "never set";
}

function setupCoordinateRows(setup, coord) {
  const generated = records(setup.generated).find((each) => each.coord === coord);
  const switched = records(setup.related).some((each) => each.coord === coord);
  const plane = generated?.mode === "GL_EYE_LINEAR" ? "GL_EYE_PLANE" : "GL_OBJECT_PLANE";
  return [
    (generated || switched) && [
      `GL_TEXTURE_GEN_${coord}`,
      onOrOff(Boolean(generated)),
      setupOrigin(setup, "enable", coord),
    ],
    generated && [`Mode of ${coord}`, text(generated.mode), setupOrigin(setup, "mode", coord)],
    Array.isArray(generated?.plane) && [
      `${plane} of ${coord}`,
      joined([formatVector(numbers(generated.plane, 4)), text(generated.plane_is)], ", "),
      setupOrigin(setup, "plane", coord),
    ],
  ];
}

function setupView(setup) {
  const hasMatrix = Array.isArray(setup.texture_matrix);
  const rows = [
    ...["S", "T", "R", "Q"].flatMap((coord) => setupCoordinateRows(setup, coord)),
    [
      "Texture matrix",
      hasMatrix ? joined(["below", text(setup.texture_matrix_is)], ", ") : "the identity",
      setupOrigin(setup, "texture_matrix"),
    ],
    ...[
      ["GL_NORMALIZE", "normalize"],
      ["GL_RESCALE_NORMAL", "rescale"],
    ].map(([name, part]) => onOrOff(setup[part]) && [name, onOrOff(setup[part]), setupOrigin(setup, part)]),
  ];
  const changing = Object.entries(SETUP_VARIATIONS)
    .filter(([figure]) => number(record(record(setup.variation)[figure]).moved) > 0)
    .map(([, name]) => name);
  return el(
    "div.state.setup",
    el(
      "p",
      joined([
        labelled("Unit", setup.unit),
        labelled("texture", setup.texture),
        text(setup.target),
        setup.vertex_shader === true && "under a vertex shader",
        setup.visible === false && "not in the picture",
        changing.length > 0 && `first values shown; other draws change the ${joined(changing, ", ")}`,
      ]),
    ),
    simpleTable(["Part", "Value", "Set by"], rows.filter(Boolean)),
    hasMatrix && el("div.matrices", matrixFigure("Texture matrix", setup.texture_matrix)),
  );
}
