// Where the page writes, and how it writes numbers.

export const byId = (id) => document.getElementById(id);

/** A measurement with its unit, or a dash if it has not been made. */
export function figure(value, decimals, unit, signDisplay = "negative") {
  if (!Number.isFinite(value)) return "–";
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return `${value.toLocaleString("en", { ...digits, signDisplay })}\u00a0${unit}`;
}

export const count = (value) => value.toLocaleString("en");
