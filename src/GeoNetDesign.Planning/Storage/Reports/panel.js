// The legend, the search, the details of what was clicked, and the list of problems. Data only ever becomes text nodes.

const PROBLEMS_AT_ONCE = 25;
const UNLISTED_FIELDS = new Set(["name", "lane", "node", "from_node", "to_node", "trenches", "served", "reason", "technology", "colour"]);
const sites = layers.get("sites");
const map = new DesignMap(document.getElementById("map"), ({ layer, row }) => select(layer, row));

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function amount(value, decimals = 2) {
  return value.toLocaleString("en", { maximumFractionDigits: decimals });
}

function nameOf(site) {
  return sites.value("name", site) || sites.value("id", site);
}

function attributesOf(layer, row) {
  const shown = (field, value) => (typeof value === "number" && /^cost|_m$/.test(field) ? amount(value) : String(value));
  return element("table", {}, ...[...layer.columns.keys()]
    .filter((field) => !UNLISTED_FIELDS.has(field) && layer.value(field, row) !== null && layer.value(field, row) !== "")
    .map((field) => element("tr", {}, element("th", {}, field), element("td", {}, shown(field, layer.value(field, row))))));
}

function select(layer, row, zoomTo) {
  const details = document.getElementById("details");
  const way = layer === sites ? trace(row) : { shapes: [], text: [] };
  map.highlight = layer ? [layer.prepare().shapes[row], ...way.shapes].filter((shape) => shape.length) : [];
  if (!layer) {
    details.replaceChildren(element("p", { className: "note hint" }, "Click a site to see its route, or anything else for its details."));
  } else {
    const reason = layer.value("reason", row);
    details.replaceChildren(
      element("h3", {}, layer === sites ? nameOf(row) : `${layer.title}: ${layer.value("id", row)}`),
      ...(reason ? [element("p", {}, element("b", {}, "Not served. "), reason)] : way.text),
      attributesOf(layer, row));
  }
  if (zoomTo && map.highlight.length) map.show(boundsOf(map.highlight), Math.max(map.wholeZoom * 12, 4000));
  else map.draw();
}

function swatch(look) {
  const canvas = element("canvas", { width: 22 * devicePixelRatio, height: 20 * devicePixelRatio });
  canvas.style.cssText = "width:22px;height:20px";
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  if (look.symbol.endsWith("ine")) strokeLines(pen, [[[3, 10], [19, 10]]], look.colour, Math.max(2, look.size * PIXELS_PER_MM), look.symbol !== "line");
  else drawMarker(pen, look, 11, 10, Math.min(17, look.size * PIXELS_PER_MM));
  return canvas;
}

function showLegend() {
  for (const layer of drawnLayers) {
    const { looks, widthField, fromScale } = layer.style;
    const box = element("input", { type: "checkbox", checked: layer.visible, name: layer.name });
    box.addEventListener("change", () => {
      layer.visible = box.checked;
      map.draw();
    });
    const used = new Set(Array.from({ length: layer.count }, (_, row) => layer.firstFit(looks, row)));
    const hint = widthField ? `width shows ${widthField.replace("_", " ")}` : fromScale ? "when zoomed in" : "";
    document.getElementById("legend").append(
      element("label", {}, box, ` ${layer.title}`, element("small", {}, hint)),
      element("div", {}, ...looks.filter((_, i) => used.has(i)).map((look) => element("span", {}, swatch(look), look.legend))));
  }
}

function choice(onclick, className, ...content) {
  return element("li", { className }, element("button", { onclick }, ...content));
}

function offerSearch() {
  const [box, found] = ["search", "found"].map((id) => document.getElementById(id));
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  let names;
  box.addEventListener("input", () => {
    names ??= Array.from({ length: sites.count }, (_, row) => plain(`${nameOf(row)}\n${sites.value("id", row)}`));
    const typed = plain(box.value.trim());
    const rank = (row) => (names[row].startsWith(typed) ? 0 : 1000) + names[row].length;
    const rows = typed ? [...names.keys()].filter((row) => names[row].includes(typed)).sort((a, b) => rank(a) - rank(b)) : [];
    found.replaceChildren(...rows.slice(0, 8).map((row) => choice(() => {
      found.replaceChildren();
      select(sites, row, true);
    }, "", nameOf(row), " ", element("small", {}, sites.value("id", row)))));
    if (typed && !rows.length) found.append(element("li", { className: "note" }, "No site has that name or id."));
  });
  box.addEventListener("keydown", (event) => event.key === "Enter" && found.querySelector("button")?.click());
}

function listProblems() {
  const problems = layers.get("problems");
  const [list, more] = ["problems", "more-problems"].map((id) => document.getElementById(id));
  const extend = (count) => {
    for (let row = list.children.length, end = Math.min(problems.count, row + count); row < end; row++) {
      const severity = problems.value("severity", row);
      list.append(choice(() => {
        select(problems, row, true);
        document.getElementById("atlas").scrollIntoView({ block: "nearest" });
      }, severity, element("b", {}, severity), problems.value("message", row)));
    }
    Object.assign(more, { hidden: list.children.length >= problems.count, textContent: `Show more (${amount(problems.count - list.children.length)} left)` });
  };
  more.addEventListener("click", () => extend(10 * PROBLEMS_AT_ONCE));
  extend(PROBLEMS_AT_ONCE);
  if (!problems.count) list.append(element("li", {}, "No place on the map needs a second look."));
}

showLegend();
offerSearch();
listProblems();
select();
