package dev.layercast.tools.loopback;

import dev.layercast.receiver.links.Priority;

/**
 * The test packets of one layer.
 *
 * @param good those that arrived right, each counted once
 * @param repeated further right ones that came twice or out of order
 */
record LayerCount(Priority layer, long sent, long good, long repeated, long wrongUnflagged) {
    /** {@code correct} includes those that were {@code repeated}. */
    static LayerCount of(Priority layer, long sent, long correct, long repeated, long wrongUnflagged) {
        return new LayerCount(layer, sent, correct - repeated, repeated, wrongUnflagged);
    }

    long lost() {
        return sent - good;
    }

    /** Whether the receiver gave out something that it never may, however poor the link. */
    boolean isCorrupt() {
        return wrongUnflagged > 0 || repeated > 0 || good > sent;
    }

    boolean meets(PassMark mark) {
        return !isCorrupt() && lost() <= mark.of(layer) * sent;
    }

    @Override
    public String toString() {
        return layer.name() + " lost " + lost() + " of " + sent + " packets"
                + (repeated > 0 ? ", repeated " + repeated : "")
                + (wrongUnflagged > 0 ? " and let " + wrongUnflagged + " wrong ones pass unflagged" : "");
    }
}
