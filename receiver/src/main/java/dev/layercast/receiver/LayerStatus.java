package dev.layercast.receiver;

/** The counts of one layer since the start. Implemented only by Layercast, which may add methods. */
public interface LayerStatus {
    // Methods that are newer than 0.1.0 have defaults, so that a stand-in written against it still compiles.

    /** Packets given out, null packets and errored ones included. */
    long packets();

    /** Packets that left with their transport error indicator set by the receiver. */
    long errored();

    /** Good packets that the first pass alone would have lost. */
    long rescued();

    /** The packets of every whole block from the signal's first symbol on, outages included. */
    default long expected() {
        return packets();
    }

    /** Those of them that did not arrive good. */
    default long lost() {
        return errored();
    }

    /** The bit error rate before decoding, from a sample of the blocks that decoded; NaN if none has. */
    default double rawBer() {
        return Double.NaN;
    }

    /** Seconds in which a packet was lost. */
    default long erroredSeconds() {
        return 0;
    }

    /** ESR5: the share of spans of 20 s with at most one errored second; NaN before the first span is over. */
    default double esr5() {
        return Double.NaN;
    }

    /** Measured C/N less what this layer needs in a Gaussian channel; NaN before lock. */
    double marginDb();
}
