"use strict";
// The design as the page holds it. Places are in Mercator, on a world that is 360 wide with y growing southwards.

const RADIAN = Math.PI / 180;
const data = JSON.parse(document.getElementById("data").textContent);

function mercator(latitude) {
  return -Math.asinh(Math.tan(Math.max(-89, Math.min(89, latitude)) * RADIAN)) / RADIAN;
}

function boundsOf(shapes) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const shape of shapes) {
    for (let i = 0; i < shape.length; i += 2) {
      box[0] = Math.min(box[0], shape[i]);
      box[1] = Math.min(box[1], shape[i + 1]);
      box[2] = Math.max(box[2], shape[i]);
      box[3] = Math.max(box[3], shape[i + 1]);
    }
  }
  return box;
}

class Layer {
  constructor(source) {
    Object.assign(this, source);
    this.columns = new Map(source.columns);
    this.count = (source.shapes ?? source.columns[0][1]).length ?? 0;
    this.visible = this.style?.visible ?? false;
    let x = 0;
    let y = 0;
    this.shapes = source.shapes?.map((steps) =>
      Float64Array.from(steps, (step, i) => (i % 2 ? mercator((y += step) / 1e6) : (x += step) / 1e6)));
  }

  value(field, row) {
    return this.columns.get(field)?.[row] ?? null;
  }

  list(field, row) {
    return (this.value(field, row) ?? "").split(",").filter(Boolean);
  }

  rowsWith(field, value) {
    return Array.from({ length: this.count }, (_, row) => row).filter((row) => this.value(field, row) === value);
  }

  rowOf(id) {
    this.rows ??= new Map(Array.from(this.columns.get("id"), (own, row) => [own, row]));
    return this.rows.get(id);
  }

  // The position of the first look or label that fits a row, or -1.
  firstFit(choices, row) {
    return choices.findIndex(({ when }) => !when || this.value(when.field, row) === when.value);
  }

  // Worked out when a layer is first drawn, so that one that stays switched off costs nothing.
  prepare() {
    if (this.boxes) return this;
    this.shapes ??= Array.from({ length: this.count }, (_, row) => this.throughTrenches(row));
    this.boxes = this.shapes.map((shape) => boundsOf([shape]));
    this.looks = Int8Array.from(this.shapes, (_, row) => this.firstFit(this.style.looks, row));
    return this;
  }

  throughTrenches(row) {
    const trenches = layers.get("trenches");
    const points = [];
    let node = this.value("from_node", row);
    for (const trench of this.list("trenches", row).map((id) => trenches.rowOf(id))) {
      const shape = trenches.shapes[trench];
      const forwards = trenches.value("from_node", trench) === node;
      for (let i = points.length ? 2 : 0; i < shape.length; i += 2) {
        const at = forwards ? i : shape.length - 2 - i;
        points.push(shape[at], shape[at + 1]);
      }
      node = trenches.value(forwards ? "to_node" : "from_node", trench);
    }
    return Float64Array.from(points);
  }
}

const layers = new Map(data.layers.map((source) => [source.name, new Layer(source)]));
const drawnLayers = [...layers.values()].filter((layer) => layer.style && layer.count > 0);
