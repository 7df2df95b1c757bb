// Finds how a site is connected. A trace has the shapes to highlight and some paragraphs of text. Each chain keeps
// its connections in layers of its own.

const MAX_LISTED_CONNECTIONS = 6;
const EMPTY_TRACE = { shapes: [], paragraphs: [] };

function shapeById(layer, id) {
  return layer.shapeAlongTrenches(layer.rowOf(id));
}

function shapesWith(layerName, field, value) {
  const layer = layers.get(layerName);
  return layer.rowsWith(field, value).map((row) => layer.shapeAlongTrenches(row));
}

function routeParagraph(heading, text) {
  return element("p", { className: "route" }, element("b", {}, heading), element("br", {}), text);
}

function formatKilometres(metres) {
  return `${formatNumber(metres / 1000, 1)} km`;
}

function formatMetres(metres) {
  return `${formatNumber(metres, 0)} m`;
}

// A site's own connections and then its hub's. A site without a hub only receives, and gets all that come to it.
function backboneConnections(site, wiredId) {
  const connections = layers.get("connections");
  const hubId = sites.value("hub_id", site);
  const ownRows = connections.rowsWith("from_site", wiredId);
  const otherRows = hubId
    ? connections.rowsWith("from_site", hubId)
    : connections.rowsWith("to_site", sites.value("id", site));
  return [...new Set([...ownRows, ...otherRows])];
}

function describeSpans(connections, row) {
  const count = connections.list("spans", row).length;
  if (count === 0) return "on the same spot";
  const length = formatKilometres(connections.value("length_m", row));
  const technologies = connections.list("technologies", row);
  const changes = technologies.filter((name, i) => name !== technologies[i - 1]);
  return `${length} in ${count} ${count > 1 ? "spans" : "span"}, ${changes.join(" → ")}`;
}

function describeConnection(connections, row) {
  const from = siteName(sites.rowOf(connections.value("from_site", row)));
  const to = siteName(sites.rowOf(connections.value("to_site", row)));
  const spare = connections.value("route", row) === "spare" ? ", spare" : "";
  const gbps = formatNumber(connections.value("gbps", row), 6);
  const delay = connections.value("delay", row);
  const text = `${gbps} Gbps, ${describeSpans(connections, row)}, delay ${delay}`;
  return routeParagraph(`${from} to ${to}${spare}`, text);
}

function describeRadioLink(links, row) {
  const host = siteName(sites.rowOf(links.value("host", row)));
  const length = formatKilometres(links.value("length_m", row));
  return routeParagraph(`By radio to ${host}`, `${length}; line of sight is not checked`);
}

function traceBackbone(site) {
  const connections = layers.get("connections");
  const links = layers.get("links");
  const id = sites.value("id", site);
  const [radioLink] = links.rowsWith("site", id);
  const isByRadio = radioLink !== undefined;
  const wiredId = isByRadio ? links.value("host", radioLink) : id;

  const rows = backboneConnections(site, wiredId);
  const spanIds = new Set(rows.flatMap((row) => connections.list("spans", row)));
  const shapes = [...spanIds].map((spanId) => shapeById(layers.get("spans"), spanId));
  if (isByRadio) shapes.push(links.shapes[radioLink]);

  if (rows.length > MAX_LISTED_CONNECTIONS) {
    const summary = element("p", { className: "route" }, `${formatNumber(rows.length)} connections end here.`);
    return { shapes, paragraphs: [summary] };
  }
  const paragraphs = rows.map((row) => describeConnection(connections, row));
  if (isByRadio) paragraphs.unshift(describeRadioLink(links, radioLink));
  return { shapes, paragraphs };
}

function describeStreet(streetId) {
  const routes = layers.get("routes");
  const streets = layers.get("streets");
  const lengths = routes.rowsWith("street", streetId).map((row) => formatMetres(routes.value("length_m", row)));
  const sharedMetres = streets.value("unprotected_m", streets.rowOf(streetId));
  const protection = sharedMetres > 0 ? `with ${formatMetres(sharedMetres)} unprotected` : "with no trench in common";
  return routeParagraph(`Street ${streetId} to the exchange`, `Two routes of ${lengths.join(" and ")}, ${protection}`);
}

function traceMetro(site) {
  const streetId = sites.value("street", site);
  if (!streetId) return EMPTY_TRACE;
  const shapes = [
    ...shapesWith("streets", "id", streetId),
    ...shapesWith("routes", "street", streetId),
    ...shapesWith("copper", "site", sites.value("id", site)),
  ];
  return { shapes, paragraphs: [describeStreet(streetId)] };
}

// The cables that serve a distribution point and its cabinet, and all those from which they are spliced.
function ftthCableIds(pointId, cabinetId) {
  const points = layers.get("distribution_points");
  const cabinets = layers.get("cabinets");
  const cables = layers.get("cables");
  const pointCables = points.list("cables", points.rowOf(pointId));
  const cabinetCables = cabinets.list("cables", cabinets.rowOf(cabinetId));
  const ids = new Set([...pointCables, ...cabinetCables]);

  // A loop over a set also visits what is added on the way.
  for (const id of ids) {
    const parentId = cables.value("from_cable", cables.rowOf(id));
    if (parentId !== null) ids.add(parentId);
  }
  return [...ids];
}

function traceFtth(site) {
  const pointId = sites.value("point", site);
  if (!pointId) return EMPTY_TRACE;
  const cabinetId = sites.value("cabinet", site);
  const drops = layers.get("drops");
  const cableShapes = ftthCableIds(pointId, cabinetId).map((id) => shapeById(layers.get("cables"), id));

  // The drops of an estimate lie in no trench, and have shapes of their own.
  const dropRows = drops.rowsWith("site", sites.value("id", site));
  const dropShapes = dropRows.map((row) => drops.shapes?.[row] ?? drops.shapeAlongTrenches(row));

  const verdict = sites.value("over_budget", site) ? "over" : "within";
  const text = `A loss of ${sites.value("loss_db", site)} dB, ${verdict} the budget`;
  const paragraph = routeParagraph(`Through cabinet ${cabinetId} to the exchange`, text);
  return { shapes: [...cableShapes, ...dropShapes], paragraphs: [paragraph] };
}

// The cables from a site up to the exchange. Whatever feeds something is either a cable or a concentrator.
function accessCableRows(site) {
  const cables = layers.get("cables");
  const concentrators = layers.get("concentrators");
  const rows = [];
  let feederId = sites.value("fed_by", site);
  while (feederId) {
    const cable = cables.rowOf(feederId);
    if (cable === undefined) {
      feederId = concentrators.value("fed_by", concentrators.rowOf(feederId));
    } else {
      rows.push(cable);
      feederId = cables.value("fed_by", cable);
    }
  }
  return rows;
}

function traceAccess(site) {
  const cables = layers.get("cables");
  const rows = accessCableRows(site);
  if (rows.length === 0) return EMPTY_TRACE;

  const metresByLevel = new Map();
  for (const row of rows) {
    const level = cables.value("level", row);
    const metresSoFar = metresByLevel.get(level) ?? 0;
    metresByLevel.set(level, metresSoFar + cables.value("length_m", row));
  }
  const fromExchange = [...metresByLevel].reverse();
  const parts = fromExchange.map(([level, metres]) => `${formatMetres(metres)} of ${level}`);
  const shapes = rows.map((row) => cables.shapeAlongTrenches(row));
  return { shapes, paragraphs: [routeParagraph("From the exchange", parts.join(", then "))] };
}

const TRACE_BY_CHAIN = { backbone: traceBackbone, metro: traceMetro, ftth: traceFtth, access: traceAccess };

function traceSite(site) {
  return TRACE_BY_CHAIN[data.chain](site);
}
