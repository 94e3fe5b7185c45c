package dev.layercast.receiver.frontend;

import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.measure.Meter;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.pipeline.SampleBlock;
import dev.layercast.receiver.pipeline.SampleFeed;
import java.util.Arrays;

/** The samples of the source, conditioned. */
public final class SourceHistory extends SampleHistory {
    /** Nothing is tracked across a longer gap, so the numbers of the samples skip no further, and stay exact in a double. */
    static final double LONGEST_GAP_SECONDS = 600;

    private final SampleFeed feed;
    private final Conditioner conditioner;
    private final Meter meter;
    private final float[] raw = new float[2 * BLOCK];
    private float[] pending = new float[0];
    private int pendingFrom;
    private int pendingTo;
    private long pendingGap;
    private boolean fed = true;

    /** Lost samples that have no numbers. */
    private long unnumbered;

    public SourceHistory(SampleFeed feed, Measurements measurements) {
        super(feed.rateHz(), measurements.kernel);
        this.feed = feed;
        meter = measurements.newMeter();
        conditioner = new Conditioner(feed.rateHz(), measurements.frontEnd, meter, measurements.kernel);
    }

    Conditioner conditioner() {
        return conditioner;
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
        return (position + unnumbered) / rateHz();
    }

    @Override
    boolean produce() {
        int filled = 0;
        int erased = 0;
        while (filled < BLOCK && fed) {
            if (filled == 0 && pendingGap >= BLOCK) {
                skip(pendingGap / BLOCK);
                pendingGap %= BLOCK;
                return true;
            } else if (pendingGap > 0) {
                int length = (int) Math.min(pendingGap, BLOCK - filled);
                Arrays.fill(raw, 2 * filled, 2 * (filled + length), Float.NaN); // which the conditioner erases
                pendingGap -= length;
                filled += length;
                erased += length;
            } else if (filled == 0 && pendingTo - pendingFrom >= BLOCK) {
                store(pending, pendingFrom, BLOCK, 0);
                pendingFrom += BLOCK;
                return true;
            } else if (pendingFrom < pendingTo) {
                int length = Math.min(pendingTo - pendingFrom, BLOCK - filled);
                System.arraycopy(pending, 2 * pendingFrom, raw, 2 * filled, 2 * length);
                pendingFrom += length;
                filled += length;
            } else {
                takeSlot(end() + filled);
            }
        }
        if (filled > 0) {
            store(raw, 0, filled, erased);
        }
        return fed;
    }

    private void store(float[] iq, int first, int count, int erased) {
        conditioner.process(iq, first, count, erased, nextBlock());
        meter.commit(secondsAt(end()), secondsAt(end() + count));
        append(count);
    }

    private void takeSlot(long position) {
        SampleBlock block = feed.next();
        fed = block.count >= 0;
        if (!fed) {
            return;
        }
        pending = block.iq;
        pendingFrom = 0;
        pendingTo = block.count;
        pendingGap = Math.min(block.lostBefore, (long) (LONGEST_GAP_SECONDS * rateHz()));
        if (block.lostBefore > 0) {
            meter.add(Quantity.DROPPED_SAMPLES, block.lostBefore);
            meter.add(Quantity.DROPPED_IN_OVERLOAD, block.lostInOverload);
            meter.commit(secondsAt(position), secondsAt(position + block.lostBefore));
            unnumbered += block.lostBefore - pendingGap;
        }
    }
}
