package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Cells;
import dev.layercast.receiver.ofdm.Mode;

/**
 * Demodulates a tracker's symbols, and takes impulses and narrow interferers out of them. It acts only on a symbol
 * whose noise or cells show one, and keeps a blanked symbol only if its noise has fallen. So it costs a clean signal
 * nothing, and cannot bite on a signal's own peaks or on one that rises out of a fade.
 */
final class InterferenceSuppressor {
    /** Blanking is tried on a symbol with this many times the usual noise. That of one symbol scatters by a fifth at most. */
    private static final float SUSPECT = 1.8f;

    /** A symbol that keeps this many times the usual noise holds a burst. */
    private static final float BURST = 3;

    /**
     * Noise below this share of the signal is no burst, however it varies. No mode needs more than 26 dB, and while the
     * removal of DC settles, the pilot at the centre makes about as much in every fourth symbol.
     */
    private static final float NEGLIGIBLE_NOISE = 2.5e-3f;

    /** More noise for longer than both of these is the new level. */
    private static final double LONGEST_BURST_SECONDS = 0.004;

    private static final int LEAST_BURST_SYMBOLS = 12;
    /** The time constant of the usual noise. */
    private static final int NOISE_SYMBOLS = 16;

    /** The cells of one symbol in so many are checked for an interferer, which is a cell this far over their mean. */
    private static final int CHECK_SYMBOLS = 16;

    private static final float HOT_CELL = 30;

    /** The spectrum is measured at most once in so many native samples, which is 60 ms at 8 MHz. */
    private static final int SPECTRUM_SAMPLES = 1 << 19;

    private final Mode mode;
    private final Resampler resampler;
    private final Demodulator demodulator;
    private final DelayProfile profile;
    private final InterfererFinder finder;
    private final Cells blankedCells;
    private final int longestBurst;
    private float usualNoise = Float.POSITIVE_INFINITY;
    private float samplePower;
    private int burstsInARow;
    private int untilSpectrum;
    private boolean burst;
    private boolean blanked;

    /** {@code samplePower} is the power of a native sample, as the search has measured it. */
    InterferenceSuppressor(
            Mode mode, Resampler resampler, DelayProfile profile, InterfererFinder finder, float samplePower) {
        this.mode = mode;
        this.resampler = resampler;
        this.profile = profile;
        this.finder = finder;
        this.samplePower = samplePower;
        demodulator = new Demodulator(resampler, mode);
        blankedCells = new Cells(mode.carriers());
        longestBurst = Math.max(LEAST_BURST_SYMBOLS, (int) (LONGEST_BURST_SECONDS / mode.symbolSeconds()));
    }

    /** Whether the latest symbol is far noisier than those around it, even after blanking. */
    boolean isBurst() {
        return burst;
    }

    boolean wasBlanked() {
        return blanked;
    }

    /** Stores the cells of a symbol, and leaves the profile as having observed them. */
    void demodulate(Tuning tuning, int windowStart, long number, Cells cells) {
        profile.advance();
        read(tuning, windowStart, number, cells);
        untilSpectrum = Math.max(0, untilSpectrum - mode.symbolSamples());
        if (untilSpectrum == 0
                && (tuning.notches.count() > 0
                        || ((number % CHECK_SYMBOLS == 0 || exceeds(SUSPECT)) && hasHotCell(cells)))) {
            untilSpectrum = SPECTRUM_SAMPLES;
            if (finder.update(resampler, tuning, windowStart)) {
                read(tuning, windowStart, number, cells);
            }
        }
        blanked = exceeds(SUSPECT) && blank(tuning, windowStart, number, cells);
        burst = exceeds(BURST);
        burstsInARow = burst ? burstsInARow + 1 : 0;
        float noise = profile.symbolNoise();
        if (noise > 0 && (burstsInARow > longestBurst || noise < usualNoise / (2 * BURST))) {
            usualNoise = noise;
            burst = false;
        }
        if (!burst && !blanked && noise > 0) {
            usualNoise += (noise - usualNoise) / NOISE_SYMBOLS;
            float occupied = (float) mode.carriers() / mode.points();
            samplePower += (occupied * Math.max(0, profile.symbolPower()) + noise - samplePower) / 4;
        }
    }

    private void read(Tuning tuning, int windowStart, long number, Cells cells) {
        demodulator.demodulate(tuning, windowStart, cells);
        profile.observe(cells, number);
    }

    private boolean exceeds(float factor) {
        return profile.symbolNoise()
                > factor * Math.max(usualNoise, NEGLIGIBLE_NOISE * Math.max(samplePower, profile.symbolPower()));
    }

    /** Returns whether it helped, and so has replaced the cells. */
    private boolean blank(Tuning tuning, int windowStart, long number, Cells cells) {
        demodulator.read(tuning, windowStart);
        float share = demodulator.blank(samplePower);
        if (share == 0 || share > 0.75f) {
            return false;
        }
        float before = profile.symbolNoise();
        demodulator.transform(mode.carriers(), blankedCells);
        profile.observe(blankedCells, number);
        if (profile.symbolNoise() < before) {
            cells.copyFrom(blankedCells, mode.carriers());
            return true;
        }
        profile.observe(cells, number);
        return false;
    }

    private boolean hasHotCell(Cells cells) {
        float total = 0;
        float peak = 0;
        for (int k = 0; k < mode.carriers(); k++) {
            float power = cells.power(k);
            total += power;
            peak = power > peak ? power : peak;
        }
        return peak * mode.carriers() > HOT_CELL * total;
    }
}
