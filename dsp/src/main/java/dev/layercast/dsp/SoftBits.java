package dev.layercast.dsp;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Soft bits as they travel between blocks: one byte holding ln P(0)/P(1), where 0 is an erasure. */
public final class SoftBits {
    /** Steps of a soft bit in one nat. */
    public static final int PER_NAT = 8;

    /** The largest magnitude; it stands for a bit that is known. */
    public static final int CERTAIN = 127;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long SIGNS = 0x8080808080808080L;

    /** The table holds whole numbers, as a sum of floats would wait for each addition. */
    private static final float INFORMATION_PER_BIT = 1 << 24;

    private static final int[] INFORMATION = new int[256];

    static {
        for (int soft = -128; soft < 128; soft++) {
            double wrong = 1 / (1 + StrictMath.exp(Math.abs(soft) / (double) PER_NAT));
            double entropyNats = -wrong * StrictMath.log(wrong) - (1 - wrong) * StrictMath.log1p(-wrong);
            INFORMATION[soft & 0xFF] = (int) Math.round(INFORMATION_PER_BIT * (1 - entropyNats / StrictMath.log(2)));
        }
    }

    private SoftBits() {}

    /** The mutual information, in bits, that the first {@code count} soft bits claim to carry in all. */
    public static float informationBits(byte[] soft, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += INFORMATION[soft[i] & 0xFF];
        }
        return sum / INFORMATION_PER_BIT;
    }

    /** How many soft bits have the wrong sign, given the sent bits as certain soft bits. An erasure is half wrong. */
    public static double errors(byte[] soft, int from, byte[] sent, int sentFrom, int count) {
        int halves = 0;
        int whole = count & -Long.BYTES;
        for (int i = 0; i < whole; i += Long.BYTES) {
            long eight = (long) LONGS.get(soft, from + i);
            // The sum carries into a byte's sign unless its other bits are all zero.
            long notErased = ((eight & ~SIGNS) + ~SIGNS | eight) & SIGNS;
            halves += 2 * Long.bitCount((eight ^ (long) LONGS.get(sent, sentFrom + i)) & notErased)
                    + Long.BYTES
                    - Long.bitCount(notErased);
        }
        for (int i = whole; i < count; i++) {
            int agreement = soft[from + i] * sent[sentFrom + i];
            halves += (agreement >>> 31) + (agreement - 1 >>> 31);
        }
        return halves / 2.0;
    }

    /** Turns bytes that are 0 or 1 into soft bits that are certain, in place. */
    public static void makeCertain(byte[] bits, int from, int count) {
        for (int i = from; i < from + count; i++) {
            bits[i] = (byte) (CERTAIN - 2 * CERTAIN * bits[i]);
        }
    }
}
