// Makes the words and the chart follow the sliders. It is loaded after `frames.js`.
//
// Streamlit hears of a slider only when it is let go. Until then, this asks the server for frames,
// one at a time. The run that follows the release brings the last frame, or draws the page anew.

export default function ({ data }) {
  const state = (window.mooseDrag ??= listen());
  state.page = data;
  state.mailbox.disconnect();
  state.mailbox.observe(document.querySelector(".st-key-scripts"), { childList: true, subtree: true });
}

function listen() {
  const state = { page: null, drag: null, isAsking: false, settled: null };
  state.mailbox = new MutationObserver(() => settle(state));
  const release = () => state.drag?.isHeld && letGo(state, state.drag);
  addEventListener("pointerdown", (event) => grab(state, event.target), true);
  addEventListener("pointerup", release, true);
  addEventListener("pointercancel", release, true);
  return state;
}

// Draws the frame that a run has left on the page, once the chart is there to draw it on.
function settle(state) {
  const letter = document.querySelector("[data-frame]");
  if (!letter || letter === state.settled) return;
  const frame = JSON.parse(letter.textContent);
  if (!canDraw(frame)) return requestAnimationFrame(() => settle(state));
  state.settled = letter;
  drawFrame(frame);
  if (!state.drag?.isHeld) return forget(state);
  // It answers the move before this drag, which goes on from there.
  Object.assign(state.drag, { before: null, asked: state.drag.start });
  follow(state);
}

function grab(state, target) {
  const slider = target.closest?.('[data-testid="stSlider"]');
  const classes = [...(slider?.closest('[data-testid="stElementContainer"]').classList ?? [])];
  const name = classes.map((each) => state.page.sliders[each]).find(Boolean);
  if (!name) return;
  const input = slider.querySelector("input");
  const step = () => input.getAttribute("aria-valuetext");
  const watcher = new MutationObserver(() => follow(state));
  watcher.observe(input, { attributeFilter: ["aria-valuetext"] });
  forget(state);
  state.drag = { name, step, watcher, start: step(), asked: step(), isHeld: true, before: null };
}

function letGo(state, drag) {
  drag.isHeld = false;
  drag.lastPlace = findPlaces()[0];
  // Back where it began, Streamlit sees no change and draws nothing.
  requestAnimationFrame(() => isWanted(state, drag) && drag.step() === drag.start && undo(state, drag));
}

function undo(state, { before }) {
  if (before?.place.isConnected) drawFrame(before.frame);
  forget(state);
}

function forget(state) {
  state.drag?.watcher.disconnect();
  state.drag = null;
}

const isWanted = (state, drag) => state.drag === drag && (drag.isHeld || drag.lastPlace?.isConnected);

// Always asks for the newest step, so a slow view skips those between.
async function follow(state) {
  const drag = state.drag;
  if (!drag || state.isAsking || drag.step() === drag.asked || !isWanted(state, drag)) return;
  state.isAsking = true;
  drag.asked = drag.step();
  const frame = await fetchFrame(state.page.route, drag.name, drag.asked);
  state.isAsking = false;
  follow(state); // the server works on the next while this one is drawn
  if (!isWanted(state, drag) || !findPlaces().length) return;
  if (!frame) return undo(state, drag);
  if (!drag.before?.place.isConnected) {
    if (findChart() && !findChart()._fullLayout) return;
    drag.before = { place: findPlaces()[0], frame: presentFrame(), layout: heldLayout() };
  }
  drawFrame(frame, drag.before.layout);
}

async function fetchFrame(route, slider, step) {
  const address = new URL(location.href);
  const base = address.pathname.replace(new RegExp(`(/${route})?/?$`), "");
  address.pathname = `${base}/frame/${route}/${slider}`;
  address.searchParams.set("at", step);
  try {
    const response = await fetch(address);
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}
