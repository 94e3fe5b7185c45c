package dev.layercast.io.flow;

import dev.layercast.io.SampleSource;
import java.io.IOException;

/** A source whose mean power is known before it is read. Samples that are zero or not finite do not count. */
public final class Measured extends ReadAhead {
    private static final int BLOCK_SAMPLES = 1 << 14;
    private static final int HELD_SAMPLES = 1 << 22;

    /** Odd, so that no step of the hash loses a difference: 2^64 over the golden ratio. */
    private static final long HASH_MULTIPLIER = 0x9E3779B97F4A7C15L;

    private double energy;
    private long samplesCounted;
    private long fingerprint;
    private int floatsHashed;

    private Measured(SampleSource in) {
        super(in);
    }

    /** Measures a second copy of the samples, from end to end. */
    public static Measured byCopy(SampleSource in, SampleSource copy) throws IOException {
        var measured = new Measured(in);
        float[] iq = new float[2 * BLOCK_SAMPLES];
        for (int count = copy.read(iq); count >= 0; count = copy.read(iq)) {
            measured.add(iq, count);
        }
        return measured;
    }

    /** Measures the first four million samples, which it holds until they are read. */
    public static Measured byStart(SampleSource in) throws IOException {
        var measured = new Measured(in);
        float[] iq = new float[2 * BLOCK_SAMPLES];
        int count = 0;
        for (int total = 0; total < HELD_SAMPLES && count >= 0; total += count) {
            count = measured.hold(iq);
            measured.add(iq, count);
        }
        return measured;
    }

    /** Reads a source to its end, for its mean power alone. */
    public static double meanPowerOf(SampleSource source) throws IOException {
        return byCopy(source, source).meanPower();
    }

    /** Zero if nothing counted. */
    public double meanPower() {
        return energy / Math.max(1, samplesCounted);
    }

    /** A hash of the first four million samples, which is the same however they are measured or cut into reads. */
    public long fingerprint() {
        return fingerprint;
    }

    private void add(float[] iq, int count) {
        for (int i = 0; i < 2 * count && floatsHashed < 2 * HELD_SAMPLES; i++, floatsHashed++) {
            fingerprint =
                    Long.rotateLeft((fingerprint + Float.floatToIntBits(iq[i])) * HASH_MULTIPLIER, Integer.SIZE - 1);
        }
        for (int i = 0; i < 2 * count; i += 2) {
            double power = (double) iq[i] * iq[i] + (double) iq[i + 1] * iq[i + 1];
            if (power > 0 && power < Double.POSITIVE_INFINITY) {
                energy += power;
                samplesCounted++;
            }
        }
    }
}
