package dev.layercast.receiver.dvbsh;

import dev.layercast.dsp.turbo.MaxLogTables;
import dev.layercast.dsp.turbo.Trellis;
import dev.layercast.dsp.turbo.TurboCode;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.ofdm.BitPlacement;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * How the codewords of one code rate are made and fill an SH frame (EN 302 583 clauses 5.3 to 5.5). The frame holds
 * as many whole codewords as fit and then padding. Immutable.
 */
public final class ShCoding {
    /** Bits in an interleaving unit (IU). */
    public static final int IU_BITS = 126;

    /** Branches of the time interleaver. A cycle is one IU for each. */
    public static final int BRANCHES = 48;

    public static final int CYCLE_BITS = BRANCHES * IU_BITS;
    public static final int CYCLES_PER_FRAME = 272;

    /** Rate adaptation keeps the first {@link #IU_BITS} of every so many bits. */
    private static final int BITS_BEFORE_ADAPTATION = 128;

    private static final TurboCode TURBO_CODE =
            new TurboCode(new Trellis(013, 015, 017), TurboInterleaver.permutation());
    private static final Map<CodeRate, ShCoding> CACHE = new ConcurrentHashMap<>();

    private final int[] motherIndices;

    /** Made when a receiver first needs them. */
    private @Nullable MaxLogTables maxLogTables;

    private ShCoding(CodeRate rate) {
        Puncturing puncturing = Puncturing.of(rate);
        int[] punctured = puncturing.indices();
        motherIndices = new int[punctured.length / BITS_BEFORE_ADAPTATION * IU_BITS];
        Arrays.setAll(motherIndices, i -> {
            int interleaved = i / IU_BITS * BITS_BEFORE_ADAPTATION + i % IU_BITS;
            return punctured[puncturing.stride() * interleaved % punctured.length];
        });
    }

    public static ShCoding of(CodeRate rate) {
        return CACHE.computeIfAbsent(rate, ShCoding::new);
    }

    /** The mother code of every rate. Its input is a scrambled {@link EFrame}. */
    public static TurboCode turboCode() {
        return TURBO_CODE;
    }

    /** OFDM symbols in an SH frame, which is the same for both layers: 1 to 16 OFDM frames. */
    public static int symbolsPerFrame(Signal signal) {
        return CYCLES_PER_FRAME * CYCLE_BITS / BitPlacement.bitsPerSymbol(signal, Layer.HP);
    }

    /**
     * For each bit that enters the time interleaver, its index in the mother codeword. Some tail bits appear more than
     * once. The array is shared and must not be written to.
     */
    public int[] motherIndices() {
        return motherIndices;
    }

    synchronized MaxLogTables maxLogTables() {
        if (maxLogTables == null) {
            maxLogTables = new MaxLogTables(TURBO_CODE, motherIndices);
        }
        return maxLogTables;
    }

    /** Cycles in a codeword: 3 to 10. */
    public int cycles() {
        return motherIndices.length / CYCLE_BITS;
    }

    public int codewordsPerFrame() {
        return CYCLES_PER_FRAME / cycles();
    }
}
