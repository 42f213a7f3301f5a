// Puts what the page sends into the board, and sends back what she asks for. The page escapes all text.

import { enableCarrying } from "./carrying.js";
import { enableKeys } from "./keys.js";
import { createMap } from "./map.js";
import { answered, ask, watchRequests } from "./requests.js";
import { createTimeline } from "./timeline.js";

let current = null;
let lastAnswer = null; // it may arrive before the scene
let plotlyLoaded = null;

export function showScene({ parentElement, data }, plotlyAddresses) {
  const board = parentElement.querySelector(".board");
  plotlyLoaded ??= loadPlotly(plotlyAddresses);
  if (current?.board !== board) current = createBoard(board);
  const own = current;
  own.showScene(JSON.parse(data.json));
  if (lastAnswer) own.showAnswer(lastAnswer);
  return () => own.close();
}

export function showAnswer(component) {
  lastAnswer = component;
  if (current?.board.isConnected) current.showAnswer(component);
}

async function loadPlotly(addresses) {
  for (const address of addresses) if (!window.Plotly) await import(address).catch(console.warn);
}

function createBoard(board) {
  const closing = new AbortController();
  const search = board.querySelector(".search input");
  const timeline = createTimeline(board, plotlyLoaded);
  const map = createMap(board, select);
  const carrying = enableCarrying(board, timeline, select);
  const filled = {};
  let lanes = new Map(); // by their HTML
  let selection = {};
  let wantsCard = false; // she chose by keyboard, so the focus follows to the card

  function fill(slots) {
    for (const [name, html] of Object.entries(slots)) {
      if (filled[name] === html) continue;
      const slot = board.querySelector(`[data-slot=${name}]`);
      const focused = slot.contains(document.activeElement) ? document.activeElement : null;
      slot.innerHTML = filled[name] = html;
      if (focused) (twinOf(focused, slot) ?? slot).focus({ preventScroll: true });
    }
  }

  // A change touches few rounds, and the browser need not lay the others out again.
  function fillLanes(wanted) {
    const slot = board.querySelector("[data-slot=visits]");
    const focused = slot.contains(document.activeElement) ? document.activeElement : null;
    lanes = new Map(wanted.map((html) => [html, lanes.get(html) ?? elementOf(html)]));
    const kept = new Set(lanes.values());
    for (const lane of [...slot.children]) if (!kept.has(lane)) lane.remove();
    for (const [at, lane] of [...kept].entries())
      if (!lane.isConnected) slot.insertBefore(lane, slot.children[at] ?? null);
    if (focused && !focused.isConnected) twinOf(focused, slot)?.focus({ preventScroll: true });
  }

  function highlight(next, isNewScene) {
    if (!isNewScene && ["visit", "carer", "patient"].every((key) => (next[key] || "") === (selection[key] || "")))
      return;
    selection = next;
    for (const element of board.querySelectorAll(".visit, .name")) {
      const isChosen = ["visit", "carer", "patient"].some((key) => next[key] && element.dataset[key] === next[key]);
      element.classList.toggle("chosen", isChosen);
      element.classList.toggle("theirs", Boolean(next.carer) && element.dataset.staff === next.carer);
    }
    const shown = [...board.querySelectorAll(".chosen")];
    const own = shown.find((element) => element.dataset.staff === next.staff) ?? shown[0];
    if (!carrying.isCarrying()) own?.scrollIntoView({ block: "nearest", inline: "nearest" });
    board.querySelector("aside").scrollTop = 0;
    map.select(next);
  }

  function select(next, withFits = false) {
    fill({ marks: "" });
    highlight(next);
    ask({ do: "select", ...next, with_fits: withFits });
  }

  function endSearch() {
    search.value = "";
    fill({ matches: "" });
  }

  board.addEventListener("click", (event) => {
    const { ask: request, visit, staff, carer, zoom } = event.target.closest("button")?.dataset ?? {};
    wantsCard = event.detail === 0 && Boolean(visit || carer || event.target.closest(".search"));
    if (event.target !== search) endSearch();
    if (event.detail > 1 && event.target.closest(".offer")) return; // another offer may have taken its place
    if (request) ask(JSON.parse(request));
    else if (visit) select({ visit, staff });
    else if (carer) select({ carer });
    else if (zoom) timeline.zoom(Number(zoom));
    else if (event.target.closest(".lanes")) select({});
  });
  board.addEventListener("submit", (event) => {
    event.preventDefault();
    ask({ ...JSON.parse(event.target.dataset.form), ...Object.fromEntries(new FormData(event.target)) });
  });
  search.addEventListener("input", () =>
    search.value.trim() ? ask({ do: "search", text: search.value }) : endSearch(),
  );
  search.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !search.value.trim()) return;
    wantsCard = true;
    ask({ do: "find", text: search.value });
  });
  enableKeys(board, select, closing.signal);
  // Another tab may have changed the plan while this one was hidden.
  document.addEventListener("visibilitychange", () => document.hidden || ask({ do: "refresh" }), closing);
  watchRequests((request) => board.setAttribute("data-awaiting", request));

  // The board takes the height that is left under whatever the page shows above it.
  const fit = () => board.style.setProperty("--top", `${board.offsetParent ? topOf(board) : 0}px`);
  const resizing = new ResizeObserver(() => requestAnimationFrame(fit));
  resizing.observe(board.closest("[data-testid=stMainBlockContainer]") ?? document.body);

  return {
    board,
    close() {
      closing.abort();
      resizing.disconnect();
    },
    showScene(scene) {
      fit();
      fill(scene.slots);
      fillLanes(scene.lanes);
      map.show(scene.map);
      highlight(selection, true);
      timeline.show(scene).then(() => board.setAttribute("data-day", scene.day));
    },
    showAnswer({ data, setTriggerValue }) {
      if (!answered(data.serial, (request) => setTriggerValue("request", request))) return;
      fill({ ...data.slots, matches: search.value ? data.slots.matches : "" });
      if (data.has_found) endSearch();
      highlight(data.selection);
      const late = new Set(data.late);
      for (const visit of board.querySelectorAll(".lane .visit"))
        visit.classList.toggle("late", late.has(visit.dataset.visit));
      if (!carrying.isCarrying()) board.querySelector(".ghost").hidden = true;
      if (wantsCard && !search.value) board.querySelector("aside").focus({ preventScroll: true });
      wantsCard = false;
      if (data.follow_up) ask(data.follow_up);
    },
  };
}

function elementOf(html) {
  return Object.assign(document.createElement("template"), { innerHTML: html }).content.firstChild;
}

function topOf(element) {
  return element.getBoundingClientRect().top + (element.closest("[data-testid=stMain]")?.scrollTop ?? 0);
}

// The element that stands for the same thing after its slot has been drawn again.
function twinOf(old, slot) {
  const key = ["ask", "visit", "carer"].find((name) => old.dataset[name]);
  return key && [...slot.querySelectorAll("button")].find((button) => button.dataset[key] === old.dataset[key]);
}
