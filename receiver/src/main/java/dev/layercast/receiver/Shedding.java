package dev.layercast.receiver;

/** What a receiver that cannot keep up with a live source is leaving undone. */
public enum Shedding {
    /** Everything is done. */
    NOTHING,
    /** Blocks that fail the first pass get no second try. */
    RESCUE,
    /** There is no rescue, and LP is not decoded. */
    LP
}
