package dev.layercast.receiver.tps;

/** The BCH (67, 53) code that guards the TPS bits s1 to s53 with s54 to s67. */
final class Bch {
    static final int MESSAGE_BITS = 53;
    static final int PARITY_BITS = 14;

    /** x^14 + x^9 + x^8 + x^6 + x^5 + x^4 + x^2 + x + 1. */
    private static final int GENERATOR = 0x4377;

    private Bch() {}

    /** The earliest bit is the highest in both the message and the parity. */
    static int parity(long message) {
        int remainder = 0;
        for (int bit = MESSAGE_BITS - 1; bit >= 0; bit--) {
            remainder = remainder << 1 ^ (int) (message >> bit & 1) << PARITY_BITS;
            remainder ^= -(remainder >> PARITY_BITS) & GENERATOR;
        }
        return remainder;
    }
}
