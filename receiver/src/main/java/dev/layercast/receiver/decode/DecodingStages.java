package dev.layercast.receiver.decode;

import dev.layercast.receiver.Signal;
import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.grid.Grid;
import dev.layercast.receiver.grid.Retention;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.pipeline.Wiring;
import dev.layercast.receiver.ring.Ring;
import dev.layercast.receiver.rows.Row;
import dev.layercast.receiver.rows.RowSink;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Everything behind the rows: the grid, the workers of the first pass, and rescue. */
public final class DecodingStages implements RowSink {
    static final int BLOCK_SLOTS = 64;

    /** No grid may take more memory than this, whatever the heap. */
    private static final long MOST_BYTES = 4L << 30;

    /** The heap that the rest of the receiver needs. */
    private static final long OTHER_BYTES = 120L << 20;

    /** How far the stages behind may fall back before rows have to wait. */
    private static final double SLACK_SECONDS = 0.05;

    /** Picks the coding of a signal, or refuses the signal. */
    public interface Chooser {
        Coding codingOf(Signal signal) throws UnsupportedSignalException;
    }

    private final Wiring wiring;
    private final Chooser chooser;
    private final int workers;
    private final Ring<BlockSlot> slots;
    private final AtomicLong unclaimed = new AtomicLong();
    private @Nullable Reception<?> reception;

    /** Adds its ring to the wiring. */
    public DecodingStages(Wiring wiring, Chooser chooser, int workers) {
        this.wiring = wiring;
        this.chooser = chooser;
        this.workers = workers;
        slots = wiring.addRing("blocks", BlockSlot::new, BLOCK_SLOTS);
    }

    /** Adds its stages to the wiring. */
    public void connect() {
        List<Ring<BlockSlot>.Reader> readers = new ArrayList<>();
        for (int i = 0; i < workers; i++) {
            int worker = i;
            readers.add(slots.newReader(List.of()));
            wiring.addStage("first pass " + (i + 1), () -> runFirstPass(worker, readers.get(worker)));
        }
        Ring<BlockSlot>.Reader last = slots.newReader(readers);
        wiring.addStage("rescue", () -> runRescue(last));
    }

    @Override
    public void begin(Signal signal, long firstRow) throws UnsupportedSignalException {
        Coding coding = chooser.codingOf(signal);
        var retention = new Retention(firstRow, coding.reach(signal), (int)
                (SLACK_SECONDS / Mode.of(signal).symbolSeconds()));
        requireMemory(signal, Grid.bytes(signal, retention));
        var grid = new Grid(signal, retention, wiring.kernel());
        var context = new Decoding.Context(signal, grid, wiring.controls, wiring.kernel());
        reception = new Reception<>(grid, coding.newDecoding(context), slots, workers, wiring);
    }

    @Override
    public void add(Row row) {
        Objects.requireNonNull(reception).add(row);
    }

    @Override
    public void end() {
        Objects.requireNonNull(reception).end();
        reception = null;
    }

    @Override
    public void close() {
        slots.claim().kind = BlockSlot.Kind.END_OF_STREAM;
        slots.publish();
    }

    /** Each worker takes the next block that no other has. It ends by the pipeline's halt. */
    private void runFirstPass(int worker, Ring<BlockSlot>.Reader reader) {
        while (true) {
            long number = unclaimed.getAndIncrement();
            reader.release(number - 1);
            BlockSlot slot = reader.get(number);
            if (slot.kind == BlockSlot.Kind.BLOCK) {
                Objects.requireNonNull(slot.reception).firstPass(worker, slot.index);
            }
        }
    }

    private void runRescue(Ring<BlockSlot>.Reader reader) {
        for (long number = 0; reader.get(number).kind != BlockSlot.Kind.END_OF_STREAM; number++) {
            BlockSlot slot = reader.get(number);
            if (slot.kind == BlockSlot.Kind.BLOCK) {
                Objects.requireNonNull(slot.reception).rescue(slot.index);
            } else {
                Objects.requireNonNull(slot.reception).finishRescue();
            }
            slot.reception = null;
            reader.release(number);
        }
        wiring.packets.claim().count = -1;
        wiring.packets.publish();
    }

    private static void requireMemory(Signal signal, long bytes) throws UnsupportedSignalException {
        String need = "this signal's interleaver (" + signal.interleaver() + ") needs " + (bytes >> 20) + " MB";
        if (bytes > MOST_BYTES) {
            throw new UnsupportedSignalException(
                    need + ", past the limit of " + (MOST_BYTES >> 20) + " MB; transmit with a shorter one");
        }
        if (bytes > Runtime.getRuntime().maxMemory() - OTHER_BYTES && bytes > OTHER_BYTES / 2) {
            throw new UnsupportedSignalException(need + ", more than Java's heap has room for; raise it with"
                    + " JAVA_OPTS=-Xmx" + ((bytes + OTHER_BYTES) * 9 / 8 >> 20) + "m, or transmit with a shorter one");
        }
    }
}
