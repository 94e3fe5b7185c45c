// The controls. They follow the receiver, which another page may have changed, except just after the user moved them.
import { byId, request, write } from "./text.js";

const SETTLE_MS = 1000;
const NO_ANSWER = "The receiver does not answer.";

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
    const body = Object.fromEntries(unsent);
    unsent.clear();
    const refusal = await request("page/controls", body)
      .then((reply) => (reply.ok ? "" : reply.text()))
      .catch(() => NO_ANSWER);
    write("refusal", refusal);
  }
  sending = false;
}

function showValue(input, value = input.value) {
  const output = input.parentElement.querySelector("output");
  if (output) output.value = input.ariaValueText = value === null ? "no noise" : `${value} ${output.dataset.unit}`;
}

export function disableControls() {
  fieldset.disabled = true;
}

/** For each frame. A control that it does not name belonged to an earlier run. */
export function showControls(controls, running) {
  if (fieldset.disabled || byId("refusal").textContent === NO_ANSWER) write("refusal", "");
  fieldset.disabled = !running;
  for (const input of fieldset.querySelectorAll("[name]")) input.parentElement.hidden = !(input.name in controls);
  if (sending || performance.now() - touchedAt < SETTLE_MS) return;
  for (const [name, { value, choices, least, most }] of Object.entries(controls)) {
    const input = fieldset.elements[name];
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
