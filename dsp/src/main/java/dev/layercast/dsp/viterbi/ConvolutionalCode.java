package dev.layercast.dsp.viterbi;

/**
 * A punctured rate-1/2 convolutional code of constraint length 7. Each data bit yields X and then Y, where kept.
 *
 * @param generatorX the taps of X as they are quoted in octal, the newest bit highest; both end taps must be set
 * @param generatorY the same for Y
 * @param keepX a 1 for each data bit of the puncturing period whose X is sent, and a 0 for the others
 * @param keepY the same for Y; a period sends at most 8 bits
 */
public record ConvolutionalCode(int generatorX, int generatorY, String keepX, String keepY) {
    /** Data bits in the encoder's state, which holds the newest one lowest. */
    static final int MEMORY = 6;

    static final int STATES = 1 << MEMORY;

    public ConvolutionalCode {
        if (generatorX >> MEMORY != 1 || generatorY >> MEMORY != 1 || (generatorX & generatorY & 1) == 0) {
            throw new IllegalArgumentException("generators must have 7 bits, with the first and the last set");
        }
        if (keepX.length() != keepY.length() || !(keepX + keepY).matches("0*(10*){1,8}")) {
            throw new IllegalArgumentException("puncturing patterns must be equally long and keep 1 to 8 bits");
        }
    }

    /** Data bits in a puncturing period. */
    public int period() {
        return keepX.length();
    }

    /** How many coded bits the first {@code dataBits} of a stream yield. */
    public long codedBits(long dataBits) {
        int rest = Math.floorMod(dataBits, period());
        return Math.floorDiv(dataBits, period()) * keptBefore(period()) + keptBefore(rest);
    }

    boolean sendsX(int step) {
        return keepX.charAt(step % period()) == '1';
    }

    boolean sendsY(int step) {
        return keepY.charAt(step % period()) == '1';
    }

    /** 2 X + Y for a register whose lowest seven bits are the latest data bits, the newest lowest. */
    int outputs(int register) {
        int newestHighest = Integer.reverse(register) >>> (Integer.SIZE - MEMORY - 1);
        return (Integer.bitCount(newestHighest & generatorX) & 1) << 1
                | Integer.bitCount(newestHighest & generatorY) & 1;
    }

    private int keptBefore(int steps) {
        int kept = 0;
        for (int step = 0; step < steps; step++) {
            kept += (sendsX(step) ? 1 : 0) + (sendsY(step) ? 1 : 0);
        }
        return kept;
    }
}
