// The result's chart, drawn by Plotly in the page's theme.

const chart = { figure: null, held: null, width: 0, drawn: "", script: null };

function watchWidth() {
  parts.chart.setAttribute("role", "figure");
  new ResizeObserver(([{ contentRect }]) => {
    chart.width = Math.floor(contentRect.width);
    requestAnimationFrame(drawChart);
  }).observe(parts.chart);
}

// Returns whether the figure reaches beyond the `held` axes.
function setChart(figure, description, held) {
  Object.assign(chart, { figure, held });
  // An animation that was played or scrubbed returns to the frame that the words are about.
  if (figure?.frames) chart.drawn = "";
  if (figure || !held) parts.chart.style.height = `${figure?.layout.height ?? 0}px`;
  parts.chart.setAttribute("aria-label", description ?? "");
  parts.chart.classList.toggle("moose-chart", Boolean(figure || held));
  parts.chart.style.visibility = figure ? "" : "hidden";
  drawChart();
  return Boolean(held && figure && plot()) && ["xaxis", "yaxis"].some(reachesBeyond);
}

const plot = () => parts.chart.querySelector(".js-plotly-plot");

function drawChart() {
  const { figure, held } = chart;
  parts.chart.classList.toggle("moose-waiting", Boolean(figure) && !window.Plotly);
  if (!figure) return held || removeChart();
  if (!window.Plotly) return loadPlotly();
  const width = held ? chart.width : parts.chart.clientWidth;
  if (!width) return;
  const { data, layout, frames } = held ? onHeldAxes(figure, held) : figure;
  // As text, it is also a copy for Plotly to write in.
  const text = JSON.stringify({ data, frames, layout: { ...layout, width, template: held?.template ?? theme() } });
  if (text === chart.drawn) return;
  if (frames || plot()?.layout.sliders) removeChart();
  chart.drawn = text;
  const node = plot() ?? parts.chart.appendChild(document.createElement("div"));
  const copy = JSON.parse(text);
  Plotly.react(node, copy.data, copy.layout, { displayModeBar: false });
  if (frames) Plotly.addFrames(node, copy.frames);
}

function removeChart() {
  if (plot()) Plotly.purge(plot());
  parts.chart.replaceChildren();
  chart.drawn = "";
}

function loadPlotly() {
  if (chart.script) return;
  chart.script = Object.assign(document.createElement("script"), {
    src: ourAddress(state.newest.plotly),
    onload: drawChart,
    onerror() {
      chart.script.remove();
      chart.script = null;
      setTimeout(drawChart, 2000);
    },
  });
  document.head.append(chart.script);
}

// From the variables that Streamlit gives a component.
function theme() {
  const style = getComputedStyle(parts.chart);
  const [color, paper, rule, family] = ["text-color", "background-color", "border-color", "font"].map((name) =>
    style.getPropertyValue(`--st-${name}`).trim(),
  );
  const axis = { gridcolor: rule, linecolor: rule, zerolinecolor: "#8888", title: { font: { size: 14 } } };
  return {
    layout: {
      font: { color, family, size: 12 },
      paper_bgcolor: "transparent",
      plot_bgcolor: "transparent",
      hoverlabel: { bgcolor: paper, bordercolor: rule, font: { color, family } },
      xaxis: { ...axis, showgrid: false, zeroline: false },
      yaxis: { ...axis, ticklabelstandoff: 4 },
    },
  };
}

// The margins, axes and theme as they are on the screen.
function heldLayout() {
  const drawn = plot()?._fullLayout;
  if (!drawn) return null;
  const { l, r, t, b } = drawn._size;
  const axis = (name) => ({ range: [...drawn[name].range], autorange: false, automargin: false });
  return { margin: { l, r, t, b, autoexpand: false }, xaxis: axis("xaxis"), yaxis: axis("yaxis"), template: theme() };
}

function onHeldAxes({ data, layout }, { margin, xaxis, yaxis }) {
  return {
    // Values written beside bars that leave the plot would land on the legend.
    data: data.map((trace) => ({ ...trace, cliponaxis: true })),
    layout: { ...layout, margin, xaxis: { ...layout.xaxis, ...xaxis }, yaxis: { ...layout.yaxis, ...yaxis } },
  };
}

function reachesBeyond(name) {
  const { _fullData: traces, _fullLayout: drawn } = plot();
  const { range, type, _id: id } = drawn[name];
  const [low, high] = [Math.min(...range), Math.max(...range)];
  const slack = (high - low) / 50;
  const ends = traces.flatMap(({ _extremes: found = {} }) => [...(found[id]?.min ?? []), ...(found[id]?.max ?? [])]);
  return type === "linear" && ends.some(({ val }) => val < low - slack || val > high + slack);
}
