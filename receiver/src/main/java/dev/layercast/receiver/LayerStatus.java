package dev.layercast.receiver;

/** The counts of one layer since the start. Implemented only by Layercast, which may add methods. */
public interface LayerStatus {
    /** Packets given out, null packets and errored ones included. */
    long packets();

    /** Packets that left with their transport error indicator set by the receiver. */
    long errored();

    /** Good packets that the first pass alone would have lost. */
    long rescued();

    /** Measured C/N less what this layer needs in a Gaussian channel; NaN before lock. */
    double marginDb();
}
