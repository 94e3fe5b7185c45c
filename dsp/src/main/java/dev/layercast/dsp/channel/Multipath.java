package dev.layercast.dsp.channel;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.dsp.filter.Interpolator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A channel of fading echoes at any delays, by overlap-save convolution. Each block is filtered with the gains at its
 * start and with those at its end, and the two are cross-faded. That equals interpolating every gain linearly from
 * sample to sample, so Doppler spread causes true inter-carrier interference. Allocates nothing; one thread at a time.
 */
public final class Multipath {
    /** The most that a ray turns in a block. Its interpolated gain is then right to 0.25^2 / 8, or -42 dB. */
    private static final double BLOCK_TURN_RAD = 0.25;

    /** Longer blocks are no faster, unless the filter is long too. */
    private static final int BLOCK_IN_FILTER_LENGTHS = 5;

    /** A longer pause between echoes starts a cluster with its own transform, which keeps the transforms short. */
    private static final int CLUSTER_GAP_SAMPLES = 128;

    private final EchoCluster[] clusters;
    private final Fft fft;
    private final boolean moving;
    private final int blockSamples;
    private final int lookAheadSamples;
    private final int windowSamples;
    private final float[] spectrum;
    private final float[] atStart;
    private final float[] atEnd;
    private final float[] ramp;

    /** Fractional delays are exact, to the precision of {@link Interpolator}, within {@code passbandHz} around 0. */
    public Multipath(List<Echo> echoes, double rateHz, double passbandHz) {
        var interpolator = new Interpolator(rateHz, rateHz, passbandHz, Kernel.PLAIN);
        List<List<Echo>> groups = group(echoes, CLUSTER_GAP_SAMPLES / rateHz);
        int taps = groups.stream()
                .mapToInt(group -> EchoCluster.taps(group, rateHz, interpolator))
                .max()
                .orElseThrow(() -> new IllegalArgumentException("a channel needs an echo"));
        double dopplerHz =
                echoes.stream().mapToDouble(Echo::largestDopplerHz).max().orElseThrow();
        int longestBlock = (int) Math.max(1, BLOCK_TURN_RAD * rateHz / (2 * Math.PI * dopplerHz));
        int fftSize = 2 * Integer.highestOneBit(taps + Math.min(longestBlock, BLOCK_IN_FILTER_LENGTHS * taps) - 1);

        fft = Fft.of(fftSize);
        moving = dopplerHz > 0;
        blockSamples = Math.min(longestBlock, fftSize - taps + 1);
        clusters = groups.stream()
                .map(group -> new EchoCluster(group, rateHz, blockSamples, interpolator, fft, fftSize))
                .toArray(EchoCluster[]::new);
        lookAheadSamples = interpolator.reach();
        windowSamples = fftSize + clusters[clusters.length - 1].delaySamples();
        spectrum = new float[2 * fftSize];
        atStart = new float[2 * fftSize];
        atEnd = new float[2 * fftSize];
        ramp = new float[2 * fftSize];
        for (int i = 0; i < 2 * blockSamples; i++) {
            ramp[2 * (fftSize - blockSamples) + i] = (float) (i / 2) / blockSamples;
        }
    }

    /** Samples that each call of {@link #next} yields. */
    public int blockSamples() {
        return blockSamples;
    }

    /** Input samples that a block depends on. */
    public int windowSamples() {
        return windowSamples;
    }

    /** How many of those precede the block's first sample. */
    public int historySamples() {
        return windowSamples - blockSamples - lookAheadSamples;
    }

    /** Scales every Doppler shift to {@code share}, 0 to 1, of what its ray has. The gains do not jump. */
    public void setPace(double share) {
        for (EchoCluster cluster : clusters) {
            cluster.setPace(share);
        }
    }

    /** Stores the next block at the start of {@code out}, given its window of the input. Both hold I, Q, I, Q. */
    public void next(float[] window, float[] out) {
        Arrays.fill(atStart, 0);
        Arrays.fill(atEnd, 0);
        for (EchoCluster cluster : clusters) {
            int from = 2 * (windowSamples - cluster.delaySamples()) - spectrum.length;
            System.arraycopy(window, from, spectrum, 0, spectrum.length);
            fft.forward(spectrum);
            cluster.filter(spectrum, atStart);
            if (moving) {
                cluster.advance();
                cluster.filter(spectrum, atEnd);
            }
        }
        fft.inverse(atStart);
        if (moving) {
            fft.inverse(atEnd);
            crossFade(atStart, atEnd, ramp);
        }
        System.arraycopy(atStart, atStart.length - 2 * blockSamples, out, 0, 2 * blockSamples);
    }

    private static void crossFade(float[] from, float[] to, float[] ramp) {
        for (int i = 0; i < from.length; i++) {
            from[i] += ramp[i] * (to[i] - from[i]);
        }
    }

    private static List<List<Echo>> group(List<Echo> echoes, double gapSeconds) {
        var sorted = new ArrayList<>(echoes);
        sorted.sort(Comparator.comparingDouble(Echo::delaySeconds));
        var groups = new ArrayList<List<Echo>>();
        double previousSeconds = Double.NEGATIVE_INFINITY;
        for (Echo echo : sorted) {
            if (echo.delaySeconds() - previousSeconds > gapSeconds) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(echo);
            previousSeconds = echo.delaySeconds();
        }
        return groups;
    }
}
