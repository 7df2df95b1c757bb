// Draws layers on a canvas by their styles. A view has a centre (x, y), a zoom in pixels a degree, a width and a
// height. A screen line is an array of [x, y] in pixels.

const PIXELS_PER_MM = 96 / 25.4;
const METRES_PER_DEGREE = 111320;
const WHITE = "#fff";
const HIGHLIGHT_COLOUR = "#ffe14d";
const HIGHLIGHT_EDGE_COLOUR = "#24292f";

// A feature this many pixels outside the view can still reach into it with its symbol.
const VIEW_MARGIN = 20;
const MIN_POINT_SPACING = 1.2;
const MIN_WIDENING = 0.7;

// Browsers slow down sharply on one very long path.
const LINES_PER_PATH = 200;

// More points than this of one look are a crowd, and are drawn smaller. The few, such as hubs, keep their size.
const CROWD_SIZE = 100;
const SITES_AT_FULL_SIZE = 400;
const MIN_SYMBOL_SCALE = 0.4;

// This is the tint that the QGIS styles give a polygon.
const FILL_OPACITY = 56 / 255;

const MAX_LABELS = 250;
const MIN_LABELLED_PIXELS = 120;

// The turn is in degrees. Corners take the two radii in turn, which are shares of the marker's size.
const MARKER_OUTLINES = {
  square: { corners: 4, turn: 45, outerRadius: 0.7, innerRadius: 0.7 },
  diamond: { corners: 4, turn: 0, outerRadius: 0.5, innerRadius: 0.5 },
  triangle: { corners: 3, turn: 0, outerRadius: 0.58, innerRadius: 0.58 },
  star: { corners: 10, turn: 0, outerRadius: 0.5, innerRadius: 0.21 },
};

function metresPerPixel(view) {
  return METRES_PER_DEGREE / Math.cosh(view.y * RADIANS_PER_DEGREE) / view.zoom;
}

// The denominator of the map's scale, such as 25,000.
function scaleOf(view) {
  return metresPerPixel(view) * 1000 * PIXELS_PER_MM;
}

function toScreen(view, x, y) {
  return [(x - view.x) * view.zoom + view.width / 2, (y - view.y) * view.zoom + view.height / 2];
}

function fromScreen(view, x, y) {
  return [view.x + (x - view.width / 2) / view.zoom, view.y + (y - view.height / 2) / view.zoom];
}

function isShown(layer, view) {
  const { fromScale, upToScale } = layer.style;
  return layer.visible && scaleOf(view) >= upToScale && (!fromScale || scaleOf(view) <= fromScale);
}

function rowsInView(layer, view) {
  const halfWidth = (view.width / 2 + VIEW_MARGIN) / view.zoom;
  const halfHeight = (view.height / 2 + VIEW_MARGIN) / view.zoom;
  const rows = [];
  layer.prepare();
  for (let row = 0; row < layer.count; row++) {
    const box = layer.boxes[row];
    const overlapsAcross = box.left <= view.x + halfWidth && box.right >= view.x - halfWidth;
    const overlapsDown = box.top <= view.y + halfHeight && box.bottom >= view.y - halfHeight;
    if (overlapsAcross && overlapsDown) rows.push(row);
  }
  return rows;
}

// Lines that share a trench lie side by side in lanes, which close up as the map is zoomed out.
function laneOffset(layer, row, view) {
  if (!layer.style.laneGap) return 0;
  const spread = clamp(data.limits.fullLanesScale / scaleOf(view), data.limits.narrowestLanes, 1);
  return layer.value("lane", row) * layer.style.laneGap * spread * PIXELS_PER_MM;
}

// Points that all but fall on the one before are left out. The offset moves the line to its right, in pixels.
function toScreenLine(shape, view, offset = 0) {
  const line = [];
  for (let i = 0; i < shape.length; i += 2) {
    const point = toScreen(view, shape[i], shape[i + 1]);
    const isEnd = i === 0 || i === shape.length - 2;
    if (isEnd || manhattanDistance(point, line[line.length - 1]) > MIN_POINT_SPACING + offset) line.push(point);
  }
  return offset ? shiftRight(line, offset) : line;
}

function manhattanDistance(first, second) {
  return Math.abs(first[0] - second[0]) + Math.abs(first[1] - second[1]);
}

function shiftRight(line, offset) {
  return line.map(([x, y], i) => {
    const before = line[Math.max(0, i - 1)];
    const after = line[Math.min(line.length - 1, i + 1)];
    const dx = after[0] - before[0];
    const dy = after[1] - before[1];
    const length = Math.hypot(dx, dy) || 1;
    return [x - (offset * dy) / length, y + (offset * dx) / length];
  });
}

function beginPathThrough(context, lines) {
  context.beginPath();
  for (const line of lines) {
    for (let i = 0; i < line.length; i++) {
      const [x, y] = line[i];
      if (i === 0) context.moveTo(x, y);
      else context.lineTo(x, y);
    }
  }
}

function strokeLines(context, lines, { colour, width, isDashed = false }) {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.lineCap = isDashed ? "butt" : "round";
  context.lineJoin = "round";
  context.setLineDash(isDashed ? [4 * width, 2 * width] : []);
  for (let first = 0; first < lines.length; first += LINES_PER_PATH) {
    beginPathThrough(context, lines.slice(first, first + LINES_PER_PATH));
    context.stroke();
  }
}

// The rings are screen lines. The even-odd rule leaves holes empty whichever way they run.
function drawPolygon(context, look, rings) {
  beginPathThrough(context, rings);
  context.fillStyle = look.colour;
  context.globalAlpha = FILL_OPACITY;
  context.fill("evenodd");
  context.globalAlpha = 1;
  strokeLines(context, rings, { colour: look.colour, width: look.size * PIXELS_PER_MM });
}

function drawCross(context, colour, x, y, size) {
  const arm = size * 0.3;
  const falling = [[x - arm, y - arm], [x + arm, y + arm]];
  const rising = [[x - arm, y + arm], [x + arm, y - arm]];
  strokeLines(context, [falling, rising], { colour: WHITE, width: size * 0.36 });
  strokeLines(context, [falling, rising], { colour, width: size * 0.22 });
}

function addCorners(context, outline, x, y, size) {
  for (let i = 0; i < outline.corners; i++) {
    const angle = (outline.turn + (360 * i) / outline.corners) * RADIANS_PER_DEGREE;
    const radius = size * (i % 2 === 0 ? outline.outerRadius : outline.innerRadius);
    context.lineTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
  }
}

function drawMarker(context, look, x, y, size) {
  if (look.symbol === "cross") {
    drawCross(context, look.colour, x, y, size);
    return;
  }

  const outline = MARKER_OUTLINES[look.symbol];
  context.beginPath();
  if (outline) addCorners(context, outline, x, y, size);
  else context.arc(x, y, size / 2, 0, 2 * Math.PI);
  context.closePath();
  context.fillStyle = look.colour;
  context.fill();

  // The white edge thins out on small markers, or it would hide their colour.
  context.strokeStyle = WHITE;
  context.lineWidth = size > 8 ? 1.2 : 0.6;
  context.setLineDash([]);
  if (size > 4) context.stroke();
}

// A style may widen each line by the square root of a field, such as its number of fibres.
function wideningOf(layer, row) {
  const { widthField, widthBase } = layer.style;
  if (!widthField) return 1;
  const widening = Math.sqrt(layer.value(widthField, row) / widthBase);
  return clamp(widening, MIN_WIDENING, data.limits.mostWidening);
}

// In millimetres on the screen. A style may draw each line as wide as it is on the ground.
function widthOf(layer, look, row, view) {
  const { metresField } = layer.style;
  if (metresField) return (layer.value(metresField, row) * 1000) / scaleOf(view);
  return look.size * wideningOf(layer, row);
}

function drawLines(context, layer, look, rows, view) {
  const linesByWidth = new Map();
  for (const row of rows) {
    const width = widthOf(layer, look, row, view) * PIXELS_PER_MM;
    const line = toScreenLine(layer.shapes[row], view, laneOffset(layer, row, view));
    if (!linesByWidth.has(width)) linesByWidth.set(width, []);
    linesByWidth.get(width).push(line);
  }

  const isDashed = look.symbol === "dashedLine";
  for (const [width, lines] of linesByWidth) {
    strokeLines(context, lines, { colour: look.colour, width: width * view.symbolScale, isDashed });
  }
}

// Only one marker is drawn in each square of two pixels by two.
function drawPoints(context, layer, look, rows, view) {
  const scale = rows.length > CROWD_SIZE ? view.symbolScale : 1;
  const size = look.size * PIXELS_PER_MM * scale;
  const takenSquares = new Set();
  for (const row of rows) {
    const [x, y] = toScreen(view, ...layer.shapes[row]);
    const square = (x >> 1) * 65536 + (y >> 1);
    if (takenSquares.has(square)) continue;
    takenSquares.add(square);
    drawMarker(context, look, x, y, size);
  }
}

function drawPolygons(context, layer, look, rows, view) {
  for (const row of rows) {
    const rings = layer.polygons[row].map((ring) => toScreenLine(ring, view));
    drawPolygon(context, look, rings);
  }
}

const DRAW_BY_KIND = { points: drawPoints, lines: drawLines, polygons: drawPolygons };

// The first look is drawn last, so that it lies on top.
function drawLayer(context, layer, view) {
  const draw = DRAW_BY_KIND[layer.kind];
  const rows = rowsInView(layer, view);
  for (let position = layer.style.looks.length - 1; position >= 0; position--) {
    const rowsWithLook = rows.filter((row) => layer.lookByRow[row] === position);
    draw(context, layer, layer.style.looks[position], rowsWithLook, view);
  }
}

function drawLayersOfKind(context, shownLayers, kind, view) {
  const bottomUp = shownLayers.filter((layer) => layer.kind === kind).reverse();
  for (const layer of bottomUp) drawLayer(context, layer, view);
}

function isTooSmallForLabel(layer, row, view) {
  if (layer.kind === "points") return false;
  const box = layer.boxes[row];
  const widthPlusHeight = box.right - box.left + box.bottom - box.top;
  return widthPlusHeight * view.zoom < MIN_LABELLED_PIXELS;
}

// The middle of a polygon's box, or of the points of any other shape.
function labelAnchor(layer, row) {
  if (layer.kind === "polygons") {
    const box = layer.boxes[row];
    return [(box.left + box.right) / 2, (box.top + box.bottom) / 2];
  }
  const shape = layer.shapes[row];
  const middle = (shape.length / 2 - 1) / 2;
  const before = 2 * Math.floor(middle);
  const after = 2 * Math.ceil(middle);
  return [(shape[before] + shape[after]) / 2, (shape[before + 1] + shape[after + 1]) / 2];
}

function boxesOverlap(first, second) {
  const overlapsAcross = first.left < second.right && second.left < first.right;
  const overlapsDown = first.top < second.bottom && second.top < first.bottom;
  return overlapsAcross && overlapsDown;
}

// Writes a text above and to the right of its anchor, unless it would cover an earlier one.
function drawLabelIfFree(context, label, text, [x, y], takenBoxes) {
  const height = (label.points * 4) / 3;
  context.font = `${label.bold ? 600 : 400} ${height}px system-ui, sans-serif`;
  const left = x + (label.bold ? 12 : 7);
  const top = y - height;
  const paddedWidth = context.measureText(text).width + 8;
  const paddedHeight = height + 6;
  const box = { left, top, right: left + paddedWidth, bottom: top + paddedHeight };
  if (takenBoxes.some((taken) => boxesOverlap(box, taken))) return;

  takenBoxes.push(box);
  context.fillStyle = label.colour;
  context.strokeText(text, left, y - height / 2);
  context.fillText(text, left, y - height / 2);
}

function drawLayerLabels(context, layer, view, takenBoxes) {
  const { labels } = layer.style;
  if (labels.length === 0) return;
  const rows = rowsInView(layer, view);
  for (const [position, label] of labels.entries()) {
    if (scaleOf(view) > label.fromScale) continue;
    for (const row of rows) {
      if (takenBoxes.length >= MAX_LABELS) return;
      const value = layer.value(label.field, row);
      if (!value || isTooSmallForLabel(layer, row, view) || layer.firstMatch(labels, row) !== position) continue;
      const anchor = toScreen(view, ...labelAnchor(layer, row));
      drawLabelIfFree(context, label, value + label.suffix, anchor, takenBoxes);
    }
  }
}

function drawLabels(context, shownLayers, view) {
  context.textBaseline = "middle";
  context.strokeStyle = WHITE;
  context.lineWidth = 3;
  context.lineJoin = "round";
  context.setLineDash([]);
  const takenBoxes = [];
  for (const layer of shownLayers) drawLayerLabels(context, layer, view, takenBoxes);
}

function drawHighlight(context, shapes, view) {
  const lines = shapes.filter((shape) => shape.length > 2).map((shape) => toScreenLine(shape, view));
  strokeLines(context, lines, { colour: HIGHLIGHT_EDGE_COLOUR, width: 7 });
  strokeLines(context, lines, { colour: HIGHLIGHT_COLOUR, width: 4.5 });

  const points = shapes.filter((shape) => shape.length === 2);
  for (const point of points) {
    const [x, y] = toScreen(view, ...point);
    drawMarker(context, { symbol: "circle", colour: HIGHLIGHT_EDGE_COLOUR }, x, y, 24);
    drawMarker(context, { symbol: "circle", colour: HIGHLIGHT_COLOUR }, x, y, 20);
  }
}

// Symbols shrink when thousands of sites share the view, or they would merge into one blot.
function symbolScaleOf(view) {
  const siteCount = rowsInView(sites, view).length;
  const scale = (SITES_AT_FULL_SIZE / (siteCount + 1)) ** 0.3;
  return clamp(scale, MIN_SYMBOL_SCALE, 1);
}

function clearMap(context, view) {
  context.fillStyle = WHITE;
  context.fillRect(0, 0, view.width, view.height);
}

function drawMap(context, view, highlight) {
  clearMap(context, view);
  view.symbolScale = symbolScaleOf(view);
  const shownLayers = drawnLayers.filter((layer) => isShown(layer, view));
  drawLayersOfKind(context, shownLayers, "polygons", view);
  drawLayersOfKind(context, shownLayers, "lines", view);
  drawHighlight(context, highlight, view);
  drawLayersOfKind(context, shownLayers, "points", view);
  drawLabels(context, shownLayers, view);
}
