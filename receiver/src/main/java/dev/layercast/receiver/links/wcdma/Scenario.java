package dev.layercast.receiver.links.wcdma;

import java.util.SortedMap;
import java.util.TreeMap;

/** The paper's two set-ups, with the taps of ITU-R M.1225 and a carrier of 2 GHz. */
public enum Scenario {
    INDOOR_A(3, 0.4, 3, new int[] {0, 50, 110, 170, 290, 310}, new int[] {0, -3, -10, -18, -26, -32}),
    VEHICULAR_A(2, 0.5, 120, new int[] {0, 310, 710, 1090, 1730, 2510}, new int[] {0, -1, -9, -10, -15, -20});

    private static final double WAVELENGTH_METRES = 299_792_458 / 2e9;

    private final int streams;
    private final double k;
    private final double dopplerHz;
    private final SortedMap<Integer, Double> powerByDelayChips = new TreeMap<>();

    Scenario(int streams, double k, double kilometresPerHour, int[] delaysNanos, int[] powersDb) {
        this.streams = streams;
        this.k = k;
        dopplerHz = kilometresPerHour / 3.6 / WAVELENGTH_METRES;
        double total = 0;
        for (int tap = 0; tap < powersDb.length; tap++) {
            double power = StrictMath.pow(10, powersDb[tap] / 10.0);
            powerByDelayChips.merge(
                    (int) Math.round(delaysNanos[tap] * 1e-9 * Spreader.CHIP_RATE_HZ), power, Double::sum);
            total += power;
        }
        double sum = total;
        powerByDelayChips.replaceAll((delay, power) -> power / sum);
    }

    /** How many the paper sends here. */
    public int streams() {
        return streams;
    }

    /** The paper's ratio of each layer's amplitude to that of the layer above. */
    public double k() {
        return k;
    }

    double dopplerHz() {
        return dopplerHz;
    }

    /** Each tap lies on its nearest chip, and taps that meet there are one path. */
    int[] delaysChips() {
        return powerByDelayChips.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    /** For each path; their sum is 1. */
    double[] powers() {
        return powerByDelayChips.values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }
}
