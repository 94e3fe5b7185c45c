package dev.layercast.receiver.dvbsh;

import static dev.layercast.receiver.dvbsh.ShCoding.CYCLES_PER_FRAME;
import static dev.layercast.receiver.dvbsh.ShCoding.CYCLE_BITS;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.turbo.LogMapDecoder;
import dev.layercast.dsp.turbo.MaxLogDecoder;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.decode.Decoding;
import dev.layercast.receiver.grid.SoftBitGrid;
import dev.layercast.receiver.pipeline.PacketBatch;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Publishes each codeword of DVB-SH as its last row arrives, and finds where codewords begin.
 *
 * <p>The TPS marks SH frames on the OFDM side, and the standard can be read as aligning them at either end of the time
 * interleaver. So the schedule starts from our transmitter's reading and checks it on a codeword that should decode. If
 * that fails it tries the other cycles, and takes the frame's start from the header of the one that passes its CRCs.
 */
final class ShSchedule {

    private static final int PROBE_ITERATIONS = 12;
    /** The first searches come at every chance, and later ones this many codewords apart. */
    private static final int EAGER_SEARCHES = 8;

    private static final int SEARCH_PAUSE = 32;
    private static final byte[] ZEROS = new byte[EFrame.BYTES];

    private final ShLayer[] layers;
    private final SoftBitGrid grid;
    private final MaxLogDecoder[] fastProbers;
    /** Each is made when first needed, which a good signal spares the start. */
    private final @Nullable LogMapDecoder[] probers;

    private final Kernel kernel;
    private final byte[] soft = new byte[DvbSh.LONGEST_CODEWORD_CYCLES * CYCLE_BITS];
    private final byte[] frame = new byte[EFrame.BYTES];
    /** By layer: the first cycle of the next codeword. */
    private final long[] next;

    private final boolean[] begun;
    /** A cycle at which an SH frame leaves the deinterleaver. */
    private long frameStart;

    private boolean confirmed;
    private int failures;
    private long chances;
    private int zeroCounters;

    ShSchedule(ShLayer[] layers, SoftBitGrid grid, Kernel kernel) {
        this.layers = layers;
        this.grid = grid;
        fastProbers =
                Arrays.stream(layers).map(layer -> layer.newFastDecoder(kernel)).toArray(MaxLogDecoder[]::new);
        probers = new LogMapDecoder[layers.length];
        this.kernel = kernel;
        next = new long[layers.length];
        begun = new boolean[layers.length];
        frameStart = layers[0].spanCycles;
        for (int i = 0; i < layers.length; i++) {
            next[i] = firstStartFrom(layers[i], Math.floorDiv(grid.firstRow() * grid.bitsPerRow(Layer.HP), CYCLE_BITS));
        }
    }

    void publishDue(long endRow, Decoding.Queue<ShBlock> queue) {
        for (int i = earliest(); layers[i].endRow(next[i]) <= endRow; i = earliest()) {
            ShLayer layer = layers[i];
            boolean cut = layer.firstRow(next[i]) < grid.firstRow();
            boolean wanted = begun[i]
                    ? hasSignal(layer, next[i], endRow)
                    : !cut || informationRatio(layer, next[i], endRow) > InformationRatios.CUT_CODEWORD_FLOOR;
            if (wanted && !confirmed && search(layer, next[i], endRow)) {
                continue;
            }
            begun[i] |= wanted;
            publish(queue, i, wanted, cut ? PacketBatch.Extent.CUT_AT_START : PacketBatch.Extent.WHOLE, endRow);
        }
    }

    /** At the end of a run: codewords that lack their last units, for as long as they may decode without them. */
    void publishRest(long endRow, Decoding.Queue<ShBlock> queue) {
        for (int i = 0; i < layers.length; i++) {
            while (confirmed && informationRatio(layers[i], next[i], endRow) > InformationRatios.PROBE_FLOOR) {
                publish(queue, i, true, PacketBatch.Extent.CUT_AT_END, endRow);
            }
        }
    }

    /** The layer whose next codeword ends first; HP if both end together. */
    private int earliest() {
        return layers.length > 1 && next[1] + layers[1].cycles < next[0] + layers[0].cycles ? 1 : 0;
    }

    private void publish(Decoding.Queue<ShBlock> queue, int i, boolean wanted, PacketBatch.Extent extent, long endRow) {
        ShBlock block = queue.claim();
        block.hasSignal = wanted;
        block.layer = layers[i].layer;
        block.extent = extent;
        block.start = next[i];
        block.endRow = endRow;
        queue.publish();
        next[i] = firstStartFrom(layers[i], next[i] + 1);
    }

    private long firstStartFrom(ShLayer layer, long cycle) {
        int intoFrame = Math.floorMod(cycle - frameStart, CYCLES_PER_FRAME);
        int codeword = (intoFrame + layer.cycles - 1) / layer.cycles;
        return cycle
                - intoFrame
                + (codeword < layer.coding.codewordsPerFrame() ? codeword * layer.cycles : CYCLES_PER_FRAME);
    }

    private boolean hasSignal(ShLayer layer, long start, long endRow) {
        int withSignal = 0;
        for (int unit = 0; unit < layer.units(); unit += 5) {
            long row = layer.row(start, unit);
            withSignal += row < endRow && grid.hasSignal(row) ? 5 : 0;
        }
        return withSignal > layer.units() / 8; // noise alone passes for the signal now and then
    }

    private float informationRatio(ShLayer layer, long start, long endRow) {
        layer.read(grid, start, endRow, soft);
        return layer.informationRatio(soft);
    }

    /** Tries the codeword and, if that fails, the cycles before it. Returns whether the frame's start has moved. */
    private boolean search(ShLayer layer, long start, long endRow) {
        if (informationRatio(layer, start, endRow) < InformationRatios.PROBE_FLOOR
                || (failures >= EAGER_SEARCHES && chances++ % SEARCH_PAUSE != 0)) {
            return false;
        }
        // A good signal then never needs the log-MAP kernel, whose compiling takes a quarter of a second.
        if (ShLayer.decode(fastProbers[layer.layer.ordinal()], soft, PROBE_ITERATIONS, frame)) {
            return adopt(layer, start, true);
        }
        for (long cycle = start; cycle > start - layer.cycles; cycle--) {
            layer.read(grid, cycle, endRow, soft);
            LogMapDecoder strong =
                    Objects.requireNonNullElseGet(probers[layer.layer.ordinal()], () -> layer.newStrongDecoder(kernel));
            probers[layer.layer.ordinal()] = strong;
            if (ShLayer.decode(strong, soft, PROBE_ITERATIONS, frame)) {
                return adopt(layer, cycle, cycle == start);
            }
            if (Arrays.equals(frame, ZEROS)) {
                return false; // what the interleaver of a transmitter that has just started holds
            }
        }
        failures++;
        return false;
    }

    private boolean adopt(ShLayer layer, long cycle, boolean expected) {
        int index = EFrame.indexInShFrame(frame);
        long found = cycle - (long) index * layer.cycles;
        boolean moves = (found - frameStart) % CYCLES_PER_FRAME != 0;
        // A transmitter that leaves the counter at 0 must not move a start that works, so a 0 waits for the next
        // header.
        if (moves && expected && index == 0) {
            confirmed = ++zeroCounters > layers.length;
            return false;
        }
        confirmed = true;
        frameStart = found;
        for (int i = 0; i < layers.length && moves; i++) {
            next[i] = firstStartFrom(layers[i], next[i] - layers[i].cycles + 1);
        }
        return moves;
    }
}
