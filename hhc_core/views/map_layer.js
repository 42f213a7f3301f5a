function draw(map, lines, pins) {
  // Beyond this many stops, numbers and arrows hide each other and slow the browser: they become dots.
  const crowded = lines.reduce((count, line) => count + line.stops.length, pins.length) > 400;
  const canvas = L.canvas();
  const symbols = { office: "&#9632;", home: "&#8962;", "left-out": "&#10005;", patient: "" };
  const names = { office: "Office", home: "Home", "left-out": "Left out", patient: "Patient" };

  function marker(at, html, size, options) {
    return L.marker(at, { icon: L.divIcon({ html, className: "", iconSize: [size, size] }), keyboard: false, ...options });
  }

  function dot(pin, colour) {
    const style = { renderer: canvas, radius: 4, weight: 1, color: "#fff", fillColor: colour, fillOpacity: 1 };
    return L.circleMarker(pin.at, style).bindTooltip(pin.tip);
  }

  function badge(kind) {
    return '<div class="pin ' + kind + '">' + symbols[kind] + "</div>";
  }

  function drawPin(pin) {
    if (crowded && pin.kind === "patient") return dot(pin, "#0F6B6B");
    const small = pin.kind === "patient";
    if (pin.kind === "left-out") return fannedOut(pin, badge(pin.kind), { zIndexOffset: 500 });
    return marker(pin.at, badge(pin.kind), small ? 13 : 22, { zIndexOffset: small ? 0 : 500 }).bindTooltip(pin.tip);
  }

  // Where there are several visits at one door, planned or left out, they fan out around it.
  const callsAt = new Map();
  function fannedOut(pin, html, options) {
    const earlier = callsAt.get(String(pin.at)) || 0;
    callsAt.set(String(pin.at), earlier + 1);
    const shift = earlier ? [16 * Math.cos(earlier * 1.05 - 1), 16 * Math.sin(earlier * 1.05 - 1)] : [0, 0];
    const icon = L.divIcon({ html, className: "", iconSize: [21, 21], iconAnchor: [10 - shift[0], 10 - shift[1]] });
    return L.marker(pin.at, { icon, keyboard: false, riseOnHover: true, ...options }).bindTooltip(pin.tip);
  }

  function drawStop(pin, line) {
    if (crowded) return dot(pin, line.colour);
    const html = '<div class="pin stop" style="background:' + line.colour + ";color:" + line.ink + '">' + pin.number + "</div>";
    return fannedOut(pin, html);
  }

  // Past the middle, so that the arrows of a way there and back do not meet.
  function drawArrow(leg, colour) {
    const middle = Math.floor((leg.length - 1) / 2);
    const [from, to] = [leg[middle], leg[middle + 1]].map((point) => map.project(point, 18));
    const turn = Math.atan2(to.y - from.y, to.x - from.x);
    const html = '<div class="arrow" style="background:' + colour + ";transform:rotate(" + turn + 'rad)"></div>';
    return marker(map.unproject(from.multiplyBy(0.4).add(to.multiplyBy(0.6)), 18), html, 11, { interactive: false, zIndexOffset: -1000 });
  }

  function drawLine(line) {
    const style = { color: line.colour, weight: crowded ? 1.5 : 3, opacity: 0.85, className: "round" };
    const path = L.polyline(line.legs, style).bindTooltip(line.tip, { sticky: true });
    const arrows = crowded ? [] : line.legs.map((leg) => drawArrow(leg, line.colour));
    return L.featureGroup([path, ...arrows, ...line.stops.map((pin) => drawStop(pin, line))]).addTo(map);
  }

  const rounds = lines.map(drawLine);
  pins.forEach((pin) => drawPin(pin).addTo(map));

  function highlight(chosen) {
    rounds.forEach((round, index) => {
      const opacity = chosen === null || chosen === index ? 1 : 0.12;
      round.setStyle({ opacity: 0.85 * opacity, fillOpacity: opacity });
      round.invoke("setOpacity", opacity);
    });
  }

  const legend = L.control({ position: "topright" });
  legend.onAdd = function () {
    const box = L.DomUtil.create("div", "legend");
    lines.forEach((line, index) => {
      const entry = L.DomUtil.create("div", "entry", box);
      entry.innerHTML = '<i style="background:' + line.colour + '"></i><span>' + line.name + "</span>";
      entry.onmouseenter = () => highlight(index);
      entry.onmouseleave = () => highlight(null);
    });
    new Set(pins.map((pin) => pin.kind)).forEach((kind) => {
      L.DomUtil.create("div", "entry", box).innerHTML = badge(kind) + "<span>" + names[kind] + "</span>";
    });
    L.DomEvent.disableScrollPropagation(box).disableClickPropagation(box);
    return box;
  };
  if (lines.length + pins.length) legend.addTo(map);
}
