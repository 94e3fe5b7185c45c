package dev.layercast.receiver.pipeline;

import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.measure.ErroredSeconds;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.measure.Meter;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.measure.Window;

/**
 * Counts the packets of one layer that were due, and those of them that arrived good. During a reception it counts the
 * blocks. Between two, and after the last, packets go on being due at the pace of the latest signal.
 */
final class PacketLedger {
    private final Priority layer;
    private final Meter meter;
    private final Window window;
    private final ErroredSeconds erroredSeconds;
    private double packetsPerSecond;
    private boolean receiving;
    private boolean justEnded;

    /** Whether a packet has been due. Blocks that the start of the first reception cuts were never there to be had. */
    private boolean begun;

    /** Whether the reception has yet to report a block. */
    private boolean resuming;

    private double accountedSeconds;

    /** Packets that are due but not yet counted; negative where two receptions overlap, and count some twice. */
    private double owed;

    /** Good packets from blocks that the end of a reception cut. They count once the stream has gone on past them. */
    private long goodInAdvance;

    /** Packets counted as lost since the last block that was all good. Only these can a new reception make up for. */
    private long lostLately;

    PacketLedger(Priority layer, Measurements measurements) {
        this.layer = layer;
        meter = measurements.newMeter();
        window = measurements.window();
        erroredSeconds = measurements.packets(layer).erroredSeconds;
    }

    void begin(Timetable timetable) {
        double pace = timetable.packetsPerSecond().getOrDefault(layer, 0.0);
        begun &= pace > 0;
        owed = begun ? owed + timetable.unreportedSeconds() * pace : 0;
        packetsPerSecond = pace;
        receiving = true;
        resuming = begun;
    }

    void end() {
        receiving = false;
        justEnded = true;
    }

    void block(PacketBatch batch) {
        int good = batch.count - batch.errored;
        if (batch.extent == PacketBatch.Extent.CUT_AT_END) {
            goodInAdvance += good;
            return;
        }
        if (batch.extent == PacketBatch.Extent.CUT_AT_START && !begun) {
            return;
        }
        if (resuming) {
            owed -= batch.carried;
            extrapolate(batch.seconds);
            resuming = false;
        }
        begun = true;
        long counted = Math.max(0, Math.min(batch.carried, Math.round(-owed)));
        owed += counted;
        // A time interleaver spreads a block over both receptions, and the one before may have had enough of it.
        boolean isShared = batch.extent == PacketBatch.Extent.CUT_AT_START;
        long goodBefore = isShared ? Math.max(0, Math.min(goodInAdvance, batch.carried - counted - good)) : 0;
        goodInAdvance = isShared ? goodInAdvance - goodBefore : 0;
        accountedSeconds = batch.seconds;
        meter.add(Quantity.HP_RESCUED.of(layer), batch.rescued);
        meter.add(Quantity.HP_RAW_BITS.of(layer), batch.rawBits);
        meter.add(Quantity.HP_RAW_ERRORS.of(layer), batch.rawErrors);
        meter.add(Quantity.SHED_PACKETS, batch.shed ? batch.carried : 0);
        // Where both receptions gave good packets for the same time, both were due.
        long expected = Math.max(batch.carried - counted, good + goodBefore - lostLately);
        count(batch.seconds, batch.seconds, expected, good + goodBefore);
        lostLately = counted == 0 && good == batch.carried ? 0 : lostLately;
    }

    /** No block that is due before this time will be reported any more. */
    void progress(double seconds, boolean isEnd) {
        // A reception that lasts to the end of the stream leaves less than a block, which is not whole.
        boolean isRemnant = isEnd && justEnded;
        justEnded = false;
        if (begun && (!receiving || resuming) && seconds > accountedSeconds && !isRemnant) {
            extrapolate(seconds);
        }
        meter.settle(seconds);
    }

    private void extrapolate(double seconds) {
        owed += (seconds - accountedSeconds) * packetsPerSecond;
        long expected = Math.max(0, (long) owed);
        long good = Math.min(goodInAdvance, expected);
        owed -= expected;
        goodInAdvance -= good;
        count(Math.min(accountedSeconds, seconds), seconds, expected, good);
        accountedSeconds = seconds;
    }

    private void count(double fromSeconds, double toSeconds, long expected, long good) {
        lostLately += expected - good;
        meter.add(Quantity.HP_EXPECTED.of(layer), expected);
        meter.add(Quantity.HP_GOOD.of(layer), good);
        meter.commit(fromSeconds, toSeconds);
        if (window.holds(toSeconds) || window.clip(fromSeconds) < window.clip(toSeconds)) {
            erroredSeconds.begin(window.clip(fromSeconds));
            if (good < expected) {
                erroredSeconds.mark(
                        window.clip(fromSeconds), Math.min(window.clip(toSeconds), Math.nextDown(window.toSeconds())));
            }
        }
    }
}
