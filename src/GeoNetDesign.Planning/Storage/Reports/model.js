"use strict";
// The design as the page holds it. Places are in Mercator, on a world that is 360 wide with y growing southwards.
// A shape is a flat array of coordinates: x, y, x, y and so on. A box has a left, a top, a right and a bottom.

const RADIANS_PER_DEGREE = Math.PI / 180;
const STEPS_PER_DEGREE = 1e6;
const MAX_LATITUDE = 89;

const data = JSON.parse(document.getElementById("data").textContent);

function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

function mercator(latitude) {
  const angle = clamp(latitude, -MAX_LATITUDE, MAX_LATITUDE) * RADIANS_PER_DEGREE;
  return -Math.asinh(Math.tan(angle)) / RADIANS_PER_DEGREE;
}

function boundsOf(shapes) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const shape of shapes) {
    for (let i = 0; i < shape.length; i += 2) {
      box.left = Math.min(box.left, shape[i]);
      box.top = Math.min(box.top, shape[i + 1]);
      box.right = Math.max(box.right, shape[i]);
      box.bottom = Math.max(box.bottom, shape[i + 1]);
    }
  }
  return box;
}

// Each point is stored as a step from the one before it, even across the end of a shape.
function decodeShapes(encodedShapes) {
  const shapes = [];
  let longitude = 0;
  let latitude = 0;
  for (const steps of encodedShapes) {
    const shape = new Float64Array(steps.length);
    for (let i = 0; i < steps.length; i += 2) {
      longitude += steps[i];
      latitude += steps[i + 1];
      shape[i] = longitude / STEPS_PER_DEGREE;
      shape[i + 1] = mercator(latitude / STEPS_PER_DEGREE);
    }
    shapes.push(shape);
  }
  return shapes;
}

function closeRing(ring) {
  const isClosed = ring[0] === ring.at(-2) && ring[1] === ring.at(-1);
  return isClosed ? ring : Float64Array.from([...ring, ring[0], ring[1]]);
}

// The rings of all polygons come in one list. A polygon is its outline followed by its holes.
function groupRings(rings, ringCounts) {
  const polygons = [];
  let first = 0;
  for (const count of ringCounts) {
    polygons.push(rings.slice(first, first + count).map(closeRing));
    first += count;
  }
  return polygons;
}

// A condition names one value, or a band of numbers.
function meets(value, wanted) {
  if (typeof wanted !== "object") return value === wanted;
  return value !== null && value >= wanted.from && value < (wanted.below ?? Infinity);
}

class Layer {
  constructor(source) {
    this.name = source.name;
    this.title = source.title;
    this.kind = source.kind;
    this.background = source.background;
    this.style = source.style;
    this.themes = source.themes;
    this.visible = source.style?.visible ?? false;
    this.columns = new Map(source.columns);

    if (source.kind === "polygons") {
      this.polygons = groupRings(decodeShapes(source.shapes), source.rings);
      this.count = this.polygons.length;
    } else if (source.shapes) {
      this.shapes = decodeShapes(source.shapes);
      this.count = this.shapes.length;
    } else {
      // A mostly empty column is an object, which has no length.
      const [, firstColumn] = source.columns[0];
      this.count = firstColumn.length ?? 0;
    }
  }

  // The same features in the style of each theme. They share this layer's data, and are prepared by themselves.
  themed() {
    return this.themes.map(({ name, title, style }) =>
      Object.assign(Object.create(this), { name, title, style, visible: style.visible, boxes: null, base: this }),
    );
  }

  allRows() {
    return Array.from({ length: this.count }, (_, row) => row);
  }

  value(field, row) {
    return this.columns.get(field)?.[row] ?? null;
  }

  // The items of a comma-separated field.
  list(field, row) {
    const text = this.value(field, row) ?? "";
    return text.split(",").filter((item) => item !== "");
  }

  rowsWith(field, value) {
    return this.allRows().filter((row) => this.value(field, row) === value);
  }

  rowOf(id) {
    this.rowById ??= new Map(Array.from(this.columns.get("id"), (rowId, row) => [rowId, row]));
    return this.rowById.get(id);
  }

  // The position of the first look or label whose condition a row meets, or -1.
  firstMatch(choices, row) {
    return choices.findIndex(({ when }) => !when || meets(this.value(when.field, row), when.value));
  }

  // Works out what drawing needs. That waits until it is needed, so that a layer which stays off costs nothing.
  prepare() {
    if (this.boxes) return;
    const rows = this.allRows();
    if (!this.shapes && !this.polygons) this.shapes = rows.map((row) => this.shapeAlongTrenches(row));
    this.boxes = rows.map((row) => boundsOf(this.shapesOf(row)));
    this.lookByRow = Int8Array.from(rows, (row) => this.firstMatch(this.style.looks, row));
  }

  // The rings of a polygon, or the one shape of any other feature. The layer must be prepared.
  shapesOf(row) {
    return this.polygons ? this.polygons[row] : [this.shapes[row]];
  }

  // A line that lies in trenches has no shape of its own, and joins theirs end to end.
  shapeAlongTrenches(row) {
    const trenches = layers.get("trenches");
    const coordinates = [];
    let node = this.value("from_node", row);
    for (const id of this.list("trenches", row)) {
      const trench = trenches.rowOf(id);
      const isForwards = trenches.value("from_node", trench) === node;
      appendShape(coordinates, trenches.shapes[trench], isForwards);
      node = trenches.value(isForwards ? "to_node" : "from_node", trench);
    }
    return Float64Array.from(coordinates);
  }
}

// The point at which two shapes meet is kept only once.
function appendShape(coordinates, shape, isForwards) {
  const start = coordinates.length > 0 ? 2 : 0;
  for (let i = start; i < shape.length; i += 2) {
    const position = isForwards ? i : shape.length - 2 - i;
    coordinates.push(shape[position], shape[position + 1]);
  }
}

const layers = new Map(data.layers.map((source) => [source.name, new Layer(source)]));
const sites = layers.get("sites");

// The topmost layer comes first.
const drawnLayers = [...layers.values()]
  .filter((layer) => layer.style && layer.count > 0)
  .flatMap((layer) => [...layer.themed(), layer]);
