// What all figures share. Users' names reach the page only through text(), never as markup.

// Okabe and Ito's colours, which colour-blind readers can tell apart, without the yellow that white paper swallows.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333"];

function drawAll() {
  const painters = {chart: drawChart, ranking: drawRanking, map: drawMap, heatmap: drawHeatMap};
  for (const figure of document.querySelectorAll("figure[data-kind]")) {
    const plot = d3.select(figure).select(".plot").text("");
    try {
      const data = JSON.parse(figure.querySelector("script").textContent);
      painters[figure.dataset.kind](plot, data, figure.querySelector("h3").textContent);
      figure.dataset.drawn = "yes";
    } catch (error) {
      plot.append("p").attr("class", "warning").text(`This figure could not be drawn: ${error}`);
    }
  }
}

function canvas(parent, width, height, title) {
  return parent.append("svg").attr("viewBox", [0, 0, width, height]).attr("role", "img").attr("aria-label", title);
}

function number(value, digits = 4) {
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 1e-3 && size < 1e9);
  return plain ? d3.format(`,.${digits}~r`)(value) : d3.format(`.${digits - 1}~e`)(value).replace("e+", "e");
}

function percent(share) {
  return share > 0 && share < 1e-4 ? "<0.01%" : `${number(100 * share, share > 0.995 ? 3 : 2)}%`;
}

function withInterval(figure, format = number) {
  if (figure.value === null) {
    return figure.upper === null ? `at least ${format(figure.lower)}` : `${format(figure.lower)} to ${format(figure.upper)}`;
  }
  const known = figure.lower !== null && figure.upper !== null && figure.lower < figure.upper;
  return format(figure.value) + (known ? ` (${format(figure.lower)} to ${format(figure.upper)})` : "");
}

function shorten(name, most) {
  const letters = Array.from(name);
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : name;
}

// An entry of a legend, whose sample the caller draws around the origin.
function legendEntry(legend, name) {
  const entry = legend.append("span");
  const sample = entry.append("svg").attr("viewBox", [-14, -7, 28, 14]).attr("aria-hidden", true);
  entry.append("bdi").text(name);
  return sample;
}

function symbol(type, area) {
  return d3.symbol(type, area)();
}
