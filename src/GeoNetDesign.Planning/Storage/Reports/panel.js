// The legend, the search, the details of what was clicked, and the list of problems. Data only ever becomes text nodes.

const FIRST_PROBLEMS = 25;
const MORE_PROBLEMS = 250;
const MAX_SEARCH_RESULTS = 8;

// A name that starts with what was typed goes before any that only contains it.
const INNER_MATCH_PENALTY = 1000;

// Zooming to a selection stops at this multiple of the overview's zoom, or at the zoom below if that is closer.
const SELECTION_ZOOM_FACTOR = 12;
const SELECTION_ZOOM_LIMIT = 4000;

// These sizes are in pixels.
const SWATCH_WIDTH = 22;
const SWATCH_HEIGHT = 20;
const MAX_SWATCH_MARKER = 17;
const MIN_SWATCH_LINE = 2;
const SWATCH_LINE = [[3, 10], [19, 10]];
const SWATCH_RING = [[3, 4], [19, 4], [19, 16], [3, 16], [3, 4]];

const UNLISTED_FIELDS = new Set([
  "name",
  "lane",
  "node",
  "from_node",
  "to_node",
  "trenches",
  "served",
  "reason",
  "technology",
  "colour",
]);

const map = new DesignMap(document.getElementById("map"), ({ layer, row }) => {
  if (layer) select(layer.base ?? layer, row);
  else clearSelection();
});

function element(tag, properties, ...children) {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

function clickableItem(className, onclick, ...content) {
  return element("li", { className }, element("button", { onclick }, ...content));
}

function formatNumber(value, maxDecimals = 2) {
  return value.toLocaleString("en", { maximumFractionDigits: maxDecimals });
}

function formatAttribute(field, value) {
  const isCostOrLength = field.startsWith("cost") || field.startsWith("price") || field.endsWith("_m");
  return isCostOrLength && typeof value === "number" ? formatNumber(value) : String(value);
}

function siteName(site) {
  return sites.value("name", site) || sites.value("id", site);
}

function attributeTable(layer, row) {
  const table = element("table", {});
  for (const field of layer.columns.keys()) {
    const value = layer.value(field, row);
    if (UNLISTED_FIELDS.has(field) || value === null || value === "") continue;
    table.append(element("tr", {}, element("th", {}, field), element("td", {}, formatAttribute(field, value))));
  }
  return table;
}

function showDetails(layer, row, routeParagraphs) {
  const title = layer === sites ? siteName(row) : `${layer.title}: ${layer.value("id", row)}`;
  const reason = layer.value("reason", row);
  const paragraphs = reason ? [element("p", {}, element("b", {}, "Not served. "), reason)] : routeParagraphs;
  const details = document.getElementById("details");
  details.replaceChildren(element("h3", {}, title), ...paragraphs, attributeTable(layer, row));
}

function clearSelection() {
  const hint = "Click a site to see its route, or anything else for its details.";
  document.getElementById("details").replaceChildren(element("p", { className: "note hint" }, hint));
  map.highlight = [];
  map.draw();
}

function select(layer, row, { zoomTo = false } = {}) {
  const trace = layer === sites ? traceSite(row) : EMPTY_TRACE;
  layer.prepare();
  const shapes = [...layer.shapesOf(row), ...trace.shapes];
  map.highlight = shapes.filter((shape) => shape.length > 0);
  showDetails(layer, row, trace.paragraphs);

  if (zoomTo && map.highlight.length > 0) {
    const maxZoom = Math.max(map.overviewZoom * SELECTION_ZOOM_FACTOR, SELECTION_ZOOM_LIMIT);
    map.show(boundsOf(map.highlight), maxZoom);
  } else {
    map.draw();
  }
}

function drawSwatch(context, look) {
  const size = look.size * PIXELS_PER_MM;
  const isDashed = look.symbol === "dashedLine";
  if (look.symbol === "fill") {
    drawPolygon(context, look, [SWATCH_RING]);
  } else if (look.symbol === "line" || isDashed) {
    strokeLines(context, [SWATCH_LINE], { colour: look.colour, width: Math.max(MIN_SWATCH_LINE, size), isDashed });
  } else {
    drawMarker(context, look, SWATCH_WIDTH / 2, SWATCH_HEIGHT / 2, Math.min(MAX_SWATCH_MARKER, size));
  }
}

function swatch(look) {
  const canvas = element("canvas", {});
  canvas.width = SWATCH_WIDTH * devicePixelRatio;
  canvas.height = SWATCH_HEIGHT * devicePixelRatio;
  canvas.style.width = `${SWATCH_WIDTH}px`;
  canvas.style.height = `${SWATCH_HEIGHT}px`;
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  drawSwatch(context, look);
  return canvas;
}

function legendHint({ widthField, fromScale }) {
  if (widthField) return `width shows ${widthField.replace("_", " ")}`;
  return fromScale ? "when zoomed in" : "";
}

function layerToggle(layer) {
  const checkbox = element("input", { type: "checkbox", checked: layer.visible, name: layer.name });
  checkbox.addEventListener("change", () => {
    layer.visible = checkbox.checked;
    map.draw();
  });
  return element("label", {}, checkbox, ` ${layer.title}`, element("small", {}, legendHint(layer.style)));
}

// Looks that no feature has are left out.
function layerSwatches(layer) {
  const { looks } = layer.style;
  const usedPositions = new Set(layer.allRows().map((row) => layer.firstMatch(looks, row)));
  const usedLooks = looks.filter((_, position) => usedPositions.has(position));
  const entries = usedLooks.map((look) => element("span", {}, swatch(look), look.legend));
  return element("div", {}, ...entries);
}

function setUpLegend() {
  const legend = document.getElementById("legend");
  for (const layer of drawnLayers) legend.append(layerToggle(layer), layerSwatches(layer));
}

function withoutAccentsOrCase(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

function searchTextOf(site) {
  return withoutAccentsOrCase(`${siteName(site)}\n${sites.value("id", site)}`);
}

// The best match comes first. Among matches of one kind, that is the shortest.
function findSites(searchTexts, query) {
  if (!query) return [];
  const rank = (site) => {
    const penalty = searchTexts[site].startsWith(query) ? 0 : INNER_MATCH_PENALTY;
    return penalty + searchTexts[site].length;
  };
  const matches = sites.allRows().filter((site) => searchTexts[site].includes(query));
  matches.sort((first, second) => rank(first) - rank(second));
  return matches.slice(0, MAX_SEARCH_RESULTS);
}

function searchResult(site, resultList) {
  const choose = () => {
    resultList.replaceChildren();
    select(sites, site, { zoomTo: true });
  };
  return clickableItem("", choose, siteName(site), " ", element("small", {}, sites.value("id", site)));
}

function setUpSearch() {
  const input = document.getElementById("search");
  const resultList = document.getElementById("found");
  let searchTexts;
  input.addEventListener("input", () => {
    searchTexts ??= sites.allRows().map(searchTextOf);
    const query = withoutAccentsOrCase(input.value.trim());
    const matches = findSites(searchTexts, query);
    resultList.replaceChildren(...matches.map((site) => searchResult(site, resultList)));
    if (query && matches.length === 0) {
      resultList.append(element("li", { className: "note" }, "No site has that name or id."));
    }
  });
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter") resultList.querySelector("button")?.click();
  });
}

function problemItem(problems, row) {
  const showOnMap = () => {
    select(problems, row, { zoomTo: true });
    document.getElementById("atlas").scrollIntoView({ block: "nearest" });
  };
  const severity = problems.value("severity", row);
  return clickableItem(severity, showOnMap, element("b", {}, severity), problems.value("message", row));
}

function setUpProblems() {
  const problems = layers.get("problems");
  const list = document.getElementById("problems");
  const moreButton = document.getElementById("more-problems");
  const listMore = (count) => {
    const start = list.children.length;
    const end = Math.min(problems.count, start + count);
    for (let row = start; row < end; row++) list.append(problemItem(problems, row));
    const remaining = problems.count - list.children.length;
    moreButton.hidden = remaining <= 0;
    moreButton.textContent = `Show more (${formatNumber(remaining)} left)`;
  };
  moreButton.addEventListener("click", () => listMore(MORE_PROBLEMS));
  listMore(FIRST_PROBLEMS);
  if (problems.count === 0) list.append(element("li", {}, "No place on the map needs a second look."));
}

setUpLegend();
setUpSearch();
setUpProblems();
clearSelection();
