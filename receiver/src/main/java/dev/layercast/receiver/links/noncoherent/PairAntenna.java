package dev.layercast.receiver.links.noncoherent;

import dev.layercast.receiver.frame.Capture;
import dev.layercast.receiver.frame.FrameFormat;
import java.util.List;

/** The pairs of one frame at one antenna, weighed for combining, and their channel as the pilots tell it. */
final class PairAntenna {
    /** The estimate is smoothed over the pairs within 60 kHz, across which TU6 changes by 22 dB less than its power. */
    private static final int SMOOTHING_PAIRS = 2;

    /** The noise is taken as at least this share of the power, so that a perfect signal keeps a finite weight. */
    private static final double LEAST_NOISE = 1e-4;

    private static final List<float[]> PILOTS =
            PairGrid.PILOT_SYMBOLS.stream().map(PairGrid::pilots).toList();

    private final float[][] rows = new float[PairGrid.SYMBOLS][2 * PairGrid.CARRIERS];

    /** By pilot symbol: the gain of each pair. */
    private final float[][] gains = new float[PILOTS.size()][2 * PairGrid.PAIRS];

    private float weight;

    /** Takes in a frame, and sets its SNR. */
    void read(PairGrid grid, Capture capture) {
        FrameFormat format = NoncoherentModem.FORMAT;
        double noise = grid.read(capture, format.beaconSymbols(), rows) / PairGrid.NOISE_GAIN;
        capture.snr = capture.power(format) / noise - 1;
        weight = blindWeight();
        for (int i = 0; i < gains.length; i++) {
            estimate(rows[PairGrid.PILOT_SYMBOLS.get(i)], PILOTS.get(i), gains[i]);
        }
    }

    /** Stores the two cells of a pair as I and Q at {@code at}. */
    void cells(int symbol, int pair, float[] first, float[] second, int at) {
        float[] row = rows[symbol];
        first[at] = weight * row[4 * pair];
        first[at + 1] = weight * row[4 * pair + 1];
        second[at] = weight * row[4 * pair + 2];
        second[at + 1] = weight * row[4 * pair + 3];
    }

    /** The same for its gain, at a share of the way from one pilot symbol to the next. */
    void gain(int pilotBefore, float share, int pair, float[] out, int at) {
        for (int part = 0; part < 2; part++) {
            float before = gains[pilotBefore][2 * pair + part];
            out[at + part] = weight * (before + share * (gains[pilotBefore + 1][2 * pair + part] - before));
        }
    }

    /**
     * What {@link Codebook#directionBits} asks for, from the data alone. Both cells of a pair have one phase, so Im(a b*)
     * is due to noise and interference of power N, and has the mean square N (E - N) / 2 for a pair's whole energy E.
     */
    private float blindWeight() {
        double energy = 0;
        double across = 0;
        for (int symbol : PairGrid.DATA_SYMBOLS) {
            float[] row = rows[symbol];
            for (int at = 0; at < row.length; at += 4) {
                float cross = row[at + 1] * row[at + 2] - row[at] * row[at + 3];
                across += cross * cross;
                energy += row[at] * row[at]
                        + row[at + 1] * row[at + 1]
                        + row[at + 2] * row[at + 2]
                        + row[at + 3] * row[at + 3];
            }
        }
        int pairs = PairGrid.DATA_SYMBOLS.size() * PairGrid.PAIRS;
        energy /= pairs;
        double signal = Math.sqrt(Math.max(0, energy * energy - 8 * across / pairs));
        double noise = Math.max((energy - signal) / 2, LEAST_NOISE * energy);
        return energy > 0 ? (float) Math.sqrt(signal / (signal + noise) / noise) : 0;
    }

    /** Least squares on each pair, whose two pilots have the energy 1, under a triangular window. */
    private static void estimate(float[] row, float[] pilots, float[] out) {
        for (int pair = 0; pair < PairGrid.PAIRS; pair++) {
            float re = 0;
            float im = 0;
            int weights = 0;
            for (int other = Math.max(0, pair - SMOOTHING_PAIRS);
                    other <= Math.min(PairGrid.PAIRS - 1, pair + SMOOTHING_PAIRS);
                    other++) {
                int weight = SMOOTHING_PAIRS + 1 - Math.abs(other - pair);
                for (int at = 4 * other; at < 4 * other + 4; at += 2) {
                    re += weight * (row[at] * pilots[at] + row[at + 1] * pilots[at + 1]);
                    im += weight * (row[at + 1] * pilots[at] - row[at] * pilots[at + 1]);
                }
                weights += weight;
            }
            out[2 * pair] = re / weights;
            out[2 * pair + 1] = im / weights;
        }
    }
}
