// Line plots on uPlot, and what all drawing shares.

/** A colour of the current theme, by its name in style.css. */
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

export const FONT = "11px system-ui, sans-serif";

/** A series: a line, and optionally a fill down to zero. */
export const line = (name, more = {}) => ({ stroke: () => colour(name), width: 1.5, points: { show: false }, ...more });

/** A fill of stripes or dots, so that areas differ by more than their colour. */
export const texture = (name, shape) => (chart) => {
  const tile = document.createElement("canvas");
  const side = (tile.width = tile.height = Math.round(6 * devicePixelRatio));
  const pen = tile.getContext("2d");
  pen.fillStyle = colour("card");
  pen.fillRect(0, 0, side, side);
  pen.fillStyle = colour(name);
  if (shape === "stripes") {
    for (let x = 0; x < side; x++) {
      pen.fillRect(side - 1 - x, x, side / 2, 1);
      pen.fillRect(-1 - x, x, side / 2, 1);
    }
  } else if (shape === "dots") {
    pen.fillRect(0, 0, side / 3, side / 3);
  } else {
    pen.globalAlpha = 0.3;
    pen.fillRect(0, 0, side, side);
  }
  return chart.ctx.createPattern(tile, "repeat");
};

/** A y range in whole steps that always takes in `anchors`, so that it holds still while the data jitters. */
export const steppedRange = (step, ...anchors) => (chart, least, most) => {
  const values = [least ?? 0, most ?? 0, ...anchors];
  const low = Math.floor(Math.min(...values) / step) * step;
  return [low, Math.max(low + step, Math.ceil(Math.max(...values) / step) * step)];
};

export const fromZero = (chart, least, most) => [0, most > 0 ? 1.1 * most : 1];

/** `count` values from `first` on. */
export const ramp = (count, first, step) => Array.from({ length: count }, (_, i) => first + i * step);

/** Makes a plot that follows the size of `box`, and returns the function that gives it new data. */
export function plot(box, { series, yRange, xRange = (chart, least, most) => [least ?? 0, most ?? 1], xUnit = "", backdrop }) {
  const axis = (size, space, unit) => ({
    size,
    space,
    gap: 3,
    font: FONT,
    stroke: () => colour("muted"),
    grid: { stroke: () => colour("grid"), width: 1 },
    ticks: { show: false },
    values: (chart, ticks) => ticks.map((tick) => (tick >= 1e4 ? `${tick / 1e3}k` : tick + unit)),
  });
  const size = () => ({ width: box.clientWidth, height: box.clientHeight });
  const options = {
    ...size(),
    padding: [8, 12, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: xRange }, y: { range: yRange } },
    axes: [{ ...axis(22, 55, xUnit), gap: 8 }, axis(42, 22, "")],
    series: [{}, ...series],
    hooks: { drawAxes: backdrop ? [backdrop] : [] },
  };
  const chart = new uPlot(options, [[], ...series.map(() => [])], box);
  new ResizeObserver(() => box.clientWidth > 0 && chart.setSize(size())).observe(box);
  return (...columns) => chart.setData(columns);
}
