package dev.layercast.receiver.tps;

/** A run of bits in the message of one frame. A message is a long that holds s1 to s53, with s53 lowest. */
enum Field {
    SYNC(1, 16),
    LENGTH(17, 22),
    FRAME(23, 24),
    CONSTELLATION(25, 26),
    /** In DVB-T the highest bit stands for the in-depth interleaver of DVB-H. */
    HIERARCHY(27, 29),
    GUARD(36, 37),
    MODE(38, 39),
    CELL_ID(40, 47),
    IS_SH(53, 53),

    T_HP_RATE(30, 32),
    T_LP_RATE(33, 35),

    /** By frame: the HP rate, B7 to B10 of the interleaver profile, the LP rate, B23 to B26. */
    SH_RATE_OR_PROFILE(30, 33),
    /** By frame: B1, B11, B17, B27. */
    SH_PROFILE_HIGH(34, 34),
    /** By frame: the high, low, high and low bit of the super-frame's number in its SH frame. */
    SH_SUPER_FRAME(35, 35),
    /** The five bits that follow {@link #SH_PROFILE_HIGH}. */
    SH_PROFILE_LOW(48, 52);

    private final int shift;
    private final long mask;

    Field(int first, int last) {
        shift = Bch.MESSAGE_BITS - last;
        mask = (1L << (last - first + 1)) - 1 << shift;
    }

    int in(long message) {
        return (int) ((message & mask) >> shift);
    }

    /** A message with as many of the low bits of {@code value} as fit in this field, and zeros elsewhere. */
    long holding(int value) {
        return (long) value << shift & mask;
    }

    long mask() {
        return mask;
    }
}
