// Looks coordinates up in the program's own textures.

const THUMBNAIL_PIXELS = 192;
const CUBE_ORDER = ["+X", "-X", "+Y", "-Y", "+Z", "-Z"];
const UNDER_TEXELS = 70; // the grey that shows through where a texture is transparent

function wrapped(value, mode) {
  if (text(mode).includes("CLAMP")) return Math.min(Math.max(value, 0), 1);
  return text(mode).includes("MIRROR")
    ? 1 - Math.abs(2 * fraction(value / 2) - 1)
    : fraction(value);
}

// Gives a function from a coordinate to its place in the unit's image, in fractions of that from
// its first texel, or to null where the lookup is undefined. A cube's faces are one above another.
function imagePlacer(unit) {
  const space = textureSpace(text(unit.target));
  const size = text(unit.target).includes("RECTANGLE") ? numbers(unit.size, 2) : [1, 1];
  const [across, down] = list(unit.wrap);
  return (coordinate) => {
    const place = placeOf(space, coordinate);
    if (!place) return null;
    if (!space.cube)
      return [wrapped(place[0] / size[0], across), wrapped(place[1] / size[1], down)];
    const face = CUBE_ORDER.findIndex((name) =>
      CUBE_FACES[name].every((each, axis) => each === Math.floor(place[axis])),
    );
    return [fraction(place[0]), (face + 1 - fraction(place[1])) / 6];
  };
}

function imageTexel({ data, width, height }, [u, v], colour) {
  const column = Math.min(Math.floor(u * width), width - 1);
  const index = 4 * (Math.min(Math.floor(v * height), height - 1) * width + column);
  const opacity = data[index + 3] / 255;
  for (let i = 0; i < 3; i++) colour[i] = data[index + i] * opacity + UNDER_TEXELS * (1 - opacity);
}

// Like painter(), with the unit's own texture.
function imagePainter(unit, image) {
  const placer = imagePlacer(unit);
  const stripes = painter(textureSpace(""), Boolean(image));
  return (coordinate, x, y, colour) => {
    const place = image && placer(coordinate);
    if (place) imageTexel(image, place, colour);
    else stripes([NaN, NaN, NaN, NaN], x, y, colour);
  };
}

// The texture with t upwards, or the cube's face that is read, and a ring where the coordinate is.
function textureThumbnail(unit, coordinate) {
  if (!own(record(report.textures), text(unit.image))) return false;
  const side = THUMBNAIL_PIXELS;
  const canvas = withAttributes(el("canvas.thumbnail"), {
    width: side,
    height: side,
    role: "img",
    "aria-label": `Texture ${text(unit.texture)}`,
  });
  const faces = text(unit.target).includes("CUBE") ? 6 : 1;
  const place = coordinate && imagePlacer(unit)(coordinate);
  const face = place ? Math.min(Math.floor(place[1] * faces), faces - 1) : 0;
  paintLater(canvas, textureImage(unit.image), (image) => {
    if (!image) return;
    const shown = new ImageData(side, side);
    for (let i = 0; i < side * side; i++) {
      const [u, v] = [((i % side) + 0.5) / side, 1 - (Math.floor(i / side) + 0.5) / side];
      imageTexel(image, [u, (face + v) / faces], shown.data.subarray(4 * i));
      shown.data[4 * i + 3] = 255;
    }
    const context = canvas.getContext("2d");
    context.putImageData(shown, 0, 0);
    const at = place && [place[0] * side, (1 - (place[1] * faces - face)) * side];
    if (at) drawRing(context, at, 12, OUTLINE_INKS.chosen);
  });
  return canvas;
}
