package dev.layercast.receiver;

/** The guard interval, as a share of the useful part of a symbol. */
public enum Guard {
    G1_4("1/4", 4),
    G1_8("1/8", 8),
    G1_16("1/16", 16),
    G1_32("1/32", 32);

    private final String spelling;
    private final int divisor;

    Guard(String spelling, int divisor) {
        this.spelling = spelling;
        this.divisor = divisor;
    }

    /** The useful part is this many times as long as the guard. */
    public int divisor() {
        return divisor;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
