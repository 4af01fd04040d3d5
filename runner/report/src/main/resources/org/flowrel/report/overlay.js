// What service, outages and upgrade add to the map.

const LOST = "#cf2f3a";
const BUILT = "#009e73";
const THEMES = {
  service: {heading: "Served worst", about: "Time down a year. Click one for what it depends on most.", colour: CUT, part: "depends on", text: duration},
  outages: {heading: "Outage sets", about: "With their probabilities. Click one to see it.", colour: LOST, part: "lost", text: value => number(value, 3)},
  plan: {heading: "The plan", about: "The risk that each work saves.", colour: BUILT, part: "built or improved", text: value => value === null ? "unsure" : number(value, 2)},
};

function duration(hours) {
  const [amount, unit] = hours >= 1 ? [hours, "h"] : hours >= 1 / 60 ? [60 * hours, "min"] : [3600 * hours, "s"];
  return `${number(amount, 2)} ${unit}`;
}

// A colour for each figure, on a logarithmic scale of at most six decades. Less than that is as good as nothing.
function logRamp(values, faintest = 0) {
  const high = d3.max(values) ?? 0;
  const low = Math.min(high / 2, Math.max(d3.min(values.filter(value => value > 0)) ?? 0, high * 1e-6, faintest));
  const scale = d3.scaleLog([low, high], [0, 1]).clamp(true);
  const level = value => value > 0 ? scale(value) : 0;
  const shade = d3.interpolateRgbBasis(["#dce9f2", "#f3dc8c", "#ee9a3a", "#cf2f3a", "#5e0b38"]);
  return {low, high, level, shade, colour: value => shade(level(value)), clipped: d3.min(values) < low};
}

function drawRamp(legend, ramp, name, text) {
  const entry = legend.append("span");
  entry.append("span").text(`${name}: ${ramp.clipped ? "≤ " : ""}${text(ramp.low)}`);
  entry.append("span").attr("class", "ramp").style("background", `linear-gradient(to right, ${d3.range(21).map(step => ramp.shade(step / 20))})`);
  entry.append("span").text(`${text(ramp.high)} (log scale)`);
}

function addOverlay(map, data, resolve) {
  const spots = data.spots.map(spot => ({...resolve(spot), affected: spot.affected.map(i => map.nodes[i]), share: spot.figure}));
  map.overlay = {...THEMES[data.theme], theme: data.theme, spots, chosen: data.theme === "outages" ? spots[0] : undefined};
  const down = data.downtimes.map(([index, hours]) => Object.assign(map.nodes[index], {hours}));
  if (down.some(node => node.hours > 0)) {
    const ramp = map.overlay.ramp = logRamp(down.map(node => node.hours));
    down.forEach(node => Object.assign(node, {fill: ramp.colour(node.hours), weight: ramp.level(node.hours), swell: ramp.level(node.hours) ** 2}));
  }
  for (const [index, spot] of spots.entries()) {
    const near = [...spot.nodes, ...spot.affected.slice(0, 3), ...spot.links.flatMap(link => [link.from, link.to])];
    near.forEach(node => node.weight = Math.max(node.weight, data.theme === "service" ? 0 : 1 / (1 + index)));
    if (data.theme === "plan") {
      spot.links.forEach(link => link.built = true);
      spot.nodes.forEach(node => Object.assign(node, {fill: BUILT, swell: 1}));
    }
  }
}

// The entries that are numbered on the map.
function rankedSpots({theme, spots}) {
  const ranked = {service: spots.map(spot => ({...spot, links: [], nodes: spot.affected})), plan: spots}[theme] ?? [];
  return ranked.map(spot => ({...spot, share: 0}));
}

function buildOverlay(svg, overlay) {
  return {
    band: svg.append("path").attr("class", "spot").attr("stroke", overlay.colour).attr("stroke-opacity", 0.55).attr("stroke-width", 15),
    rings: svg.append("path").attr("class", "affected").attr("stroke", LOST).attr("stroke-width", 2),
  };
}

function placeOverlay(parts, {chosen}, radius) {
  const around = size => node => `M${node.sx - size},${node.sy}a${size},${size} 0 1 0 ${2 * size},0a${size},${size} 0 1 0 ${-2 * size},0`;
  parts.band.attr("d", chosen ? chosen.links.map(link => curveOf(link).d).join("") + chosen.nodes.map(around(6)).join("") : "");
  parts.rings.attr("d", chosen ? chosen.affected.map(around(Math.max(radius, 2) + 5)).join("") : "");
}

function drawOverlayLegend(legend, overlay) {
  if (overlay.ramp) {
    drawRamp(legend, overlay.ramp, "down a year", duration);
  }
  if (overlay.spots.some(spot => spot.links.length + spot.nodes.length > 0)) {
    const solid = overlay.theme === "plan";
    legendEntry(legend, overlay.part).append("path").attr("d", "M-7,0H7").attr("stroke", overlay.colour)
      .attr("stroke-opacity", solid ? 1 : 0.55).attr("stroke-width", solid ? 4 : 12);
  }
  if (overlay.theme === "outages" && overlay.spots.some(spot => spot.affected.length > 0)) {
    legendEntry(legend, "cut off").append("path").attr("d", symbol(d3.symbolCircle, 100)).attr("stroke", LOST).attr("stroke-width", 2);
  }
}

function drawOverlayList(aside, {overlay, height}, redraw, focus) {
  const colour = spot => overlay.ramp ? overlay.ramp.colour(spot.figure) : overlay.colour;
  const list = aside.append("div").attr("class", "spots").style("max-height", `${height}px`);
  const buttons = drawList(list, overlay.heading, overlay.about, overlay.spots, index => index + 1, colour, overlay.text);
  const press = () => buttons.attr("aria-pressed", spot => spot === overlay.chosen);
  press().on("click", (event, spot) => {
    overlay.chosen = spot;
    press();
    redraw();
    focus({links: spot.links, nodes: [...spot.nodes, ...spot.affected]});
  });
}
