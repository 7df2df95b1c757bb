// Draws layers on a canvas by their styles. A view has a centre (x, y), a zoom in pixels a degree, a width and a height.

const PIXELS_PER_MM = 96 / 25.4;
const MOST_LABELS = 250;
const CORNERS = {
  square: [4, 45, 0.7, 0.7],
  diamond: [4, 0, 0.5, 0.5],
  triangle: [3, 0, 0.58, 0.58],
  star: [10, 0, 0.5, 0.21],
};

function metresPerPixel(view) {
  return 111320 / Math.cosh(view.y * RADIAN) / view.zoom;
}

function scaleOf(view) {
  return metresPerPixel(view) * 1000 * PIXELS_PER_MM;
}

function toScreen(view, x, y) {
  return [(x - view.x) * view.zoom + view.width / 2, (y - view.y) * view.zoom + view.height / 2];
}

function showsAt(layer, view) {
  return layer.visible && (!layer.style.fromScale || scaleOf(view) <= layer.style.fromScale);
}

function rowsInView(layer, view) {
  const across = (view.width / 2 + 20) / view.zoom;
  const down = (view.height / 2 + 20) / view.zoom;
  const rows = [];
  layer.prepare().boxes.forEach((box, row) => {
    if (box[0] <= view.x + across && box[2] >= view.x - across && box[1] <= view.y + down && box[3] >= view.y - down) rows.push(row);
  });
  return rows;
}

function laneOffset(layer, row, view) {
  if (!layer.style.laneGap) return 0;
  const spread = Math.max(data.limits.narrowestLanes, Math.min(1, data.limits.fullLanesScale / scaleOf(view)));
  return layer.value("lane", row) * layer.style.laneGap * spread * PIXELS_PER_MM;
}

// A line in pixels, moved to its right by an offset, and without the points that fall on the one before.
function screenLine(shape, view, offset) {
  const points = [];
  for (let i = 0; i < shape.length; i += 2) {
    const point = toScreen(view, shape[i], shape[i + 1]);
    const last = points[points.length - 1];
    if (!last || i === shape.length - 2 || Math.abs(point[0] - last[0]) + Math.abs(point[1] - last[1]) > 1.2 + offset) points.push(point);
  }
  return !offset ? points : points.map(([x, y], i) => {
    const [before, after] = [points[Math.max(0, i - 1)], points[Math.min(points.length - 1, i + 1)]];
    const length = Math.hypot(after[0] - before[0], after[1] - before[1]) || 1;
    return [x - (offset * (after[1] - before[1])) / length, y + (offset * (after[0] - before[0])) / length];
  });
}

function strokeLines(pen, lines, colour, width, dashed) {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineCap: dashed ? "butt" : "round", lineJoin: "round" });
  pen.setLineDash(dashed ? [4 * width, 2 * width] : []);

  // Browsers slow down sharply on one very long path.
  for (let first = 0; first < lines.length; first += 200) {
    pen.beginPath();
    for (const line of lines.slice(first, first + 200)) line.forEach(([x, y], i) => (i ? pen.lineTo(x, y) : pen.moveTo(x, y)));
    pen.stroke();
  }
}

function drawMarker(pen, look, x, y, size) {
  pen.beginPath();
  if (look.symbol === "cross") {
    const arms = [1, -1].map((side) => [[x - size * 0.3, y - side * size * 0.3], [x + size * 0.3, y + side * size * 0.3]]);
    strokeLines(pen, arms, "#fff", size * 0.36);
    strokeLines(pen, arms, look.colour, size * 0.22);
    return;
  }
  const [corners, turn, outer, inner] = CORNERS[look.symbol] ?? [0];
  if (!corners) pen.arc(x, y, size / 2, 0, 2 * Math.PI);
  for (let i = 0; i < corners; i++) {
    const angle = (turn + (360 * i) / corners) * RADIAN;
    const radius = size * (i % 2 ? inner : outer);
    pen.lineTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
  }
  pen.closePath();
  Object.assign(pen, { fillStyle: look.colour, strokeStyle: "#fff", lineWidth: size > 8 ? 1.2 : 0.6 });
  pen.setLineDash([]);
  pen.fill();
  if (size > 4) pen.stroke();
}

function drawLines(pen, layer, look, rows, view) {
  const { widthField, widthBase } = layer.style;
  const byWidth = new Map();
  for (const row of rows) {
    const growth = widthField ? Math.max(0.7, Math.min(data.limits.mostWidening, Math.sqrt(layer.value(widthField, row) / widthBase))) : 1;
    const width = look.size * growth * PIXELS_PER_MM;
    if (!byWidth.has(width)) byWidth.set(width, []);
    byWidth.get(width).push(screenLine(layer.shapes[row], view, laneOffset(layer, row, view)));
  }
  for (const [width, lines] of byWidth) strokeLines(pen, lines, look.colour, width * view.weight, look.symbol === "dashedLine");
}

function drawPoints(pen, layer, look, rows, view) {
  // Crowds are drawn smaller and once a pixel; the few, such as hubs, keep their size.
  const size = look.size * PIXELS_PER_MM * (rows.length > 100 ? view.weight : 1);
  const taken = new Set();
  for (const row of rows) {
    const [x, y] = toScreen(view, ...layer.shapes[row]);
    if (taken.size < taken.add((x >> 1) * 65536 + (y >> 1)).size) drawMarker(pen, look, x, y, size);
  }
}

function drawLayer(pen, layer, view) {
  const rows = rowsInView(layer, view);
  for (let position = layer.style.looks.length - 1; position >= 0; position--) {
    const own = rows.filter((row) => layer.looks[row] === position);
    (layer.kind === "lines" ? drawLines : drawPoints)(pen, layer, layer.style.looks[position], own, view);
  }
}

function drawLabels(pen, shown, view) {
  const placed = [];
  Object.assign(pen, { textBaseline: "middle", lineWidth: 3, strokeStyle: "#fff", lineJoin: "round" });
  pen.setLineDash([]);
  for (const layer of shown) {
    const rows = layer.style.labels.length ? rowsInView(layer, view) : [];
    layer.style.labels.forEach((label, position) => {
      if (scaleOf(view) > label.fromScale) return;
      const height = (label.points * 4) / 3;
      pen.font = `${label.bold ? 600 : 400} ${height}px system-ui, sans-serif`;
      pen.fillStyle = label.colour;
      for (const row of rows) {
        const [shape, box, value] = [layer.shapes[row], layer.boxes[row], layer.value(label.field, row)];
        const tooShort = layer.kind === "lines" && (box[2] - box[0] + box[3] - box[1]) * view.zoom < 120;
        if (placed.length >= MOST_LABELS || !value || tooShort || layer.firstFit(layer.style.labels, row) !== position) continue;
        const [before, after] = [Math.floor, Math.ceil].map((round) => 2 * round((shape.length / 2 - 1) / 2));
        const [x, y] = toScreen(view, (shape[before] + shape[after]) / 2, (shape[before + 1] + shape[after + 1]) / 2);
        const text = value + label.suffix;
        const spot = [x + (label.bold ? 12 : 7), y - height, pen.measureText(text).width + 8, height + 6];
        if (placed.some((o) => spot[0] < o[0] + o[2] && o[0] < spot[0] + spot[2] && spot[1] < o[1] + o[3] && o[1] < spot[1] + spot[3])) continue;
        placed.push(spot);
        pen.strokeText(text, spot[0], y - height / 2);
        pen.fillText(text, spot[0], y - height / 2);
      }
    });
  }
}

function drawMap(pen, view, highlight) {
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, view.width, view.height);

  // Symbols shrink when thousands of sites share the view, or they would merge into one blot.
  view.weight = Math.max(0.4, Math.min(1, (400 / (rowsInView(layers.get("sites"), view).length + 1)) ** 0.3));
  const shown = drawnLayers.filter((layer) => showsAt(layer, view));
  const bottomUp = [...shown].reverse();
  bottomUp.filter((layer) => layer.kind === "lines").forEach((layer) => drawLayer(pen, layer, view));
  const lit = highlight.filter((shape) => shape.length > 2).map((shape) => screenLine(shape, view, 0));
  strokeLines(pen, lit, "#24292f", 7);
  strokeLines(pen, lit, "#ffe14d", 4.5);
  for (const shape of highlight.filter((each) => each.length === 2)) {
    drawMarker(pen, { symbol: "circle", colour: "#24292f" }, ...toScreen(view, ...shape), 24);
    drawMarker(pen, { symbol: "circle", colour: "#ffe14d" }, ...toScreen(view, ...shape), 20);
  }
  bottomUp.filter((layer) => layer.kind === "points").forEach((layer) => drawLayer(pen, layer, view));
  drawLabels(pen, shown, view);
}
