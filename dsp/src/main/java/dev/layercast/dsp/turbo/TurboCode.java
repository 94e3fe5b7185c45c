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
 * gives zeros. Puncturing is a list of indices into this codeword. Immutable.
 */
public final class TurboCode {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** Periods that are encoded in one step. Their bits, one in each byte, fill a long for each output. */
    private static final int GROUP = 4;

    private final Trellis trellis;
    private final int[] interleaver;

    /** A branch is a state with a group's inputs below it. By branch: the next state, likewise shifted. */
    private final int[] nextStates;

    /** By branch: the group's longs as the first encoder alone would fill them, then as the second would. */
    private final long[] groups;

    /** The second encoder takes input bit {@code interleaver[k]} in period k. */
    public TurboCode(Trellis trellis, int[] interleaver) {
        if (trellis.outputs() != 2 && trellis.outputs() != 3) {
            throw new IllegalArgumentException("an encoder must have one or two parities");
        }
        this.trellis = trellis;
        this.interleaver = interleaver.clone();
        nextStates = new int[trellis.states() << GROUP];
        groups = new long[nextStates.length * bitsPerPeriod()];
        for (int branch = 0; branch < nextStates.length; branch++) {
            tabulate(branch);
        }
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
        int outputs = trellis.outputs();
        int first = 0;
        int second = 0;
        int k = 0;
        for (; k + GROUP <= interleaver.length; k += GROUP) {
            first |= data[k >> 3] >> (~k & GROUP) & 0xF;
            second |= bit(data, interleaver[k]) << 3
                    | bit(data, interleaver[k + 1]) << 2
                    | bit(data, interleaver[k + 2]) << 1
                    | bit(data, interleaver[k + 3]);
            // Spelled out, as Java would take longer to set up so short a loop than to run it.
            int a = first * width;
            int b = second * width + outputs;
            LONGS.set(mother, k * width, groups[a] | groups[b]);
            LONGS.set(mother, k * width + Long.BYTES, groups[a + 1] | groups[b + 1]);
            if (outputs == 3) {
                LONGS.set(mother, k * width + 2 * Long.BYTES, groups[a + 2] | groups[b + 2]);
            }
            first = nextStates[first];
            second = nextStates[second];
        }
        first >>= GROUP;
        second >>= GROUP;
        for (; k < interleaver.length; k++) {
            first = step(first, bit(data, k), mother, k * width);
            second = step(second, bit(data, interleaver[k]), mother, k * width + outputs);
        }
        Arrays.fill(mother, k * width, motherBits(), (byte) 0);
        for (; k < dataBits() + trellis.memory(); k++) {
            first = step(first, trellis.terminatingInput(first), mother, k * width);
            second = step(second, trellis.terminatingInput(second), mother, (k + trellis.memory()) * width + outputs);
        }
    }

    /** Stores one encoder's bits of one period, and returns its next state. */
    private int step(int state, int input, byte[] bits, int at) {
        for (int j = 0; j < trellis.outputs(); j++) {
            bits[at + j] = (byte) (trellis.label(state, input) >> j & 1);
        }
        return trellis.next(state, input);
    }

    private void tabulate(int branch) {
        int width = bitsPerPeriod();
        byte[] bits = new byte[2 * GROUP * width];
        int state = branch >> GROUP;
        for (int k = 0; k < GROUP; k++) {
            int input = branch >> GROUP - 1 - k & 1;
            step(state, input, bits, (GROUP + k) * width + trellis.outputs());
            state = step(state, input, bits, k * width);
        }
        nextStates[branch] = state << GROUP;
        for (int j = 0; j < width; j++) {
            groups[branch * width + j] = (long) LONGS.get(bits, j * Long.BYTES);
        }
    }

    private static int bit(byte[] data, int index) {
        return data[index >> 3] >> (~index & 7) & 1;
    }
}
