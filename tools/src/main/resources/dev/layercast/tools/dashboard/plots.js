// Line plots on uPlot, and what all drawing shares.
import { figure } from "./text.js";

/** The cursor of a plot with peaks takes the highest point within so many pixels. */
const SNAP_PIXELS = 4;

/** A colour of the current theme, by its name in style.css. */
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

export const FONT = "11px system-ui, sans-serif";

/** A series: a line, and optionally a fill down to zero. The cursor gives its `label` and value, unless it is `silent`. */
export const line = (name, more = {}) => ({ label: " ", stroke: () => colour(name), width: 1.5, points: { show: false }, ...more });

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

/** The times that a series spans, stretched to `leastSeconds`. */
export function timeRange(series, leastSeconds) {
  const { fromSeconds = 0, toSeconds = 1 } = series ?? {};
  return [fromSeconds, Math.max(toSeconds, fromSeconds + Math.max(0.1, leastSeconds))];
}

const addReadout = (box) => box.appendChild(Object.assign(document.createElement("div"), { className: "readout" }));

/** Gives a canvas a cursor. `describe` takes its place, from 0 to 1 across and down, and returns what to say. */
export function readout(canvas, describe) {
  const text = addReadout(canvas.parentElement);
  canvas.addEventListener("pointermove", ({ offsetX, offsetY }) => {
    text.textContent = describe(offsetX / canvas.clientWidth, offsetY / canvas.clientHeight);
  });
  canvas.addEventListener("pointerleave", () => (text.textContent = ""));
}

function highestNear(chart, series, nearest) {
  const [xs, ys] = chart.data;
  if (nearest === null || xs.length < 2) return nearest;
  const reach = Math.round((SNAP_PIXELS * xs.length) / chart.over.clientWidth);
  let highest = nearest;
  for (let i = Math.max(0, nearest - reach); i <= nearest + reach; i++) highest = ys[i] > ys[highest] ? i : highest;
  return highest;
}

/**
 * Makes a plot that follows the size of `box`, and returns the function that gives it new data. `decimals` and
 * `xDecimals` are those of the cursor's values, and `onClick` takes an x.
 */
export function plot(box, options) {
  const { series, yRange, xRange = (chart, least, most) => [least ?? 0, most ?? 1], backdrop, onClick, hasPeaks } = options;
  const { xUnit, yUnit, decimals = 1, xDecimals = 2 } = options;
  const text = addReadout(box);
  const showCursor = ({ cursor, data }) => {
    const at = cursor.left >= 0 ? cursor.idxs?.[1] ?? cursor.idx : null;
    const values = series
      .map(({ label, silent }, i) => (silent || (data[i + 1][at] ?? null) === null ? "" : `${label} ${figure(data[i + 1][at], decimals, yUnit)}`.trim()))
      .filter(Boolean);
    text.textContent = data[0][at] === undefined ? "" : `${figure(data[0][at], xDecimals, xUnit).trim()}: ${values.join(", ") || "–"}`;
  };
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
  const layout = {
    ...size(),
    padding: [8, 12, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false }, points: { size: 6 }, ...(hasPeaks && { dataIdx: highestNear }) },
    scales: { x: { time: false, range: xRange }, y: { range: yRange } },
    axes: [{ ...axis(22, 55, xUnit === "s" ? " s" : ""), gap: 8 }, axis(42, 22, "")],
    series: [{}, ...series],
    hooks: { drawAxes: backdrop ? [backdrop] : [], setCursor: [showCursor] },
  };
  const chart = (box.chart = new uPlot(layout, [[], ...series.map(() => [])], box)); // where tests read it
  if (onClick) chart.over.addEventListener("click", ({ offsetX }) => onClick(chart.posToVal(offsetX, "x")));
  new ResizeObserver(() => box.clientWidth > 0 && chart.setSize(size())).observe(box);
  return (...columns) => chart.setData(columns);
}
