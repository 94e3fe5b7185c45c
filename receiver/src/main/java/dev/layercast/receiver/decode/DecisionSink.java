package dev.layercast.receiver.decode;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;

/** Takes the coded bits that were sent, as far as blocks decode. All calls come from the thread of rescue. */
public interface DecisionSink {
    /** The bits of the rows from this one on follow. */
    void begin(Signal signal, long firstRow);

    /** Consecutive coded bits of a layer, as {@link SoftBits} that are certain, or 0 where unknown. */
    void bits(Layer layer, long firstBit, int count, byte[] soft, int at);

    /** No more bits will come for the rows before this one. At the end of a reception it is the row after the last. */
    void settle(long row);
}
