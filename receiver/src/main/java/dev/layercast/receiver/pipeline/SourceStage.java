package dev.layercast.receiver.pipeline;

import dev.layercast.io.SampleSource;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.measure.InputReadings;
import dev.layercast.receiver.ring.Halt;
import dev.layercast.receiver.ring.Ring;
import java.io.IOException;
import java.util.List;

/**
 * Reads the source into the first ring. A file waits for room. A live source never does: as the ring fills, work is
 * shed, and when it is full, samples are dropped and passed on as a gap.
 */
final class SourceStage implements SampleFeed {
    /** The history of the front end takes two bytes for each sample a second. */
    private static final double HIGHEST_RATE_HZ = 250e6;

    private static final int FILE_SLOTS = 32;
    private static final double LIVE_SECONDS = 0.6;
    private static final int MOST_LIVE_SLOTS = 1024;

    private static final double SHED_RESCUE_FILL = 0.25;
    /** Late, so that the backlog from finding a signal and compiling for it costs no packet. */
    private static final double SHED_LP_FILL = 0.7;

    private static final double ROOMY_FILL = 0.1;
    /** One step of shedding is undone after this long with room. */
    private static final double RECOVERY_SECONDS = 0.5;

    private final SampleSource source;
    private final Controls controls;
    private final InputReadings readings;
    private final Halt halt;
    private final Ring<SampleBlock> ring;
    private final Ring<SampleBlock>.Reader reader;
    private final SampleBlock spare = new SampleBlock();
    private final SampleBlock end = new SampleBlock();

    private long taken;
    private long roomySamples;
    private volatile boolean stopping;

    SourceStage(SampleSource source, Controls controls, InputReadings readings, Halt halt) {
        if (!(source.sampleRateHz() > 0 && source.sampleRateHz() <= HIGHEST_RATE_HZ)) {
            throw new IllegalArgumentException("the sample rate must be above 0 and at most 250 Msps, not "
                    + source.sampleRateHz() / 1e6 + " Msps; correct it, or decimate the samples");
        }
        this.readings = readings;
        readings.rateHz = source.sampleRateHz();
        this.source = source;
        this.controls = controls;
        this.halt = halt;
        int liveSlots =
                (int) Math.min(MOST_LIVE_SLOTS, LIVE_SECONDS * source.sampleRateHz() / SampleBlock.MOST_SAMPLES);
        int slots = source.isLive() ? Math.max(FILE_SLOTS, Integer.highestOneBit(2 * liveSlots - 1)) : FILE_SLOTS;
        ring = new Ring<>(SampleBlock::new, slots, halt);
        reader = ring.newReader(List.of());
        end.count = -1;
    }

    /** Runs until the source ends or {@link #stop} is called. A failure of the source ends the stream too. */
    void run() throws IOException {
        try {
            long lost = 0;
            while (!stopping && !halt.isHalted()) {
                boolean kept = !source.isLive() || ring.hasRoom();
                SampleBlock block = kept ? ring.claim() : spare;
                block.count = 0;
                int count = source.read(block.iq);
                if (count < 0) {
                    return;
                }
                long lostAtSource = source.samplesLostBeforeRead();
                lost += lostAtSource + (kept ? 0 : count);
                count(count + lostAtSource, lostAtSource + (kept ? 0 : count));
                if (kept) {
                    block.count = count;
                    block.lostBefore = lost;
                    lost = 0;
                    ring.publish();
                }
            }
        } finally {
            stopping = true;
        }
    }

    @Override
    public double rateHz() {
        return source.sampleRateHz();
    }

    @Override
    public SampleBlock next() {
        reader.release(taken - 1);
        for (int round = 0; !reader.has(taken); round++) {
            if (stopping && !reader.has(taken)) {
                return end;
            }
            halt.pause(round);
        }
        return reader.get(taken++);
    }

    /** Ends the stream after the samples that have been read, even if the source is blocked. */
    void stop() {
        stopping = true;
    }

    double fill() {
        return ring.fill();
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // one writer
    private void count(long passed, long lost) {
        readings.samples += passed;
        readings.dropped += lost;
        if (source.isLive()) {
            shed(passed);
            readings.shedding = controls.shedding;
        }
    }

    private void shed(long passed) {
        double fill = ring.fill();
        Shedding now = controls.shedding;
        roomySamples = fill < ROOMY_FILL ? roomySamples + passed : 0;
        if (fill > SHED_LP_FILL) {
            controls.shedding = Shedding.LP;
        } else if (fill > SHED_RESCUE_FILL && now == Shedding.NOTHING) {
            controls.shedding = Shedding.RESCUE;
        } else if (roomySamples > RECOVERY_SECONDS * source.sampleRateHz()) {
            controls.shedding = now == Shedding.LP ? Shedding.RESCUE : Shedding.NOTHING;
            roomySamples = 0;
        }
    }
}
