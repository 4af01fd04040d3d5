// Curves and rankings.

const WIDTH = 1000;
const CURVES = {line: d3.curveLinear, step_after: d3.curveStepAfter, step_before: d3.curveStepBefore};
const LOG_FROM_RATIO = 30;
const MARKED_UP_TO = 40;

// A scale for some figures: logarithmic where they span decades. Intervals widen it, but only so far, since a wide one
// would flatten the rest. What lies beyond it, such as a zero on a logarithmic scale, is drawn at its edge.
function axisFor(values, limits, range) {
  const positive = values.filter(value => value > 0);
  const log = d3.min(values) >= 0 && d3.max(positive) >= LOG_FROM_RATIO * d3.min(positive);
  let [low, high] = d3.extent(log ? positive : values);
  const [least, most] = d3.extent([low, high, ...limits.filter(limit => limit !== null && (!log || limit > 0))]);
  const slack = Math.max(2 * (high - low), Math.abs(high)) || Infinity;
  low = Math.max(least, log ? low / 10 : low - slack);
  high = Math.min(most, log ? high * 10 : high + slack);
  if (high - low <= 1e-9 * Math.abs(high)) {
    [low, high] = high === 0 ? [0, 1] : d3.extent([low * 0.9, high * 1.1]);
  }
  const scale = (log ? d3.scaleLog() : d3.scaleLinear()).domain([low, high]).range(range).clamp(true);
  return {scale, log, at: value => scale(log ? Math.max(value, Number.MIN_VALUE) : value)};
}

// Where a figure stands on its axis. One without a value is known only as a range, and gets its band or whisker but no mark.
function reach(figure) {
  return figure.value ?? figure.upper;
}

function ticksOf({scale, log}, count) {
  if (!log) {
    return scale.ticks(count);
  }
  const [low, high] = scale.domain().map(Math.log10);
  const stride = Math.max(1, Math.ceil((high - low) / count));
  return d3.range(Math.floor(low), high + 1e-9)
    .filter(power => power % stride === 0)
    .flatMap(power => (high - low < 2.5 ? [1, 2, 5] : [1]).map(digit => Number(`${digit}e${power}`)))
    .filter(tick => Math.log10(tick) > low - 1e-9 && Math.log10(tick) < high + 1e-9);
}

function drawAxis(svg, axis, vertical, [from, to], title, format = tick => number(tick, 9)) {
  const ticks = svg.append("g").selectAll("g").data(ticksOf(axis, vertical ? 7 : 9)).join("g")
    .attr("transform", tick => vertical ? `translate(0,${axis.at(tick)})` : `translate(${axis.at(tick)},0)`);
  const label = title + (axis.log ? " (log scale)" : "");
  const middle = d3.mean(axis.scale.range());
  const heading = svg.append("text").attr("class", "title").attr("text-anchor", "middle").text(label);
  if (vertical) {
    ticks.append("line").attr("class", "grid").attr("x1", from).attr("x2", to);
    ticks.append("text").attr("x", from - 8).attr("dy", "0.32em").attr("text-anchor", "end").text(format);
    heading.attr("transform", `translate(14,${middle}) rotate(-90)`);
  } else {
    ticks.append("line").attr("class", "grid").attr("y1", from).attr("y2", to);
    ticks.append("text").attr("y", to + 17).attr("text-anchor", "middle").text(format);
    heading.attr("x", middle).attr("y", to + 38);
  }
}

function drawChart(plot, data, title) {
  const box = {left: 92, right: WIDTH - 24, top: 12, bottom: 300};
  const series = data.series.map(each => ({
    ...each,
    points: d3.sort(each.points.filter(point => point.x !== null && reach(point) !== null), point => point.x),
  })).filter(each => each.points.length > 0);
  const points = series.flatMap(each => each.points);
  if (points.length === 0) {
    plot.append("p").text("There is nothing to draw.");
    return;
  }
  const x = axisFor(points.map(point => point.x), [], [box.left + 10, box.right - 10]);
  if (x.log && (points.some(point => point.x <= 0) || series.some(each => each.shape.startsWith("step")))) {
    Object.assign(x, {log: false, scale: d3.scaleLinear(d3.extent(points, point => point.x), x.scale.range())});
    x.at = x.scale;
  }
  const limits = points.flatMap(point => [point.lower, point.upper]);
  const y = axisFor(points.map(reach), limits, [box.bottom, box.top]);
  y.scale.nice();
  const legend = plot.append("div").attr("class", "legend");
  const svg = canvas(plot, WIDTH, box.bottom + 46, title);
  drawAxis(svg, y, true, [box.left, box.right], data.y);
  drawAxis(svg, x, false, [box.top, box.bottom], data.x);
  series.forEach((each, index) => {
    const style = styleOf(each, index);
    drawSeries(svg.append("g").attr("class", "series"), each, style, x, y);
    if (series.length > 1) {
      const sample = legendEntry(legend, each.name);
      if (each.shape !== "reference") {
        stroke(sample.append("path").attr("d", "M-13,0H13"), style);
      }
      mark(sample.append("path"), style);
    }
  });
  if (y.log && points.some(point => point.value === 0)) {
    plot.append("p").attr("class", "note").text("Figures of 0 have no place on a logarithmic scale, and are left out.");
  }
}

// Shape and dash tell curves apart where colour does not.
function styleOf(series, index) {
  if (series.shape === "reference") {
    return {colour: "#17212f", fill: "none", mark: symbol(d3.symbolCircle, 130)};
  }
  const colour = COLOURS[index % COLOURS.length];
  const dash = [null, "7 4", "2 4"][Math.floor(index / COLOURS.length) % 3];
  return {colour, fill: colour, dash, mark: symbol(d3.symbolsFill[[0, 3, 5, 2, 1, 6, 4][index % 7]], 30)};
}

function stroke(path, style) {
  path.attr("fill", "none").attr("stroke", style.colour).attr("stroke-width", 2).attr("stroke-dasharray", style.dash);
}

function mark(paths, style) {
  return paths.attr("d", style.mark).attr("fill", style.fill).attr("stroke", style.colour).attr("pointer-events", "all");
}

function drawSeries(group, series, style, x, y) {
  const points = series.points.filter(point => !y.log || reach(point) > 0);
  const across = point => x.at(point.x);
  if (series.shape !== "reference") {
    const curve = CURVES[series.shape];
    const band = d3.area(across, point => y.at(point.lower ?? -Infinity), point => y.at(point.upper ?? Infinity));
    group.append("path").attr("class", "band").attr("d", band.curve(curve)(points))
      .attr("fill", style.colour).attr("opacity", 0.17);
    const line = d3.line(across, point => y.at(point.value)).defined(point => point.value !== null);
    stroke(group.append("path").attr("d", line.curve(curve)(points)), style);
  }
  const name = series.name ? `${series.name}\n` : "";
  mark(group.append("g").selectAll("path").data(points.filter(point => point.value !== null)).join("path"), style)
    .attr("transform", point => `translate(${across(point)},${y.at(point.value)})`)
    .attr("opacity", points.length <= MARKED_UP_TO || series.shape === "reference" ? 1 : 0)
    .append("title").text(point => `${name}At ${number(point.x, 9)}: ${withInterval(point)}`);
}

function drawRanking(plot, data, title) {
  const items = data.items.filter(item => reach(item) !== null);
  if (items.length === 0) {
    plot.append("p").text("There is nothing to draw.");
    return;
  }
  const rowHeight = 26;
  const longest = d3.max(items, item => shorten(item.name, 56).length);
  const box = {left: 24 + 7.2 * longest, right: WIDTH - 90, top: 4, bottom: 4 + rowHeight * items.length};
  const range = [box.left, box.right];
  const limits = items.flatMap(item => [item.lower, item.upper]);
  const x = data.shares
    ? axisFor([0, d3.max(items, item => item.value) ?? 1], limits, range)
    : axisFor(items.map(reach), limits, range);
  x.scale.nice();
  const format = data.shares ? percent : number;
  const svg = canvas(plot, WIDTH, box.bottom + 46, title);
  drawAxis(svg, x, false, [box.top, box.bottom], data.axis, data.shares ? tick => `${number(100 * tick)}%` : undefined);
  const rows = svg.append("g").selectAll("g").data(items).join("g").attr("class", "item")
    .attr("transform", (item, index) => `translate(0,${box.top + rowHeight * (index + 0.5)})`);
  rows.append("title").text(item => `${item.name}\n${withInterval(item, format)}`);
  rows.append("text").attr("class", "name").attr("x", box.left - 12).attr("dy", "0.32em").attr("text-anchor", "end")
    .text(item => shorten(item.name, 56));
  const valued = rows.filter(item => item.value !== null);
  if (data.shares) {
    valued.append("rect").attr("x", x.at(0)).attr("y", -8).attr("height", 16).attr("rx", 2).attr("fill", "#7db7e0")
      .attr("width", item => Math.max(0, x.at(item.value) - x.at(0)));
  }
  // A whisker that runs off the chart has no cap.
  const cap = limit => limit !== null && limit >= x.scale.domain()[0] && limit <= x.scale.domain()[1] ? "m0,-4v8m0,-4" : "";
  rows.filter(item => item.lower !== item.upper).append("path").attr("stroke", "#17212f").attr("stroke-width", 1.2)
    .attr("d", item => `M${x.at(item.lower ?? -Infinity)},0${cap(item.lower)}H${x.at(item.upper ?? Infinity)}${cap(item.upper)}`)
    .attr("fill", "none");
  if (!data.shares) {
    valued.append("circle").attr("cx", item => x.at(item.value)).attr("r", 4.5).attr("fill", COLOURS[0]);
  }
  rows.append("text").attr("class", "name").attr("x", WIDTH - 4).attr("dy", "0.32em").attr("text-anchor", "end")
    .text(item => item.value === null ? `≤ ${format(item.upper)}` : format(item.value));
}
