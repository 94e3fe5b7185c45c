package dev.layercast.receiver.decode;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.grid.Grid;
import dev.layercast.receiver.grid.Retention;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.pipeline.PacketOutput;
import dev.layercast.receiver.pipeline.Timetable;
import dev.layercast.receiver.pipeline.Wiring;
import dev.layercast.receiver.ring.Ring;
import dev.layercast.receiver.rows.Row;
import dev.layercast.receiver.rows.RowSink;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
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

    private static final int LEAST_SLACK_ROWS = 32;

    /** Samples that vanish unreported are far more common than samples that are added, which may be so many symbols. */
    private static final int MOST_ADDED_SYMBOLS = 34;

    /** Picks the coding of a signal, or refuses the signal. */
    public interface Chooser {
        Coding codingOf(Signal signal) throws UnsupportedSignalException;
    }

    private final Wiring wiring;
    private final Chooser chooser;
    private final int workers;
    private final @Nullable DecisionSink decisions;
    private final Ring<BlockSlot> slots;
    private final AtomicLong unclaimed = new AtomicLong();
    private @Nullable Reception<?> reception;

    /** The signal that has begun but has had no row yet, and its coding. */
    private @Nullable Starting starting;

    // The latest row.
    private @Nullable Signal lastSignal;
    private long lastRow;
    private double lastSeconds;

    private record Starting(Signal signal, Coding coding) {}

    /** Adds its ring to the wiring. */
    public DecodingStages(Wiring wiring, Chooser chooser, int workers, @Nullable DecisionSink decisions) {
        this.decisions = decisions;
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
        var retention = new Retention(firstRow, coding.reach(signal), Math.max(LEAST_SLACK_ROWS, (int)
                (SLACK_SECONDS / Mode.of(signal).symbolSeconds())));
        requireMemory(signal, Grid.bytes(signal, retention));
        var grid = new Grid(signal, retention, wiring.kernel());
        var context = new Decoding.Context(signal, grid, wiring.controls, wiring.kernel(), decisions);
        reception = new Reception<>(context, coding.newDecoding(context), slots, workers, wiring);
        starting = new Starting(signal, coding);
    }

    @Override
    public void add(Row row) {
        if (starting != null) {
            announce(starting.signal(), starting.coding(), row);
            starting = null;
        }
        lastRow = row.number;
        lastSeconds = row.seconds;
        Objects.requireNonNull(reception).add(row);
    }

    @Override
    public void end() {
        Objects.requireNonNull(reception).end();
        reception = null;
    }

    @Override
    public void progress(double seconds) {
        publish(BlockSlot.Kind.PROGRESS, seconds);
    }

    @Override
    public void close(double seconds) {
        publish(BlockSlot.Kind.END_OF_STREAM, seconds);
    }

    private void publish(BlockSlot.Kind kind, double seconds) {
        BlockSlot slot = slots.claim();
        slot.kind = kind;
        slot.reception = reception;
        slot.seconds = seconds;
        slots.publish();
    }

    /** Across a relock to the same signal, the numbers of the rows give how many went by, modulo a super-frame. */
    private void announce(Signal signal, Coding coding, Row first) {
        double symbolSeconds = Mode.of(signal).symbolSeconds();
        long unreported = first.number - lastRow - Math.round((first.seconds - lastSeconds) / symbolSeconds);
        unreported = (long) Math.floorMod(unreported + MOST_ADDED_SYMBOLS, CarrierMap.SYMBOLS_PER_SUPER_FRAME)
                - MOST_ADDED_SYMBOLS;
        Map<Layer, Double> pace = new EnumMap<>(Layer.class);
        signal.layers().forEach(layer -> pace.put(layer, coding.packetsPerSymbol(signal, layer) / symbolSeconds));
        BlockSlot slot = slots.claim();
        slot.kind = BlockSlot.Kind.START_OF_RECEPTION;
        slot.timetable = new Timetable(
                Priority.keysOf(pace), Objects.equals(lastSignal, signal) ? unreported * symbolSeconds : 0);
        slots.publish();
        lastSignal = signal;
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
        PacketOutput output = wiring.output;
        for (long number = 0; ; number++) {
            BlockSlot slot = reader.get(number);
            switch (slot.kind) {
                case START_OF_RECEPTION -> output.begin(Objects.requireNonNull(slot.timetable));
                case BLOCK -> Objects.requireNonNull(slot.reception).rescue(slot.index);
                case END_OF_RECEPTION -> {
                    Objects.requireNonNull(slot.reception).finishRescue();
                    output.end();
                }
                case PROGRESS ->
                    output.progress(
                            slot.reception == null
                                    ? slot.seconds
                                    : Math.min(slot.seconds, slot.reception.settledSeconds()));
                case END_OF_STREAM -> {
                    output.close(slot.seconds);
                    return;
                }
            }
            slot.reception = null;
            reader.release(number);
        }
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
