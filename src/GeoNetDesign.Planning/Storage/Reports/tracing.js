// How a site is connected: the shapes to highlight, and a few lines of text. Each chain keeps that in layers of its own.

function shapesWith(name, field, value) {
  const layer = layers.get(name);
  return layer.rowsWith(field, value).map((row) => layer.throughTrenches(row));
}

function paragraph(heading, text) {
  return element("p", { className: "route" }, element("b", {}, heading), element("br", {}), text);
}

// A site's own connection and then its hub's, or for a site that only receives, all that come to it.
function traceBackbone(site) {
  const [table, spans] = [layers.get("connections"), layers.get("spans")];
  const [id, hub] = [sites.value("id", site), sites.value("hub_id", site)];
  const links = layers.get("links");
  const [link] = links.rowsWith("site", id);
  const wired = link === undefined ? id : links.value("host", link);
  const rows = [...new Set([...table.rowsWith("from_site", wired), ...(hub ? table.rowsWith("from_site", hub) : table.rowsWith("to_site", id))])];
  const radio = link === undefined ? [] : [paragraph(`By radio to ${nameOf(sites.rowOf(wired))}`, `${amount(links.value("length_m", link) / 1000, 1)} km; line of sight is not checked`)];
  const describe = (row) => {
    const [from, to] = ["from_site", "to_site"].map((end) => nameOf(sites.rowOf(table.value(end, row))));
    const technologies = table.list("technologies", row).filter((name, i, all) => name !== all[i - 1]);
    const count = table.list("spans", row).length;
    const way = count ? `${amount(table.value("length_m", row) / 1000, 1)} km in ${count} ${count > 1 ? "spans" : "span"}, ${technologies.join(" → ")}` : "on the same spot";
    return paragraph(`${from} to ${to}${table.value("route", row) === "spare" ? ", spare" : ""}`, `${amount(table.value("gbps", row), 6)} Gbps, ${way}, delay ${table.value("delay", row)}`);
  };
  return {
    shapes: [...new Set(rows.flatMap((row) => table.list("spans", row)))].map((span) => spans.throughTrenches(spans.rowOf(span))).concat(radio.map(() => links.shapes[link])),
    text: rows.length > 6 ? [element("p", { className: "route" }, `${amount(rows.length)} connections end here.`)] : [...radio, ...rows.map(describe)],
  };
}

function traceMetro(site) {
  const street = sites.value("street", site);
  if (!street) return { shapes: [], text: [] };
  const [routes, streets] = [layers.get("routes"), layers.get("streets")];
  const lengths = routes.rowsWith("street", street).map((row) => `${amount(routes.value("length_m", row), 0)} m`);
  const shared = streets.value("unprotected_m", streets.rowOf(street));
  return {
    shapes: [...shapesWith("streets", "id", street), ...shapesWith("routes", "street", street), ...shapesWith("copper", "site", sites.value("id", site))],
    text: [paragraph(`Street ${street} to the exchange`, `Two routes of ${lengths.join(" and ")}, ${shared > 0 ? `with ${amount(shared, 0)} m unprotected` : "with no trench in common"}`)],
  };
}

function traceFtth(site) {
  const [points, cabinets, cables, drops] = ["distribution_points", "cabinets", "cables", "drops"].map((name) => layers.get(name));
  if (!sites.value("point", site)) return { shapes: [], text: [] };
  const cabinet = sites.value("cabinet", site);
  const ids = new Set([...points.list("cables", points.rowOf(sites.value("point", site))), ...cabinets.list("cables", cabinets.rowOf(cabinet))]);
  for (const id of ids) ids.add(cables.value("from_cable", cables.rowOf(id)) ?? id);
  return {
    shapes: [...[...ids].map((id) => cables.throughTrenches(cables.rowOf(id))), ...drops.rowsWith("site", sites.value("id", site)).map((row) => drops.shapes[row])],
    text: [paragraph(`Through cabinet ${cabinet} to the exchange`, `A loss of ${sites.value("loss_db", site)} dB, ${sites.value("over_budget", site) ? "over" : "within"} the budget`)],
  };
}

function traceAccess(site) {
  const [cables, concentrators] = [layers.get("cables"), layers.get("concentrators")];
  const shapes = [];
  const metres = new Map();
  for (let id = sites.value("fed_by", site); id;) {
    const row = cables.rowOf(id);
    if (row !== undefined) {
      shapes.push(cables.throughTrenches(row));
      metres.set(cables.value("level", row), (metres.get(cables.value("level", row)) ?? 0) + cables.value("length_m", row));
    }
    id = row === undefined ? concentrators.value("fed_by", concentrators.rowOf(id)) : cables.value("fed_by", row);
  }
  const parts = [...metres].reverse().map(([level, length]) => `${amount(length, 0)} m of ${level}`);
  return { shapes, text: parts.length ? [paragraph("From the exchange", parts.join(", then "))] : [] };
}

const trace = { backbone: traceBackbone, metro: traceMetro, ftth: traceFtth, access: traceAccess }[data.chain];
