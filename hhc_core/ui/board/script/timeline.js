// The Plotly chart under the visits, and the sums between pixels, rows and minutes.

const ZOOMS = [1, 2, 3, 5];
const BAND = 20; // rows are drawn this many at a time, as they come near the view

export const numberOf = (element, name) => Number(element.style.getPropertyValue(`--${name}`));

export function createTimeline(board, plotlyLoaded) {
  const [scroller, lanes, plot] = [".scroller", ".lanes", ".plot"].map((name) => board.querySelector(name));
  let figure = null;
  let drawn = "";
  let zoom = 0;

  async function draw() {
    await plotlyLoaded;
    const size = { width: lanes.clientWidth, height: lanes.clientHeight };
    if (!figure || !size.width || !size.height) return;
    const bandAt = (pixels) => Math.round(((pixels / size.height) * numberOf(board, "rows")) / BAND);
    const rows = [bandAt(scroller.scrollTop) - 1, bandAt(scroller.scrollTop + scroller.clientHeight) + 1];
    if (drawn === JSON.stringify([size, rows])) return;
    drawn = JSON.stringify([size, rows]);
    const traces = figure.data.map((trace) => within(trace, rows[0] * BAND, rows[1] * BAND));
    window.Plotly.react(plot, traces, { ...figure.layout, ...size }, { staticPlot: true });
  }
  new ResizeObserver(draw).observe(lanes);
  scroller.addEventListener("scroll", draw, { passive: true });

  return {
    show(scene) {
      for (const [name, value] of Object.entries(scene.grid)) board.style.setProperty(`--${name}`, value);
      figure = scene.figure;
      drawn = "";
      return draw();
    },
    zoom(step) {
      zoom = Math.max(0, Math.min(ZOOMS.length - 1, zoom + step));
      board.style.setProperty("--zoom", ZOOMS[zoom]);
      lanes.querySelector(".chosen, .theirs")?.scrollIntoView({ block: "nearest", inline: "center" });
    },
    // The row and the minute under a point of the screen; null outside the timeline.
    at(x, y) {
      const [frame, box] = [scroller, lanes].map((element) => element.getBoundingClientRect());
      const row = Math.floor(((y - box.top) / box.height) * numberOf(board, "rows"));
      if (x < frame.left || x > frame.right || y < frame.top || y > frame.bottom) return null;
      if (row < 0 || row >= numberOf(board, "rows")) return null;
      const perPixel = numberOf(board, "span") / box.width;
      return { row, perPixel, minute: numberOf(board, "opens") + (x - box.left) * perPixel };
    },
    scrollToward(x, y) {
      const box = scroller.getBoundingClientRect();
      const pull = (at, low, high) => (at < low + 20 ? -12 : at > high - 8 ? 12 : 0);
      scroller.scrollBy(pull(x, box.left, box.right), pull(y, box.top, box.bottom));
    },
  };
}

// The trace with only its points on these rows.
function within(trace, first, last) {
  function cut(part) {
    if (Array.isArray(part)) return part.filter((_, at) => first <= trace.y[at] && trace.y[at] <= last);
    if (typeof part !== "object") return part;
    return Object.fromEntries(Object.entries(part).map(([name, value]) => [name, cut(value)]));
  }
  return cut(trace);
}
