// Draws a frame, which is a page's words and figure, over what Streamlit last drew.
// Streamlit would build a new chart for each figure, which takes three times as long.

const findChart = () => document.querySelector('[data-testid="stMain"] .js-plotly-plot');
const findPlaces = () => [...document.querySelectorAll("[data-live]")];
let figureCount = 0;

// Whether Streamlit has put new words or a new chart in place of those that a frame was drawn on.
function isReplaced({ figure }) {
  return !findPlaces()[0].mooseWritten || (figure && !findChart().mooseKept);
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
    if (figure) keepFigure(chart, held ? onHeldAxes(figure, held) : figure, withRoomForNames, description);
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

// Hands the chart the figure that `chart` in `widgets/short_runs.py` sent, if it is a new one.
function takeSentFigure() {
  const [letter, chart] = [document.querySelector("[data-figure]"), findChart()];
  if (!letter || !chart?._fullLayout || chart.mooseLetter === letter) return;
  chart.mooseLetter = letter;
  const { figure, description } = JSON.parse(letter.textContent);
  keepFigure(chart, figure, withRoomForLegend, description);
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

// Streamlit goes on drawing what it last read from the chart, which may be an earlier figure of
// ours. So each figure gets a number, and the newest is drawn again whenever another has been.
function keepFigure(chart, figure, withRoom, description) {
  if (!chart.mooseKept) chart.on("plotly_react", () => drawKeptFigure(chart));
  chart.mooseKept = { figure, withRoom, number: ++figureCount };
  drawKeptFigure(chart);
  chart.closest("[role=figure]")?.setAttribute("aria-label", description);
}

function drawKeptFigure(chart) {
  const { figure, withRoom, number } = chart.mooseKept;
  // Without `calcdata`, a drawing is under way, and Plotly would throw. Its end brings us back here.
  if (!chart.calcdata || chart.layout.meta === number) return;
  const { data, layout } = structuredClone(withRoom(figure, chart));
  const { template, width, height } = chart.layout;
  Plotly.react(chart, data, { ...layout, template, width, height, meta: number });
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
  const ends = traces.flatMap(({ _extremes: found = {} }) => [...(found[id]?.min ?? []), ...(found[id]?.max ?? [])]);
  return type === "linear" && ends.some(({ val }) => val < low - slack || val > high + slack);
}
