package dev.layercast.receiver;

/** The counts of one layer since the start. Implemented only by Layercast, which may add methods. */
public interface LayerStatus {
    /** Packets given out, null packets and errored ones included. */
    long packets();

    /** Packets that left with their transport error indicator set by the receiver. */
    long errored();

    /** Good packets that the first pass alone would have lost. */
    long rescued();

    /** The packets of every whole block from the signal's first symbol on, outages included. */
    long expected();

    /** Those of them that did not arrive good. */
    long lost();

    /** The bit error rate before decoding, from a sample of the blocks that decoded; NaN if none has. */
    double rawBer();

    /** Seconds in which a packet was lost. */
    long erroredSeconds();

    /** The share of spans of 20 s with at most one errored second; NaN before the first span is over. */
    double esr5();

    /** Measured C/N less what this layer needs in a Gaussian channel; NaN before lock. */
    double marginDb();
}
