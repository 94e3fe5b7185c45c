package dev.layercast.receiver.dvbsh;

import static dev.layercast.receiver.dvbsh.ShCoding.CYCLES_PER_FRAME;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.turbo.LogMapDecoder;
import dev.layercast.dsp.turbo.MaxLogDecoder;
import dev.layercast.receiver.grid.SoftBitGrid;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds where SH frames, and so codewords, begin behind the time deinterleaver.
 *
 * <p>The TPS marks SH frames on the OFDM side, and the standard can be read as aligning them at either end of the time
 * interleaver. So it starts from the reading of Layercast's transmitter and checks it on a codeword that should decode. If
 * that fails it tries the other cycles, and takes the frame's start from the header of the one that passes its CRCs.
 */
final class ShFrameSync {
    /** {@link InformationRatios#PROBE_FLOOR} is where so many turbo iterations mostly succeed. */
    private static final int PROBE_ITERATIONS = 12;

    /** Until so many searches have failed, every codeword that should decode gets one. */
    private static final int EAGER_SEARCHES = 8;

    /** Later ones are so many codewords apart, since one that fails decodes at every cycle of a codeword. */
    private static final int SEARCH_PAUSE = 32;

    private static final byte[] ZEROS = new byte[EFrame.BYTES];

    private final int layerCount;
    private final SoftBitGrid grid;
    private final MaxLogDecoder[] maxLog;
    /** Each is made when first needed, which a good signal spares the start. */
    private final @Nullable LogMapDecoder[] logMap;

    private final Kernel kernel;
    private final byte[] soft = new byte[DvbSh.LONGEST_CODEWORD_BITS];
    private final byte[] frame = new byte[EFrame.BYTES];
    /** A cycle at which an SH frame leaves the deinterleaver. */
    private long frameStart;

    private boolean confirmed;
    private int failures;
    private long chances;
    private int zeroCounters;

    ShFrameSync(ShLayer[] layers, SoftBitGrid grid, Kernel kernel) {
        this.grid = grid;
        this.kernel = kernel;
        layerCount = layers.length;
        maxLog =
                Arrays.stream(layers).map(layer -> layer.newFastDecoder(kernel)).toArray(MaxLogDecoder[]::new);
        logMap = new LogMapDecoder[layerCount];
        frameStart = layers[0].spanCycles;
    }

    /** Whether a codeword has passed its CRCs where the frame's start puts it. */
    boolean isConfirmed() {
        return confirmed;
    }

    /** The first cycle from this one on at which a codeword of the layer starts. */
    long firstStartFrom(ShLayer layer, long cycle) {
        int intoFrame = Math.floorMod(cycle - frameStart, CYCLES_PER_FRAME);
        int codeword = (intoFrame + layer.cycles - 1) / layer.cycles;
        return cycle
                - intoFrame
                + (codeword < layer.coding.codewordsPerFrame() ? codeword * layer.cycles : CYCLES_PER_FRAME);
    }

    /** Tries the codeword and, if that fails, the cycles before it. Returns whether the frame's start has moved. */
    boolean search(ShLayer layer, long start, long endRow) {
        layer.read(grid, start, endRow, soft);
        if (layer.informationRatio(soft) < InformationRatios.PROBE_FLOOR
                || (failures >= EAGER_SEARCHES && chances++ % SEARCH_PAUSE != 0)) {
            return false;
        }
        // A good signal then never needs the log-MAP kernel, whose compiling takes a quarter of a second.
        if (ShLayer.decode(maxLog[layer.layer.ordinal()], soft, PROBE_ITERATIONS, frame)) {
            return adopt(layer, start, true);
        }
        for (long cycle = start; cycle > start - layer.cycles; cycle--) {
            layer.read(grid, cycle, endRow, soft);
            LogMapDecoder strong =
                    Objects.requireNonNullElseGet(logMap[layer.layer.ordinal()], () -> layer.newStrongDecoder(kernel));
            logMap[layer.layer.ordinal()] = strong;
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
            confirmed = ++zeroCounters > layerCount;
            return false;
        }
        confirmed = true;
        frameStart = found;
        return moves;
    }
}
