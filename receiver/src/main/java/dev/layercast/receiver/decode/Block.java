package dev.layercast.receiver.decode;

import dev.layercast.receiver.Layer;

/** What a coding decodes at a time. The schedule fills it in, one first-pass worker decodes it, and rescue reads it. */
public abstract class Block {
    public Layer layer = Layer.HP;

    /** The grid held the rows before this one when the block was due. */
    public long endRow;

    /** When its last cell arrived. The framework sets it. */
    public double dueSeconds;

    /** False if the signal was absent from its cells. It is then not decoded, and only keeps rescue moving. */
    public boolean hasSignal;

    /** Whether the first pass left it out to save time. */
    public boolean shed;

    protected final void copyHeader(Block other) {
        layer = other.layer;
        endRow = other.endRow;
        dueSeconds = other.dueSeconds;
        hasSignal = other.hasSignal;
        shed = other.shed;
    }
}
