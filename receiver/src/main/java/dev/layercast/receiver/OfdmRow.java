package dev.layercast.receiver;

/**
 * One received OFDM symbol, such that {@code cells = channel * sent + noise} with data cells of mean power 1. Carrier 0 is
 * the lowest in frequency, and complex values are stored as I, Q, I, Q. With several antennas it is their
 * combination. It is valid only during the call that gives it.
 * Implemented only by Layercast, which may add methods.
 */
public interface OfdmRow {
    /** Its {@code fft().carriers()} is the length of the row. */
    Signal signal();

    /** Counts up by one from symbol to symbol, until a relock. A multiple of 272 starts a super-frame. */
    long number();

    /** When the symbol's useful part begins, counted from the first sample. */
    double seconds();

    /** False for a symbol that was erased. Its cells and its channel are then zeros. */
    boolean hasSignal();

    /** The real value that was sent on a carrier that has a pilot in this symbol, 4/3 or -4/3; 0 on any other. */
    float pilot(int carrier);

    /** Copies the output of the FFT into {@code iq}, which needs two floats for each carrier. */
    void cells(float[] iq);

    /** Copies the channel estimate into {@code iq}, which needs two floats for each carrier. */
    void channel(float[] iq);

    /** Copies each cell's noise power, the error of the estimate included. It is infinite for an erased cell. */
    void noise(float[] powers);
}
