// The views of the signal itself: spectrum, waterfall, constellation, impulse response and MER.
import { FONT, colour, line, plot, ramp, steppedRange } from "./plots.js";
import { byId } from "./text.js";

const IMPULSE_FLOOR_DB = -50;
const WATERFALL_ROWS = 130;
const WATERFALL_SHADES = [[11, 16, 48], [32, 70, 140], [36, 150, 160], [150, 210, 110], [255, 245, 170]];

let guardUs = 0;

const drawSpectrum = plot(byId("spectrum"), { series: [line("good", { width: 1 })], yRange: steppedRange(10) });
const drawCarriers = plot(byId("carriers"), { series: [line("good")], yRange: steppedRange(10, 0) });
const drawImpulse = plot(byId("impulse"), { series: [line("good")], yRange: () => [IMPULSE_FLOOR_DB, 10], backdrop: shadeGuard });

function shadeGuard(chart) {
  if (!guardUs) return;
  const { ctx: pen, bbox } = chart;
  const [left, right] = [0, guardUs].map((us) => Math.min(chart.valToPos(us, "x", true), bbox.left + bbox.width));
  pen.save();
  pen.fillStyle = colour("muted");
  pen.globalAlpha = 0.14;
  pen.fillRect(left, bbox.top, right - left, bbox.height);
  pen.globalAlpha = 1;
  pen.font = FONT.replace("11", 11 * devicePixelRatio);
  pen.textAlign = "left";
  pen.textBaseline = "top";
  pen.fillText(`guard ${guardUs.toFixed(1)} µs`, left + 4 * devicePixelRatio, bbox.top + 3 * devicePixelRatio);
  pen.restore();
}

/** Adds a row on top. Brightness rises with power over 40 dB. */
function scrollWaterfall(spectrumDb) {
  const canvas = byId("waterfall");
  if (canvas.width !== spectrumDb.length) Object.assign(canvas, { width: spectrumDb.length, height: WATERFALL_ROWS });
  const pen = canvas.getContext("2d");
  const row = pen.createImageData(canvas.width, 1);
  const topDb = [...spectrumDb].sort((a, b) => b - a)[spectrumDb.length >> 4] + 3; // a spike does not set the scale
  spectrumDb.forEach((db, x) => {
    const place = Math.max(0, Math.min(0.999, 1 + ((db ?? -Infinity) - topDb) / 40)) * (WATERFALL_SHADES.length - 1);
    const [darker, lighter] = WATERFALL_SHADES.slice(Math.floor(place));
    row.data.set([...darker.map((value, c) => value + (place % 1) * (lighter[c] - value)), 255], 4 * x);
  });
  pen.drawImage(canvas, 0, 1);
  pen.putImageData(row, 0, 0);
}

function drawConstellation(cells, signal) {
  const canvas = byId("constellation");
  const side = canvas.clientWidth;
  canvas.width = canvas.height = Math.round(side * devicePixelRatio);
  const pen = canvas.getContext("2d");
  const half = side / 2;
  const unit = half / 1.7;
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
  byId("cells-key").textContent = signal?.layered ? "quadrant: HP, + within it: LP" : signal ? "+ marks an ideal point" : "";
}

export function showSignal({ scope, signal, sampleRateHz }, isNew) {
  const bins = scope.spectrumDb.length;
  drawSpectrum(ramp(bins, -sampleRateHz / 2e6, sampleRateHz / 1e6 / bins), scope.spectrumDb);
  if (isNew && bins > 0) scrollWaterfall(scope.spectrumDb);
  drawConstellation(scope.cells, signal);
  guardUs = scope.impulseDb.length > 0 ? scope.guardUs : 0;
  const floored = scope.impulseDb.map((db) => Math.max(IMPULSE_FLOOR_DB, db ?? -Infinity));
  drawImpulse(ramp(scope.impulseDb.length, scope.firstDelayUs, scope.delayStepUs), floored);
  const width = (signal?.carriers ?? 0) / scope.merByCarrierDb.length;
  drawCarriers(ramp(scope.merByCarrierDb.length, width / 2, width), scope.merByCarrierDb);
}
