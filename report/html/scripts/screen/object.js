// A finding's object: where it is in its frame, and how its texture lies on it.

// A square around the triangles, and the way from the frame's pixels to a panel's.
function closeUp(triangles) {
  const spans = [0, 1, 2].map((axis) => bounds(triangles.flat(), axis));
  const side = 1.1 * Math.max(spans[0].size, spans[1].size, 4);
  const [left, top] = spans.map((span) => span.middle - side / 2);
  const scale = PICTURE_PIXELS / side;
  const nearness = (depth) => ((spans[2].high - depth) / (spans[2].size || 1)) * 100;
  const toPanel = ([x, y, depth]) => [(x - left) * scale, (y - top) * scale, nearness(depth)];
  return { left, top, scale, toPanel, isWide: spans[0].size > 3 * spans[1].size };
}

// `parts` are draws, each with a unit and its place among the draw's.
function drawParts(canvas, parts, view, painterOf) {
  const raster = new Raster(null);
  parts.forEach((part, i) => {
    raster.paint = painterOf(part, i);
    for (const triangle of part.draw.triangles) {
      if (isCulled(part.draw, triangle)) continue;
      // Divided by w, coordinates are linear on the screen. Any lookup is blind to that factor.
      const corners = triangle.map((corner) => ({
        at: view.toPanel(corner),
        coordinate: coordinateOf(corner, part.place).map((each) => each * corner[3]),
      }));
      const isLine = String(triangle[1]) === String(triangle[2]);
      raster.piece(isLine ? corners.slice(0, 2) : corners);
    }
  });
  canvas.getContext("2d").putImageData(raster.image, 0, 0);
}

function ownTexturePanel(parts, view) {
  const names = new Set(parts.map(({ unit }) => text(unit.texture)));
  const thumbnail = textureThumbnail(parts[0].unit);
  const label = names.size === 1 ? `texture\u00a0${[...names][0]}` : `${names.size} textures`;
  const { canvas, figure } = panel("own", `With the program's ${label}`);
  if (!thumbnail) return false;
  figure.append(thumbnail);
  const images = Promise.all(parts.map(({ unit }) => textureImage(unit.image)));
  paintLater(canvas, images, (loaded) =>
    drawParts(canvas, parts, view, (part, i) => imagePainter(part.unit, loaded[i])),
  );
  return figure;
}

function cutOutPanel(frame, view) {
  const { canvas, figure } = panel("cut-out", "As the driver drew it");
  const { left, top, scale } = view;
  paintLater(canvas, frame.image, (image) => {
    const context = Object.assign(canvas.getContext("2d"), { imageSmoothingEnabled: scale < 4 });
    if (image)
      context.drawImage(
        image,
        -left * scale,
        -top * scale,
        frame.width * scale,
        frame.height * scale,
      );
  });
  return figure;
}

// False unless the frame has the finding's draws, with coordinates that texgen decided.
function objectPanels(frame, findings) {
  const parts = drawsWith(frame, findings).flatMap((draw) => {
    const place = draw.units.findIndex((unit) => unit.unit === findings[0].unit);
    const unit = draw.units[place];
    return unit && unit.vertex_shader !== true ? [{ draw, unit, place }] : [];
  });
  const triangles = parts.flatMap((part) => part.draw.triangles);
  if (triangles.length === 0) return false;
  const view = closeUp(triangles);
  const space = textureSpace(text(parts[0].unit.target));
  const test = panel("test", "With a test pattern");
  drawParts(test.canvas, parts, view, () => painter(space, true));
  const coordinates = parts.flatMap(({ draw, place }) =>
    draw.triangles.flat().map((corner) => coordinateOf(corner, place)),
  );
  return [
    el(
      view.isWide ? "div.panels.wide" : "div.panels",
      cutOutPanel(frame, view),
      ownTexturePanel(parts, view),
      test.figure,
    ),
    el("p.remarks", joined(coordinateRemarks(coordinates, [[0, 1, 2]], space), " ")),
  ];
}

function whereText(screen) {
  if (screen.offscreen === true)
    return (
      joined(["Drawn offscreen", labelled("into framebuffer", screen.framebuffer)], ", ") + "."
    );
  if (!Array.isArray(screen.extent)) return "Not placed on the screen: its vertices are unknown.";
  const [x, y, width, height] = numbers(screen.extent, 4).map(formatCount);
  if (width === "0") return "Drawn outside the view.";
  const doubt = screen.estimated === true ? ", unless the shader moves it" : "";
  return `${width} × ${height} pixels at (${x}, ${y}) from the top left${doubt}.`;
}

function frameFigure(frame, findings) {
  const triangles = trianglesOf(frame, findings);
  const count = drawsWith(frame, findings).length;
  const canvas = frameCanvas(frame.width, frame.height, "The frame, with the finding outlined");
  const ink = OUTLINE_INKS[severityOf(findings[0])];
  paintLater(canvas, frame.image, (image) => {
    drawBackdrop(canvas, image);
    drawOutline(canvas, triangles, canvas.width / frame.width, ink, true);
  });
  const outlined = count > 0 ? `, with ${plural(count, "draw")} outlined` : "";
  const caption = `In ${frameName(frame.snapshot)}${outlined}. ${whereText(findings[0].screen)}`;
  return el("figure.frame", canvas, el("figcaption", caption));
}

function sketchFigure(finding) {
  const [width, height] = numbers(finding.screen.window, 2);
  const triangles = boxTriangles(numbers(finding.screen.extent, 4));
  if (!(width >= 1 && height >= 1 && width * height < 2 ** 30) || triangles.length === 0)
    return el("p.where.muted", whereText(finding.screen));
  const canvas = frameCanvas(width, height, "The window, with the finding's rectangle");
  drawBackdrop(canvas, null);
  drawOutline(canvas, triangles, canvas.width / width, OUTLINE_INKS[severityOf(finding)], true);
  const advice = list(report.snapshots).length === 0 && [
    " ",
    el("code", "--snapshot"),
    " keeps the frame.",
  ];
  return el("figure.sketch", canvas, el("figcaption.where", whereText(finding.screen), advice));
}

// `findings` are one and those shown under it. `sampled` builds the picture of its first draw.
function objectView(findings, sampled) {
  const { screen } = findings[0];
  const frame = frameAt(record(screen).snapshot);
  if (!frame) return [isRecord(screen) && sketchFigure(findings[0]), sampled()];
  const panels = objectPanels(frame, findings);
  const hasSample = list(record(findings[0].sample).object).length > 0;
  return [
    el("div.object", frameFigure(frame, findings), panels && el("div", panels)),
    panels
      ? hasSample && fold("details.part", "Its first draw in texture space", sampled)
      : sampled(),
  ];
}
