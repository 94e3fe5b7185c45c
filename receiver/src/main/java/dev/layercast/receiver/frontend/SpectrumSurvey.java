package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Bandwidth;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The spectrum of some samples, and the blocks in it that have the width of a channel, as the search sees them. */
public final class SpectrumSurvey {
    /** The most samples that it takes. */
    public static final int MOST_SAMPLES = 1 << 20;

    /** Stretches of this length from different times may be put end to end: no transform spans two. */
    public static final int STRETCH_SAMPLES = 1 << 15;

    private static final double WIDEST_BIN_HZ = 2.5e3;
    private static final int MOST_OF_EACH_WIDTH = 16;

    private final Spectrum spectrum;

    /** A block whose edges fit a bandwidth. Nothing else is known of it. */
    public record Block(Bandwidth bandwidth, double offsetHz) {}

    public SpectrumSurvey(float[] iq, int sampleCount, double rateHz) {
        int whole = sampleCount < STRETCH_SAMPLES ? sampleCount : sampleCount / STRETCH_SAMPLES * STRETCH_SAMPLES;
        int count = Math.min(MOST_SAMPLES, whole);
        var history = new Held(iq, count, rateHz);
        history.reaches(count);
        double level = history.level(0, count);
        spectrum = new Spectrum(history, WIDEST_BIN_HZ);
        spectrum.measure(count, Integer.MAX_VALUE, level == 0 ? 1 : (float) (1 / level));
    }

    public double binHz() {
        return spectrum.binHz();
    }

    /** From the lowest frequency up. */
    public float[] decibels() {
        return spectrum.decibels();
    }

    /** Those of the standards' widths first, and within each kind the clearest. */
    public List<Block> blocks() {
        List<Bandwidth> fitting = Stream.of(Bandwidth.values())
                .filter(bandwidth -> bandwidth.occupiedHz() <= spectrum.rateHz())
                .toList();
        return Band.inSpectrum(spectrum, fitting, MOST_OF_EACH_WIDTH).stream()
                .map(band -> new Block(band.bandwidth(), band.centreHz()))
                .sorted(Comparator.comparing(block -> block.bandwidth().isAmateur()))
                .toList();
    }

    private static final class Held extends SampleHistory {
        private final float[] iq;
        private final int sampleCount;

        Held(float[] iq, int sampleCount, double rateHz) {
            super(rateHz, sampleCount, Kernel.best());
            this.iq = iq;
            this.sampleCount = sampleCount;
        }

        @Override
        boolean produce() {
            int count = (int) Math.min(BLOCK, sampleCount - end());
            if (count > 0) {
                System.arraycopy(iq, 2 * (int) end(), nextBlock(), 0, 2 * count);
                append(count);
            }
            return count > 0;
        }

        @Override
        int decimation() {
            return 1;
        }

        @Override
        double centreHz() {
            return 0;
        }

        @Override
        public double secondsAt(double position) {
            return position / rateHz();
        }
    }
}
