// The whole run, in which the user picks a moment with the pointer or with the slider.
import { colour, line, plot, steppedRange, texture, timeRange } from "./plots.js";
import { ask, byId, figure, write } from "./text.js";

/** One for each antenna that there can be. Their keys in style.css match. */
const ANTENNA_DASHES = [[], [6, 3], [2, 2], [8, 2, 2, 2]];

const slider = byId("pick");
let series = null;
let marked = null;
let listener = () => {};

/** The time that the user wants, null for none, and whether its moment is being fetched. */
let wanted = null;
let asking = false;

const overTime = (id, yRange, yUnit, ...lines) =>
  plot(byId(id), { series: lines, yRange, yUnit, xUnit: "s", xRange: () => timeRange(series, 0), backdrop: mark, onClick: pick });
const drawCn = overTime(
  "cn-plot",
  steppedRange(10, 0),
  "dB",
  line("good", { label: "C/N" }),
  line("muted", { label: "lowest", width: 1 }),
  ...ANTENNA_DASHES.map((dash, i) => line(`antenna-${i + 1}`, { label: `antenna ${i + 1}`, dash, width: 1.25 })),
);
const drawLost = overTime(
  "lost-plot",
  () => [0, 100],
  "%",
  line("lost", { label: "HP", fill: texture("lost") }),
  line("text", { label: "LP", dash: [4, 4], width: 1 }),
);

function mark(chart) {
  if (!marked) return;
  const [left, right] = [marked.fromSeconds, marked.toSeconds].map((seconds) => chart.valToPos(seconds, "x", true));
  const { ctx: pen, bbox } = chart;
  pen.save();
  Object.assign(pen, { fillStyle: colour("rescued"), globalAlpha: 0.45 });
  pen.fillRect(left, bbox.top, Math.max(2 * devicePixelRatio, right - left), bbox.height);
  pen.restore();
}

/** One request at a time, so that the last position of the slider is the last to be shown. */
async function pick(seconds) {
  wanted = seconds;
  if (asking || slider.disabled) return;
  asking = true;
  for (let asked = null; wanted !== null && asked !== wanted; ) {
    asked = wanted;
    const moment = await ask("page/moment", asked);
    if (moment && wanted !== null) listener(moment);
  }
  asking = false;
}

slider.addEventListener("input", () => pick(series.seconds[slider.valueAsNumber] ?? null));
byId("unpick").addEventListener("click", () => listener((wanted = null)));

/** Has `newListener` told of each moment that is picked, and of null when the user goes back. */
export function onPick(newListener) {
  listener = newListener;
}

/** Marks `moment`, unless it is null. Moments can be picked only while the receiver `answers`. */
export function showTimeline(whole, moment, answers) {
  [series, marked] = [whole, moment];
  const { seconds, cnDb, lowestCnDb, cnDbByAntenna, hp, lp } = whole;
  const lostShare = ({ good, rescued, lost }) => lost.map((rate, i) => (rate === null ? null : (100 * rate) / (good[i] + rescued[i] + rate)));
  const isThinned = lowestCnDb.some((db, i) => db !== cnDb[i]);
  const blank = cnDb.map(() => null);
  drawCn(seconds, cnDb, isThinned ? lowestCnDb : blank, ...ANTENNA_DASHES.map((dash, i) => cnDbByAntenna[i] ?? blank));
  drawLost(seconds, lostShare(hp), lostShare(lp));
  Object.assign(slider, { max: Math.max(0, seconds.length - 1), disabled: !answers });
  const isBehind = asking && !(moment?.fromSeconds <= wanted && wanted <= moment.toSeconds);
  if (!isBehind) slider.value = moment ? seconds.findLastIndex((middle) => middle < moment.toSeconds) : slider.max;
  slider.ariaValueText = figure(seconds[slider.valueAsNumber], 2, "s");
  write("timeline-key", answers ? "pick a moment to see its plots" : "the command has ended, so no moment can be picked");
}
