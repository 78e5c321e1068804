// Draws a frame, which is a page's words and figure, over what Streamlit last drew.
// Streamlit would build a new chart for each figure, which takes three times as long.

const findChart = () => document.querySelector('[data-testid="stMain"] .js-plotly-plot');
const findPlaces = () => [...document.querySelectorAll("[data-live]")];
const OURS = "frame";

// On a new size or theme, Streamlit draws again what it knows, which is older than our frame.
function isDrawnOver({ figure }) {
  return !findPlaces()[0].mooseWritten || (figure && findChart().layout.meta !== OURS);
}

function canDraw({ figure }) {
  return findPlaces().length > 0 && (!figure || Boolean(findChart()?._fullLayout));
}

// With `held`, from `heldLayout`, the axes stay as they are and nothing above them shrinks.
function drawFrame({ parts, figure, description }, held) {
  const chart = findChart();
  let overflows = false;
  if (chart?._fullLayout) {
    chart.style.visibility = figure ? "" : "hidden";
    if (figure) drawFigure(chart, withRoomForNames(held ? onHeldAxes(figure, held) : figure, chart), description);
    overflows = held && figure && ["xaxis", "yaxis"].some((name) => reachesBeyond(chart, name));
  }
  const heights = findPlaces().map((place) => (held ? `${place.offsetHeight}px` : ""));
  findPlaces().forEach((place, index) => {
    const name = place.dataset.live;
    const html = name === "overflow" && !overflows ? "" : (parts[name] ?? "");
    place.style.minHeight = heights[index];
    place.mooseWritten = true;
    if (place.innerHTML !== html) place.innerHTML = html;
  });
}

// Keeps on the screen the figure that `chart` in `widgets/short_runs.py` sent, if any.
function drawKeptChart() {
  const [letter, chart] = [document.querySelector("[data-figure]"), findChart()];
  if (!letter || !chart?._fullLayout) return;
  if (chart.mooseLetter === letter && chart.layout.meta === OURS) return;
  chart.mooseLetter = letter;
  const { figure, description } = JSON.parse(letter.textContent);
  drawFigure(chart, withRoomForLegend(figure, chart), description);
}

// A margin that has to grow costs a second drawing, so a legend of several rows keeps its room.
function withRoomForLegend({ data, layout }, { _fullLayout: drawn }) {
  return { data, layout: { ...layout, margin: { ...layout.margin, t: drawn._size.t } } };
}

// What is on the screen, as a frame.
function presentFrame() {
  const chart = findChart();
  return {
    parts: Object.fromEntries(findPlaces().map((place) => [place.dataset.live, place.innerHTML])),
    figure: chart?._fullLayout ? { data: chart.data, layout: chart.layout } : null,
    description: chart?.closest("[role=figure]")?.getAttribute("aria-label"),
  };
}

function drawFigure(chart, figure, description) {
  const { data, layout } = structuredClone(figure);
  const { template, width, height } = chart.layout;
  Plotly.react(chart, data, { ...layout, template, width, height, meta: OURS });
  chart.closest("[role=figure]")?.setAttribute("aria-label", description);
}

// The names under the bars are the same in every frame, so their room need not be found again.
function withRoomForNames({ data, layout }, { _fullLayout: drawn }) {
  if (layout.xaxis.type !== "category") return { data, layout };
  const [xaxis, margin] = [{ ...layout.xaxis, automargin: false }, { ...layout.margin, b: drawn._size.b }];
  return { data, layout: { ...layout, xaxis, margin } };
}

// The margins and axes as they are on the screen.
function heldLayout() {
  const drawn = findChart()?._fullLayout;
  if (!drawn) return {};
  const { l, r, t, b } = drawn._size;
  const axis = (name) => ({ range: [...drawn[name].range], autorange: false, automargin: false });
  return { margin: { l, r, t, b, autoexpand: false }, xaxis: axis("xaxis"), yaxis: axis("yaxis") };
}

function onHeldAxes({ data, layout }, { margin, xaxis, yaxis }) {
  return {
    // Values written beside bars that leave the plot would land on the legend.
    data: data.map((trace) => ({ ...trace, cliponaxis: true })),
    layout: { ...layout, margin, xaxis: { ...layout.xaxis, ...xaxis }, yaxis: { ...layout.yaxis, ...yaxis } },
  };
}

function reachesBeyond({ _fullData: traces, _fullLayout: drawn }, name) {
  const { range, type, _id: id } = drawn[name];
  const [low, high] = [Math.min(...range), Math.max(...range)];
  const slack = (high - low) / 50;
  const ends = traces.flatMap(({ _extremes: found }) => [...(found[id]?.min ?? []), ...(found[id]?.max ?? [])]);
  return type === "linear" && ends.some(({ val }) => val < low - slack || val > high + slack);
}
