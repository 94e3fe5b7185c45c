// Where the page writes, how it writes numbers, and how it asks the receiver.

const PATIENCE_MS = 5000;

export const byId = (id) => document.getElementById(id);

export function write(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text; // which leaves a selection alone
}

/** Sends `body` as JSON, if there is one. */
export function request(path, body) {
  const post = body === undefined ? {} : { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  return fetch(path, { ...post, signal: AbortSignal.timeout(PATIENCE_MS) });
}

/** The receiver's answer, or null if there is none. */
export const ask = (path, body) =>
  request(path, body)
    .then((reply) => reply.json())
    .catch(() => null);

/** A measurement with its unit, or a dash if it has not been made. */
export function figure(value, decimals, unit, signDisplay = "negative") {
  if (!Number.isFinite(value)) return "–";
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return `${value.toLocaleString("en", { ...digits, signDisplay })}\u00a0${unit}`;
}

export const count = (value) => value.toLocaleString("en");
