package dev.layercast.dsp.bcjr;

import java.util.Arrays;

/** A feed-forward convolutional code of rate 1/2 on a block, which zeros bring back to state 0. Immutable. */
public final class TerminatedCode {
    private final int memory;
    private final int dataBits;

    /** Both outputs, the first in bit 0, for each register: the input highest and then the state. */
    private final int[] labels;

    /** Generators are read as they are written in octal, with the newest bit highest. */
    public TerminatedCode(int firstGenerator, int secondGenerator, int dataBits) {
        this.dataBits = dataBits;
        memory = memory(firstGenerator, secondGenerator);
        labels = new int[2 << memory];
        Arrays.setAll(
                labels,
                register -> Integer.bitCount(register & firstGenerator) & 1
                        | (Integer.bitCount(register & secondGenerator) & 1) << 1);
    }

    /** The code whose codeword, tail included, has an even number of {@code codedBits}. */
    public static TerminatedCode filling(int firstGenerator, int secondGenerator, int codedBits) {
        return new TerminatedCode(
                firstGenerator, secondGenerator, codedBits / 2 - memory(firstGenerator, secondGenerator));
    }

    public int dataBits() {
        return dataBits;
    }

    public int codedBits() {
        return 2 * (dataBits + memory);
    }

    /** Both arrays hold one bit in each byte. */
    public void encode(byte[] data, byte[] coded) {
        int state = 0;
        for (int step = 0; step < dataBits + memory; step++) {
            int register = (step < dataBits ? data[step] << memory : 0) | state;
            coded[2 * step] = (byte) (labels[register] & 1);
            coded[2 * step + 1] = (byte) (labels[register] >> 1);
            state = register >> 1;
        }
    }

    int states() {
        return 1 << memory;
    }

    int label(int register) {
        return labels[register];
    }

    private static int memory(int firstGenerator, int secondGenerator) {
        return 31 - Integer.numberOfLeadingZeros(firstGenerator | secondGenerator);
    }
}
