// The views of the signal itself: spectrum, constellation, impulse response and MER.
import { FONT, colour, line, plot, ramp, readout, steppedRange } from "./plots.js";
import { byId, figure, write } from "./text.js";

const IMPULSE_FLOOR_DB = -50;

/** The constellation reaches this far from its centre, where the mean power is 1. */
const CELLS_REACH = 1.7;

let guard = null;

const inDb = (id, xUnit, xDecimals, more) => plot(byId(id), { series: [line("good")], xUnit, xDecimals, yUnit: "dB", ...more });
const drawSpectrum = inDb("spectrum", "MHz", 3, { series: [line("good", { width: 1 })], yRange: steppedRange(10) });
const drawCarriers = inDb("carriers", "", 0, { yRange: steppedRange(10, 0) });
const drawImpulse = inDb("impulse", "µs", 1, { yRange: () => [IMPULSE_FLOOR_DB, 10], backdrop: shadeGuard, hasPeaks: true });

readout(byId("constellation"), (x, y) => `I ${((2 * x - 1) * CELLS_REACH).toFixed(2)}, Q ${((1 - 2 * y) * CELLS_REACH).toFixed(2)}`);

function shadeGuard(chart) {
  if (!guard) return;
  const { ctx: pen, bbox } = chart;
  const [left, right] = [guard.startUs, guard.startUs + guard.us].map((us) => Math.min(chart.valToPos(us, "x", true), bbox.left + bbox.width));
  pen.save();
  pen.fillStyle = colour("muted");
  pen.globalAlpha = 0.14;
  pen.fillRect(left, bbox.top, right - left, bbox.height);
  pen.globalAlpha = 1;
  pen.font = FONT.replace("11", 11 * devicePixelRatio);
  pen.textAlign = "left";
  pen.textBaseline = "top";
  pen.fillText(`guard ${guard.us.toFixed(1)} µs`, left + 4 * devicePixelRatio, bbox.top + 3 * devicePixelRatio);
  pen.restore();
}

function drawConstellation(cells, signal) {
  const canvas = byId("constellation");
  const side = canvas.clientWidth;
  canvas.width = canvas.height = Math.round(side * devicePixelRatio);
  const pen = canvas.getContext("2d");
  const half = side / 2;
  const unit = half / CELLS_REACH;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, canvas.width / 2, canvas.width / 2);
  pen.fillStyle = colour("grid");
  if (signal?.layered) {
    pen.globalAlpha = 0.55;
    pen.fillRect(0, -half, half, half);
    pen.fillRect(-half, 0, half, half);
  }
  pen.globalAlpha = 1;
  pen.strokeStyle = colour("grid");
  pen.strokeRect(-half, -half, side, side);
  pen.fillRect(-half, -0.5, side, 1);
  pen.fillRect(-0.5, -half, 1, side);

  pen.fillStyle = colour("good");
  pen.globalAlpha = 0.6;
  for (let i = 0; i < cells.length; i += 2) pen.fillRect(cells[i] * unit - 1, -cells[i + 1] * unit - 1, 2, 2);
  pen.globalAlpha = 1;

  Object.assign(pen, { fillStyle: colour("text"), font: FONT, textAlign: "center", textBaseline: "middle" });
  const levels = signal?.magnitudes.flatMap((magnitude) => [magnitude * unit, -magnitude * unit]) ?? [];
  for (const x of levels) {
    for (const y of levels) {
      pen.fillRect(x - 4, y - 0.75, 8, 1.5);
      pen.fillRect(x - 0.75, y - 4, 1.5, 8);
    }
  }
  if (signal?.layered) {
    // The two HP bits are the signs of I and Q, 0 for positive (EN 300 744 figure 9).
    for (const bits of ["00", "01", "10", "11"]) {
      pen.fillText(`HP ${bits}`, (1 - 2 * bits[0]) * (half - 24), (2 * bits[1] - 1) * (half - 11));
    }
  }
  write("cells-key", signal?.layered ? "quadrant: HP, + within it: LP" : signal ? "+ marks an ideal point" : "");
}

export function showSignal({ spectrumDb, symbol, symbolSeconds, signal }, sampleRateHz, isPresent) {
  const bins = spectrumDb.length;
  drawSpectrum(ramp(bins, -sampleRateHz / 2e6, sampleRateHz / 1e6 / bins), spectrumDb);
  drawConstellation(symbol.cells, signal);
  write("symbol-time", isPresent || symbolSeconds === null ? "" : `The symbol at ${figure(symbolSeconds, 2, "s")}`);
  guard = symbol.impulseDb.length > 0 ? { startUs: symbol.guardStartUs, us: symbol.guardUs } : null;
  const floored = symbol.impulseDb.map((db) => Math.max(IMPULSE_FLOOR_DB, db ?? -Infinity));
  drawImpulse(ramp(floored.length, symbol.firstDelayUs, symbol.delaySpanUs / floored.length), floored);
  const width = signal ? signal.carriers / symbol.merByCarrierDb.length : 1;
  drawCarriers(signal ? ramp(symbol.merByCarrierDb.length, width / 2, width) : [], signal ? symbol.merByCarrierDb : []);
}
