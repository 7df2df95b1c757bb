// Moving about the map, and finding what lies under the pointer.

const CLICK_PIXELS = 9;

class DesignMap {
  constructor(canvas, onPick) {
    this.canvas = canvas;
    this.pen = canvas.getContext("2d");
    this.snapshot = document.createElement("canvas");
    this.view = { x: 0, y: 0, zoom: 1, width: 0, height: 0 };
    this.highlight = [];
    this.listen(onPick);
    this.resize();
    new ResizeObserver(() => this.resize()).observe(canvas);
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!width || !height || (width === this.view.width && height === this.view.height)) return;
    Object.assign(this.view, { width, height });
    for (const each of [this.canvas, this.snapshot]) Object.assign(each, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    if (this.moved) this.draw();
    else this.showAll();
  }

  showAll() {
    const [west, south, east, north] = data.extent;
    this.show([west, mercator(north), east, mercator(south)]);
    this.wholeZoom = this.view.zoom;
    this.moved = false;
  }

  show([left, top, right, bottom], closest = 4e5) {
    const zoom = 0.88 * Math.min(this.view.width / (right - left), this.view.height / (bottom - top));
    Object.assign(this.view, { x: (left + right) / 2, y: (top + bottom) / 2, zoom: Math.min(zoom, closest) });
    this.moved = true;
    this.draw();
  }

  draw() {
    clearTimeout(this.pending);
    const began = performance.now();
    this.pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    drawMap(this.pen, this.view, this.highlight);
    this.snapshot.getContext("2d").drawImage(this.canvas, 0, 0);
    this.drawn = { ...this.view, milliseconds: performance.now() - began };
    this.showScale();
  }

  // While a large design moves, its last picture is slid and stretched, and it is drawn afresh once it rests.
  move(dx, dy, factor = 1, [x, y] = [this.view.width / 2, this.view.height / 2]) {
    const { view, drawn } = this;
    const zoom = Math.max(this.wholeZoom / 16, Math.min(4e6, view.zoom * factor));
    view.x += (x - view.width / 2) * (1 / view.zoom - 1 / zoom) - dx / zoom;
    view.y += (y - view.height / 2) * (1 / view.zoom - 1 / zoom) - dy / zoom;
    view.zoom = zoom;
    this.moved = true;
    if (drawn.milliseconds < 20) return this.draw();
    const [width, height] = [drawn.width, drawn.height].map((side) => (side * zoom) / drawn.zoom);
    const [middleX, middleY] = toScreen(view, drawn.x, drawn.y);
    this.pen.fillStyle = "#fff";
    this.pen.fillRect(0, 0, view.width, view.height);
    this.pen.drawImage(this.snapshot, middleX - width / 2, middleY - height / 2, width, height);
    clearTimeout(this.pending);
    this.pending = setTimeout(() => this.draw(), 150);
  }

  showScale() {
    const most = 130 * metresPerPixel(this.view);
    const power = 10 ** Math.floor(Math.log10(most));
    const metres = power * ([5, 2].find((step) => step * power <= most) ?? 1);
    const bar = document.getElementById("scale");
    bar.style.width = `${metres / metresPerPixel(this.view)}px`;
    bar.textContent = metres < 1000 ? `${metres} m` : `${metres / 1000} km`;
  }

  // The nearest marker within reach of the pointer, or else the nearest line. Of equals, the topmost.
  pick(x, y) {
    const { view } = this;
    const near = { ...view, x: view.x + (x - view.width / 2) / view.zoom, y: view.y + (y - view.height / 2) / view.zoom, width: 160, height: 160 };
    for (const kind of ["points", "lines"]) {
      let best = { distance: CLICK_PIXELS };
      for (const layer of drawnLayers.filter((each) => each.kind === kind && !each.background && showsAt(each, view))) {
        // A lower layer has to be clearly nearer, so that a site wins over the shelter or closure beside it.
        const handicap = best.layer ? 2 : 0;
        for (const row of rowsInView(layer, near)) {
          const line = screenLine(layer.shapes[row], view, laneOffset(layer, row, view));
          const distance = handicap + line.reduce((least, point, i) => Math.min(least, distanceToSegment(x, y, line[i ? i - 1 : 0], point)), Infinity);
          if (distance < best.distance) best = { distance, layer, row };
        }
      }
      if (best.layer) return best;
    }
    return {};
  }

  listen(onPick) {
    const { canvas } = this;
    const pointers = new Map();
    let travelled = 0;
    const placeOf = (event) => {
      const box = canvas.getBoundingClientRect();
      return [event.clientX - box.left, event.clientY - box.top];
    };
    canvas.addEventListener("pointerdown", (event) => {
      if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
      if (!pointers.size) travelled = 0;
      pointers.set(event.pointerId, placeOf(event));
    });
    canvas.addEventListener("pointermove", (event) => {
      const [was, now] = [pointers.get(event.pointerId), placeOf(event)];
      if (!was) return;
      const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
      const apart = (place) => Math.hypot(place[0] - other[0], place[1] - other[1]) || 1;
      pointers.set(event.pointerId, now);
      travelled += Math.hypot(now[0] - was[0], now[1] - was[1]);
      if (other) this.move(0, 0, apart(now) / apart(was), other);
      else this.move(now[0] - was[0], now[1] - was[1]);
    });
    for (const end of ["pointerup", "pointercancel"]) canvas.addEventListener(end, (event) => pointers.delete(event.pointerId));
    canvas.addEventListener("click", (event) => travelled < 5 && onPick(this.pick(...placeOf(event))));
    canvas.addEventListener("dblclick", (event) => this.move(0, 0, 2, placeOf(event)));
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.move(0, 0, 2 ** ((-event.deltaY * (event.deltaMode ? 33 : 1)) / 250), placeOf(event));
    }, { passive: false });
    const keys = { ArrowLeft: [80, 0], ArrowRight: [-80, 0], ArrowUp: [0, 80], ArrowDown: [0, -80], "+": [0, 0, 2], "=": [0, 0, 2], "-": [0, 0, 0.5] };
    canvas.addEventListener("keydown", (event) => {
      if (!keys[event.key] || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.move(...keys[event.key]);
    });
    document.getElementById("zoom-in").addEventListener("click", () => this.move(0, 0, 2));
    document.getElementById("zoom-out").addEventListener("click", () => this.move(0, 0, 0.5));
    document.getElementById("zoom-all").addEventListener("click", () => this.showAll());
  }
}

function distanceToSegment(x, y, [ax, ay], [bx, by]) {
  const share = Math.max(0, Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0));
  return Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
}
