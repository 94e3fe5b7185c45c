// The controls. They follow the receiver, which another page may have changed, except just after the user moved them.
import { byId } from "./text.js";

const SETTLE_MS = 1000;

const fieldset = byId("controls");
const unsent = new Map();
let sending = false;
let touchedAt = -Infinity;

fieldset.addEventListener("input", ({ target }) => {
  touchedAt = performance.now();
  showValue(target);
  unsent.set(target.name, target.type === "range" ? target.valueAsNumber : target.value);
  send();
});

/** One request at a time, so that the last position of a slider is the last to arrive. */
async function send() {
  if (sending) return;
  sending = true;
  while (unsent.size > 0) {
    const body = JSON.stringify(Object.fromEntries(unsent));
    unsent.clear();
    const headers = { "Content-Type": "application/json" };
    byId("refusal").textContent = await fetch("page/controls", { method: "POST", headers, body })
      .then((reply) => (reply.ok ? "" : reply.text()))
      .catch(() => "The receiver does not answer.");
  }
  sending = false;
}

function showValue(input, value = input.value) {
  const output = input.parentElement.querySelector("output");
  if (output) output.value = value === null ? "no noise" : `${value} ${output.dataset.unit}`;
}

export function showControls(controls, running) {
  fieldset.disabled = !running;
  if (sending || performance.now() - touchedAt < SETTLE_MS) return;
  for (const [name, { value, choices, least, most }] of Object.entries(controls)) {
    const input = fieldset.elements[name];
    input.parentElement.hidden = false;
    if (!choices) {
      Object.assign(input, { min: least, max: most, disabled: least === most });
    } else if (String([...input.options].map((option) => option.value)) !== String(choices)) {
      input.replaceChildren(...choices.map((choice) => new Option(choice)));
    }
    if (input.value !== String(value ?? most)) input.value = value ?? most;
    showValue(input, value);
  }
  byId("steady").hidden = controls.doppler_hz?.most !== 0;
}
