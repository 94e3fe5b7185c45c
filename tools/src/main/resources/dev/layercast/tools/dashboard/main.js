// Asks for the receiver's state a few times a second and shows it. Text from the receiver is only ever set as text.
import { showControls } from "./controls.js";
import { latest, layerCard } from "./layer.js";
import { showSignal } from "./signal.js";
import { byId, count, figure } from "./text.js";

const POLL_MS = 250;
const RETRY_MS = 2000;
const PATIENCE_MS = 5000;
const LOCK_STATES = ["NO_POWER", "NO_OFDM", "NO_TPS", "LOCKED"];
const RUNG_WORDS = { ok: "✓ ok", partial: "! errors", failed: "✕ none", waiting: "waiting", absent: "not sent" };
const SHED_WORDS = { NOTHING: "nothing", RESCUE: "rescue", LP: "rescue, LP" };

const layers = { hp: layerCard(byId("hp")), lp: layerCard(byId("lp")) };
let shown = null;

function write(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text; // which leaves a selection alone
}

function setRung(name, state) {
  byId(`rung-${name}`).dataset.state = state;
  byId(`rung-${name}`).querySelector("small").textContent = RUNG_WORDS[state];
}

function showLadder(frame) {
  const reached = LOCK_STATES.indexOf(frame.lock);
  ["power", "ofdm", "tps"].forEach((name, rung) => setRung(name, rung < reached ? "ok" : rung === reached ? "failed" : "waiting"));
  for (const name of Object.keys(layers)) {
    const { good, rescued, lost } = latest(frame[name]);
    if (frame.lock !== "LOCKED") setRung(name, "waiting");
    else if (name === "lp" && !frame.signal?.layered) setRung(name, "absent");
    else if (name === "lp" && frame.shedding === "LP") setRung(name, "failed");
    else if (good + rescued > 0) setRung(name, lost > 0 ? "partial" : "ok");
    else setRung(name, lost > 0 ? "failed" : "waiting");
  }
}

function showMeters(id, shares) {
  const rows = Object.entries(shares).map(([name, share]) => {
    const row = document.createElement("div");
    const bar = Object.assign(document.createElement("progress"), { value: share ?? 0, ariaLabel: name });
    row.append(name, bar, Object.assign(document.createElement("output"), { value: figure(100 * share, 0, "%") }));
    return row;
  });
  byId(id).replaceChildren(...rows);
}

function show(frame) {
  const { signal, scope } = frame;
  write("source", frame.source);
  write("state", `${frame.ended ? "■ Ended" : "● Running"}, ${figure(frame.seconds, 0, "s")}`);
  write("standard", signal?.standard ?? "No signal yet");
  write("parameters", signal?.parameters ?? "");
  write("advice", frame.advice);
  write("cn", figure(frame.cnDb, 1, "dB"));
  write("mer", figure(frame.merDb, 1, "dB"));
  write("cfo", figure(frame.cfoHz, 0, "Hz", "exceptZero"));
  write("clock", figure(frame.clockPpm, 1, "ppm", "exceptZero"));
  write("doppler", figure(scope.dopplerHz, 0, "Hz"));
  write("dropped", count(frame.samplesDropped));
  write("shedding", SHED_WORDS[frame.shedding]);
  write("relocks", count(frame.relocks));
  showLadder(frame);
  if (!frame.ended) {
    showMeters("loads", scope.stageLoads);
    showMeters("fills", scope.ringFills);
  }
  showControls(frame.controls, !frame.ended);
  showSignal(frame, frame.seconds !== shown?.seconds);
  byId("lp").hidden = signal?.layered === false;
  for (const [name, showLayer] of Object.entries(layers)) showLayer(frame[name]);
  shown = frame;
}

async function poll() {
  const frame = await fetch("page/frame", { signal: AbortSignal.timeout(PATIENCE_MS) })
    .then((reply) => reply.json())
    .catch(() => null);
  if (!frame?.ended) setTimeout(poll, frame ? POLL_MS : RETRY_MS);
  if (frame) {
    show(frame);
  } else {
    write("state", "■ No answer; this is the last state");
    showControls({}, false);
  }
}

// Canvases do not follow the theme or their size by themselves, and after the end no frame comes to redraw them.
const redraw = () => shown?.ended && show(shown);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
addEventListener("resize", redraw);
poll();
