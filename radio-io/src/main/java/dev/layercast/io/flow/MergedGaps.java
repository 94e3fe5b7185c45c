package dev.layercast.io.flow;

import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.util.Arrays;

/**
 * A source for a receiver, whose loops coast through every gap, which takes time. Gaps with only a fragment of signal
 * between them become one gap, and the fragments become silence after it. The time and the number of lost samples stay
 * as they were.
 */
public final class MergedGaps extends ForwardingSource {
    /** Too short to lock to and decode anything from. */
    private static final double FRAGMENT_SECONDS = 0.02;

    /** A fragment is also this many times shorter than the gap before it, so no interleaver could make use of it. */
    private static final int GAP_RATIO = 32;

    private static final int BLOCK_SAMPLES = 1 << 14;
    private static final int MOST_FRAGMENT_SAMPLES = 1 << 21;

    private final float[] block = new float[2 * BLOCK_SAMPLES];

    /** What comes out next: a gap, silence, and held samples. */
    private long gapAhead;

    private long silenceAhead;
    private float[] held = new float[0];
    private int heldCount;
    private int heldTaken;
    private long samplesLost;
    private boolean ended;

    public MergedGaps(SampleSource in) {
        super(in);
    }

    @Override
    public int read(float[] iq) throws IOException {
        if (silenceAhead == 0 && heldTaken == heldCount) {
            int count = ended ? -1 : super.read(iq);
            samplesLost = count < 0 ? 0 : super.samplesLostBeforeRead();
            if (samplesLost == 0) {
                return count;
            }
            gather(iq, count, samplesLost);
        }
        samplesLost = gapAhead;
        gapAhead = 0;
        int count = (int) Math.min(iq.length / 2, silenceAhead > 0 ? silenceAhead : heldCount - heldTaken);
        if (silenceAhead > 0) {
            Arrays.fill(iq, 0, 2 * count, 0);
            silenceAhead -= count;
        } else {
            System.arraycopy(held, 2 * heldTaken, iq, 0, 2 * count);
            heldTaken += count;
        }
        return count;
    }

    @Override
    public long samplesLostBeforeRead() {
        return samplesLost;
    }

    /** Reads on from a gap until the samples since the latest one are more than a fragment. */
    private void gather(float[] first, int firstCount, long firstGap) throws IOException {
        long gap = firstGap;
        gapAhead = gap;
        heldCount = 0;
        heldTaken = 0;
        hold(first, firstCount);
        double longestFragment = Math.min(MOST_FRAGMENT_SAMPLES, FRAGMENT_SECONDS * sampleRateHz());
        while (heldCount <= Math.min(longestFragment, (double) gap / GAP_RATIO)) {
            int count = super.read(block);
            if (count < 0) {
                ended = true;
                return;
            } else if (super.samplesLostBeforeRead() > 0) {
                gap = super.samplesLostBeforeRead();
                gapAhead += gap;
                silenceAhead += heldCount;
                heldCount = 0;
            }
            hold(block, count);
        }
    }

    private void hold(float[] iq, int count) {
        if (held.length < 2 * (heldCount + count)) {
            held = Arrays.copyOf(held, 4 * (heldCount + count));
        }
        System.arraycopy(iq, 0, held, 2 * heldCount, 2 * count);
        heldCount += count;
    }
}
