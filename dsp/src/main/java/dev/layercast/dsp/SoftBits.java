package dev.layercast.dsp;

/** Soft bits as they travel between blocks: one byte holding ln P(0)/P(1), where 0 is an erasure. */
public final class SoftBits {
    /** Steps of a soft bit in one nat. */
    public static final int PER_NAT = 8;

    /** The largest magnitude; it stands for a bit that is known. */
    public static final int CERTAIN = 127;

    private static final float[] INFORMATION_BITS = new float[256];

    static {
        for (int soft = -128; soft < 128; soft++) {
            double wrong = 1 / (1 + StrictMath.exp(Math.abs(soft) / (double) PER_NAT));
            double entropyNats = -wrong * StrictMath.log(wrong) - (1 - wrong) * StrictMath.log1p(-wrong);
            INFORMATION_BITS[soft & 0xFF] = (float) (1 - entropyNats / StrictMath.log(2));
        }
    }

    private SoftBits() {}

    /** The mutual information, in bits, that the first {@code count} soft bits claim to carry in all. */
    public static float informationBits(byte[] soft, int count) {
        float even = 0;
        float odd = 0;
        for (int i = 0; i + 1 < count; i += 2) {
            even += INFORMATION_BITS[soft[i] & 0xFF];
            odd += INFORMATION_BITS[soft[i + 1] & 0xFF];
        }
        return even + odd + (count % 2 == 0 ? 0 : INFORMATION_BITS[soft[count - 1] & 0xFF]);
    }

    /** How many soft bits have the wrong sign, given the sent bits as certain soft bits. An erasure is half wrong. */
    public static double errors(byte[] soft, int from, byte[] sent, int sentFrom, int count) {
        int halves = 0;
        for (int i = 0; i < count; i++) {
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
