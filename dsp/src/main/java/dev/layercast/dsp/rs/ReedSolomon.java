package dev.layercast.dsp.rs;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A systematic, shortened Reed-Solomon code over GF(256) that corrects 8 bytes. The generator's roots are alpha^0 to
 * alpha^15, and a word's first byte is its highest power. Allocates nothing; one thread at a time.
 */
public final class ReedSolomon {
    /** The most wrong bytes that a word can have and be corrected. */
    public static final int CORRECTABLE = 8;

    /** Parity bytes at the end of a word. They fill two longs, which is all that checking a clean word needs. */
    public static final int PARITY_BYTES = 2 * CORRECTABLE;

    /** What {@link #correct} returns for a word that lies too far from every codeword. */
    public static final int FAILED = -1;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private final GaloisField field;
    private final int dataBytes;

    // The remainder that each byte leaves, in its upper and its lower eight coefficients. There are four tables, by the
    // number of zero bytes that follow, so that four look-ups need not wait for each other.
    private final long[] upperProducts = new long[Integer.BYTES * 256];
    private final long[] lowerProducts = new long[upperProducts.length];

    private final byte[] parity = new byte[PARITY_BYTES];

    // Polynomials, lowest power first.
    private final int[] remainder = new int[PARITY_BYTES];
    private final int[] syndromes = new int[PARITY_BYTES];
    private final int[] locator = new int[PARITY_BYTES + 1];
    private final int[] auxiliary = new int[PARITY_BYTES + 1];
    private final int[] evaluator = new int[CORRECTABLE];
    private final int[] oddTerms = new int[CORRECTABLE + 1];

    private final int[] errorPowers = new int[CORRECTABLE];

    /** {@code fieldPolynomial} includes its x^8 term, as in 0x11D; {@code wordBytes} includes the parity. */
    public ReedSolomon(int fieldPolynomial, int wordBytes) {
        if (wordBytes <= PARITY_BYTES || wordBytes > GaloisField.ORDER) {
            throw new IllegalArgumentException("a word must have 17 to 255 bytes, but had " + wordBytes);
        }
        field = new GaloisField(fieldPolynomial);
        dataBytes = wordBytes - PARITY_BYTES;
        int[] generator = new int[PARITY_BYTES + 1]; // highest power first
        generator[0] = 1;
        for (int root = 0; root < PARITY_BYTES; root++) {
            for (int i = root + 1; i > 0; i--) {
                generator[i] ^= field.shift(generator[i - 1], root);
            }
        }
        for (int value = 0; value < 256; value++) {
            for (int i = 1; i <= Long.BYTES; i++) {
                upperProducts[value] = upperProducts[value] << 8 | field.multiply(value, generator[i]);
                lowerProducts[value] = lowerProducts[value] << 8 | field.multiply(value, generator[i + Long.BYTES]);
            }
        }
        for (int i = 256; i < upperProducts.length; i++) {
            int feedback = (int) (upperProducts[i - 256] >>> 56);
            upperProducts[i] = (upperProducts[i - 256] << 8 | lowerProducts[i - 256] >>> 56) ^ upperProducts[feedback];
            lowerProducts[i] = lowerProducts[i - 256] << 8 ^ lowerProducts[feedback];
        }
    }

    /** Computes the parity of the data at the start of {@code word} and stores it behind them. */
    public void encode(byte[] word) {
        storeParity(word, word, dataBytes);
    }

    /**
     * Corrects a word in place, parity included.
     *
     * @return the number of bytes changed, or {@link #FAILED} with the word untouched
     */
    public int correct(byte[] word) {
        storeParity(word, parity, 0);
        if (Arrays.equals(parity, 0, PARITY_BYTES, word, dataBytes, dataBytes + PARITY_BYTES)) {
            return 0;
        }
        findSyndromes(word);
        int errors = findLocator();
        if (errors > CORRECTABLE || !findErrorPowers(errors)) {
            return FAILED;
        }
        removeErrors(word, errors);
        return errors;
    }

    private void storeParity(byte[] data, byte[] out, int offset) {
        long upper = 0;
        long lower = 0;
        int i = 0;
        for (; i < (dataBytes & -Integer.BYTES); i += Integer.BYTES) {
            int feedback = (int) (upper >>> 32) ^ (int) INTS.get(data, i);
            int a = 3 * 256 + (feedback >>> 24);
            int b = 2 * 256 + (feedback >> 16 & 0xFF);
            int c = 256 + (feedback >> 8 & 0xFF);
            int d = feedback & 0xFF;
            upper = (upper << 32 | lower >>> 32)
                    ^ upperProducts[a]
                    ^ upperProducts[b]
                    ^ upperProducts[c]
                    ^ upperProducts[d];
            lower = lower << 32 ^ lowerProducts[a] ^ lowerProducts[b] ^ lowerProducts[c] ^ lowerProducts[d];
        }
        for (; i < dataBytes; i++) {
            int feedback = ((int) (upper >>> 56) ^ data[i]) & 0xFF;
            upper = (upper << 8 | lower >>> 56) ^ upperProducts[feedback];
            lower = lower << 8 ^ lowerProducts[feedback];
        }
        LONGS.set(out, offset, upper);
        LONGS.set(out, offset + Long.BYTES, lower);
    }

    /** At the generator's roots the word equals its remainder, which is far shorter. */
    private void findSyndromes(byte[] word) {
        for (int i = 0; i < PARITY_BYTES; i++) {
            remainder[PARITY_BYTES - 1 - i] = (parity[i] ^ word[dataBytes + i]) & 0xFF;
        }
        for (int root = 0; root < PARITY_BYTES; root++) {
            syndromes[root] = field.evaluate(remainder, PARITY_BYTES - 1, root);
        }
    }

    /** Berlekamp-Massey. Returns the fewest errors that explain the syndromes. */
    private int findLocator() {
        Arrays.fill(locator, 0);
        Arrays.fill(auxiliary, 0);
        locator[0] = 1;
        auxiliary[0] = 1;
        int errors = 0;
        for (int n = 0; n < PARITY_BYTES; n++) {
            int discrepancy = locatorTimesSyndromes(n, errors);
            boolean grows = discrepancy != 0 && 2 * errors <= n;
            for (int i = n + 1; i >= 0; i--) {
                int shifted = i == 0 ? 0 : auxiliary[i - 1];
                auxiliary[i] = grows ? field.divide(locator[i], discrepancy) : shifted;
                locator[i] ^= field.multiply(discrepancy, shifted);
            }
            errors = grows ? n + 1 - errors : errors;
        }
        return errors;
    }

    /** The coefficient of x^n in that product, from the locator's terms up to x^degree. */
    private int locatorTimesSyndromes(int n, int degree) {
        int sum = 0;
        for (int i = 0; i <= degree; i++) {
            sum ^= field.multiply(locator[i], syndromes[n - i]);
        }
        return sum;
    }

    /** Chien search. Returns whether all the locator's roots lie inside the shortened word. */
    private boolean findErrorPowers(int errors) {
        int found = 0;
        for (int power = 0; power < dataBytes + PARITY_BYTES && found < errors; power++) {
            if (field.evaluate(locator, errors, GaloisField.ORDER - power) == 0) {
                errorPowers[found++] = power;
            }
        }
        return found == errors;
    }

    /** Forney's formula. With alpha^0 as the first root, it divides the evaluator by the locator's odd terms. */
    private void removeErrors(byte[] word, int errors) {
        for (int n = 0; n < errors; n++) {
            evaluator[n] = locatorTimesSyndromes(n, n);
        }
        for (int i = 1; i <= errors; i += 2) {
            oddTerms[i] = locator[i];
        }
        for (int i = 0; i < errors; i++) {
            int inverse = GaloisField.ORDER - errorPowers[i];
            int error = field.divide(
                    field.evaluate(evaluator, errors - 1, inverse), field.evaluate(oddTerms, errors, inverse));
            word[dataBytes + PARITY_BYTES - 1 - errorPowers[i]] ^= (byte) error;
        }
    }
}
