// What is wrong with the labels of the page's chart: those that cover each other or are cut off.
() => {
  const chart = document.querySelector(".js-plotly-plot");
  const frame = chart.querySelector(".main-svg").getBoundingClientRect();
  const KINDS = [
    ".xtick text", ".ytick text", ".xtitle", ".ytitle", ".legendtext", ".annotation-text",
    ".slider-label", ".updatemenu-item-rect", ".textpoint text", ".bartext",
  ];
  // A line of text's box is taller than its letters.
  const SLACK = 2;
  // An axis title that nearly touches the labels reads as one more line of them.
  const LEAST_TITLE_GAP = 4;

  // The corners on the screen, since a slanted label's upright box is far larger than it is.
  const corners = (element) => {
    const { x, y, width, height } = element.getBBox();
    const [left, right] = [x + SLACK / 2, x + width - SLACK / 2];
    const [top, bottom] = [y + SLACK, y + height - SLACK];
    return [[left, top], [right, top], [right, bottom], [left, bottom]].map(
      (point) => new DOMPoint(...point).matrixTransform(element.getScreenCTM()),
    );
  };
  const hasSeparatingSide = (one, other) => one.some((from, index) => {
    const to = one[(index + 1) % 4];
    return other.every((p) => (to.x - from.x) * (p.y - from.y) <= (to.y - from.y) * (p.x - from.x));
  });
  const isOutside = ({ x, y }) => x < frame.left || x > frame.right || y < frame.top || y > frame.bottom;

  const labels = KINDS.flatMap((kind) => [...chart.querySelectorAll(kind)]
    .filter((element) => element.getBoundingClientRect().width > 0)
    .map((element) => ({ name: `${kind} “${element.textContent}”`, box: corners(element) })));
  const covered = labels.flatMap(({ name, box }, index) => [
    ...(box.some(isOutside) ? [`${name} is cut off`] : []),
    ...labels.slice(index + 1)
      .filter((other) => !hasSeparatingSide(box, other.box) && !hasSeparatingSide(other.box, box))
      .map((other) => `${name} covers ${other.name}`),
  ]);

  const edges = (kind, side) => [...chart.querySelectorAll(kind)]
    .map((element) => element.getBoundingClientRect()[side]);
  const gaps = {
    x: edges(".xtitle", "top")[0] - Math.max(...edges(".xtick text", "bottom")),
    y: Math.min(...edges(".ytick text", "left")) - edges(".ytitle", "right")[0],
  };
  const crowded = Object.entries(gaps)
    .filter(([, gap]) => gap < LEAST_TITLE_GAP)
    .map(([axis, gap]) => `the ${axis} title is ${Math.round(gap)} px from its labels`);
  return [...covered, ...crowded];
}
