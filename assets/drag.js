// Makes the words and the chart follow a slider while it is dragged.
//
// Streamlit hears of a slider only when it is let go. Until then, this asks the server for frames,
// one at a time, and draws them over the page. The run that follows the release replaces them all,
// since it gives each part a new stamp.

export default function ({ data }) {
  (window.mooseDrag ??= listen()).page = data;
}

function listen() {
  const state = { page: null, drag: null, isAsking: false };
  const release = () => state.drag?.isHeld && letGo(state, state.drag);
  addEventListener("pointerdown", (event) => grab(state, event.target), true);
  addEventListener("pointerup", release, true);
  addEventListener("pointercancel", release, true);
  return state;
}

function grab(state, target) {
  const slider = target.closest?.('[data-testid="stSlider"]');
  const classes = [...(slider?.parentElement.classList ?? [])];
  const name = classes.map((each) => state.page.sliders[each]).find(Boolean);
  if (!name) return;
  const input = slider.querySelector("input");
  const step = () => input.getAttribute("aria-valuetext");
  const drag = { name, step, start: step(), asked: step(), isHeld: true, undo: new Map() };
  drag.watcher = new MutationObserver(() => follow(state));
  drag.watcher.observe(input, { attributeFilter: ["aria-valuetext"] });
  state.drag?.watcher.disconnect();
  state.drag = drag;
}

function letGo(state, drag) {
  drag.isHeld = false;
  drag.lastPage = document.querySelector("[data-live]");
  // The slider takes its last step a moment after the pointer does.
  requestAnimationFrame(() => {
    drag.watcher.disconnect();
    // Back where it began, Streamlit sees no change and draws nothing.
    if (drag.step() === drag.start) giveUp(state, drag);
    else follow(state);
  });
}

function giveUp(state, drag) {
  drag.watcher.disconnect();
  if (state.drag === drag) state.drag = null;
  for (const [element, undo] of drag.undo) if (element.isConnected) undo();
}

const isWanted = (state, drag) => state.drag === drag && (drag.isHeld || drag.lastPage?.isConnected);

// Always asks for the newest step, so a slow view skips those between.
async function follow(state) {
  const drag = state.drag;
  if (!drag || state.isAsking || drag.step() === drag.asked || !isWanted(state, drag)) return;
  state.isAsking = true;
  drag.asked = drag.step();
  const frame = await fetchFrame(state.page.route, drag.name, drag.asked);
  state.isAsking = false;
  follow(state); // the server works on the next while this one is drawn
  if (!isWanted(state, drag)) return;
  if (frame) draw(drag, frame);
  else giveUp(state, drag);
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

function draw(drag, { parts, figure }) {
  const chart = document.querySelector('[data-testid="stMain"] .js-plotly-plot');
  const overflows = chart?._fullLayout && drawChart(drag, chart, figure);
  for (const place of document.querySelectorAll("[data-live]")) {
    const name = place.dataset.live;
    write(drag, place, name === "overflow" && !overflows ? "" : (parts[name] ?? ""));
  }
}

function write(drag, place, html) {
  if (!drag.undo.has(place)) {
    const before = place.innerHTML;
    drag.undo.set(place, () => {
      place.innerHTML = before;
      place.style.minHeight = "";
    });
  }
  if (place.innerHTML === html) return;
  // A sentence that loses a line must not make the chart jump.
  if (place.offsetHeight) place.style.minHeight = `${place.offsetHeight}px`;
  place.innerHTML = html;
}

// Returns whether anything reaches beyond the axes.
function drawChart(drag, chart, figure) {
  if (!drag.undo.has(chart)) {
    const { data, layout } = chart;
    drag.undo.set(chart, () => {
      chart.style.visibility = "";
      Plotly.react(chart, data, layout);
    });
  }
  drag.held ??= heldLayout(chart);
  chart.style.visibility = figure ? "" : "hidden";
  if (!figure) return false;
  const layout = { ...figure.layout, ...drag.held.frame };
  for (const name of ["xaxis", "yaxis"]) layout[name] = { ...layout[name], ...drag.held[name] };
  // Values written beside bars that leave the plot would land on the legend.
  const data = figure.data.map((trace) => ({ ...trace, cliponaxis: true }));
  Plotly.react(chart, data, layout);
  return ["xaxis", "yaxis"].some((name) => reachesBeyond(chart, name));
}

// The theme, size, margins and axes as they are on the screen.
function heldLayout({ layout: { template, width, height }, _fullLayout: drawn }) {
  const { l, r, t, b } = drawn._size;
  const axis = (name) => ({ range: [...drawn[name].range], autorange: false, automargin: false });
  const margin = { l, r, t, b, autoexpand: false };
  return { frame: { template, width, height, margin }, xaxis: axis("xaxis"), yaxis: axis("yaxis") };
}

function reachesBeyond({ _fullData: traces, _fullLayout: drawn }, name) {
  const { range, type, _id: id } = drawn[name];
  const [low, high] = [Math.min(...range), Math.max(...range)];
  const slack = (high - low) / 50;
  const ends = traces.flatMap(({ _extremes: found }) => [...(found[id]?.min ?? []), ...(found[id]?.max ?? [])]);
  return type === "linear" && ends.some(({ val }) => val < low - slack || val > high + slack);
}
