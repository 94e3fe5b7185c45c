// The card of one layer.
import { fromZero, line, plot, steppedRange, texture } from "./plots.js";
import { byId, count, figure } from "./text.js";

const PACKET_MBIT = (188 * 8) / 1e6;

/** Packets a second lately. */
export const latest = (layer) => layer.history.at(-1) ?? { good: 0, rescued: 0, lost: 0 };

/** Fills `card`, and returns the function that shows a layer in it. */
export function layerCard(card) {
  card.append(byId("layer").content.cloneNode(true));
  const part = (name) => card.querySelector(`.${name}`);
  const overTime = (name, yRange, ...series) =>
    plot(part(name), { series, yRange, xUnit: " s", xRange: (chart, first, last) => [first < 2 ? 0 : first, Math.max(20, last)] });
  const area = (name, shape) => line(name, { fill: texture(name, shape) });
  // Stacked, so each area is drawn over the taller one before it.
  const drawPackets = overTime("packets-plot", fromZero, area("lost", "dots"), area("rescued", "stripes"), area("good"));
  const drawMargin = overTime("margin-plot", steppedRange(5, 0), line("good"));
  const drawRate = overTime("rate-plot", fromZero, line("good"), line("text", { dash: [4, 4], width: 1 }));

  return (layer) => {
    const column = (value) => layer.history.map(value);
    const seconds = column((point) => point.seconds);
    const good = column((point) => point.good);
    const delivered = column((point) => point.good + point.rescued);
    const inMbit = (rates) => rates.map((rate) => rate * PACKET_MBIT);
    drawPackets(seconds, column((point) => point.good + point.rescued + point.lost), delivered, good);
    drawMargin(seconds, column((point) => point.marginDb));
    drawRate(seconds, inMbit(delivered), inMbit(good));

    const now = latest(layer);
    const share = (rate) => figure((100 * rate) / (now.good + now.rescued + now.lost), 1, "%");
    part("margin").textContent = figure(layer.marginDb, 1, "dB", "always");
    part("rate").textContent = figure((now.good + now.rescued) * PACKET_MBIT, 2, "Mbit/s");
    for (const kind of ["good", "rescued", "lost"]) part(kind).textContent = count(layer[kind]);
    part("gain").textContent =
      now.good + now.rescued + now.lost === 0
        ? "No packets now."
        : `Now ${share(now.good + now.rescued)} arrive, ${share(now.good)} on the first pass.`;
  };
}
