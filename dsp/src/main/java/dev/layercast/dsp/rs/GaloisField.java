package dev.layercast.dsp.rs;

/** GF(256) by logarithm tables. The element x, written alpha, generates it. Immutable. */
final class GaloisField {
    /** The number of non-zero elements. */
    static final int ORDER = 255;

    /** Stands in for the logarithm of 0: any sum that includes it lands in the zeros that end {@link #powers}. */
    private static final int LOG_OF_ZERO = 2 * ORDER;

    private final byte[] powers = new byte[2 * LOG_OF_ZERO + 1];
    private final int[] logs = new int[ORDER + 1];

    GaloisField(int polynomial) {
        if (polynomial >> 8 != 1) {
            throw new IllegalArgumentException("the field polynomial must have degree 8");
        }
        int element = 1;
        for (int exponent = 0; exponent < ORDER; exponent++) {
            powers[exponent] = (byte) element;
            powers[exponent + ORDER] = (byte) element;
            logs[element] = exponent;
            element = element << 1 ^ (element >> 7) * polynomial;
            if ((element == 1) != (exponent == ORDER - 1)) {
                throw new IllegalArgumentException("the field polynomial must be primitive");
            }
        }
        logs[0] = LOG_OF_ZERO;
    }

    int multiply(int a, int b) {
        return powers[logs[a] + logs[b]] & 0xFF;
    }

    /** a times alpha to the power {@code exponent}, which lies between 0 and {@link #ORDER}. */
    int shift(int a, int exponent) {
        return powers[logs[a] + exponent] & 0xFF;
    }

    /** The divisor must not be 0. */
    int divide(int a, int divisor) {
        return shift(a, ORDER - logs[divisor]);
    }

    /** The polynomial with these coefficients, lowest power first, at alpha to the power {@code exponent}. */
    int evaluate(int[] coefficients, int degree, int exponent) {
        int sum = coefficients[0];
        int power = 0;
        for (int i = 1; i <= degree; i++) {
            power += exponent;
            power -= power >= ORDER ? ORDER : 0;
            sum ^= shift(coefficients[i], power);
        }
        return sum;
    }
}
