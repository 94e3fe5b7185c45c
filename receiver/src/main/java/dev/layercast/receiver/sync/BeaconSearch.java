package dev.layercast.receiver.sync;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.receiver.frame.Beacon;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frontend.SampleHistory;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Correlates a frame's length of samples with the start of the pilot, at every delay and every frequency in reach. */
final class BeaconSearch {
    /** Two crystals of 20 ppm can be this far apart at 2.5 GHz. */
    private static final double REACH_HZ = 100e3;

    /** The longest stretch of the pilot that is used, in symbols. In WCDMA it lifts the CPICH 21 dB over the data. */
    private static final int MOST_SYMBOLS = 1280;

    private final FrameFormat format;
    private final List<SampleHistory> histories;
    private final MatchedFilter filter;
    private final double expectedHz;

    // In samples at the native rate.
    private final int delays;
    private final int window;
    private final int points;

    /** Frequencies are tried so many bins apart, which loses at most 1 dB between two. */
    private final int binsPerStep;

    private final Fft fft;
    private final float[] pilotSpectrum;
    private final float[][] spectra;
    private final float[] product;
    private final float[] powers;

    /** The likeliest start of a frame, in samples of the history. It may well be noise. */
    record Candidate(double position, MatchedFilter.Oscillator oscillator, double power) {}

    BeaconSearch(
            FrameFormat format, List<SampleHistory> histories, MatchedFilter filter, double expectedHz, Kernel kernel) {
        this.format = format;
        this.histories = histories;
        this.filter = filter;
        this.expectedHz = expectedHz;
        int symbols = Math.min(MOST_SYMBOLS, format.beaconSymbols());
        delays = 2 * format.symbols();
        window = delays + 2 * symbols;
        points = 2 * Integer.highestOneBit(window - 1);
        binsPerStep = points / (4 * symbols);
        fft = Fft.perSymbol(points, kernel);
        var pilot = new Cells(format.beaconSymbols());
        Beacon.write(format, null, pilot);
        pilotSpectrum = new float[2 * points];
        BeaconCorrelator.transform(pilot, 0, symbols, fft, pilotSpectrum);
        spectra = new float[histories.size()][2 * points];
        product = new float[2 * points];
        powers = new float[delays];
    }

    /** The samples of the history that an attempt looks at. */
    long length() {
        return (long) Math.ceil(window * step());
    }

    /** Null in silence. */
    @Nullable
    Candidate find(long from, boolean inverted) {
        float gain = MatchedFilter.gain(histories, (double) from, (double) (from + length()));
        // The matched filter lets a signal through that is off by a quarter of the symbol rate.
        double passHz = Math.min(REACH_HZ, format.symbolRateHz() / 4);
        int sides = (int) Math.ceil((REACH_HZ - passHz) / (2 * passHz));
        double binHz = format.nativeRateHz() / points;
        int steps = (int) Math.ceil(passHz / binHz / binsPerStep);
        Candidate best = null;
        for (int side = -sides; side <= sides && gain > 0; side++) {
            double centreHz = (inverted ? -expectedHz : expectedHz) + 2 * passHz * side;
            transform(from, new MatchedFilter.Oscillator(centreHz, inverted), gain);
            for (int shift = -steps * binsPerStep; shift <= steps * binsPerStep; shift += binsPerStep) {
                int delay = strongestDelay(shift);
                if (best == null || powers[delay] > best.power()) {
                    best = new Candidate(
                            from + delay * step(),
                            new MatchedFilter.Oscillator(centreHz + shift * binHz, inverted),
                            powers[delay]);
                }
            }
        }
        return best;
    }

    private double step() {
        return histories.get(0).rateHz() / format.nativeRateHz();
    }

    private void transform(long from, MatchedFilter.Oscillator oscillator, float gain) {
        for (int i = 0; i < spectra.length; i++) {
            filter.read(histories.get(i), oscillator, gain, (double) from, step(), window, spectra[i]);
            Arrays.fill(spectra[i], 2 * window, 2 * points, 0);
            fft.forward(spectra[i]);
        }
    }

    /** For a signal that lies so many bins above the centre. The antennas' powers add. */
    private int strongestDelay(int shift) {
        Arrays.fill(powers, 0);
        for (float[] spectrum : spectra) {
            BeaconCorrelator.correlate(spectrum, shift, pilotSpectrum, fft, product);
            for (int delay = 0; delay < delays; delay++) {
                powers[delay] +=
                        product[2 * delay] * product[2 * delay] + product[2 * delay + 1] * product[2 * delay + 1];
            }
        }
        int best = 0;
        for (int delay = 1; delay < delays; delay++) {
            best = powers[delay] > powers[best] ? delay : best;
        }
        return best;
    }
}
