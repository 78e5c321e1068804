// Makes the words and the chart follow the sliders. It is loaded after `frames.js`.
//
// Streamlit hears of a slider only when it is let go. Until then, this asks the server for frames,
// one at a time. The run that follows the release brings the last frame, or draws the page anew.

export default function ({ data }) {
  (window.mooseDrag ??= listen()).page = data;
}

function listen() {
  const state = { page: null, drag: null, isAsking: false, letter: null, frame: null, isDrawn: false };
  const release = () => state.drag?.isHeld && letGo(state, state.drag);
  addEventListener("pointerdown", (event) => grab(state, event.target), true);
  addEventListener("pointerup", release, true);
  addEventListener("pointercancel", release, true);
  new MutationObserver(() => settle(state)).observe(document.body, { childList: true, subtree: true });
  settle(state);
  return state;
}

// Keeps on the screen the frame that the last run left, for as long as it is newer than the page.
function settle(state) {
  takeSentFigure();
  const letter = document.querySelector("[data-frame]");
  if (letter && letter !== state.letter) {
    Object.assign(state, { letter, frame: JSON.parse(letter.textContent), isDrawn: false });
    window.moosePage?.showQuery(state.frame.query, Number(letter.dataset.frame));
  }
  if (!(Number(letter?.dataset.frame) > Number(findPlaces()[0]?.dataset.moves))) return;
  if (!canDraw(state.frame) || (state.isDrawn && !isReplaced(state.frame))) return;
  state.isDrawn = true;
  drawFrame(state.frame);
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
