package dev.layercast.receiver.sync;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.receiver.frame.Beacon;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frame.FrameHeader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures the channel of one frame on its beacon. Each sixth of the beacon gives an impulse response at each antenna,
 * and those give the frequency error and the fingers of a RAKE for the header.
 *
 * <p>A response holds I and Q for each of {@link #LAGS} delays, half a symbol apart, with delay 0 in the middle.
 */
final class BeaconCorrelator {
    /** In half symbols, either way: 8.3 µs at 3.84 Mchip/s. */
    static final int REACH = 64;

    static final int LAGS = 2 * REACH + 1;

    /** So many that the beacon of WCDMA tells frequency errors of 1.5 kHz, twice what the search leaves. */
    private static final int SEGMENTS = 6;

    /** Noise alone reaches this multiple of the floor, at any delay, in about 1 frame in 10000. */
    private static final double PRESENT = 5;

    /** A finger has this share of the strongest one's power, and twice the floor. */
    private static final double LEAST_FINGER = 0.1;

    /** The size of the header's soft bits. They are scaled to it, because the noise is not known. */
    private static final double MEAN_NATS = 3;

    private final FrameFormat format;
    private final int segmentSymbols;
    private final Fft fft;
    private final Cells beacon;
    private final float[] known;
    private final float[] stretch;
    private final float[] product;
    private final float[][] samples;

    /** By segment, then antenna. Their mean power, summed over the delays, is 1. */
    private final List<float[]> responses = new ArrayList<>();

    private double[] profile = new double[LAGS];
    private double floor;
    private int peak;

    BeaconCorrelator(FrameFormat format, int antennas, Kernel kernel) {
        this.format = format;
        segmentSymbols = format.beaconSymbols() / SEGMENTS;
        int points = 2 * Integer.highestOneBit(2 * (segmentSymbols + REACH) - 1);
        fft = Fft.perSymbol(points, kernel);
        beacon = new Cells(format.beaconSymbols());
        known = new float[2 * points];
        stretch = new float[2 * points];
        product = new float[2 * points];
        samples = new float[antennas][2 * length()];
    }

    /** The samples that it needs, at the native rate, from {@link #REACH} before the beacon on. */
    int length() {
        return 2 * (format.beaconSymbols() + REACH);
    }

    /** Where the caller puts them. */
    float[] samples(int antenna) {
        return samples[antenna];
    }

    /** With the header that the frame should have, which then adds to the pilot and no longer disturbs it. */
    void measure(@Nullable FrameHeader expected) {
        Beacon.write(format, expected, beacon);
        responses.clear();
        int floats = 4 * (segmentSymbols + REACH);
        for (int first = 0; first < format.beaconSymbols(); first += segmentSymbols) {
            transform(beacon, first, segmentSymbols, fft, known);
            for (float[] antenna : samples) {
                System.arraycopy(antenna, 4 * first, stretch, 0, floats);
                Arrays.fill(stretch, floats, stretch.length, 0);
                fft.forward(stretch);
                correlate(stretch, 0, known, fft, product);
                responses.add(Arrays.copyOf(product, 2 * LAGS));
            }
        }
        double total = Arrays.stream(PathFinder.profile(responses)).sum();
        float scale = total > 0 ? (float) (1 / Math.sqrt(total)) : 0;
        for (float[] response : responses) {
            for (int i = 0; i < response.length; i++) {
                response[i] *= scale;
            }
        }
        profile = PathFinder.profile(responses);
        floor = PathFinder.floor(profile);
        peak = PathFinder.strongest(profile);
    }

    boolean isPresent() {
        return profile[peak] > PRESENT * floor;
    }

    /** New arrays for each frame. */
    List<float[]> responses() {
        return responses;
    }

    /** The power at each delay that stands clear of the floor, with a sum of 1. */
    double[] clearProfile() {
        double[] clear = Arrays.stream(profile)
                .map(power -> Math.max(0, power - 2 * floor))
                .toArray();
        double sum = Arrays.stream(clear).sum();
        Arrays.setAll(clear, lag -> clear[lag] / sum);
        return clear;
    }

    /** How far the signal lies above the oscillator, from the fingers' turn between one segment and the next. */
    double frequencyErrorHz() {
        double re = 0;
        double im = 0;
        for (int lag : fingers()) {
            for (int i = samples.length; i < responses.size(); i++) {
                float[] now = responses.get(i);
                float[] before = responses.get(i - samples.length);
                re += now[2 * lag] * before[2 * lag] + now[2 * lag + 1] * before[2 * lag + 1];
                im += now[2 * lag + 1] * before[2 * lag] - now[2 * lag] * before[2 * lag + 1];
            }
        }
        return StrictMath.atan2(im, re) / (2 * Math.PI) * format.symbolRateHz() / segmentSymbols;
    }

    Optional<FrameHeader> readHeader() {
        double[] sums = new double[FrameHeader.CODED_BITS];
        var symbols = new Cells(FrameHeader.SYMBOLS);
        for (int lag : fingers()) {
            for (int antenna = 0; antenna < samples.length; antenna++) {
                Beacon.despread(format, samples[antenna], lag, symbols);
                for (int k = 0; k < FrameHeader.SYMBOLS; k++) {
                    float[] gains = responses.get(k * SEGMENTS / FrameHeader.SYMBOLS * samples.length + antenna);
                    sums[2 * k] += symbols.re[k] * gains[2 * lag] + symbols.im[k] * gains[2 * lag + 1];
                    sums[2 * k + 1] += symbols.im[k] * gains[2 * lag] - symbols.re[k] * gains[2 * lag + 1];
                }
            }
        }
        double scale = MEAN_NATS
                * SoftBits.PER_NAT
                * sums.length
                / Arrays.stream(sums).map(Math::abs).sum();
        byte[] soft = new byte[sums.length];
        for (int i = 0; i < soft.length; i++) {
            soft[i] = (byte) Math.max(-SoftBits.CERTAIN, Math.min(SoftBits.CERTAIN, Math.round(scale * sums[i])));
        }
        return FrameHeader.decode(soft);
    }

    /** Stores the spectrum of some symbols at two samples a symbol. */
    static void transform(Cells symbols, int first, int count, Fft fft, float[] spectrum) {
        Arrays.fill(spectrum, 0);
        for (int t = 0; t < count; t++) {
            spectrum[4 * t] = symbols.re[first + t];
            spectrum[4 * t + 1] = symbols.im[first + t];
        }
        fft.forward(spectrum);
    }

    /** Stores the correlation at each delay of a signal, moved down by so many bins, with a known one. */
    static void correlate(float[] spectrum, int shift, float[] known, Fft fft, float[] out) {
        for (int i = 0; i < out.length; i += 2) {
            int at = (i + 2 * shift) & (out.length - 1);
            out[i] = spectrum[at] * known[i] + spectrum[at + 1] * known[i + 1];
            out[i + 1] = spectrum[at + 1] * known[i] - spectrum[at] * known[i + 1];
        }
        fft.inverse(out);
    }

    /** They lie whole symbols from the strongest, so that their noise is independent. */
    private int[] fingers() {
        double least = Math.max(LEAST_FINGER * profile[peak], 2 * floor);
        return IntStream.range(0, LAGS)
                .filter(lag -> (lag - peak) % 2 == 0 && profile[lag] > least)
                .toArray();
    }
}
