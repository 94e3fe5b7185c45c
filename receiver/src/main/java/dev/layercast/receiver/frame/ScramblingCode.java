package dev.layercast.receiver.frame;

import dev.layercast.dsp.Cells;

/** Downlink scrambling code 0 of 3GPP TS 25.213 clause 5.2.2. */
public final class ScramblingCode {
    public static final int LENGTH = 7680;

    /** Its first 2 ms, with chips of power 1. Nobody writes to them. */
    public static final Cells CHIPS = generate();

    private ScramblingCode() {}

    /** A Gold sequence for I, and the same 131072 chips later for Q. Each register holds its oldest bit lowest. */
    private static Cells generate() {
        int quadratureLead = 131_072;
        var code = new Cells(LENGTH);
        int x = 1;
        int y = (1 << 18) - 1;
        for (int i = 0; i < quadratureLead + LENGTH; i++) {
            if (i % quadratureLead < LENGTH) {
                (i < LENGTH ? code.re : code.im)[i % quadratureLead] = (float) Math.sqrt(0.5) * (1 - 2 * ((x ^ y) & 1));
            }
            x = x >> 1 | ((x ^ x >> 7) & 1) << 17;
            y = y >> 1 | ((y ^ y >> 5 ^ y >> 7 ^ y >> 10) & 1) << 17;
        }
        return code;
    }
}
