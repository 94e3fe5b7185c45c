package dev.layercast.receiver.channel;

import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;

/** Signals in memory. */
final class Streams {
    private Streams() {}

    static float[] tone(int samples, double turnsPerSample) {
        float[] iq = new float[2 * samples];
        for (int n = 0; n < samples; n++) {
            iq[2 * n] = (float) Math.cos(2 * Math.PI * turnsPerSample * n);
            iq[2 * n + 1] = (float) Math.sin(2 * Math.PI * turnsPerSample * n);
        }
        return iq;
    }

    /** A source whose reads have random sizes. */
    static SampleSource source(float[] samples, double rateHz, long seed) {
        var random = new Random(seed);
        var remaining = FloatBuffer.wrap(samples);
        return new SampleSource() {
            @Override
            public double sampleRateHz() {
                return rateHz;
            }

            @Override
            public int read(float[] iq) {
                if (!remaining.hasRemaining()) {
                    return -1;
                }
                int count = Math.min(1 + random.nextInt(iq.length / 2), remaining.remaining() / 2);
                remaining.get(iq, 0, 2 * count);
                return count;
            }
        };
    }

    static float[] drain(SampleSource source, int readSamples) {
        float[] all = new float[0];
        float[] iq = new float[2 * readSamples];
        int floats = 0;
        try (source) {
            for (int count = source.read(iq); count >= 0; count = source.read(iq)) {
                all = floats + iq.length > all.length ? Arrays.copyOf(all, 2 * (floats + iq.length)) : all;
                System.arraycopy(iq, 0, all, floats, 2 * count);
                floats += 2 * count;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Arrays.copyOf(all, floats);
    }

    static double power(float[] iq, int n) {
        return iq[2 * n] * iq[2 * n] + iq[2 * n + 1] * iq[2 * n + 1];
    }

    /** The largest distance between two signals, leaving out {@code edge} samples at each end. */
    static double largestError(float[] a, float[] b, int edge) {
        double largest = 0;
        for (int i = 2 * edge; i < a.length - 2 * edge; i += 2) {
            largest = Math.max(largest, Math.hypot(a[i] - b[i], a[i + 1] - b[i + 1]));
        }
        return largest;
    }
}
