package dev.layercast.dsp.turbo;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Two equal recursive encoders around an interleaver, each driven back to state 0 by its own tail.
 *
 * <p>The mother codeword has one group of bits for each period: the first encoder's input and parities, then the
 * second's. The data periods come first, then the first encoder's tail, then the second's; an encoder that rests
 * gives zeros. Puncturing is a list of places in this codeword. Immutable.
 */
public final class TurboCode {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LABEL = 0xFFFF_FFFFL;

    private final Trellis trellis;
    private final int[] interleaver;

    /** By twice the state plus the input: the label with one bit in each byte, and above it twice the next state. */
    private final long[] branches;

    /** The second encoder takes input bit {@code interleaver[k]} in period k. */
    public TurboCode(Trellis trellis, int[] interleaver) {
        if (trellis.outputs() > Integer.BYTES) {
            throw new IllegalArgumentException("an encoder may have at most three parities");
        }
        this.trellis = trellis;
        this.interleaver = interleaver.clone();
        branches = new long[2 * trellis.states()];
        Arrays.setAll(branches, this::branch);
    }

    public int dataBits() {
        return interleaver.length;
    }

    public int bitsPerPeriod() {
        return 2 * trellis.outputs();
    }

    public int motherBits() {
        return (dataBits() + 2 * trellis.memory()) * bitsPerPeriod();
    }

    Trellis trellis() {
        return trellis;
    }

    int interleaved(int period) {
        return interleaver[period];
    }

    /** Encodes {@code data}, packed with the first bit highest, into {@code mother}, one bit in each byte. */
    public void encode(byte[] data, byte[] mother) {
        int width = bitsPerPeriod();
        int half = Byte.SIZE * trellis.outputs();
        // Both encoders run in one loop, as each step waits for a table. A period's long spills into the next one.
        long first = 0;
        long second = 0;
        for (int k = 0; k < interleaver.length; k++) {
            first = branches[(int) (first >>> Integer.SIZE) | bit(data, k)];
            second = branches[(int) (second >>> Integer.SIZE) | bit(data, interleaver[k])];
            LONGS.set(mother, k * width, first & LABEL | (second & LABEL) << half);
        }
        Arrays.fill(mother, dataBits() * width, motherBits(), (byte) 0);
        terminate(first, mother, dataBits() * width);
        terminate(second, mother, (dataBits() + trellis.memory()) * width + trellis.outputs());
    }

    private void terminate(long latestBranch, byte[] mother, int from) {
        int state = (int) (latestBranch >>> Integer.SIZE) / 2;
        for (int k = 0; k < trellis.memory(); k++) {
            int input = trellis.terminatingInput(state);
            for (int j = 0; j < trellis.outputs(); j++) {
                mother[from + k * bitsPerPeriod() + j] = (byte) (trellis.label(state, input) >> j & 1);
            }
            state = trellis.next(state, input);
        }
    }

    private long branch(int index) {
        long entry = 2L * trellis.next(index / 2, index % 2) << Integer.SIZE;
        for (int j = 0; j < trellis.outputs(); j++) {
            entry |= (trellis.label(index / 2, index % 2) >> j & 1L) << Byte.SIZE * j;
        }
        return entry;
    }

    private static int bit(byte[] data, int index) {
        return data[index >> 3] >> (~index & 7) & 1;
    }
}
