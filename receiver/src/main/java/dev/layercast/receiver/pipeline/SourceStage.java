package dev.layercast.receiver.pipeline;

import dev.layercast.io.SampleSource;
import dev.layercast.receiver.measure.InputReadings;
import dev.layercast.receiver.ring.Halt;
import dev.layercast.receiver.ring.Ring;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the source into the first ring. A file waits for room. A live source never does: a {@link LoadShedder} decides
 * what is left undone, and samples that are dropped are passed on as a gap.
 */
final class SourceStage implements SampleFeed {
    /** The history of the front end takes two bytes for each sample a second. */
    private static final double HIGHEST_RATE_HZ = 250e6;

    private static final int FILE_SLOTS = 32;
    private static final double LIVE_SECONDS = 0.6;
    private static final int MOST_LIVE_SLOTS = 1024;

    private final SampleSource source;
    private final Runnable onShedding;
    private final InputReadings readings;
    private final Halt halt;
    private final Ring<SampleBlock> ring;
    private final Ring<SampleBlock>.Reader reader;
    private final SampleBlock spare = new SampleBlock();
    private final SampleBlock end = new SampleBlock();

    private final int slots;
    private long taken;
    private long sinceUpdate;
    private final LoadShedder shedder = new LoadShedder();

    /** The slot that a live source's short reads are filling. */
    private @Nullable SampleBlock open;

    // The gap before the next slot.
    private long lost;
    private long lostInOverload;

    private volatile boolean stopping;

    /** {@code onShedding} is called whenever it has put its need to shed work in the readings. */
    SourceStage(SampleSource source, Runnable onShedding, InputReadings readings, Halt halt) {
        if (!(source.sampleRateHz() > 0 && source.sampleRateHz() <= HIGHEST_RATE_HZ)) {
            throw new IllegalArgumentException("the sample rate must be above 0 and at most 250 Msps, not "
                    + source.sampleRateHz() / 1e6 + " Msps; correct it, or decimate the samples");
        }
        this.readings = readings;
        readings.rateHz = source.sampleRateHz();
        this.source = source;
        this.onShedding = onShedding;
        this.halt = halt;
        int liveSlots =
                (int) Math.min(MOST_LIVE_SLOTS, LIVE_SECONDS * source.sampleRateHz() / SampleBlock.MOST_SAMPLES);
        slots = source.isLive() ? Math.max(FILE_SLOTS, Integer.highestOneBit(2 * liveSlots - 1)) : FILE_SLOTS;
        ring = new Ring<>(SampleBlock::new, slots, halt);
        reader = ring.newReader(List.of());
        end.count = -1;
    }

    /** Runs until the source ends or {@link #stop} is called. A failure of the source ends the stream too. */
    void run() throws IOException {
        try {
            boolean more = true;
            while (more && !stopping && !halt.isHalted()) {
                more = source.isLive() ? readLive() : readWaiting();
            }
        } finally {
            try {
                flush();
            } finally {
                stopping = true;
            }
        }
    }

    @Override
    public double rateHz() {
        return source.sampleRateHz();
    }

    @Override
    public boolean isLive() {
        return source.isLive();
    }

    @Override
    public SampleBlock next() {
        reader.release(taken - 1);
        for (int round = 0; !reader.has(taken); round++) {
            if (stopping && !reader.has(taken)) {
                return end;
            }
            reader.sleepFor(taken, round);
        }
        return reader.get(taken++);
    }

    /** Ends the stream after the samples that have been read, even if the source is blocked. */
    void stop() {
        stopping = true;
        halt.hurry();
    }

    double fill() {
        return ring.fill();
    }

    private boolean readWaiting() throws IOException {
        SampleBlock block = claim();
        int count = read(block.iq);
        block.count = Math.max(0, count);
        block.lostBefore = lost;
        lost = 0;
        publish();
        return count >= 0;
    }

    /** While there is a backlog each slot is filled, so that the buffer holds as many samples whatever the size of reads. */
    private boolean readLive() throws IOException {
        int count = read(spare.iq);
        if (lost > 0) {
            publish();
        }
        for (int done = 0; done < count; ) {
            int now = Math.min(count - done, SampleBlock.MOST_SAMPLES - (open == null ? 0 : open.count));
            if (open == null) {
                shedder.update(ring.hasRoom() ? ring.fill() : 1, sinceUpdate / source.sampleRateHz());
                sinceUpdate = 0;
                readings.shedding = shedder.shedding();
                onShedding.run();
            }
            sinceUpdate += now;
            keepOrDrop(done, now);
            done += now;
        }
        if (ring.fill() * slots <= 1) {
            publish();
        }
        return count >= 0;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // one writer
    private void keepOrDrop(int from, int count) {
        if (shedder.isDropping()) {
            lost += count;
            lostInOverload += count;
            readings.dropped += count;
            return;
        }
        SampleBlock block = open == null ? claim() : open;
        System.arraycopy(spare.iq, 2 * from, block.iq, 2 * block.count, 2 * count);
        block.count += count;
        if (block.count == SampleBlock.MOST_SAMPLES) {
            publish();
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate")
    private int read(float[] iq) throws IOException {
        int count = source.read(iq);
        if (count >= 0) {
            long lostAtSource = source.samplesLostBeforeRead();
            lost += lostAtSource;
            readings.samples += count + lostAtSource;
            readings.dropped += lostAtSource;
        }
        return count;
    }

    /** Opens a slot, which takes over the gap so far. */
    private SampleBlock claim() {
        SampleBlock block = ring.claim();
        block.count = 0;
        block.lostBefore = lost;
        block.lostInOverload = lostInOverload;
        lost = 0;
        lostInOverload = 0;
        open = block;
        return block;
    }

    private void publish() {
        if (open != null) {
            open = null;
            ring.publish();
        }
    }

    /** Passes on the last samples, and a gap that ends the stream. */
    private void flush() {
        publish();
        if (lost > 0) {
            claim();
            publish();
        }
    }
}
