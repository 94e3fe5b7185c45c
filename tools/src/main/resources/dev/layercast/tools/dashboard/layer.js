// The card of one layer.
import { fromZero, line, plot, steppedRange, texture, timeRange } from "./plots.js";
import { byId, count, figure } from "./text.js";

const PACKET_MBIT = (188 * 8) / 1e6;

/** A running reception's plots span at least this long, so that they do not stretch at every step. */
const LEAST_SECONDS = 20;

/** Fills `card`, and returns the function that shows a layer in it. */
export function layerCard(card) {
  card.append(byId("layer").content.cloneNode(true));
  const part = (name) => card.querySelector(`.${name}`);
  let xRange = [0, LEAST_SECONDS];
  const overTime = (name, yRange, yUnit, decimals, ...series) =>
    plot(part(name), { series, yRange, yUnit, decimals, xUnit: "s", xRange: () => xRange });
  const area = (name, label, shape) => line(name, { label, fill: texture(name, shape) });
  // Stacked, so each area is drawn over the taller one before it.
  const areas = [area("lost", "due", "dots"), area("rescued", "arrived", "stripes"), area("good", "first pass")];
  const drawPackets = overTime("packets-plot", fromZero, "/s", 0, ...areas);
  const drawMargin = overTime("margin-plot", steppedRange(5, 0), "dB", 1, line("good"));
  const drawRate = overTime("rate-plot", fromZero, "Mbit/s", 2, line("good"), line("text", { dash: [4, 4], width: 1, silent: true }));

  return (packets, { marginDb, rates }, series, name, isPresent) => {
    const { good, rescued, lost } = series[name];
    const sum = (...columns) => good.map((rate, i) => (rate === null ? null : columns.reduce((all, column) => all + column[i], 0)));
    const inPackets = (column) => column.map((rate) => (rate === null ? null : rate / PACKET_MBIT));
    xRange = timeRange(series, isPresent ? LEAST_SECONDS : 0);
    drawPackets(series.seconds, ...[sum(good, rescued, lost), sum(good, rescued), good].map(inPackets));
    drawMargin(series.seconds, series[name].marginDb);
    drawRate(series.seconds, sum(good, rescued), good);

    const arriving = rates.good === null ? null : rates.good + rates.rescued;
    const share = (rate) => figure((100 * rate) / (arriving + rates.lost), 1, "%");
    part("margin").textContent = figure(marginDb, 1, "dB", "always");
    part("rate").textContent = figure(arriving, 2, "Mbit/s");
    for (const kind of ["good", "rescued", "lost"]) part(kind).textContent = count(packets[kind]);
    part("nulls").textContent = `The counts and the rates include null packets: ${count(packets.nulls)} have arrived.`;
    part("programmes").textContent = packets.programmes?.length ? `Programmes: ${packets.programmes.join(" · ")}` : "";
    part("gain").textContent =
      arriving === null
        ? "No packets are due."
        : `${isPresent ? "Now" : "At this moment"} ${share(arriving)} arrive, ${share(rates.good)} on the first pass.`;
  };
}
