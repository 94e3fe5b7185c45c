package dev.layercast.tools.replay;

import dev.layercast.dsp.filter.Mixer;
import dev.layercast.io.SampleSource;
import dev.layercast.tools.endpoints.Pending;
import java.io.IOException;
import java.util.Arrays;

/**
 * A recording as it goes on the air: moved in frequency, with silence for its gaps and for values that are not numbers,
 * with its spikes cut down, and perhaps over and over.
 */
final class Playback implements SampleSource {
    /** A longer gap is cut to this, since it may stand for hours between two captures. */
    private static final double LONGEST_GAP_SECONDS = 1;

    private static final int BLOCK_SAMPLES = 1 << 14;

    private final Pending<SampleSource> again;
    private final boolean loops;
    private final double turnsPerSample;
    private final double mostPower;
    private final Mixer mixer = new Mixer();
    private final float[] block = new float[2 * BLOCK_SAMPLES];
    private SampleSource in;
    private long silence;
    private int blockCount;
    private int taken;
    private boolean hasGiven;
    private double turns;

    /** {@code again} opens the recording anew, if it {@code loops}. */
    Playback(SampleSource first, Pending<SampleSource> again, boolean loops, double shiftHz, double mostPower) {
        this.mostPower = mostPower;
        in = first;
        this.again = again;
        this.loops = loops;
        turnsPerSample = shiftHz / first.sampleRateHz();
    }

    @Override
    public double sampleRateHz() {
        return in.sampleRateHz();
    }

    @Override
    public int read(float[] iq) throws IOException {
        if (silence == 0 && taken == blockCount && !refill()) {
            return -1;
        }
        int count = (int) Math.min(iq.length / 2, silence > 0 ? silence : blockCount - taken);
        if (silence > 0) {
            Arrays.fill(iq, 0, 2 * count, 0);
            silence -= count;
        } else {
            for (int i = 0; i < 2 * count; i++) {
                float value = block[2 * taken + i];
                iq[i] = Float.isFinite(value) ? value : 0;
            }
            taken += count;
            limit(iq, count);
        }
        if (turnsPerSample != 0) {
            mixer.rotate(iq, count, turns, turnsPerSample);
            turns = (turns + count * turnsPerSample) % 1;
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void limit(float[] iq, int count) {
        for (int i = 0; i < 2 * count && Double.isFinite(mostPower); i += 2) {
            double power = (double) iq[i] * iq[i] + (double) iq[i + 1] * iq[i + 1];
            if (power > mostPower) {
                float gain = (float) Math.sqrt(mostPower / power);
                iq[i] *= gain;
                iq[i + 1] *= gain;
            }
        }
    }

    private boolean refill() throws IOException {
        int count = in.read(block);
        if (count < 0 && loops && hasGiven) {
            in.close();
            in = again.create();
            hasGiven = false;
            count = in.read(block);
        }
        if (count < 0) {
            return false;
        }
        hasGiven |= count > 0;
        silence = Math.min(in.samplesLostBeforeRead(), (long) (LONGEST_GAP_SECONDS * sampleRateHz()));
        blockCount = count;
        taken = 0;
        return true;
    }
}
