// Finds room on the map for ranks and names.

// A rank sits on a long link, and points at a short one or at a node from the nearest free spot.
function placeRanks(ranks, room) {
  ranks.each(function (leader) {
    const curve = leader.links.length > 0 ? curveOf(leader.links[0]) : null;
    const [x, y] = curve ? curve.at(0.42) : [leader.nodes[0].sx, leader.nodes[0].sy];
    const around = d3.cross([24, 44], d3.range(8), (far, i) => [far * Math.sin(0.8 + i * Math.PI / 4), -far * Math.cos(0.8 + i * Math.PI / 4)]);
    const spots = curve?.length > 55 ? [[0, 0], ...around] : around;
    const [dx, dy] = spots.find(([dx, dy]) => room.claim(x + dx - 9, y + dy - 9, 18, 18)) ?? spots[0];
    d3.select(this).attr("transform", `translate(${x + dx},${y + dy})`).select("line").attr("x2", -dx).attr("y2", -dy);
  });
}

function placeLabels(layer, nodes, radius, room, most) {
  const labels = [];
  for (const node of nodes.filter(each => room.isOnPage(each.sx, each.sy)).slice(0, 6 * most)) {
    const text = shorten(node.name, 22);
    const [width, gap] = [7 * text.length + 2, Math.max(radius, 4) + 4];
    const sides = [[-width / 2, -gap - 14], [-width / 2, gap], [gap, -7], [-gap - width, -7]];
    const spots = d3.sort(sides, ([dx, dy]) => linksThrough(node, dx, dy, width));
    const spot = labels.length < most && spots.find(([dx, dy]) => room.claim(node.sx + dx, node.sy + dy, width, 14));
    if (spot) {
      labels.push({text, x: node.sx + spot[0] + width / 2, y: node.sy + spot[1] + 11, strong: node.prominent});
    }
  }
  layer.selectAll("text").data(labels).join("text").attr("class", "label").attr("text-anchor", "middle")
    .attr("x", label => label.x).attr("y", label => label.y).attr("font-weight", label => label.strong ? 700 : 400)
    .text(label => label.text);
}

// How much of a node's own links a label would cover, the thicker ones counting more.
function linksThrough(node, left, top, width) {
  return d3.sum(node.links.slice(0, 12), link => {
    const other = link.from === node ? link.to : link.from;
    const angle = Math.atan2(other.sy - node.sy, other.sx - node.sx);
    const steps = d3.range(8, 60, 6).map(far => [far * Math.cos(angle) - left, far * Math.sin(angle) - top]);
    return (1 + 9 * link.share) * steps.filter(([x, y]) => x > 0 && x < width && y > 0 && y < 14).length;
  });
}

// The boxes on the page that are taken.
class Room {
  constructor(map) {
    this.map = map;
    this.taken = [];
  }

  isOnPage(x, y) {
    return x >= 0 && y >= 0 && x <= this.map.width && y <= this.map.height;
  }

  take(x, y, width, height) {
    this.taken.push({x, y, width, height});
  }

  claim(x, y, width, height) {
    const meets = box => x < box.x + box.width && box.x < x + width && y < box.y + box.height && box.y < y + height;
    const free = this.isOnPage(x, y) && this.isOnPage(x + width, y + height) && !this.taken.some(meets);
    if (free) {
      this.take(x, y, width, height);
    }
    return free;
  }
}
