package dev.layercast.dsp.viterbi;

import static dev.layercast.dsp.viterbi.ConvolutionalCode.MEMORY;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Encodes and punctures a stream, starting from the zero state. One table look-up yields a group: as many puncturing
 * periods as fit in eight coded bits. Allocates nothing; one thread at a time.
 */
public final class ConvolutionalEncoder {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** Bit i of the index as byte i. */
    private static final long[] SPREAD = new long[256];

    static {
        for (int value = 1; value < SPREAD.length; value++) {
            SPREAD[value] = SPREAD[value >> 1] << Byte.SIZE | value & 1;
        }
    }

    private final int groupDataBits;
    private final int groupCodedBits;

    /** A group's coded bits, the first lowest, by the state and the group's data bits. */
    private final byte[] groups;

    private int register;
    private int pendingBits;

    public ConvolutionalEncoder(ConvolutionalCode code) {
        groupDataBits = code.period() * (int) (Byte.SIZE / code.codedBits(code.period()));
        groupCodedBits = (int) code.codedBits(groupDataBits);
        groups = new byte[1 << (MEMORY + groupDataBits)];
        for (int index = 0; index < groups.length; index++) {
            int coded = 0;
            for (int step = groupDataBits - 1; step >= 0; step--) {
                int outputs = code.outputs(index >> (groupDataBits - 1 - step));
                coded = code.sendsY(step) ? coded << 1 | outputs & 1 : coded;
                coded = code.sendsX(step) ? coded << 1 | outputs >> 1 : coded;
            }
            groups[index] = (byte) coded;
        }
    }

    /** Starts a puncturing period in {@code state}: the six data bits before it, the newest lowest. */
    public void restart(int state) {
        register = state;
        pendingBits = 0;
    }

    /**
     * Encodes all of {@code data}, highest bit first, and stores the coded bits, one a byte, from the start of {@code
     * bits}. Data bits that do not fill a group wait for the next call; none do after a multiple of {@link
     * ConvolutionalCode#period} bytes.
     *
     * @return how many coded bits were stored; nothing behind them is touched
     */
    public int encode(byte[] data, byte[] bits) {
        int total = (pendingBits + Byte.SIZE * data.length) / groupDataBits * groupCodedBits;
        int latest = register;
        int pending = pendingBits;
        int stored = 0;
        for (byte value : data) {
            latest = latest << Byte.SIZE | value & 0xFF;
            pending += Byte.SIZE;
            while (pending >= groupDataBits) {
                pending -= groupDataBits;
                long coded = SPREAD[groups[latest >> pending & groups.length - 1] & 0xFF];
                if (stored + Long.BYTES <= total) {
                    LONGS.set(bits, stored, coded);
                } else {
                    for (int i = 0; i < groupCodedBits; i++) {
                        bits[stored + i] = (byte) (coded >> Byte.SIZE * i);
                    }
                }
                stored += groupCodedBits;
            }
        }
        register = latest;
        pendingBits = pending;
        return total;
    }
}
