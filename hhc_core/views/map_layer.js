// Run inside a Folium page. The board calls `draw` again for each day and selection, without loading the page anew.
function roundsOn(map) {
  const MOST_NUMBERED = 80; // beyond this many stops, numbers and arrows hide each other
  const MOST_PINS = 400; // and beyond this many pins the browser is slow
  const symbols = { office: "&#9632;", home: "&#8962;", "left-out": "&#10005;", patient: "", doubtful: "?" };
  const names = { office: "Office", home: "Home", "left-out": "Left out", patient: "Patient", doubtful: "To check" };
  const backPane = map.createPane("behind");
  backPane.style.zIndex = 350;
  const canvas = L.canvas({ pane: "behind", tolerance: 4 });
  const badge = (kind) => `<div class="pin ${kind}">${symbols[kind]}</div>`;

  function draw(lines, pins, options) {
    const { onPick, isChosen = () => false, behind = false, only = false } = options;
    const dots = options.dots || lines.flatMap((line) => line.stops).length > MOST_NUMBERED || pins.length > MOST_PINS;
    const pane = behind ? "behind" : "markerPane";
    const callsAt = new Map();

    function marker(at, html, size, more, [x, y] = [0, 0]) {
      const icon = L.divIcon({ html, className: "", iconSize: [size, size], iconAnchor: [size / 2 - x, size / 2 - y] });
      return L.marker(at, { icon, pane, keyboard: false, riseOnHover: true, bubblingMouseEvents: true, ...more });
    }

    function dot(pin, fillColor) {
      return L.circleMarker(pin.at, {
        renderer: canvas,
        radius: 4.5,
        weight: 1,
        color: "#fff",
        fillColor,
        fillOpacity: 1,
      });
    }

    // Where there are several visits at one door, planned or left out, they fan out around it.
    function fannedOut(pin, html) {
      const earlier = callsAt.get(String(pin.at)) || 0;
      callsAt.set(String(pin.at), earlier + 1);
      const shift = earlier ? [16 * Math.cos(earlier * 1.05 - 1), 16 * Math.sin(earlier * 1.05 - 1)] : [0, 0];
      const drawn = marker(
        pin.at,
        html,
        21,
        { zIndexOffset: isChosen(pin) ? 2000 : pin.kind === "stop" ? 0 : 500 },
        shift,
      );
      return drawn.on("add", () => drawn.getElement().classList.toggle("chosen", Boolean(isChosen(pin))));
    }

    function drawPin(pin) {
      if (pin.kind === "left-out") return fannedOut(pin, badge(pin.kind));
      if (pin.kind === "patient") return dots ? dot(pin, "#0F6B6B") : marker(pin.at, badge(pin.kind), 13);
      if (dots && pin.kind === "home") return dot(pin, "#9AA6A6").setRadius(2.5);
      if (pin.kind === "home") return marker(pin.at, badge(pin.kind), 15, { zIndexOffset: -500 });
      return marker(pin.at, badge(pin.kind), 22, { zIndexOffset: 500 });
    }

    function drawStop(pin, { colour, ink }) {
      if (dots) return dot(pin, colour);
      return fannedOut(pin, `<div class="pin stop" style="background:${colour};color:${ink}">${pin.number}</div>`);
    }

    // Past the middle, so that the arrows of a way there and back do not meet.
    function drawArrow(leg, colour) {
      const middle = Math.floor((leg.length - 1) / 2);
      const [from, to] = [leg[middle], leg[middle + 1]].map((point) => map.project(point, 18));
      const turn = Math.atan2(to.y - from.y, to.x - from.x);
      const html = `<div class="arrow" style="background:${colour};transform:rotate(${turn}rad)"></div>`;
      const at = map.unproject(from.multiplyBy(0.4).add(to.multiplyBy(0.6)), 18);
      return marker(at, html, 11, { interactive: false, zIndexOffset: -1000 });
    }

    function pickable(layer, tip, choice) {
      if (onPick && choice) layer.on("click", () => onPick(choice));
      return layer.bindTooltip(tip, { sticky: !layer.getLatLng });
    }

    function drawLine(line) {
      const style = { color: line.colour, weight: dots ? 1.5 : 3, opacity: dots ? 0.6 : 0.85, className: "round" };
      const path = L.polyline(line.legs, dots ? { ...style, renderer: canvas } : behind ? { ...style, pane } : style);
      const stops = line.stops
        .filter((pin) => !only || isChosen(pin))
        .map((pin) => pickable(drawStop(pin, line), pin.tip, { visit: pin.visit, staff: line.staff }));
      const arrows = dots ? [] : line.legs.map((leg) => drawArrow(leg, line.colour));
      return L.featureGroup([pickable(path, line.tip, { carer: line.staff }), ...arrows, ...stops]);
    }

    const rounds = lines.map(drawLine);
    const others = pins.map((pin) => pickable(drawPin(pin), pin.tip, pin.visit && { visit: pin.visit, staff: "" }));
    const named = pins.find((pin) => options.named && pin.site === options.named);
    if (named)
      L.tooltip(named.at, { content: named.tip, permanent: true, direction: "top", offset: [0, -8] }).addTo(map);
    const group = L.featureGroup([...others, ...rounds]).addTo(map);
    // A click goes to what was drawn last, and a door matters more than a line that passes it.
    for (const round of dots ? rounds : []) round.getLayers()[0].bringToBack();
    if (options.legend && lines.length + pins.length) addLegend(lines, pins, rounds);
    return group;
  }

  function addLegend(lines, pins, rounds) {
    function highlight(chosen) {
      rounds.forEach((round, index) => {
        const opacity = chosen === null || chosen === index ? 1 : 0.12;
        round.setStyle({ opacity: 0.85 * opacity, fillOpacity: opacity });
        round.invoke("setOpacity", opacity);
      });
    }
    const box = L.DomUtil.create("div", "legend");
    lines.forEach((line, index) => {
      const entry = L.DomUtil.create("div", "entry", box);
      entry.innerHTML = `<i style="background:${line.colour}"></i><span>${line.name}</span>`;
      entry.onmouseenter = () => highlight(index);
      entry.onmouseleave = () => highlight(null);
    });
    for (const kind of new Set(pins.map((pin) => pin.kind))) {
      L.DomUtil.create("div", "entry", box).innerHTML = `${badge(kind)}<span>${names[kind]}</span>`;
    }
    L.DomEvent.disableScrollPropagation(box).disableClickPropagation(box);
    Object.assign(L.control({ position: "topright" }), { onAdd: () => box }).addTo(map);
  }

  // Fades all but this group and shows it whole. Without one, the view is as it was before.
  let wideView = null;
  function focus(group) {
    backPane.style.opacity = group ? 0.3 : 1;
    if (group?.getBounds().isValid()) {
      wideView ??= [map.getCenter(), map.getZoom()];
      map.fitBounds(group.getBounds(), { padding: [34, 34], maxZoom: wideView[1] + 2, animate: false });
    } else if (wideView) {
      map.setView(...wideView, { animate: false });
      wideView = null;
    }
  }

  return { draw, focus };
}
