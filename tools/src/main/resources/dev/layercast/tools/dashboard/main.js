// Asks for the receiver's state a few times a second and shows it. Text from the receiver is only ever set as text.
import { disableControls, showControls } from "./controls.js";
import { layerCard } from "./layer.js";
import { showSignal } from "./signal.js";
import { ask, byId, count, figure, write } from "./text.js";
import { onPick, showTimeline } from "./timeline.js";
import { addWaterfallRow, clearWaterfall, showWaterfall } from "./waterfall.js";

const POLL_MS = 250;
const IDLE_POLL_MS = 1000;
const LOCK_STATES = ["NO_POWER", "NO_OFDM", "NO_TPS", "LOCKED"];
const RUNG_WORDS = { ok: "✓ ok", partial: "! errors", failed: "✕ none", waiting: "waiting", unreached: "–", absent: "not sent" };
const SHED_WORDS = { NOTHING: "nothing", RESCUE: "rescue", LP: "rescue, LP" };

const layers = { hp: layerCard(byId("hp")), lp: layerCard(byId("lp")) };

/** The latest frame, whether the receiver still answers, and the moment that the user has picked, if any. */
let frame = null;
let answers = true;
let picked = null;

function showLadder(moment, isPresent) {
  const setRung = (name, state) => {
    byId(`rung-${name}`).dataset.state = state;
    byId(`rung-${name}`).querySelector("small").textContent = RUNG_WORDS[state];
  };
  const waiting = isPresent ? "waiting" : "unreached";
  const reached = LOCK_STATES.indexOf(moment.lock);
  ["power", "ofdm", "tps"].forEach((name, rung) => setRung(name, rung < reached ? "ok" : rung === reached ? "failed" : waiting));
  for (const name of Object.keys(layers)) {
    const { good, rescued, lost } = moment[name].rates;
    if (moment.lock !== "LOCKED") setRung(name, waiting);
    else if (name === "lp" && !moment.signal?.layered) setRung(name, "absent");
    else if (name === "lp" && isPresent && frame.shedding === "LP") setRung(name, "failed");
    else if (good + rescued > 0) setRung(name, lost > 0 ? "partial" : "ok");
    else setRung(name, lost > 0 ? "failed" : waiting);
  }
}

/** Each antenna's C/N, under the key to its line in the timeline. */
function showAntennas(cnDbByAntenna) {
  const make = (tag, properties, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };
  const box = byId("antennas");
  box.hidden = cnDbByAntenna.length < 2;
  write("cn-name", box.hidden ? "C/N" : "C/N, combined");
  if (box.children.length !== cnDbByAntenna.length) {
    const name = (number) => make("dt", {}, make("i", { className: `key key-antenna-${number}` }), `Antenna ${number}`);
    box.replaceChildren(...cnDbByAntenna.map((db, i) => make("div", {}, name(i + 1), make("dd", { id: `antenna-${i + 1}` }))));
  }
  cnDbByAntenna.forEach((db, i) => write(`antenna-${i + 1}`, db === null ? "no signal" : figure(db, 1, "dB")));
}

function showFigures({ signal, cnDb, merDb, cfoHz, clockPpm, doppler }) {
  write("standard", signal?.standard ?? (frame.ended || picked ? "No signal" : "No signal yet"));
  write("parameters", signal?.parameters ?? "");
  write("cn", figure(cnDb, 1, "dB"));
  write("mer", figure(merDb, 1, "dB"));
  write("cfo", figure(cfoHz, 0, "Hz", "exceptZero"));
  write("clock", figure(clockPpm, 1, "ppm", "exceptZero"));
  write("doppler", doppler?.isBeyondLimit ? `over ${figure(doppler.limitHz, 0, "Hz")}` : figure(doppler?.hz, 0, "Hz"));
}

/** Says which time the page shows. */
function showNotice({ fromSeconds, toSeconds }) {
  const stretch = `${fromSeconds.toFixed(1)} to ${figure(toSeconds, 1, "s")}`;
  const isGone = frame.wentSeconds !== null;
  const went = isGone ? `The signal went at ${figure(frame.wentSeconds, 1, "s")}. ` : "";
  if (picked) write("showing", `Showing ${stretch}.`);
  else if (frame.ended) write("showing", `${went}Showing ${isGone ? "its last good state" : "the last state"}, ${stretch}.`);
  else write("showing", went || (answers ? "Showing the present." : "Showing the last state."));
  byId("showing").classList.toggle("gone", isGone && !picked);
  write("advice", picked ? "" : frame.advice);
  byId("unpick").hidden = !picked;
  write("unpick", frame.ended ? "Back to the last state" : "Back to the present");
}

function showPipeline() {
  const showMeters = (id, shares) => {
    const rows = Object.entries(shares).map(([name, share]) => {
      const row = document.createElement("div");
      const bar = Object.assign(document.createElement("progress"), { value: share ?? 0, ariaLabel: name });
      row.append(name, bar, Object.assign(document.createElement("span"), { textContent: figure(100 * share, 0, "%") }));
      return row;
    });
    byId(id).replaceChildren(...rows);
  };
  write("dropped", count(frame.samplesDropped));
  write("shedding", SHED_WORDS[frame.shedding]);
  write("relocks", count(frame.relocks));
  byId("meters").hidden = frame.ended;
  showMeters("loads", frame.load.stages);
  showMeters("fills", frame.load.rings);
}

function show() {
  if (!frame) return;
  const moment = picked ?? frame.moment;
  const isPresent = !picked && !frame.ended;
  const time = figure(frame.seconds, frame.ended ? 1 : 0, "s");
  write("source", frame.source);
  write("state", frame.ended ? `■ Ended, ${time}` : answers ? `● Running, ${time}` : `■ No answer, ${time}`);
  showLadder(moment, isPresent);
  showFigures(moment);
  showAntennas(moment.cnDbByAntenna);
  showNotice(moment);
  showPipeline();
  showTimeline(frame.whole, isPresent ? null : moment, answers);
  showSignal(moment, frame.sampleRateHz, isPresent);
  showWaterfall(isPresent ? null : moment.waterfall, frame.sampleRateHz);
  byId("lp").hidden = frame.moment.signal?.layered === false && frame.lp.good + frame.lp.rescued + frame.lp.lost === 0;
  const series = isPresent ? frame.recent : frame.whole;
  for (const [name, showLayer] of Object.entries(layers)) showLayer(frame[name], moment[name], series, name, isPresent);
}

function take(next) {
  if (next.run !== frame?.run) {
    picked = null;
    clearWaterfall();
  }
  if (!next.ended && next.seconds !== frame?.seconds) addWaterfallRow(next.moment.spectrumDb);
  frame = next;
  showControls(frame.controls, !frame.ended);
}

/** A page that has the last frame goes on asking, which keeps the server up, and finds the next run on this port. */
async function poll() {
  const run = frame?.ended ? await ask("page/run") : undefined;
  const next = run === null || (frame && run === frame.run) ? null : await ask("page/frame");
  const answered = answers;
  answers = Boolean(next ?? run);
  setTimeout(poll, next && !next.ended ? POLL_MS : IDLE_POLL_MS);
  if (next) take(next);
  if (!answers) disableControls();
  if (next || answers !== answered) show();
}

onPick((moment) => {
  picked = moment;
  show();
});

// Canvases do not follow the theme or their size by themselves, and no frame may come to redraw them.
const darkTheme = matchMedia("(prefers-color-scheme: dark)");
darkTheme.addEventListener("change", show);
addEventListener("resize", show);
poll();
