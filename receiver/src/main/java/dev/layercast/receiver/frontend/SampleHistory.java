package dev.layercast.receiver.frontend;

import static dev.layercast.receiver.frontend.Conditioner.BLOCK;

import dev.layercast.receiver.measure.FrontEndReadings;
import dev.layercast.receiver.pipeline.SampleBlock;
import dev.layercast.receiver.pipeline.SampleFeed;
import java.util.Arrays;

/**
 * The latest samples of the stream, conditioned, and addressed by their number. Lost samples stand in it as zeros, so
 * that timing holds across a gap.
 */
final class SampleHistory {
    /** How far back a reader may go from the latest sample that it has asked for. */
    static final double SECONDS = 0.25;

    /** Nothing is tracked across a longer gap, so no more of one is filled in. */
    private static final double LONGEST_GAP_SECONDS = 30;

    private final double rateHz;
    private final SampleFeed feed;
    private final Conditioner conditioner;
    private final float[] ring;
    private final int capacity;
    private final float[] raw = new float[2 * BLOCK];

    private float[] pending = new float[0];
    private int pendingFrom;
    private int pendingTo;
    private long pendingZeros;
    private boolean ended;
    private long end;
    private long skipped;

    SampleHistory(SampleFeed feed, FrontEndReadings readings) {
        rateHz = feed.rateHz();
        this.feed = feed;
        conditioner = new Conditioner(rateHz, readings);
        capacity = BLOCK * ((int) (SECONDS * rateHz / BLOCK) + 3);
        ring = new float[2 * capacity];
    }

    double rateHz() {
        return rateHz;
    }

    /** The number of the sample after the last one taken in. */
    long end() {
        return end;
    }

    /** The time in the stream at a position, with every gap counted in full. */
    double secondsAt(double position) {
        return (position + skipped) / rateHz;
    }

    /** Waits for the samples before {@code position}, and returns false if the stream ends first. */
    boolean reaches(long position) {
        while (end < position && !ended) {
            takeBlock();
        }
        return end >= position;
    }

    /** Copies samples, scaling I and Q apart. Those that the history does not hold are zeros. */
    void copy(long from, int count, float gainRe, float gainIm, float[] out) {
        reaches(from + count);
        int first = (int) Math.max(0, Math.min(count, Math.max(0, end + BLOCK - capacity) - from));
        int last = (int) Math.max(first, Math.min(count, end - from));
        Arrays.fill(out, 0, 2 * first, 0);
        Arrays.fill(out, 2 * last, 2 * count, 0);
        while (first < last) {
            int at = (int) ((from + first) % capacity);
            int length = Math.min(last - first, capacity - at);
            System.arraycopy(ring, 2 * at, out, 2 * first, 2 * length);
            first += length;
        }
        for (int i = 0; i < 2 * count; i++) {
            out[i] *= gainRe;
        }
        if (gainIm != gainRe) {
            for (int i = 1; i < 2 * count; i += 2) {
                out[i] *= gainIm / gainRe;
            }
        }
    }

    /** A typical magnitude of the samples in a stretch, which a few huge ones do not sway; 0 if all are zeros. */
    double level(long from, long to) {
        long first = Math.max(from, Math.max(0, end + BLOCK - capacity));
        long stride = Math.max(1, (to - first) / 1024);
        double logarithms = 0;
        int count = 0;
        for (long n = first; n < Math.min(to, end); n += stride) {
            int at = 2 * (int) (n % capacity);
            double size = (double) Math.abs(ring[at]) + Math.abs(ring[at + 1]);
            if (size >= Float.MIN_NORMAL) {
                logarithms += Math.getExponent(size);
                count++;
            }
        }
        return count == 0 ? 0 : Math.scalb(1.0, (int) Math.round(logarithms / count) + 1);
    }

    private void takeBlock() {
        int filled = 0;
        boolean hasSamples = false;
        while (filled < BLOCK && !ended) {
            if (pendingZeros > 0) {
                int length = (int) Math.min(pendingZeros, BLOCK - filled);
                Arrays.fill(raw, 2 * filled, 2 * (filled + length), Float.NaN); // which the conditioner erases
                pendingZeros -= length;
                filled += length;
            } else if (pendingFrom < pendingTo) {
                int length = Math.min(pendingTo - pendingFrom, BLOCK - filled);
                System.arraycopy(pending, 2 * pendingFrom, raw, 2 * filled, 2 * length);
                pendingFrom += length;
                filled += length;
                hasSamples = true;
            } else {
                takeSlot();
            }
        }
        int at = (int) (end % capacity);
        if (hasSamples) {
            conditioner.process(raw, filled, ring, at);
        } else {
            Arrays.fill(ring, 2 * at, 2 * (at + filled), 0);
        }
        end += filled;
    }

    private void takeSlot() {
        SampleBlock block = feed.next();
        ended = block.count < 0;
        if (!ended) {
            pending = block.iq;
            pendingFrom = 0;
            pendingTo = block.count;
            pendingZeros = Math.min(block.lostBefore, (long) (LONGEST_GAP_SECONDS * rateHz));
            skipped += block.lostBefore - pendingZeros;
        }
    }
}
