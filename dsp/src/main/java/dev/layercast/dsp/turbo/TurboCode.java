package dev.layercast.dsp.turbo;

import java.util.Arrays;

/**
 * Two equal recursive encoders around an interleaver, each driven back to state 0 by its own tail.
 *
 * <p>The mother codeword has one group of bits for each period: the first encoder's input and parities, then the
 * second's. The data periods come first, then the first encoder's tail, then the second's; an encoder that rests
 * gives zeros. Puncturing is a list of places in this codeword. Immutable.
 */
public final class TurboCode {
    private final Trellis trellis;
    private final int[] interleaver;

    /** The second encoder takes input bit {@code interleaver[k]} in period k. */
    public TurboCode(Trellis trellis, int[] interleaver) {
        this.trellis = trellis;
        this.interleaver = interleaver.clone();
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
        Arrays.fill(mother, dataBits() * width, motherBits(), (byte) 0);
        for (int encoder = 0; encoder < 2; encoder++) {
            int column = encoder * trellis.outputs();
            int state = 0;
            for (int k = 0; k < interleaver.length; k++) {
                int bit = encoder == 0 ? k : interleaver[k];
                state = step(state, data[bit >> 3] >> (~bit & 7) & 1, mother, k * width + column);
            }
            int tail = dataBits() + encoder * trellis.memory();
            for (int k = tail; k < tail + trellis.memory(); k++) {
                state = step(state, trellis.terminatingInput(state), mother, k * width + column);
            }
        }
    }

    private int step(int state, int input, byte[] mother, int at) {
        int label = trellis.label(state, input);
        for (int j = 0; j < trellis.outputs(); j++) {
            mother[at + j] = (byte) (label >> j & 1);
        }
        return trellis.next(state, input);
    }
}
