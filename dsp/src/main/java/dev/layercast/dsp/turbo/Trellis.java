package dev.layercast.dsp.turbo;

import java.util.Arrays;

/**
 * A recursive systematic convolutional code. A state holds the register with its newest bit highest. A branch's
 * label holds the input in bit 0 and parity j in bit j + 1.
 */
public final class Trellis {
    private final int memory;
    private final int feedback;
    private final int[] parities;
    private final int[] next;
    private final int[] label;

    /** Polynomials are read as they are written in octal, with D^0 highest: 013 is 1 + D^2 + D^3. */
    public Trellis(int feedback, int... parities) {
        this.memory = 31 - Integer.numberOfLeadingZeros(feedback);
        this.feedback = feedback;
        this.parities = parities.clone();
        next = new int[2 << memory];
        label = new int[2 << memory];
        for (int branch = 0; branch < next.length; branch++) {
            int state = branch >> 1;
            int input = branch & 1;
            int register = (input ^ terminatingInput(state)) << memory | state;
            next[branch] = register >> 1;
            label[branch] = input;
            for (int j = 0; j < parities.length; j++) {
                label[branch] |= (Integer.bitCount(register & parities[j]) & 1) << (j + 1);
            }
        }
    }

    public int memory() {
        return memory;
    }

    public int states() {
        return 1 << memory;
    }

    /** Bits that leave in one step: the input and its parities. */
    public int outputs() {
        return 1 + parities.length;
    }

    public int next(int state, int input) {
        return next[2 * state + input];
    }

    public int label(int state, int input) {
        return label[2 * state + input];
    }

    /** The input that shifts a zero into the register. */
    public int terminatingInput(int state) {
        return Integer.bitCount(state & feedback) & 1;
    }

    /** Whether output 1 or a later one is the parity of these polynomials. */
    boolean hasOutput(int output, int feedbackPolynomial, int parityPolynomial) {
        return feedback == feedbackPolynomial && parities[output - 1] == parityPolynomial;
    }

    boolean has(int feedbackPolynomial, int... parityPolynomials) {
        return feedback == feedbackPolynomial && Arrays.equals(parities, parityPolynomials);
    }
}
