package dev.layercast.receiver.frame;

import dev.layercast.dsp.Cells;
import java.util.List;

/** One frame at one antenna, after the matched filter: a sample for each symbol of its strongest path. */
public final class Capture {
    /** Symbols before the frame and after it, for the paths that are earlier or later than the strongest. */
    public static final int MARGIN = 48;

    /** The frame starts at {@link #MARGIN}. All are finite, and of the order of 1 or less. */
    public final Cells symbols;

    /** Strongest first, with delays counted from the samples' own timing. */
    public List<PathDelay> paths = List.of();

    /** Counted from 0. */
    public int antenna;

    /** The demodulator's measurement of a symbol's power over its noise; NaN if it made none. */
    public double snr = Double.NaN;

    public Capture(FrameFormat format) {
        symbols = new Cells(format.symbols() + 2 * MARGIN);
    }

    /** The mean power of a symbol, noise included. */
    public double power(FrameFormat format) {
        double sum = 0;
        for (int t = MARGIN; t < MARGIN + format.symbols(); t++) {
            sum += symbols.power(t);
        }
        return sum / format.symbols();
    }
}
