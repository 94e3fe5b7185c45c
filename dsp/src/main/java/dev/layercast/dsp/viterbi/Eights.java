package dev.layercast.dsp.viterbi;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The soft bits of several windows, laid side by side eight at a time. Eight bytes are as wide as four windows' lanes,
 * so they take four vectors, and vector q holds the windows q, q + 4 and so on. Loading it at the right byte brings the
 * wanted bit of each to the upper half of that window's lane. This is much less work than moving each bit there.
 */
final class Eights {
    static final int VECTORS = 4;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** The first load starts a byte early. */
    private static final int LEAD = Long.BYTES;

    private Eights() {}

    static int bytes(int count, int windows) {
        return LEAD + count * windows;
    }

    /** Stores {@code count} bits of each window. The first starts at {@code first}, and the next {@code stride} later. */
    static void fill(byte[] soft, int first, int stride, int count, int windows, byte[] eights) {
        for (int window = 0; window < windows; window++) {
            int from = first + window * stride;
            int to = LEAD + window % VECTORS * Short.BYTES * windows + window / VECTORS * Long.BYTES;
            for (int bit = 0; bit < count; bit += Long.BYTES, to += Long.BYTES * windows) {
                LONGS.set(eights, to, (long) LONGS.get(soft, from + bit));
            }
        }
    }

    /** Where to load vector 0 for a bit. */
    static int start(int bit, int windows) {
        return LEAD - 1 + (bit & -Long.BYTES) * windows + (bit & Long.BYTES - 1);
    }

    /** How much later to load each further vector. */
    static int step(int windows) {
        return Short.BYTES * (windows - 1);
    }

    /** For each vector in turn, the bytes to keep. */
    static byte[] masks(int windows) {
        byte[] masks = new byte[VECTORS * Short.BYTES * windows];
        for (int window = 0; window < windows; window++) {
            masks[Short.BYTES * (window % VECTORS * windows + window) + 1] = -1;
        }
        return masks;
    }
}
