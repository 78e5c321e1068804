// What a visitor reads: each control with its value, the words, and the charts' numbers.
() => {
  const all = (selector) => [...document.querySelectorAll(selector)].filter(each => each.checkVisibility());
  const valueOf = (input) => input.getAttribute("aria-valuetext")
    ?? (["checkbox", "radio"].includes(input.type) ? input.checked : input.value);
  const controls = all(".stSlider, .stSelectbox, .stCheckbox, .stRadio, .stTextInput, .stButtonGroup, .moose-field-grid");
  return {
    controls: controls.map(control => [
      control.innerText,
      [...control.querySelectorAll("input")].map(valueOf),
      [...control.querySelectorAll("[aria-checked=true]")].map(each => each.innerText),
    ]),
    words: all("h1, .moose-answer, .moose-notes, .moose-caption, .stAlert, table").map(each => each.innerText),
    charts: all(".js-plotly-plot").map(chart => chart.data.map(trace => trace.y)),
    language: document.documentElement.lang,
    address: location.href,
  };
}
