// The waterfall. All its rows share one scale, so a fade shows as darker rows.
import { readout } from "./plots.js";
import { byId, figure, write } from "./text.js";

const ROWS = 130;
const RANGE_DB = 50;
const STEP_DB = 5;
const SHADES = [[11, 16, 48], [32, 70, 140], [36, 150, 160], [150, 210, 110], [255, 245, 170]];

/** A pixel for each half decibel of the range. */
const PALETTE = new Uint32Array(
  Uint8ClampedArray.from(
    Array.from({ length: 2 * RANGE_DB }, (_, level) => {
      const place = (level / (2 * RANGE_DB)) * (SHADES.length - 1);
      const [darker, lighter] = SHADES.slice(Math.floor(place));
      return [...darker.map((value, c) => value + (place % 1) * (lighter[c] - value)), 255];
    }).flat(),
  ).buffer,
);

const canvas = byId("waterfall");
let gathered = [];
let shown = [];
let rateHz = 0;

/** A spectrum, and the level that all but its spikes stay below. */
const row = (db) => ({ db, topDb: Float32Array.from(db).sort()[db.length - 1 - (db.length >> 4)] });

readout(canvas, (x, y) => {
  const db = shown[Math.floor(y * ROWS)]?.db;
  return db ? `${figure(((x - 0.5) * rateHz) / 1e6, 3, "MHz")}: ${figure(db[Math.floor(x * db.length)], 0, "dB")}` : "";
});

export function clearWaterfall() {
  gathered = [];
}

export function addWaterfallRow(spectrumDb) {
  if (spectrumDb.length > 0) gathered = [row(spectrumDb), ...gathered.slice(0, ROWS - 1)];
}

/** Shows `spectra`, the newest first, or for null those that have been added. */
export function showWaterfall(spectra, sampleRateHz) {
  shown = spectra?.filter((db) => db.length > 0).map(row) ?? gathered;
  rateHz = sampleRateHz;
  Object.assign(canvas, { width: shown[0]?.db.length ?? 1, height: ROWS });
  const topDb = STEP_DB * Math.ceil(Math.max(...shown.map((each) => each.topDb)) / STEP_DB);
  const pen = canvas.getContext("2d");
  const image = pen.createImageData(canvas.width, ROWS);
  const pixels = new Uint32Array(image.data.buffer);
  shown.forEach(({ db }, y) => {
    for (let x = 0; x < image.width; x++) {
      const level = Math.floor(2 * (db[x] - topDb + RANGE_DB));
      pixels[y * image.width + x] = PALETTE[Math.max(0, Math.min(PALETTE.length - 1, level))];
    }
  });
  pen.putImageData(image, 0, 0);
  write("waterfall-key", shown.length > 0 ? `dark ${topDb - RANGE_DB} to bright ${figure(topDb, 0, "dB")}` : "");
}
