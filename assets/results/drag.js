// Makes the result follow a slider that is held. Streamlit hears of a slider only when it is let
// go, so until then this asks our own route, one step at a time.

// A slow step on the way is given up once the thumb has rested this long on another.
const REST_MILLISECONDS = 200;
const drag = { key: null, request: null, held: null, movedAt: 0, failure: null };

const stepOf = (key) => document.querySelector(`.${key} input`)?.getAttribute("aria-valuetext");

// The sliders that are not where the result on the screen has them.
const strayed = () => Object.keys(state.steps).filter((key) => (stepOf(key) ?? state.steps[key]) !== state.steps[key]);

function watchSliders() {
  addEventListener("pointerdown", grab, true);
  addEventListener("pointerup", letGo, true);
  addEventListener("pointercancel", letGo, true);
  new MutationObserver((changes) => {
    if (changes.every(({ target, oldValue }) => target.ariaValueText === oldValue)) return;
    drag.movedAt = performance.now();
    if (drag.request) drag.request.outdatedAt ??= drag.movedAt;
    followDrag();
    markStaleness();
  }).observe(document.body, { attributeFilter: ["aria-valuetext"], attributeOldValue: true, subtree: true });
}

function grab({ target }) {
  const keys = Object.keys(state.delivered?.sliders ?? {});
  Object.assign(drag, { key: keys.find((key) => target.closest?.(`.${key}`)), held: null, failure: null });
}

function letGo() {
  const { key } = drag;
  drag.key = null;
  // The slider takes its last step after this event.
  if (key) requestAnimationFrame(() => {
    if (drag.request?.step !== stepOf(key)) dropRequest();
    // Back where it began, Streamlit sees no change and sends nothing.
    const { delivered, newest } = state;
    if (newest === delivered && stepOf(key) === delivered.sliders[key]?.step) deliver(delivered);
    markStaleness();
  });
}

function dropRequest() {
  drag.request?.controller.abort();
  Object.assign(drag, { request: null, held: null });
}

// Always asks for the newest step, so a slow view skips those between.
async function followDrag(known = state.steps[drag.key]) {
  const { key } = drag;
  const { sliders, query, route } = state.delivered ?? {};
  // The route knows only the last result's link, so every other control must agree with that.
  if (!sliders?.[key]?.name || isRunAwaited() || strayed().some((other) => other !== key)) return;
  const step = stepOf(key);
  if (step === (drag.request?.step ?? known) || step === drag.failure?.step) return;
  if (drag.request && performance.now() - drag.movedAt < REST_MILLISECONDS) return;
  drag.request?.controller.abort();
  const request = (drag.request = { step, controller: new AbortController() });
  const path = `frame/${route}/${sliders[key].name}?${query}${query && "&"}at=${encodeURIComponent(step)}`;
  const response = await fetch(ourAddress(path), { signal: request.controller.signal }).catch(() => null);
  const result = response?.ok ? await response.json().catch(() => null) : null;
  if (drag.request !== request) return;
  Object.assign(drag, { request: null, failure: result ? null : { step, isOffline: !response } });
  if (result) {
    followDrag(step); // the server works on the next while this one is drawn
    paint(result, { ...deliveredSteps(), [key]: step }, (drag.held ??= heldLayout()));
    staleness.since = request.outdatedAt;
  }
  markStaleness();
}
