// Requests go to the page one at a time, so that none overtakes another.

const PATIENCE = 30000; // milliseconds, after which a request counts as lost
const LOOKS = ["select", "search", "fits", "risks", "refresh"]; // a newer one makes a waiting one pointless

let queue = [];
let send = null;
let awaited = null;
let timer = null;
let onBusy = () => {};

export function watchRequests(listener) {
  queue = [];
  awaited = null;
  onBusy = listener;
}

export function ask(request) {
  queue = [...queue.filter((waiting) => !LOOKS.includes(waiting.do)), request];
  sendNext();
}

// Returns whether this is the last word, with no other request under way.
export function answered(serial, sender) {
  send = sender;
  if (awaited?.serial === serial) awaited = null;
  sendNext();
  return awaited === null;
}

function sendNext() {
  if (!awaited && send && queue.length) {
    awaited = { ...queue.shift(), serial: `${Date.now()}-${Math.random()}` };
    clearTimeout(timer);
    timer = setTimeout(() => answered(awaited?.serial, send), PATIENCE);
    send(awaited);
  }
  onBusy((awaited ?? queue[0])?.do ?? "");
}
