// Moves about the map, and finds what lies under the pointer.

// These distances are in pixels.
const CLICK_REACH = 9;
const MIN_DRAG = 5;
const KEY_STEP = 80;
const MAX_SCALE_BAR = 130;
const WHEEL_LINE = 33;
const WHEEL_PER_DOUBLING = 250;

// Features are sought in a square of this side, which leaves room for lines that are drawn in lanes.
const SEARCH_SQUARE = 160;

// A lower layer has to be this much nearer, so that a site wins over the shelter or closure beside it.
const LOWER_LAYER_PENALTY = 2;

// Zooms are in pixels a degree.
const MAX_ZOOM = 4e6;
const MAX_FITTED_ZOOM = 4e5;
const MAX_ZOOM_OUT_FACTOR = 16;
const FITTED_SHARE_OF_VIEW = 0.88;

const QUICK_DRAW_MILLISECONDS = 20;
const REST_MILLISECONDS = 150;

const MOVE_BY_KEY = {
  ArrowLeft: { dx: KEY_STEP },
  ArrowRight: { dx: -KEY_STEP },
  ArrowUp: { dy: KEY_STEP },
  ArrowDown: { dy: -KEY_STEP },
  "+": { factor: 2 },
  "=": { factor: 2 },
  "-": { factor: 0.5 },
};

class DesignMap {
  // onPick is given the layer and the row that were clicked, or neither.
  constructor(canvas, onPick) {
    this.canvas = canvas;
    this.context = canvas.getContext("2d");
    this.snapshot = document.createElement("canvas");
    this.view = { x: 0, y: 0, zoom: 1, width: 0, height: 0 };
    this.highlight = [];
    this.showsAll = true;
    listenToPointers(this, onPick);
    listenToWheel(this);
    listenToKeys(this);
    listenToButtons(this);
    this.resize();
    new ResizeObserver(() => this.resize()).observe(canvas);
  }

  resize() {
    const width = this.canvas.clientWidth;
    const height = this.canvas.clientHeight;
    const isUnchanged = width === this.view.width && height === this.view.height;
    if (!width || !height || isUnchanged) return;

    this.view.width = width;
    this.view.height = height;
    for (const canvas of [this.canvas, this.snapshot]) {
      canvas.width = width * devicePixelRatio;
      canvas.height = height * devicePixelRatio;
    }
    if (this.showsAll) this.showAll();
    else this.draw();
  }

  showAll() {
    const [west, south, east, north] = data.extent;
    this.show({ left: west, top: mercator(north), right: east, bottom: mercator(south) }, MAX_FITTED_ZOOM);
    this.overviewZoom = this.view.zoom;
    this.showsAll = true;
  }

  show({ left, top, right, bottom }, maxZoom) {
    const { view } = this;
    const fillingZoom = Math.min(view.width / (right - left), view.height / (bottom - top));
    view.x = (left + right) / 2;
    view.y = (top + bottom) / 2;
    view.zoom = Math.min(FITTED_SHARE_OF_VIEW * fillingZoom, maxZoom);
    this.showsAll = false;
    this.draw();
  }

  draw() {
    clearTimeout(this.pendingDraw);
    const start = performance.now();
    this.context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    drawMap(this.context, this.view, this.highlight);
    this.snapshot.getContext("2d").drawImage(this.canvas, 0, 0);
    this.snapshotView = { ...this.view };
    this.drawMilliseconds = performance.now() - start;
    showScaleBar(this.view);
  }

  // Pans by pixels, and zooms by a factor about a pixel that stays in place.
  move({ dx = 0, dy = 0, factor = 1, about = [this.view.width / 2, this.view.height / 2] }) {
    const { view } = this;
    const [x, y] = about;
    const zoom = clamp(view.zoom * factor, this.overviewZoom / MAX_ZOOM_OUT_FACTOR, MAX_ZOOM);
    const shiftPerPixel = 1 / view.zoom - 1 / zoom;
    view.x += (x - view.width / 2) * shiftPerPixel - dx / zoom;
    view.y += (y - view.height / 2) * shiftPerPixel - dy / zoom;
    view.zoom = zoom;
    this.showsAll = false;
    if (this.drawMilliseconds < QUICK_DRAW_MILLISECONDS) this.draw();
    else this.drawFromSnapshot();
  }

  // While a large design moves, its last picture is slid and stretched. It is drawn afresh once it rests.
  drawFromSnapshot() {
    const { view, snapshotView } = this;
    const width = (snapshotView.width * view.zoom) / snapshotView.zoom;
    const height = (snapshotView.height * view.zoom) / snapshotView.zoom;
    const [centreX, centreY] = toScreen(view, snapshotView.x, snapshotView.y);
    clearMap(this.context, view);
    this.context.drawImage(this.snapshot, centreX - width / 2, centreY - height / 2, width, height);
    clearTimeout(this.pendingDraw);
    this.pendingDraw = setTimeout(() => this.draw(), REST_MILLISECONDS);
  }

  // The nearest marker within reach of a pixel, or else the nearest line, or else the polygon around it.
  pick(x, y) {
    const { view } = this;
    return pickNearest("points", view, x, y) ?? pickNearest("lines", view, x, y) ?? pickPolygon(view, x, y) ?? {};
  }
}

// The bar's length is 1, 2 or 5 times a power of ten.
function showScaleBar(view) {
  const maxMetres = MAX_SCALE_BAR * metresPerPixel(view);
  const powerOfTen = 10 ** Math.floor(Math.log10(maxMetres));
  const multiple = [5, 2].find((candidate) => candidate * powerOfTen <= maxMetres) ?? 1;
  const metres = powerOfTen * multiple;
  const bar = document.getElementById("scale");
  bar.style.width = `${metres / metresPerPixel(view)}px`;
  bar.textContent = metres < 1000 ? `${metres} m` : `${metres / 1000} km`;
}

function pickableLayers(kind, view) {
  return drawnLayers.filter((layer) => layer.kind === kind && !layer.background && isShown(layer, view));
}

function rowsNear(layer, view, x, y) {
  const [centreX, centreY] = fromScreen(view, x, y);
  return rowsInView(layer, { x: centreX, y: centreY, zoom: view.zoom, width: SEARCH_SQUARE, height: SEARCH_SQUARE });
}

// Of equally near features, the topmost wins.
function pickNearest(kind, view, x, y) {
  let nearest = null;
  let leastDistance = CLICK_REACH;
  for (const layer of pickableLayers(kind, view)) {
    const penalty = nearest ? LOWER_LAYER_PENALTY : 0;
    for (const row of rowsNear(layer, view, x, y)) {
      const line = toScreenLine(layer.shapes[row], view, laneOffset(layer, row, view));
      const distance = penalty + distanceToLine(x, y, line);
      if (distance < leastDistance) {
        nearest = { layer, row };
        leastDistance = distance;
      }
    }
  }
  return nearest;
}

// Of overlapping polygons, the one with the smallest box wins, or one inside another could never be clicked.
function pickPolygon(view, x, y) {
  const [mapX, mapY] = fromScreen(view, x, y);
  let smallest = null;
  let leastArea = Infinity;
  for (const layer of pickableLayers("polygons", view)) {
    for (const row of rowsNear(layer, view, x, y)) {
      const box = layer.boxes[row];
      const area = (box.right - box.left) * (box.bottom - box.top);
      if (area < leastArea && isInPolygon(mapX, mapY, layer.polygons[row])) {
        smallest = { layer, row };
        leastArea = area;
      }
    }
  }
  return smallest;
}

// A ray from a point inside a polygon, and outside its holes, crosses the rings an odd number of times.
function isInPolygon(x, y, rings) {
  let crossings = 0;
  for (const ring of rings) {
    for (let i = 2; i < ring.length; i += 2) {
      const [fromX, fromY, toX, toY] = ring.subarray(i - 2, i + 2);
      const spansRay = (fromY > y) !== (toY > y);
      if (!spansRay) continue;
      const crossingX = fromX + ((y - fromY) / (toY - fromY)) * (toX - fromX);
      if (crossingX > x) crossings++;
    }
  }
  return crossings % 2 === 1;
}

// The first segment has no length, so that a line of one point has a distance too.
function distanceToLine(x, y, line) {
  let least = Infinity;
  for (let i = 0; i < line.length; i++) {
    const previous = line[Math.max(0, i - 1)];
    least = Math.min(least, distanceToSegment(x, y, previous, line[i]));
  }
  return least;
}

function distanceToSegment(x, y, [fromX, fromY], [toX, toY]) {
  const dx = toX - fromX;
  const dy = toY - fromY;
  const squaredLength = dx ** 2 + dy ** 2;
  const projection = (x - fromX) * dx + (y - fromY) * dy;
  const share = squaredLength > 0 ? clamp(projection / squaredLength, 0, 1) : 0;
  return Math.hypot(fromX + share * dx - x, fromY + share * dy - y);
}

function distanceBetween(first, second) {
  return Math.hypot(first[0] - second[0], first[1] - second[1]);
}

function pixelOf(event) {
  const box = event.currentTarget.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

// One pointer drags the map. With a second one down, it zooms the map about that one.
function followPointer(map, from, to, otherPointer) {
  if (otherPointer) {
    const oldGap = distanceBetween(from, otherPointer) || 1;
    const newGap = distanceBetween(to, otherPointer) || 1;
    map.move({ factor: newGap / oldGap, about: otherPointer });
  } else {
    map.move({ dx: to[0] - from[0], dy: to[1] - from[1] });
  }
}

function listenToPointers(map, onPick) {
  const { canvas } = map;
  const pixelByPointer = new Map();
  let draggedPixels = 0;

  canvas.addEventListener("pointerdown", (event) => {
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    if (pixelByPointer.size === 0) draggedPixels = 0;
    pixelByPointer.set(event.pointerId, pixelOf(event));
  });
  canvas.addEventListener("pointermove", (event) => {
    const from = pixelByPointer.get(event.pointerId);
    if (!from) return;
    const to = pixelOf(event);
    const otherId = [...pixelByPointer.keys()].find((id) => id !== event.pointerId);
    pixelByPointer.set(event.pointerId, to);
    draggedPixels += distanceBetween(from, to);
    followPointer(map, from, to, pixelByPointer.get(otherId));
  });
  canvas.addEventListener("pointerup", (event) => pixelByPointer.delete(event.pointerId));
  canvas.addEventListener("pointercancel", (event) => pixelByPointer.delete(event.pointerId));
  canvas.addEventListener("click", (event) => {
    if (draggedPixels < MIN_DRAG) onPick(map.pick(...pixelOf(event)));
  });
  canvas.addEventListener("dblclick", (event) => map.move({ factor: 2, about: pixelOf(event) }));
}

function listenToWheel(map) {
  const zoom = (event) => {
    event.preventDefault();
    const isInPixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL;
    const pixels = isInPixels ? event.deltaY : event.deltaY * WHEEL_LINE;
    map.move({ factor: 2 ** (-pixels / WHEEL_PER_DOUBLING), about: pixelOf(event) });
  };
  map.canvas.addEventListener("wheel", zoom, { passive: false });
}

function listenToKeys(map) {
  map.canvas.addEventListener("keydown", (event) => {
    const move = MOVE_BY_KEY[event.key];
    if (!move || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    map.move(move);
  });
}

function listenToButtons(map) {
  document.getElementById("zoom-in").addEventListener("click", () => map.move({ factor: 2 }));
  document.getElementById("zoom-out").addEventListener("click", () => map.move({ factor: 0.5 }));
  document.getElementById("zoom-all").addEventListener("click", () => map.showAll());
}
