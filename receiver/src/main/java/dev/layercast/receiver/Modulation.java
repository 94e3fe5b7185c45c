package dev.layercast.receiver;

/** The constellation of the data cells. */
public enum Modulation {
    QPSK("qpsk", 2),
    QAM16("16qam", 4),
    QAM64("64qam", 6);

    private final String spelling;
    private final int bitsPerCell;

    Modulation(String spelling, int bitsPerCell) {
        this.spelling = spelling;
        this.bitsPerCell = bitsPerCell;
    }

    /** Coded bits in one cell, both layers together. */
    public int bitsPerCell() {
        return bitsPerCell;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
