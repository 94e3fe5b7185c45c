package dev.layercast.receiver.links.noncoherent;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.receiver.frame.Capture;
import dev.layercast.receiver.frame.PathDelay;
import dev.layercast.receiver.frame.ScramblingCode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The OFDM symbols behind the beacon: 50 symbols of 192 carriers, 15 kHz apart, with a guard interval of 8.3 µs. Two
 * neighbouring carriers are the paper's two slots, because they fade alike at any speed. One thread at a time.
 */
final class PairGrid {
    static final int SYMBOLS = 50;

    /** They fill the flat part of the pulse's spectrum. */
    static final int CARRIERS = 192;

    static final int PAIRS = CARRIERS / 2;

    /** The symbols that hold nothing but pilots, about 0.9 ms apart. */
    static final List<Integer> PILOT_SYMBOLS = List.of(0, 12, 24, 36, SYMBOLS - 1);

    static final List<Integer> DATA_SYMBOLS = IntStream.range(0, SYMBOLS)
            .filter(symbol -> !PILOT_SYMBOLS.contains(symbol))
            .boxed()
            .toList();

    private static final int POINTS = 256;
    private static final int GUARD = 32;

    /** In symbols of the frame. */
    static final int LENGTH = SYMBOLS * (POINTS + GUARD);

    /** The guard's room for echoes that come after the paths' centre of gravity: 5.2 µs, which holds those of TU6. */
    private static final int LATE_ROOM = 20;

    /** Empty carriers on each side on which the noise is measured. They lie in the flat part too. */
    private static final int NOISE_CARRIERS = 3;

    /** A pair has the energy 1, and a symbol of the frame the power 1. */
    private static final float SCALE = (float) Math.sqrt(1.0 / PAIRS);

    /** The noise power of a cell from {@link #read} over that of a symbol of the frame. */
    static final double NOISE_GAIN = PAIRS / (double) POINTS;

    private final Fft fft = Fft.perSymbol(POINTS, Kernel.best());
    private final float[] iq = new float[2 * POINTS];
    private final float[] turns = new float[2 * CARRIERS];

    /** A row of pilots, as I, Q, I, Q: chips of the scrambling code, as strong as the data. */
    static float[] pilots(int symbol) {
        float[] cells = new float[2 * CARRIERS];
        int first = PILOT_SYMBOLS.indexOf(symbol) * CARRIERS;
        for (int k = 0; k < CARRIERS; k++) {
            cells[2 * k] = (float) Math.sqrt(0.5) * ScramblingCode.CHIPS.re[first + k];
            cells[2 * k + 1] = (float) Math.sqrt(0.5) * ScramblingCode.CHIPS.im[first + k];
        }
        return cells;
    }

    /** Stores a row of cells, lowest carrier first, in a frame whose first OFDM symbol starts at {@code first}. */
    void write(float[] cells, int symbol, Cells frame, int first) {
        Arrays.fill(iq, 0);
        System.arraycopy(cells, 0, iq, 2 * bin(0), CARRIERS);
        System.arraycopy(cells, CARRIERS, iq, 0, CARRIERS);
        fft.inverse(iq);
        for (int t = 0, at = first + symbol * (POINTS + GUARD); t < POINTS + GUARD; t++, at++) {
            int from = 2 * ((t - GUARD) & (POINTS - 1));
            frame.re[at] = SCALE * iq[from];
            frame.im[at] = SCALE * iq[from + 1];
        }
    }

    /**
     * Stores every row, as if the paths' mean delay were 0: any other would turn the cells of a pair against each other.
     *
     * @return the noise power of a cell, from the empty carriers
     */
    double read(Capture capture, int first, float[][] rows) {
        double delay = Math.max(-GUARD, Math.min(GUARD, PathDelay.mean(capture.paths)));
        int window = (int) Math.round(delay) + LATE_ROOM;
        for (int k = 0; k < CARRIERS; k++) {
            double angleRad = 2 * Math.PI * (k - PAIRS) * (delay + GUARD - window) / POINTS;
            turns[2 * k] = (float) StrictMath.cos(angleRad);
            turns[2 * k + 1] = (float) StrictMath.sin(angleRad);
        }
        double noise = 0;
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            transform(capture.symbols, Capture.MARGIN + first + symbol * (POINTS + GUARD) + window);
            for (int k = 0; k < CARRIERS; k++) {
                int at = 2 * bin(k);
                rows[symbol][2 * k] = iq[at] * turns[2 * k] - iq[at + 1] * turns[2 * k + 1];
                rows[symbol][2 * k + 1] = iq[at] * turns[2 * k + 1] + iq[at + 1] * turns[2 * k];
            }
            for (int i = 0; i < NOISE_CARRIERS; i++) {
                noise += power(bin(-2 - i)) + power(bin(CARRIERS + 1 + i));
            }
        }
        return noise / (2 * NOISE_CARRIERS * SYMBOLS);
    }

    private void transform(Cells symbols, int from) {
        float scale = 1 / (SCALE * POINTS);
        for (int t = 0; t < POINTS; t++) {
            iq[2 * t] = scale * symbols.re[from + t];
            iq[2 * t + 1] = scale * symbols.im[from + t];
        }
        fft.forward(iq);
    }

    private float power(int bin) {
        return iq[2 * bin] * iq[2 * bin] + iq[2 * bin + 1] * iq[2 * bin + 1];
    }

    private static int bin(int carrier) {
        return (carrier - PAIRS) & (POINTS - 1);
    }
}
